/* What the commands share. */
#pragma once

#include "formats/read/import/options.h"
#include "formats/write/export.h"
#include "measure/measure.h"
#include "sift/verdict.h"

#include <json-glib/json-glib.h>

typedef enum {
    OW_EXIT_DONE = 0,
    OW_EXIT_NO_LAYOUT = 1,
    OW_EXIT_BAD_INPUT = 2,
    OW_EXIT_NONE_FOUND = 3, /* in the time, though there may be one */
} OwExit;

/* The command line. Values stay text until a command needs them, so that it can check them. */
typedef struct {
    char **files, **where;
    char *goal, *sources, *sinks, *rule;
    OwOpenOptions open;
    char *decide;
    gboolean split_streets, quiet;
    gboolean json, each, steady, by_road, estimate, exact, reverse, varied, hide_mirrors;
    char *limit, *skip, *shard, *seed, *memory, *layout, *by, *seconds;
    char *order_by, *layouts;
    char *neighbourhood, *changes, *allow, *max_detour, *apply;
    char *paper, *title, *extent, *show, *style, *first;
    char *demand, *toll_factor, *distance_factor, *gap;
} OwOptions;

typedef struct {
    OwOptions options;
    OwNetwork *network;
    gboolean is_imported, has_remarked_on_demand;
    guint decision; /* what --decide asks for, if it is given */
    OwPaper paper;
    gsize budget;
    double seconds; /* what --seconds says, or its default */
    OwProgress progress;
    GError *error; /* goes with OW_EXIT_BAD_INPUT */
} OwCall;

typedef struct {
    const char *name;
    const char *summary;
    const char *options; /* the names of its own, each between spaces */
    gboolean has_output; /* a second file follows the first, as it does with --apply */
    OwExit (*run)(OwCall *call);
} OwCommand;

/* Each takes a parsed and opened call, prints its answer and returns the exit status. */
OwExit ow_command_check(OwCall *call);
OwExit ow_command_list(OwCall *call);
OwExit ow_command_count(OwCall *call);
OwExit ow_command_sample(OwCall *call);
OwExit ow_command_score(OwCall *call);
OwExit ow_command_roads(OwCall *call);
OwExit ow_command_front(OwCall *call);
OwExit ow_command_flows(OwCall *call);
OwExit ow_command_best(OwCall *call);
OwExit ow_command_suggest(OwCall *call);
OwExit ow_command_repair(OwCall *call);
OwExit ow_command_export(OwCall *call);
OwExit ow_command_report(OwCall *call);

/* The measures by which suggest can search, its default first, and then NULL. */
extern const char *const ow_suggest_words[];

/* Prints why there is no layout as the answer, in words or as JSON. Returns OW_EXIT_NO_LAYOUT. */
OwExit ow_answer_with_obstacle(const OwCall *call, const OwObstacle *obstacle);

/* options.c. What returns FALSE here has set the call's error.
 *
 * Fills the options and the budget of a zeroed call from @arguments, which start with the command's
 * name and end with NULL. */
gboolean ow_call_parse(OwCall *call, const OwCommand *command, char **arguments);

/* Reads the network of a parsed call, and gives it the goal that the options ask for. */
gboolean ow_call_open(OwCall *call, const OwCommand *command);

/* Runs @command on each graph of the stream that a parsed call names. */
OwExit ow_call_run_each(OwCall *call, const OwCommand *command);

/* Frees all that the call holds. */
void ow_call_clear(OwCall *call);

/* Sets a usage error. Returns FALSE. */
gboolean ow_call_refuse(OwCall *call, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* These read the @text given for an @option: as an index into the NULL-terminated @words, or as a
 * whole number. They leave @value alone if @text is NULL. */
gboolean ow_call_parse_word(OwCall *call, const char *option, const char *text,
                            const char *const *words, guint *value);
gboolean ow_call_parse_count(OwCall *call, const char *option, const char *text, guint64 *value);

/* Reads the word of a measure, and refuses one that the network lacks or is too large for. */
gboolean ow_call_parse_measure(OwCall *call, const char *option, const char *text,
                               OwMeasure *measure);

/* Reads --seconds and --seed, or gives their defaults. */
gboolean ow_call_parse_effort(OwCall *call, double *seconds, guint32 *seed);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwCall, ow_call_clear)

/* conditions.c. Gives the network those of --where, and remarks on saved ones that do not apply. */
gboolean ow_call_add_conditions(OwCall *call);

/* These say why a @verdict has no layout, and return the exit status: as the answer, in words or as
 * JSON, or on standard error. */
OwExit ow_answer_with_verdict(const OwCall *call, const OwVerdict *verdict);
OwExit ow_output_verdict(const OwCall *call, const OwVerdict *verdict);

/* Says on standard error if @layout breaks a condition. Returns whether it meets them all. */
gboolean ow_call_remark_on_broken(OwCall *call, const OwLayout *layout);

/* Whether conditions or --hide-mirrors leave layouts out. If not, a command needs no set. */
gboolean ow_call_is_sifted(const OwCall *call);

/* sift.c. The layouts of a @problem that has no obstacle, by --memory, --seconds and
 * --hide-mirrors. The caller unrefs the set, which may be empty. */
OwLayoutSet *ow_call_sift(OwCall *call, const OwProblem *problem);

/* The same for a command that needs a layout. If it has none, it says why (as the answer with
 * --each, and otherwise on standard error), sets @status and returns NULL. */
OwLayoutSet *ow_call_need_layouts(OwCall *call, OwExit *status);

/* demand.c. Gives the network what --demand, --toll-factor and --distance-factor say. */
gboolean ow_call_set_demand(OwCall *call);

/* For a command that is about traffic: makes up trips if the network has none, and remarks on
 * made-up ones. Refuses --demand 0. */
gboolean ow_call_need_demand(OwCall *call);

/* Says once, on standard error, that figures are illustrative if they are. */
void ow_call_remark_on_demand(OwCall *call);

/* export.c. What --title says, or else the network's name, or else its file's. The caller frees it.
 */
char *ow_call_dup_title(const OwCall *call);

/* Refuses a second file that is the imported one. */
gboolean ow_call_may_write(OwCall *call);

/* Lends the writer for the call's second file; NULL, with an error, if there is none. */
const OwWriter *ow_call_find_writer(OwCall *call);
gboolean ow_call_write(OwCall *call, const OwWriter *writer, const OwNetwork *network,
                       const OwLayout *layout);

/* contact-sheet.c. What export does with --first. */
OwExit ow_call_write_contact_sheet(OwCall *call, const OwWriter *writer);

/* drawing.c. Reads --extent, --paper and --show, or gives their defaults. @layout is NULL for a
 * contact sheet. */
gboolean ow_call_parse_drawing(OwCall *call, const OwGeometry *geometry, const OwLayout *layout,
                               OwSheetOptions *options);

/* output.c */
void ow_output_start(OwProgress *progress);

/* For output that comes in large pieces, or must not wait. Call before writing anything. */
void ow_output_unbuffer(void);

/* These return FALSE once nobody is listening, or writing has failed. */
gboolean ow_output_write(const char *text, gsize length, gpointer unused);
gboolean ow_output_line(const char *text);
gboolean ow_output_flush(void);
void ow_output_json(JsonObject *object);

/* Fails if anything could not be written, other than to a closed pipe. */
gboolean ow_output_finish(GError **error);

/* A message on standard error. */
void ow_output_remark(const char *text);

/* Says why there is no layout, on standard error. */
OwExit ow_output_obstacle(const OwProblem *problem);

/* These set a member, to null if the @value is not finite. */
void ow_json_set_number(JsonObject *object, const char *name, double value);
void ow_json_set_measure(JsonObject *object, OwMeasure measure, double value);

/* The ids of @roads, which holds guint indices. The caller owns the array. */
JsonArray *ow_json_road_ids(const OwNetwork *network, const GArray *roads);

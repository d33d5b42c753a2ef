/* Lines with the digits of a layout and then some of its measures, with tabs between. */
#pragma once

#include "cli/cli.h"

typedef struct OwFigures OwFigures;

/* For any number of @measures, which must apply. Keeps a reference to @network. The caller frees
 * it. */
OwFigures *ow_figures_new(const OwNetwork *network, const OwMeasure *measures, guint n_measures);
void ow_figures_free(OwFigures *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwFigures, ow_figures_free)

/* The OwMeasures that the @text of an @option lists, with commas between, for the caller to unref.
 * NULL, with an error, if one is refused. */
GArray *ow_call_parse_measures(OwCall *call, const char *option, const char *text);

/* The figures that --show asks for, which are none without it. NULL, with an error, if one is
 * refused. Remarks if some will come from a sample. */
OwFigures *ow_call_parse_figures(OwCall *call);

/* Says on standard error if some figures come from a sample. Returns whether they do. */
gboolean ow_figures_remark_on_sample(const OwFigures *self);

/* Append a line, with its end: measuring the layout, or given a value for each measure. */
void ow_figures_append_line(const OwFigures *self, const OwLayout *layout, GString *text);
void ow_figures_append_values(const OwFigures *self, const OwLayout *layout, const double *values,
                              GString *text);

/* Prints the lines of these @layouts, measuring on all processors, and empties the array. Returns
 * FALSE once nobody is listening. */
gboolean ow_figures_print(const OwFigures *self, GPtrArray *layouts);

/* How many layouts that should be given at once, so that lines keep coming. */
guint ow_figures_get_batch_size(const OwFigures *self);

/* As ow_layout_set_list() to standard output, with the figures. Much the fastest from the start of
 * a numbered set. */
gboolean ow_figures_list(const OwFigures *self, const OwLayoutSet *set, const OwListing *listing,
                         OwProgress *progress, GError **error);

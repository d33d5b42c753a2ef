/* A TNTP trip table: after each "Origin 1" come entries such as "2 : 100.0;". */
#include "formats/read/demand/tntp-lines.h"
#include "formats/read/demand/trip-rows.h"

#define ORIGIN "origin"
#define BLANKS " \t"

/* How far the trips may be from the stated total, as a share of it, before that is told; and how
 * far short, before the file counts as cut off. Published tables round both. */
#define ROUNDING 1e-5
#define SHORTFALL 1e-3

typedef struct {
    OwTripRows *rows;
    guint origin; /* OW_NONE before the first */
    double promised;
} Reader;

static gboolean
starts_with_origin(const char *text)
{
    return g_ascii_strncasecmp(text, ORIGIN, strlen(ORIGIN)) == 0;
}

gboolean
ow_tntp_trips_recognise(const char *head)
{
    return g_regex_match_simple("^\\s*(<(number of|total od|end of) |origin\\h+\\d+\\h*$)", head,
                                G_REGEX_CASELESS | G_REGEX_MULTILINE | G_REGEX_RAW, 0);
}

static void
read_metadata(Reader *self, const char *name, const char *value, guint line)
{
    OwInput *input = self->rows->input;
    OwProperties *properties = &self->rows->zoning->network->properties;

    if (strcmp(name, "TOTAL OD FLOW") == 0)
        self->promised = ow_input_number(input, line, name, value, 0, OW_MAX_AMOUNT);
    else if (strcmp(name, "TOLL FACTOR") == 0)
        properties->toll_factor = ow_input_number(input, line, name, value, 0, OW_MAX_AMOUNT);
    else if (strcmp(name, "DISTANCE FACTOR") == 0)
        properties->distance_factor = ow_input_number(input, line, name, value, 0, OW_MAX_AMOUNT);
    else if (strcmp(name, "NUMBER OF LINKS") == 0)
        ow_input_fail(input, line, _("this is a network, not a table of trips"));
    else if (strcmp(name, "NUMBER OF ZONES") != 0 && strcmp(name, "END OF METADATA") != 0)
        ow_summary_note(self->rows->summary, _("Ignored the trip table’s “%s”."), name);
}

/* Cuts the next word out of @text, and moves that on. @mark receives what followed it, blanks
 * aside, if that was a colon or a semicolon. */
static const char *
take_word(char **text, char *mark)
{
    char *word = *text + strspn(*text, BLANKS ";"), *end = word + strcspn(word, BLANKS ":;");
    char *next = end + strspn(end, BLANKS);

    *mark = *next == ':' || *next == ';' ? *next++ : '\0';
    *end = '\0';
    *text = next;
    return word;
}

static void
read_entries(Reader *self, char *text, guint line)
{
    OwTripRows *rows = self->rows;
    char mark, next_mark;

    text[strcspn(text, "~")] = '\0'; /* a comment */
    if (starts_with_origin(text)) {
        text += strlen(ORIGIN);
        self->origin = ow_trip_rows_find_zone(rows, line, take_word(&text, &mark));
    }
    while (text[strspn(text, BLANKS ";")] && !ow_input_has_failed(rows->input)) {
        const char *destination = take_word(&text, &mark), *count = take_word(&text, &next_mark);

        if (self->origin == OW_NONE || mark != ':' || next_mark == ':' || !*count) {
            ow_input_fail(rows->input, line,
                          _("trips are written like “2 : 100.0;”, below a line like “Origin 1”"));
            return;
        }

        guint zone = ow_trip_rows_find_zone(rows, line, destination);
        ow_trip_rows_add(
            rows, line, self->origin, zone,
            ow_input_number(rows->input, line, rows->count_name, count, 0, OW_MAX_AMOUNT));
    }
}

static void
check_total(const Reader *self, guint line)
{
    OwTripRows *rows = self->rows;

    if (rows->total < (1 - SHORTFALL) * self->promised)
        ow_input_fail(rows->input, line,
                      _("the table has %.10g of its %.10g trips: it has been cut short, or else "
                        "its TOTAL OD FLOW is wrong"),
                      rows->total, self->promised);
    else if (fabs(rows->total - self->promised) > ROUNDING * self->promised)
        ow_summary_note(rows->summary, _("The trip table states another total: %'.10g."),
                        self->promised);
}

void
ow_tntp_trips_read(OwTripRows *rows)
{
    g_autoptr(GString) buffer = g_string_new(NULL);
    Reader self = {rows, .origin = OW_NONE, .promised = NAN};
    gboolean has_begun = FALSE;
    guint line = 0;

    rows->ends = OW_ENDS_ZONES;
    while (ow_input_read_line(rows->input, g_string_truncate(buffer, 0), &line)) {
        char *text = g_strstrip(buffer->str), *value, *name = ow_tntp_split_metadata(text, &value);

        has_begun |= name || starts_with_origin(text);
        if (name)
            read_metadata(&self, name, value, line);
        else if (has_begun && !ow_tntp_is_remark(text))
            read_entries(&self, text, line);
    }
    check_total(&self, line);
}

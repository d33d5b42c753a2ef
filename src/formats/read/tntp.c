/* The link file of a TNTP network, with the node file beside it. */
#include "formats/read/classes.h"
#include "formats/read/node-table.h"
#include "formats/read/readers.h"

enum { INIT_NODE, TERM_NODE, CAPACITY, LENGTH, N_NEEDED, SPEED = 7, N_COLUMNS };

typedef struct {
    OwImport *import;
    double n_promised, first_real_node;
    double speed_unit; /* if a header names it; else 0 */
    guint n_links, n_connectors, n_speeds;
} Reader;

gboolean
ow_tntp_recognise(const char *head)
{
    g_autofree char *start = g_ascii_strup(head, MIN(strlen(head), 2048));

    return !g_str_has_prefix(start, "<!") && strstr(start, "<NUMBER OF ");
}

static void
read_metadata(Reader *self, char *text, guint line)
{
    char *value = strchr(text, '>');
    OwInput *input = self->import->input;

    if (!value)
        return;
    *value++ = '\0';
    if (g_ascii_strcasecmp(text, "<NUMBER OF LINKS") == 0) {
        self->n_promised = ow_input_number(input, line, text + 1, value, 0, G_MAXUINT);
        ow_input_check_size(input, line, 0, (gsize)self->n_promised);
    } else if (g_ascii_strcasecmp(text, "<FIRST THRU NODE") == 0) {
        self->first_real_node = ow_input_number(input, line, text + 1, value, 0, G_MAXUINT);
    } else if (g_ascii_strcasecmp(text, "<TOTAL OD FLOW") == 0) {
        ow_input_fail(input, line,
                      _("this table has no roads: open the link or net file that goes with it"));
    }
}

/* The format has no unit of speed, but a header may say "Speed (ft/min)". */
static void
read_header(Reader *self, const char *text)
{
    g_autofree char *lower = g_ascii_strdown(text, -1);
    const char *speed = strstr(lower, "speed");

    if (speed && self->speed_unit == 0)
        self->speed_unit = ow_speed_unit_from_text(speed);
}

static void
read_link(Reader *self, char *text, guint line)
{
    OwImport *import = self->import;
    char *fields[N_COLUMNS], *rest = NULL;

    for (guint i = 0; i < N_COLUMNS; i++) {
        if (!(fields[i] = strtok_r(i == 0 ? text : NULL, " \t;", &rest)) && i < N_NEEDED) {
            ow_input_fail(import->input, line,
                          _("a link needs two nodes, a capacity and a length"));
            return;
        }
    }

    /* The nodes before the first thru node are the centres of zones, which are not places. */
    self->n_links++;
    if (MIN(ow_input_number(import->input, line, "init_node", fields[INIT_NODE], 0, G_MAXUINT),
            ow_input_number(import->input, line, "term_node", fields[TERM_NODE], 0, G_MAXUINT)) <
        self->first_real_node) {
        self->n_connectors++;
        return;
    }

    g_autofree char *id = g_strconcat(fields[INIT_NODE], "-", fields[TERM_NODE], NULL);
    guint from = ow_import_node(import, line, fields[INIT_NODE]),
          to = ow_import_node(import, line, fields[TERM_NODE]);
    OwRoad *road = ow_import_link(import, line, id, from, to, OW_FORWARD);
    double speed = fields[SPEED] ? g_ascii_strtod(fields[SPEED], NULL) : 0;

    road->length = ow_input_number(import->input, line, "length", fields[LENGTH], 0, OW_MAX_AMOUNT);
    road->speed = ow_speed_convert(speed, self->speed_unit);
    self->n_speeds += speed > 0;
}

void
ow_tntp_read(OwImport *import)
{
    g_autoptr(GString) buffer = g_string_new(NULL);
    Reader self = {.import = import, .n_promised = NAN};
    gboolean has_begun = FALSE;
    guint line = 0;

    import->is_map = import->pairs_links = import->has_loose_unit = TRUE;
    while (ow_input_read_line(import->input, g_string_truncate(buffer, 0), &line)) {
        char *text = g_strstrip(buffer->str);

        has_begun |= *text == '<';
        if (self.n_links == 0 && strchr(text, '~'))
            read_header(&self, text);
        if (*text == '<')
            read_metadata(&self, text, line);
        else if (has_begun && *text && *text != '~' && *text != '\x1a')
            read_link(&self, text, line);
    }
    if (self.n_links < self.n_promised)
        ow_input_fail(import->input, line,
                      _("the file has %u of its %.0f links: it has been cut short"), self.n_links,
                      self.n_promised);
    if (self.n_connectors > 0)
        ow_import_note(import,
                       ngettext("Ignored %'u zone connector.", "Ignored %'u zone connectors.",
                                self.n_connectors),
                       self.n_connectors);
    if (self.n_speeds > 0 && self.speed_unit > 0)
        ow_import_note(import, _("Read speeds in the unit that the header names."));
    else if (self.n_speeds > 0)
        ow_import_note(import, _("Ignored the speeds, as the header names no unit for them."));

    ow_node_table_read_sibling(import, "net", " ");
    ow_import_guess_degrees(import);
}

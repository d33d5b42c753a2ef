/* The link file of a TNTP network, with the node file beside it. */
#include "formats/read/demand/tntp-lines.h"
#include "formats/read/demand/zoning.h"
#include "formats/read/import/link-supply.h"
#include "formats/read/import/readers.h"
#include "formats/read/table/node-table.h"
#include "formats/read/tags/classes.h"

enum {
    INIT_NODE,
    TERM_NODE,
    CAPACITY,
    LENGTH,
    FREE_TIME,
    B,
    POWER,
    SPEED,
    TOLL,
    N_COLUMNS,
    N_NEEDED = FREE_TIME
};

/* A link to or from a zone's centre. It waits until the roads have all named their nodes. */
typedef struct {
    const char *ends[2];
    gboolean is_centre[2];
    OwSupply supply;
} Tie;

typedef struct {
    OwImport *import;
    double n_promised, n_zones, first_real_node;
    double speed_unit; /* if a header names it; else 0 */
    guint n_links, n_speeds;
    GArray *ties;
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
    OwImport *import = self->import;
    OwProperties *properties = &import->network->properties;
    OwInput *input = import->input;
    char *value, *name = ow_tntp_split_metadata(text, &value);

    if (!name)
        return;
    if (strcmp(name, "NUMBER OF LINKS") == 0) {
        self->n_promised = ow_input_number(input, line, name, value, 0, G_MAXUINT);
        ow_input_check_size(input, line, 0, (gsize)self->n_promised);
    } else if (strcmp(name, "FIRST THRU NODE") == 0) {
        self->first_real_node = ow_input_number(input, line, name, value, 0, G_MAXUINT);
    } else if (strcmp(name, "NUMBER OF ZONES") == 0) {
        self->n_zones = ow_import_traffic_number(import, line, name, value, OW_MAX_ZONES);
    } else if (strcmp(name, "TOLL FACTOR") == 0) {
        properties->toll_factor =
            fmax(ow_import_traffic_number(import, line, name, value, OW_MAX_AMOUNT), 0);
    } else if (strcmp(name, "DISTANCE FACTOR") == 0) {
        properties->distance_factor =
            fmax(ow_import_traffic_number(import, line, name, value, OW_MAX_AMOUNT), 0);
    } else if (strcmp(name, "TOTAL OD FLOW") == 0) {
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

static OwSupply
read_supply(Reader *self, char *const *fields, guint line)
{
    const char *texts[OW_N_LINK_VALUES] = {
        [OW_VALUE_CAPACITY] = fields[CAPACITY],
        [OW_VALUE_FREE_TIME] = fields[FREE_TIME],
        [OW_VALUE_B] = fields[B],
        [OW_VALUE_POWER] = fields[POWER],
        [OW_VALUE_TOLL] = fields[TOLL],
        [OW_VALUE_DISTANCE] = fields[LENGTH],
    };
    double values[OW_N_LINK_VALUES];

    for (OwLinkValue value = 0; value < OW_N_LINK_VALUES; value++)
        values[value] = ow_import_link_value(self->import, line, value, texts[value]);
    self->import->network->properties.has_own_time_unit |= !isnan(values[OW_VALUE_FREE_TIME]);
    return ow_supply_of_values(values, FALSE);
}

static void
read_road(Reader *self, char *const *fields, guint line)
{
    OwImport *import = self->import;
    g_autofree char *id = g_strconcat(fields[INIT_NODE], "-", fields[TERM_NODE], NULL);
    guint from = ow_import_node(import, line, fields[INIT_NODE]),
          to = ow_import_node(import, line, fields[TERM_NODE]);
    OwRoad *road = ow_import_link(import, line, id, from, to, OW_FORWARD);
    double speed = fields[SPEED] ? g_ascii_strtod(fields[SPEED], NULL) : 0;

    road->length = ow_input_number(import->input, line, "length", fields[LENGTH], 0, OW_MAX_AMOUNT);
    road->speed = ow_speed_convert(speed, self->speed_unit);
    self->n_speeds += speed > 0;
    ow_import_supply_link(import, read_supply(self, fields, line));
}

static void
read_link(Reader *self, char *text, guint line)
{
    static const char *const end_names[] = {"init_node", "term_node"};
    OwImport *import = self->import;
    char *fields[N_COLUMNS], *rest = NULL;
    Tie tie;

    for (guint i = 0; i < N_COLUMNS; i++) {
        if (!(fields[i] = strtok_r(i == 0 ? text : NULL, " \t;", &rest)) && i < N_NEEDED) {
            ow_input_fail(import->input, line,
                          _("a link needs two nodes, a capacity and a length"));
            return;
        }
    }

    /* The nodes before the first thru node are the centres of zones, which are not places. */
    self->n_links++;
    for (guint end = INIT_NODE; end <= TERM_NODE; end++)
        tie.is_centre[end] = ow_input_number(import->input, line, end_names[end], fields[end], 0,
                                             G_MAXUINT) < self->first_real_node;
    if (!tie.is_centre[INIT_NODE] && !tie.is_centre[TERM_NODE]) {
        read_road(self, fields, line);
        return;
    }
    for (guint end = INIT_NODE; end <= TERM_NODE; end++)
        tie.ends[end] = ow_network_keep_text(import->network, fields[end]);
    tie.supply = read_supply(self, fields, line);
    tie.supply.free_time = fmax(tie.supply.free_time, 0); /* which is 0 for NAN */
    tie.supply.distance = fmax(tie.supply.distance, 0);
    g_array_append_val(self->ties, tie);
}

/* A node that has no road is added only if trips can pass through it, from one zone to another. */
static void
add_passing_nodes(Reader *self)
{
    g_autoptr(GHashTable) first_zones = g_hash_table_new(g_str_hash, g_str_equal);

    for (guint i = 0; i < self->ties->len; i++) {
        const Tie *tie = &g_array_index(self->ties, Tie, i);
        guint node_end = tie->is_centre[INIT_NODE] ? TERM_NODE : INIT_NODE;
        const char *node = tie->ends[node_end], *zone = tie->ends[!node_end],
                   *first = g_hash_table_lookup(first_zones, node);

        if (!first)
            g_hash_table_insert(first_zones, (char *)node, (char *)zone);
        else if (!tie->is_centre[node_end] && strcmp(first, zone) != 0)
            ow_import_node(self->import, 0, node);
    }
}

/* Returns FALSE if @tie leads nowhere. */
static gboolean
add_connector(OwImport *import, OwZoning *zoning, const Tie *tie)
{
    guint zones[2] = {OW_NONE, OW_NONE};
    const char *node = NULL;

    for (guint end = INIT_NODE; end <= TERM_NODE; end++) {
        guint index = ow_id_table_find(import->nodes, tie->ends[end]);

        if (tie->is_centre[end])
            zones[end] = ow_zoning_add(zoning, tie->ends[end]);
        else if (index != OW_NONE)
            node = import->network->nodes[index].id;
        else
            return FALSE;
    }
    if (zones[INIT_NODE] == zones[TERM_NODE])
        return FALSE;
    ow_zoning_connect(zoning, zones[INIT_NODE], zones[TERM_NODE], node, tie->supply);
    return TRUE;
}

static void
form_zones(Reader *self)
{
    OwImport *import = self->import;
    guint n_lost = 0;
    g_auto(OwZoning) zoning;

    ow_zoning_init(&zoning, import->network);
    for (guint number = 1; number <= self->n_zones; number++) {
        g_autofree char *id = g_strdup_printf("%u", number);

        ow_zoning_add(&zoning, id);
    }
    if (import->trip_table)
        add_passing_nodes(self);
    for (guint i = 0; i < self->ties->len; i++)
        n_lost += !add_connector(import, &zoning, &g_array_index(self->ties, Tie, i));

    /* The centres are no nodes by now, so a zone with a node's number is one of the others. */
    for (guint v = 0; v < import->network->n_nodes; v++) {
        const char *id = import->network->nodes[v].id;
        guint zone = ow_zoning_find(&zoning, id);

        if (zone != OW_NONE)
            ow_zoning_get(&zoning, zone)->node = id;
    }
    ow_zoning_commit(&zoning, NULL);
    if (n_lost > 0)
        ow_import_note(import,
                       ngettext("Ignored %'u zone connector that leads to no road.",
                                "Ignored %'u zone connectors that lead to no road.", n_lost),
                       n_lost);
}

void
ow_tntp_read(OwImport *import)
{
    g_autoptr(GString) buffer = g_string_new(NULL);
    g_autoptr(GArray) ties = g_array_new(FALSE, FALSE, sizeof(Tie));
    Reader self = {.import = import, .n_promised = NAN, .ties = ties};
    gboolean has_begun = FALSE;
    guint line = 0;

    import->is_map = import->pairs_links = import->has_loose_unit = TRUE;
    ow_import_look_for_trips(import, "net", "trips");
    while (ow_input_read_line(import->input, g_string_truncate(buffer, 0), &line)) {
        char *text = g_strstrip(buffer->str);

        has_begun |= *text == '<';
        if (self.n_links == 0 && strchr(text, '~'))
            read_header(&self, text);
        if (*text == '<')
            read_metadata(&self, text, line);
        else if (has_begun && !ow_tntp_is_remark(text))
            read_link(&self, text, line);
    }
    if (self.n_links < self.n_promised)
        ow_input_fail(import->input, line,
                      _("the file has %u of its %.0f links: it has been cut short"), self.n_links,
                      self.n_promised);
    if (ow_input_has_failed(import->input))
        return;
    form_zones(&self);
    if (self.n_speeds > 0 && self.speed_unit > 0)
        ow_import_note(import, _("Read speeds in the unit that the header names."));
    else if (self.n_speeds > 0)
        ow_import_note(import, _("Ignored the speeds, as the header names no unit for them."));

    ow_node_table_read_sibling(import, "net", " ", NULL);
    ow_import_guess_degrees(import);
}

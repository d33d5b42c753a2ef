/* A table with a row for each road: a plain edge list, lines in WKT, or the links of GMNS, OSMnx,
 * pgRouting, AequilibraE or TNTP. */
#include "formats/read/finish/pairing.h"
#include "formats/read/import/lines.h"
#include "formats/read/import/link-supply.h"
#include "formats/read/import/readers.h"
#include "formats/read/import/units.h"
#include "formats/read/import/wkt.h"
#include "formats/read/table/columns.h"
#include "formats/read/table/gmns.h"
#include "formats/read/table/node-table.h"
#include "formats/read/table/row-directions.h"
#include "formats/read/tags/classes.h"
#include "formats/read/tags/osm-tags.h"

typedef struct {
    OwImport *import;
    OwTable *table;
    guint columns[OW_N_COLUMN_ROLES];
    guint cost[2], uses, modes, type, shape_id, shape_sense,
        way_id; /* further columns, or OW_NONE */

    OwRowDirections *directions; /* with an entry for each link or line */
    OwGmns *gmns;                /* NULL for other tables */
    OwOsmTags *tags;             /* NULL unless the columns are OpenStreetMap's tags */
    OwClasses *classes;
    OwSupplyColumns supply; /* if has_supply */
    OwLines lines;          /* unless there are columns for the ends */
    guint n_not_for_cars, n_binary_shapes, n_shapeless;
    gboolean has_lengths, has_supply;
} Reader;

static const char *
get(const Reader *self, OwColumnRole role)
{
    return ow_table_get(self->table, self->columns[role]);
}

static gboolean
has(const Reader *self, const char *column)
{
    return ow_table_find(self->table, column) != OW_NONE;
}

static double
read_length(Reader *self)
{
    /* NetworkX writes a dictionary where others have a weight. */
    double length = *get(self, OW_COLUMN_LENGTH) == '{'
                        ? NAN
                        : ow_table_number(self->table, self->columns[OW_COLUMN_LENGTH], "length", 0,
                                          OW_MAX_AMOUNT);

    self->has_lengths |= !isnan(length);
    return length;
}

static GPtrArray *
read_parts(Reader *self)
{
    const char *text = get(self, OW_COLUMN_GEOMETRY);

    if (!*text && self->gmns)
        text = ow_gmns_get_shape(self->gmns, ow_table_get(self->table, self->shape_id));

    /* PostGIS writes hexadecimal unless it is asked for text. */
    gboolean is_binary = *text == '0' && !text[strspn(text, G_CSET_DIGITS "ABCDEFabcdef")];
    self->n_binary_shapes += is_binary;
    return ow_wkt_parse(self->import, ow_table_get_line(self->table), is_binary ? "" : text);
}

static void
read_shape(Reader *self, const OwRoad *road)
{
    g_autoptr(GPtrArray) parts = read_parts(self);
    GArray *shape = ow_wkt_join(parts);
    OwPoint *from = &self->import->network->nodes[road->from].at,
            *to = &self->import->network->nodes[road->to].at;

    if (!shape)
        return;

    /* The two directions of a road may share one line. The nodes show which way round it lies, and
     * where they cannot, GMNS's flag does. */
    OwPoint *first = (OwPoint *)shape->data, *last = first + shape->len - 1;
    double lead = isnan(from->x)
                      ? ow_point_distance(*to, *last) - ow_point_distance(*to, *first)
                      : ow_point_distance(*from, *first) - ow_point_distance(*from, *last);
    if (lead > 0 || (!(lead < 0) && *ow_table_get(self->table, self->shape_sense) == '-'))
        ow_wkt_reverse(shape);
    *from = isnan(from->x) ? *first : *from;
    *to = isnan(to->x) ? *last : *to;
    ow_import_shape(self->import, first, shape->len);
}

static void
read_link(Reader *self, const OwOsmVerdict *verdict)
{
    OwImport *import = self->import;
    const char *start = get(self, OW_COLUMN_FROM), *end = get(self, OW_COLUMN_TO);
    guint line = ow_table_get_line(self->table);

    if (!*start || !*end) {
        ow_input_fail(import->input, line,
                      _("a road needs two ends, such as “a,b”; or else this is not a format that "
                        "Oneway opens"));
        return;
    }

    guint from = ow_import_node(import, line, start), to = ow_import_node(import, line, end);
    OwRoad *road = ow_import_link(import, line, get(self, OW_COLUMN_ID), from, to, OW_OPEN);

    ow_row_directions_add(self->directions, verdict->way, 1);
    road->length = read_length(self);
    road->name = verdict->name;
    road->is_fixed = verdict->is_fixed;
    road->is_main = verdict->is_main;
    road->speed = verdict->speed;
    road->supply = verdict->supply;
    for (OwWay way = OW_FORWARD; way <= OW_BACKWARD; way++) {
        double cost =
            ow_table_number(self->table, self->cost[way], "cost", -OW_MAX_AMOUNT, OW_MAX_AMOUNT);
        road->cost[way] = isnan(cost) ? road->cost[way] : cost;
    }
    if (self->tags && *ow_table_get(self->table, self->way_id))
        ow_import_set_way_id(import, ow_table_get(self->table, self->way_id));
    if (self->has_supply)
        ow_supply_columns_read(&self->supply);
    if (self->gmns)
        ow_gmns_add_link(self->gmns, ow_table_get(self->table, self->type));
    read_shape(self, road);
}

static double
measure(const GArray *part)
{
    const OwPoint *points = (const OwPoint *)part->data;
    double length = 0;

    for (guint i = 1; i < part->len; i++)
        length += ow_point_distance(points[i - 1], points[i]);
    return length;
}

static void
read_lines(Reader *self, const OwOsmVerdict *verdict)
{
    g_autoptr(GPtrArray) parts = read_parts(self);
    double stated = read_length(self), drawn = 0;
    OwLine model = {
        .id = ow_network_keep_text(self->import->network, get(self, OW_COLUMN_ID)),
        .name = verdict->name,
        .is_fixed = verdict->is_fixed,
        .is_main = verdict->is_main,
        .speed = verdict->speed,
        .supply = verdict->supply,
        .has_length = !isnan(stated),
    };

    self->n_shapeless += parts->len == 0;
    ow_row_directions_add(self->directions, verdict->way, parts->len);
    for (guint i = 0; i < parts->len; i++)
        drawn += measure(parts->pdata[i]);
    for (guint i = 0; i < parts->len; i++) {
        const GArray *part = parts->pdata[i];

        model.length = stated * (drawn > 0 ? measure(part) / drawn : 1.0 / parts->len);
        ow_lines_add(&self->lines, ow_table_get_line(self->table), model,
                     (OwLevels){.layer = (gint8)verdict->layer}, (const OwPoint *)part->data,
                     part->len);
    }
}

static void
fill_tags(OwOsmTags *tags, const OwTable *table)
{
    const char *const *headings = ow_table_get_headings(table);

    ow_osm_tags_clear(tags);
    for (guint i = 0; headings && headings[i]; i++)
        ow_osm_tags_add(tags, headings[i], ow_table_get(table, i));
}

/* Goes by the first few hundred rows, and uses up nothing. */
static gboolean
has_osm_tags(OwInput *input)
{
    const char *head = ow_input_get_head(input);
    g_autoptr(GBytes) bytes = g_bytes_new_static(head, strlen(head));
    g_autoptr(OwInput) copy = ow_input_new_for_bytes("", bytes);
    g_autoptr(OwTable) table =
        ow_table_new(copy, OW_ANY_DELIMITER, (const char *const[]){"highway othertags", NULL});
    g_autoptr(OwOsmTags) tags = ow_osm_tags_new();

    while (ow_table_find(table, "highway othertags") != OW_NONE && ow_table_next(table)) {
        fill_tags(tags, table);
        if (ow_osm_tags_are_osm(tags))
            return TRUE;
    }
    return FALSE;
}

static void
read_class(Reader *self, OwOsmVerdict *verdict)
{
    const char *const *headings = ow_table_get_headings(self->table);

    for (guint i = 0; headings && headings[i]; i++)
        ow_classes_offer(self->classes, headings[i], ow_table_get(self->table, i));
    ow_classes_take(self->classes, verdict, self->tags != NULL);
}

static void
read_row(Reader *self)
{
    OwOsmVerdict verdict = {.is_road = TRUE, .way = OW_OPEN};
    const char *modes = ow_table_get(self->table, self->modes);

    if ((self->gmns && !ow_gmns_allows_cars(self->gmns, ow_table_get(self->table, self->uses))) ||
        (*modes && !strchr(modes, 'c'))) {
        self->n_not_for_cars++;
        return;
    }
    if (self->tags) {
        fill_tags(self->tags, self->table);
        verdict = ow_import_judge_way(self->import, self->tags, get(self, OW_COLUMN_ID));
    }
    if (!verdict.is_road)
        return;
    read_class(self, &verdict);
    if (!verdict.name || self->import->options->columns[OW_COLUMN_NAME])
        verdict.name = ow_import_name(self->import, get(self, OW_COLUMN_NAME));
    if (self->columns[OW_COLUMN_FROM] != OW_NONE)
        read_link(self, &verdict);
    else
        read_lines(self, &verdict);
}

/* Tells from the header which program wrote the table. */
static void
find_dialect(Reader *self, gboolean is_osm)
{
    OwImport *import = self->import;
    const OwTable *table = self->table;
    gboolean is_gmns = has(self, "fromnodeid") && has(self, "linkid"),
             is_tntp = has(self, "initnode") && has(self, "termnode");

    self->cost[OW_FORWARD] = ow_table_find(table, "costforward");
    self->cost[OW_BACKWARD] = ow_table_find(table, "costbackward");
    self->uses = ow_table_find(table, "alloweduses");
    self->modes = has(self, "anode") ? ow_table_find(table, "modes") : OW_NONE; /* AequilibraE */
    self->type = ow_table_find(table, "facilitytype linktypename linktype");
    self->shape_id = ow_table_find(table, "geometryid");
    self->shape_sense = ow_table_find(table, "dirflag");
    self->way_id = ow_table_find(table, "osmid");

    import->pairs_links = import->has_loose_unit = is_gmns || is_tntp;
    import->is_map = is_gmns || is_tntp || is_osm || self->columns[OW_COLUMN_FROM] == OW_NONE;
    self->gmns = is_gmns ? ow_gmns_read(import) : NULL;
    self->classes = ow_classes_new(is_gmns ? ow_gmns_get_speed_unit(self->gmns) : 0, !is_tntp);
    self->tags = is_osm && !is_gmns ? ow_osm_tags_new() : NULL;
    if (is_tntp && !is_gmns)
        ow_node_table_read_sibling(import, "net", OW_ANY_DELIMITER, NULL);
    if ((self->has_supply = is_gmns || is_tntp))
        ow_supply_columns_init(&self->supply, import, self->table, is_gmns);
}

static void
settle_unit(Reader *self)
{
    OwImport *import = self->import;

    if (!self->has_lengths)
        return;

    g_autofree char *title = ow_columns_get_title(self->table, self->columns[OW_COLUMN_LENGTH]);
    double unit = ow_unit_from_heading(title);

    if (unit > 0) {
        import->length_unit = unit;
        import->has_loose_unit = FALSE;
    } else if (import->options->length_unit || self->columns[OW_COLUMN_FROM] == OW_NONE) {
        import->has_loose_unit = TRUE;
    }
    if (unit > 0 || import->has_loose_unit)
        ow_import_note(import, _("Read lengths from the column “%s”."), title);
    else
        ow_import_note(import,
                       _("Read lengths from the column “%s” as metres, since it names no unit."),
                       title);
}

static void
note_omissions(const Reader *self)
{
    if (self->gmns)
        ow_gmns_note(self->gmns, self->import);
    if (self->n_not_for_cars > 0)
        ow_import_note(self->import,
                       ngettext("Ignored %'u link that is not for cars.",
                                "Ignored %'u links that are not for cars.", self->n_not_for_cars),
                       self->n_not_for_cars);
    if (self->n_shapeless > 0)
        ow_import_note(self->import,
                       ngettext("Ignored %'u row that has no line.",
                                "Ignored %'u rows that have no line.", self->n_shapeless),
                       self->n_shapeless);
    if (self->n_binary_shapes > 0)
        ow_import_note(self->import, _("Ignored the shapes that are in binary form, not in WKT."));
}

static void
finish_links(Reader *self)
{
    OwImport *import = self->import;

    for (guint r = 0; r < import->network->n_roads; r++)
        ow_directions_apply(&import->network->roads[r], ow_row_directions_get(self->directions, r));

    if (self->has_supply)
        ow_supply_columns_finish(&self->supply);
    if (self->gmns)
        ow_gmns_add_zones(self->gmns, import);
    if (self->gmns && import->options->turn_bans)
        ow_gmns_read_movements(self->gmns, import);

    /* The parallel edges of a plain graph are open, not two-way, and so stay apart. */
    import->doubles_two_way = TRUE;
    if (!import->crs)
        ow_import_guess_degrees(import);
    if (!import->is_map && ow_row_directions_have_two_way(self->directions))
        g_array_unref(ow_import_pair_links(import));
}

static void
finish_lines(Reader *self)
{
    GArray *lines = self->lines.ways.lines;

    if (lines->len == 0 && self->n_binary_shapes > 0)
        ow_input_fail(self->import->input, 0,
                      _("the shapes are in binary form: write them as WKT, or give the ends of "
                        "roads with --from-column and --to-column"));
    for (guint i = 0; i < lines->len; i++)
        g_array_index(lines, OwLine, i).way = ow_row_directions_get(self->directions, i);
    self->import->pairs_links = self->import->doubles_two_way = TRUE;
    ow_lines_finish(&self->lines);
}

void
ow_edge_list_read(OwImport *import)
{
    gboolean is_osm = has_osm_tags(import->input);
    g_autoptr(OwTable) table = ow_columns_open_table(import);
    Reader self = {.import = import, .table = table};

    if (!ow_table_next(table) || !ow_columns_choose(import, table, self.columns))
        return;
    ow_columns_note(import, table, self.columns);
    find_dialect(&self, is_osm);
    self.directions = ow_row_directions_new(import, table, self.columns[OW_COLUMN_DIRECTION]);
    ow_lines_init(&self.lines, import);

    do
        read_row(&self);
    while (ow_table_next(table));

    if (!ow_input_has_failed(import->input) && ow_row_directions_decide(self.directions)) {
        settle_unit(&self);
        ow_classes_note(self.classes, import);
        note_omissions(&self);
        if (self.columns[OW_COLUMN_FROM] != OW_NONE)
            finish_links(&self);
        else
            finish_lines(&self);
    }
    ow_lines_clear(&self.lines);
    ow_row_directions_free(self.directions);
    ow_classes_free(self.classes);
    g_clear_pointer(&self.gmns, ow_gmns_free);
    g_clear_pointer(&self.tags, ow_osm_tags_free);
}

/* A table with a row for each road: a plain edge list, or the link table of GMNS. */
#include "base/number.h"
#include "formats/read/readers.h"
#include "formats/text/table.h"

#define FROM "fromnodeid from source fromnode fromid start startnode src tail u node1 origin"
#define TO "tonodeid to target tonode toid end endnode dst head v node2 destination"
#define NODE "nodeid node id"
#define X "xcoord x lon longitude"
#define Y "ycoord y lat latitude"

typedef struct {
    guint from, to, id, name, length, geometry, direction, directed, cost[2];
} Columns;

static Columns
find_columns(const OwTable *table)
{
    if (!ow_table_has_header(table))
        return (Columns){0, 1, OW_NONE, OW_NONE, 2, OW_NONE, OW_NONE, OW_NONE, {OW_NONE, OW_NONE}};
    return (Columns){
        .from = ow_table_find(table, FROM),
        .to = ow_table_find(table, TO),
        .id = ow_table_find(table, "linkid id edgeid roadid road"),
        .name = ow_table_find(table, "name street streetname label"),
        .length = ow_table_find(table, "length lengthm distance weight"),
        .geometry = ow_table_find(table, "geometry wkt"),
        .direction = ow_table_find(table, "oneway direction"),
        .directed = ow_table_find(table, "directed type"),
        .cost = {ow_table_find(table, "costforward"), ow_table_find(table, "costbackward")},
    };
}

static OwWay
way_of(OwImport *import, const OwTable *table, const Columns *columns)
{
    const char *direction = ow_table_get(table, columns->direction),
               *directed = ow_table_get(table, columns->directed);
    OwWay way = ow_parse_direction(direction);

    if (*direction && way == OW_OPEN && g_ascii_strcasecmp(direction, "open") != 0)
        ow_input_fail(import->input, ow_table_get_line(table),
                      _("the direction “%s” is not one of: yes, no, reverse, closed, open"),
                      direction);
    if (*direction)
        return way;
    if (import->is_map)
        return ow_parse_direction(directed) == OW_BOTH ? OW_BOTH : OW_FORWARD;
    return ow_parse_direction(directed) == OW_FORWARD ||
                   g_ascii_strcasecmp(directed, "directed") == 0
               ? OW_FORWARD
               : OW_OPEN;
}

static void
read_shape(OwImport *import, const OwTable *table, guint column)
{
    g_autoptr(GArray) shape = g_array_new(FALSE, FALSE, sizeof(OwPoint));
    const OwRoad *road = &import->network->roads[import->network->n_roads - 1];
    OwPoint *from = &import->network->nodes[road->from].at,
            *to = &import->network->nodes[road->to].at;

    ow_parse_points(import->input, ow_table_get_line(table), ow_table_get(table, column), ',',
                    shape);
    if (shape->len < 2)
        return;

    /* GMNS lets the two directions of a road share one line. */
    OwPoint *points = (OwPoint *)shape->data, *last = points + shape->len - 1;
    gboolean is_reversed = ow_point_distance(*from, *last) < ow_point_distance(*from, *points);
    for (guint i = 0; is_reversed && i < shape->len / 2; i++)
        OW_SWAP(OwPoint, points[i], points[shape->len - 1 - i]);
    *from = isnan(from->x) ? *points : *from;
    *to = isnan(to->x) ? *last : *to;
    ow_import_shape(import, points, shape->len);
}

static void
read_link(OwImport *import, OwTable *table, const Columns *columns)
{
    const char *start = ow_table_get(table, columns->from), *end = ow_table_get(table, columns->to);
    guint line = ow_table_get_line(table);

    if (!*start || !*end) {
        ow_input_fail(import->input, line,
                      _("a road needs two ends, such as “a,b”; or else this is not a format that "
                        "Oneway opens"));
        return;
    }

    guint from = ow_import_node(import, line, start), to = ow_import_node(import, line, end);
    OwRoad *road = ow_import_link(import, line, ow_table_get(table, columns->id), from, to,
                                  way_of(import, table, columns));

    /* NetworkX writes a dictionary where others have a weight. */
    if (*ow_table_get(table, columns->length) != '{')
        road->length = ow_table_number(table, columns->length, "length", 0, OW_MAX_AMOUNT);
    road->name = ow_import_name(import, ow_table_get(table, columns->name));
    for (OwWay way = OW_FORWARD; way <= OW_BACKWARD; way++) {
        double cost =
            ow_table_number(table, columns->cost[way], "cost", -OW_MAX_AMOUNT, OW_MAX_AMOUNT);
        road->cost[way] = isnan(cost) ? road->cost[way] : cost;
    }
    if (*ow_table_get(table, columns->geometry))
        read_shape(import, table, columns->geometry);
}

void
ow_node_table_read(OwImport *import, OwInput *input, const char *delimiters)
{
    g_autoptr(OwTable) table =
        ow_table_new(input, delimiters, (const char *const[]){NODE, X, Y, NULL});
    gboolean is_named = ow_table_has_header(table);
    guint id = is_named ? ow_table_find(table, NODE) : 0, name = ow_table_find(table, "name");
    guint x = is_named ? ow_table_find(table, X) : 1, y = is_named ? ow_table_find(table, Y) : 2;

    while (!ow_input_has_failed(import->input) && ow_table_next(table)) {
        OwPoint at = {ow_table_number(table, x, "x", -OW_MAX_COORDINATE, OW_MAX_COORDINATE),
                      ow_table_number(table, y, "y", -OW_MAX_COORDINATE, OW_MAX_COORDINATE)};
        guint index = ow_import_node(import, 0, ow_table_get(table, id));

        import->network->nodes[index].at = isnan(at.y) ? (OwPoint){NAN, NAN} : at;
        import->network->nodes[index].name = ow_import_name(import, ow_table_get(table, name));
    }
    ow_input_adopt_failure(import->input, input);
}

static void
read_gmns_siblings(OwImport *import)
{
    g_autoptr(OwInput) nodes = ow_import_open_sibling(import, "link", "node", TRUE);
    g_autoptr(OwInput) config = ow_import_open_sibling(import, "link", "config", FALSE);
    g_autoptr(OwTable) table =
        config ? ow_table_new(config, OW_ANY_DELIMITER, (const char *const[]){"crs", NULL}) : NULL;

    import->is_map = import->pairs_links = import->has_loose_unit = TRUE;
    if (nodes)
        ow_node_table_read(import, nodes, OW_ANY_DELIMITER);
    if (table && ow_table_next(table) && *ow_table_get(table, ow_table_find(table, "crs")))
        import->crs = g_strdup(ow_table_get(table, ow_table_find(table, "crs")));
    if (config)
        ow_input_adopt_failure(import->input, config);
}

static gboolean
has_header(OwInput *input, const char *const *columns)
{
    const char *head = ow_input_get_head(input);
    g_autoptr(GBytes) bytes = g_bytes_new_static(head, strlen(head));
    g_autoptr(OwInput) copy = ow_input_new_for_bytes("", bytes);
    g_autoptr(OwTable) table = ow_table_new(copy, OW_ANY_DELIMITER, columns);

    return ow_table_has_header(table);
}

void
ow_edge_list_read(OwImport *import)
{
    static const char *const ends[] = {FROM, TO, NULL};

    if (!has_header(import->input, ends) &&
        (has_header(import->input, (const char *const[]){NODE, X, Y, NULL}) ||
         has_header(import->input, (const char *const[]){"datasetname", NULL})))
        ow_input_fail(import->input, 1,
                      _("this table has no roads: open the link or net file that goes with it"));

    g_autoptr(OwTable) table = ow_table_new(import->input, OW_ANY_DELIMITER, ends);
    Columns columns = find_columns(table);

    if (ow_table_find(table, "fromnodeid") != OW_NONE && ow_table_find(table, "linkid") != OW_NONE)
        read_gmns_siblings(import);
    while (ow_table_next(table)) {
        /* Without a header, words may be a header that is not known, or no table at all. */
        if (!ow_table_has_header(table) &&
            g_unichar_isalpha(g_utf8_get_char(ow_table_get(table, 2))))
            ow_input_fail(
                import->input, ow_table_get_line(table),
                _("there is no header with the columns “from” and “to”, and “%s” is not a length"),
                ow_table_get(table, 2));
        read_link(import, table, &columns);
    }
    if (!import->crs)
        ow_import_guess_degrees(import);
}

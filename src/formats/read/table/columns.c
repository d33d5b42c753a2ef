#include "formats/read/table/columns.h"

#include "base/lookup.h"
#include "formats/read/import/directions.h"
#include "formats/read/table/node-table.h"

enum { PREVIEW_ROWS = 8 };

/* A length that names its unit goes first: beside `length_m`, pgRouting's `length` is in degrees.
 */
static const char *const spellings[OW_N_COLUMN_ROLES] = {
    [OW_COLUMN_FROM] = "fromnodeid from source fromnode fromid start startnode src tail u node1 "
                       "origin anode nodea initnode fnode fnodeid startnodeid startid sourceid "
                       "sourcenode nodefrom fromjunction",
    [OW_COLUMN_TO] = "tonodeid to target tonode toid end endnode dst head v node2 destination "
                     "bnode nodeb termnode tnode tnodeid endnodeid endid targetid targetnode "
                     "nodeto tojunction dest",
    [OW_COLUMN_DIRECTION] = OW_DIRECTION_COLUMNS " twoway bidirectional",
    [OW_COLUMN_LENGTH] =
        "lengthm lengthmeters lengthmetres lengthkm lengthft lengthfeet lengthmi "
        "lengthmiles lengthyd lengthkilometers lengthkilometres length distance "
        "distancem distancekm distanceft distancemi distancemiles dist distm distkm "
        "distft distmi len lenm lenkm lenft lenmi meters metres km miles feet weight",
    [OW_COLUMN_NAME] = "name street streetname label roadname fullname stname osmname",
    [OW_COLUMN_ID] = "linkid id edgeid roadid road",
    [OW_COLUMN_GEOMETRY] = "geometry wkt geom thegeom wktgeom geomwkt geometrywkt wktgeometry",
};

static const char *const option_names[OW_N_COLUMN_ROLES] = {
    [OW_COLUMN_FROM] = "--from-column",           [OW_COLUMN_TO] = "--to-column",
    [OW_COLUMN_DIRECTION] = "--direction-column", [OW_COLUMN_LENGTH] = "--length-column",
    [OW_COLUMN_NAME] = "--name-column",           [OW_COLUMN_ID] = "--id-column",
    [OW_COLUMN_GEOMETRY] = "--geometry-column",
};

/* The index that a number from 1 stands for, or OW_NONE. */
static guint
parse_position(const char *text)
{
    guint64 number;

    return g_ascii_string_to_unsigned(text, 10, 1, G_MAXINT, &number, NULL) ? (guint)number - 1
                                                                            : OW_NONE;
}

static char *
spell_role(const OwOpenOptions *options, OwColumnRole role)
{
    const char *given = options->columns[role];

    return given && *given && parse_position(given) == OW_NONE ? ow_table_spell(given)
                                                               : g_strdup(spellings[role]);
}

OwTable *
ow_columns_open_table(OwImport *import)
{
    g_autofree char *from = spell_role(import->options, OW_COLUMN_FROM),
                    *to = spell_role(import->options, OW_COLUMN_TO),
                    *geometry = spell_role(import->options, OW_COLUMN_GEOMETRY);
    const char *const ends[] = {from, to, NULL}, *const lines[] = {geometry, NULL};
    OwInput *input = import->input;

    if (ow_table_has_columns(input, ends))
        return ow_table_new(input, OW_ANY_DELIMITER, ends);
    if (!import->options->columns[OW_COLUMN_FROM] &&
        !strstr(ow_input_get_head(input), "LINESTRING") &&
        (ow_node_table_recognise(input) ||
         ow_table_has_columns(input, (const char *const[]){"datasetname", NULL})))
        ow_input_fail(input, 1,
                      _("this table has no roads: open the link or net file that goes with it"));
    return ow_table_new(input, OW_ANY_DELIMITER, lines);
}

static guint
find_given(const OwTable *table, const char *given)
{
    const char *const *headings = ow_table_get_headings(table);
    g_autofree char *spelling = ow_table_spell(given);
    guint column = headings ? ow_find_word(headings, given) : OW_NONE;

    if (column != OW_NONE)
        return column;
    if ((column = parse_position(given)) == OW_NONE)
        return ow_table_find(table, spelling);
    return !headings || column < g_strv_length((char **)headings) ? column : OW_NONE;
}

static guint
find_usual(const OwTable *table, OwColumnRole role)
{
    if (ow_table_has_header(table))
        return ow_table_find(table, spellings[role]);
    return role == OW_COLUMN_FROM     ? 0
           : role == OW_COLUMN_TO     ? 1
           : role == OW_COLUMN_LENGTH ? 2
                                      : OW_NONE;
}

/* Returns the line that the table was on. */
static guint
ask(OwImport *import, OwTable *table, const guint *columns)
{
    OwColumnQuestion *question = ow_summary_ask_for_columns(import->summary);
    guint line = ow_table_get_line(table);

    memcpy(question->known, columns, sizeof question->known);
    if (ow_table_has_header(table))
        g_ptr_array_add(question->rows, g_strdupv((char **)ow_table_get_headings(table)));
    do
        g_ptr_array_add(question->rows, ow_table_copy_row(table));
    while (question->rows->len < PREVIEW_ROWS && ow_table_next(table));
    return line;
}

static gboolean
is_taken(const guint *columns, guint column)
{
    for (OwColumnRole role = 0; role < OW_N_COLUMN_ROLES; role++)
        if (columns[role] == column)
            return TRUE;
    return FALSE;
}

gboolean
ow_columns_choose(OwImport *import, OwTable *table, guint columns[OW_N_COLUMN_ROLES])
{
    char *const *given = import->options->columns;
    OwColumnRole lost = OW_N_COLUMN_ROLES;

    for (OwColumnRole role = 0; role < OW_N_COLUMN_ROLES; role++) {
        gboolean is_given = given[role] && *given[role];

        columns[role] = is_given ? find_given(table, given[role]) : OW_NONE;
        lost = is_given && columns[role] == OW_NONE ? MIN(lost, role) : lost;
    }
    for (OwColumnRole role = 0; role < OW_N_COLUMN_ROLES; role++) {
        guint usual = find_usual(table, role);
        gboolean is_by_shape =
            !ow_table_has_header(table) && columns[OW_COLUMN_GEOMETRY] != OW_NONE;

        if (!given[role] && !is_by_shape && !is_taken(columns, usual))
            columns[role] = usual;
    }

    gboolean has_ends = columns[OW_COLUMN_FROM] != OW_NONE && columns[OW_COLUMN_TO] != OW_NONE;
    const char *length = ow_table_get(table, columns[OW_COLUMN_LENGTH]);

    if (lost != OW_N_COLUMN_ROLES) {
        ask(import, table, columns);
        ow_input_fail(import->input, 0, _("the table has no column “%s”, which %s asks for"),
                      given[lost], option_names[lost]);
    } else if (!has_ends && columns[OW_COLUMN_GEOMETRY] == OW_NONE) {
        ask(import, table, columns);
        ow_input_fail(import->input, 0,
                      _("the header does not say which columns hold the ends of a road: give their "
                        "names or numbers with --from-column and --to-column, or that of a column "
                        "of WKT with --geometry-column, and any others with --length-column, "
                        "--direction-column, --name-column and --id-column"));
    } else if (!ow_table_has_header(table) && g_unichar_isalpha(g_utf8_get_char(length))) {
        /* The words may be a header that is not known, or no table at all. */
        g_autofree char *word = g_strdup(length);

        ow_input_fail(
            import->input, ask(import, table, columns),
            _("there is no header with the columns “from” and “to”, and “%s” is not a "
              "length: choose columns with --from-column, --to-column and --length-column"),
            word);
    } else if (!has_ends) {
        columns[OW_COLUMN_FROM] = columns[OW_COLUMN_TO] = OW_NONE;
    }
    return !ow_input_has_failed(import->input);
}

char *
ow_columns_get_title(const OwTable *table, guint column)
{
    return ow_table_has_header(table) ? g_strdup(ow_table_get_headings(table)[column])
                                      : g_strdup_printf("%u", column + 1);
}

void
ow_columns_note(OwImport *import, const OwTable *table, const guint columns[OW_N_COLUMN_ROLES])
{
    if (columns[OW_COLUMN_FROM] == OW_NONE) {
        g_autofree char *shape = ow_columns_get_title(table, columns[OW_COLUMN_GEOMETRY]);

        ow_import_note(import, _("Joined the lines of the column “%s” where they meet."), shape);
    } else if (ow_table_has_header(table)) {
        ow_import_note(import, _("Read the ends of roads from the columns “%s” and “%s”."),
                       ow_table_get_headings(table)[columns[OW_COLUMN_FROM]],
                       ow_table_get_headings(table)[columns[OW_COLUMN_TO]]);
    } else {
        ow_import_note(
            import, _("There is no header, so columns %u and %u were read as the ends of roads."),
            columns[OW_COLUMN_FROM] + 1, columns[OW_COLUMN_TO] + 1);
    }
}

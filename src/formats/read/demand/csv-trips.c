/* A table with a row for each origin and destination: GMNS's demand.csv, or a plain one. */
#include "formats/read/demand/trip-rows.h"
#include "formats/text/table.h"

enum { ORIGIN, DESTINATION, COUNT, N_COLUMNS };

#define COUNT_SPELLINGS                                                                            \
    "volume trips demand flow count total vehicles tripcount numtrips numberoftrips value"

static const struct {
    OwTripEnds ends;
    const char *columns[3];
} headers[] = {
    {OW_ENDS_ZONES,
     {"ozoneid ozone originzoneid originzone fromzoneid fromzone",
      "dzoneid dzone destinationzoneid destinationzone destzone tozoneid tozone"}},
    {OW_ENDS_NODES,
     {"onodeid onode originnodeid originnode fromnodeid fromnode",
      "dnodeid dnode destinationnodeid destinationnode destnode tonodeid tonode"}},
    {OW_ENDS_UNSAID,
     {"origin originid orig origtaz otaz o from fromid source start",
      "destination destinationid dest desttaz dtaz d to toid target end"}},
};

static OwTable *
open_table(OwTripRows *rows, guint columns[N_COLUMNS])
{
    guint i = 0;

    while (i + 1 < G_N_ELEMENTS(headers) && !ow_table_has_columns(rows->input, headers[i].columns))
        i++;

    OwTable *table = ow_table_new(rows->input, OW_ANY_DELIMITER, headers[i].columns);
    rows->ends = headers[i].ends;
    columns[ORIGIN] = ow_table_find(table, headers[i].columns[ORIGIN]);
    columns[DESTINATION] = ow_table_find(table, headers[i].columns[DESTINATION]);
    columns[COUNT] = ow_table_find(table, COUNT_SPELLINGS);
    return table;
}

static gboolean
is_taken(const guint columns[N_COLUMNS], guint column)
{
    return columns[ORIGIN] == column || columns[DESTINATION] == column || columns[COUNT] == column;
}

/* Of just three columns, those with no known heading have the usual order. @table is on its first
 * row. */
static void
settle_columns(OwTripRows *rows, const OwTable *table, guint columns[N_COLUMNS])
{
    const char *const *headings = ow_table_get_headings(table);
    g_auto(GStrv) row = ow_table_copy_row(table);

    if (!is_taken(columns, OW_NONE))
        return;
    if (g_strv_length(headings ? (char **)headings : row) != N_COLUMNS) {
        ow_input_fail(rows->input, ow_table_get_line(table),
                      _("a trip table needs just three columns, or else a header with “origin”, "
                        "“destination” and “trips”"));
        return;
    }
    for (guint role = 0; role < N_COLUMNS; role++)
        for (guint column = 0; columns[role] == OW_NONE; column++)
            columns[role] = is_taken(columns, column) ? OW_NONE : column;
    if (headings)
        ow_summary_note(rows->summary,
                        _("Read the columns “%s”, “%s” and “%s” as origin, destination and trips."),
                        headings[columns[ORIGIN]], headings[columns[DESTINATION]],
                        headings[columns[COUNT]]);
}

static void
refuse_doubtful_row(OwInput *input, guint line)
{
    ow_input_fail(input, line,
                  _("this may be a title or a row of trips: put the header “origin”, "
                    "“destination”, “trips” above the first row"));
}

/* A table takes any row of words for a header, but "Mill,Market,5O" is trips with a slip. */
static void
check_header(OwTripRows *rows, const OwTable *table, const guint columns[N_COLUMNS])
{
    const char *const *headings = ow_table_get_headings(table);

    if (headings && headings[1] && columns[ORIGIN] == OW_NONE && columns[COUNT] == OW_NONE &&
        ow_trip_rows_is_place(rows, headings[0]) && ow_trip_rows_is_place(rows, headings[1]))
        refuse_doubtful_row(rows->input, ow_table_get_line(table));
}

/* A table takes words above rows of numbers for a title, but "Mill,2,50" would be trips. */
static void
check_titles(OwInput *input, const char *head, guint first_row)
{
    g_auto(GStrv) lines = g_strsplit(head, "\n", first_row);

    for (guint i = 0; i + 1 < first_row && lines[i]; i++)
        if (g_regex_match_simple("^[^#%].*[,;|\\t].*[,;|\\t][ \"]*-?[\\d.]+\\W*$", lines[i],
                                 G_REGEX_RAW, 0))
            refuse_doubtful_row(input, i + 1);
}

static void
read_row(OwTripRows *rows, OwTable *table, const guint columns[N_COLUMNS])
{
    const char *origin = ow_table_get(table, columns[ORIGIN]),
               *destination = ow_table_get(table, columns[DESTINATION]);
    double count = ow_table_number(table, columns[COUNT], rows->count_name, 0, OW_MAX_AMOUNT);
    guint line = ow_table_get_line(table);

    if (!*origin || !*destination || isnan(count))
        ow_input_fail(rows->input, line,
                      _("a row needs an origin, a destination and a number of trips"));

    /* Such as the decimals of "1,2,30,5". */
    if (!ow_table_has_header(table) && *ow_table_get(table, N_COLUMNS))
        ow_input_fail(rows->input, line, _("the row has more than three fields"));

    guint from = ow_trip_rows_find_zone(rows, line, origin);
    guint to = ow_trip_rows_find_zone(rows, line, destination);
    ow_trip_rows_add(rows, line, from, to, count);
}

void
ow_csv_trips_read(OwTripRows *rows)
{
    guint columns[N_COLUMNS];

    if (ow_table_has_columns(rows->input, (const char *const[]){"linkid", "fromnodeid", NULL}))
        ow_input_fail(rows->input, 1, _("this is a network, not a table of trips"));

    g_autofree char *head = g_strdup(ow_input_get_head(rows->input));
    g_autoptr(OwTable) table = open_table(rows, columns);

    check_header(rows, table, columns);
    if (!ow_table_next(table))
        return;
    if (!ow_table_has_header(table))
        check_titles(rows->input, head, ow_table_get_line(table));
    settle_columns(rows, table, columns);
    do
        read_row(rows, table, columns);
    while (ow_table_next(table));
}

#include "formats/read/table/row-directions.h"

#include "base/lookup.h"
#include "formats/read/table/columns.h"

/* What osm2po, and osm2pgrouting of old, write in place of a negative cost. */
#define PROHIBITIVE_COST 1e6

typedef enum { BY_DEFAULT, BY_TAGS, BY_COSTS, BY_CODES } Source;

typedef struct {
    guint8 code;
    guint8 by_default, by_tags, by_costs; /* OwWay */
} Entry;

struct OwRowDirections {
    OwImport *import;
    OwTable *table;
    guint column, directed, cost[2]; /* or OW_NONE */
    OwDirections *codes;             /* of `column`, if there is one */
    GArray *entries;                 /* Entry */
    OwWay usual;
    gboolean has_tags, has_barring_cost, has_letter_codes;
    Source source;
};

/* Gephi calls it `type`, which elsewhere is the class of a road. */
static guint
find_directed(const OwTable *table)
{
    static const char *const types[] = {"directed", "undirected", "mutual",
                                        "one-way",  "two-way",    NULL};
    guint directed = ow_table_find(table, "directed"), type = ow_table_find(table, "type");

    return directed == OW_NONE && ow_find_word(types, ow_table_get(table, type)) != OW_NONE
               ? type
               : directed;
}

OwRowDirections *
ow_row_directions_new(OwImport *import, OwTable *table, guint column)
{
    OwRowDirections *self = g_new0(OwRowDirections, 1);
    gboolean may_look = !import->options->columns[OW_COLUMN_DIRECTION];

    self->import = import;
    self->table = table;
    self->directed = may_look ? find_directed(table) : OW_NONE;
    self->column = column != OW_NONE ? column : self->directed;
    self->cost[OW_BACKWARD] = may_look ? ow_table_find(table, "reversecost") : OW_NONE;
    self->cost[OW_FORWARD] =
        self->cost[OW_BACKWARD] != OW_NONE ? ow_table_find(table, "cost") : OW_NONE;
    self->entries = g_array_new(FALSE, FALSE, sizeof(Entry));
    self->usual = import->pairs_links ? OW_FORWARD : import->is_map ? OW_BOTH : OW_OPEN;
    if (self->column == OW_NONE)
        return self;

    g_autofree char *title = ow_columns_get_title(table, self->column);
    self->codes = ow_directions_new(title);
    if (self->column == self->directed && !import->is_map)
        ow_directions_expect_graph(self->codes);
    if (g_ascii_strcasecmp(title, "one_way") == 0 && ow_table_find(table, "source") != OW_NONE)
        ow_directions_expect_pgrouting(self->codes);
    return self;
}

void
ow_row_directions_free(OwRowDirections *directions)
{
    g_clear_pointer(&directions->codes, ow_directions_free);
    g_array_unref(directions->entries);
    g_free(directions);
}

static gboolean
is_barred(OwRowDirections *self, OwWay way)
{
    const char *text = ow_table_get(self->table, self->cost[way]);

    /* Only the sign matters, so a decimal comma does no harm. */
    return (*text == '-' && strpbrk(text, "123456789")) ||
           g_ascii_strtod(text, NULL) == PROHIBITIVE_COST;
}

static OwWay
read_costs(OwRowDirections *self)
{
    gboolean no_forward = is_barred(self, OW_FORWARD), no_backward = is_barred(self, OW_BACKWARD);

    self->has_barring_cost |= no_forward || no_backward;
    if (no_forward)
        return no_backward ? OW_CLOSED : OW_BACKWARD;
    return no_backward ? OW_FORWARD : OW_BOTH;
}

/* For a row with no code, in a table that has a column `directed` as well. */
static OwWay
read_default(const OwRowDirections *self)
{
    static const char *const yes[] = {"true", "t", "yes", "y", "1", "1.0", "directed", NULL};
    const char *text = ow_table_get(self->table, self->directed);

    if (self->directed == self->column || !*text)
        return self->usual;
    if (ow_find_word(yes, text) != OW_NONE)
        return OW_FORWARD;
    return self->import->is_map ? OW_BOTH : OW_OPEN;
}

void
ow_row_directions_add(OwRowDirections *directions, OwWay tagged, guint n_entries)
{
    const char *text = ow_table_get(directions->table, directions->column);
    Entry entry = {0, read_default(directions), tagged, read_costs(directions)};

    if (directions->codes)
        entry.code =
            ow_directions_add(directions->codes, text, ow_table_get_line(directions->table));
    directions->has_tags |= tagged != OW_OPEN;
    directions->has_letter_codes |=
        g_ascii_isalpha(*text) && strlen(text) <= 2 && g_ascii_strcasecmp(text, "no") != 0;
    while (n_entries-- > 0)
        g_array_append_val(directions->entries, entry);
}

static Source
choose_source(const OwRowDirections *self)
{
    const OwOpenOptions *options = self->import->options;

    if (self->codes && (options->columns[OW_COLUMN_DIRECTION] || options->direction_values))
        return BY_CODES;
    if (self->has_barring_cost)
        return BY_COSTS;

    /* A city may add a column of its own, or codes of its own, to OpenStreetMap's. */
    if (self->has_tags && !self->has_letter_codes &&
        self->column == ow_table_find(self->table, "oneway"))
        return BY_TAGS;
    if (self->codes)
        return BY_CODES;
    return self->cost[OW_BACKWARD] != OW_NONE ? BY_COSTS : BY_DEFAULT;
}

gboolean
ow_row_directions_decide(OwRowDirections *directions)
{
    OwImport *import = directions->import;

    switch (directions->source = choose_source(directions)) {
    case BY_CODES:
        return ow_directions_decide(directions->codes, import);
    case BY_TAGS:
        ow_import_note(import, _("Read directions from OpenStreetMap’s tags."));
        break;
    case BY_COSTS:
        ow_import_note(import, _("Read directions from the columns “cost” and “reverse_cost”: a "
                                 "cost that is negative, or a million, bars its direction."));
        break;
    case BY_DEFAULT:
        if (directions->usual == OW_FORWARD)
            ow_import_note(import, _("No column gives directions, so each link runs one way."));
        else if (directions->usual == OW_BOTH)
            ow_import_note(import, _("No column gives directions, so every road is two-way."));
        else if (ow_table_has_header(directions->table))
            ow_import_note(import, _("No column gives directions, so they are left undecided."));
        break;
    }
    return TRUE;
}

OwWay
ow_row_directions_get(const OwRowDirections *directions, guint entry)
{
    g_return_val_if_fail(entry < directions->entries->len, OW_OPEN);

    const Entry *row = &g_array_index(directions->entries, Entry, entry);
    OwWay way = directions->source == BY_CODES   ? ow_directions_get(directions->codes, row->code)
                : directions->source == BY_COSTS ? row->by_costs
                                                 : OW_OPEN;

    return way != OW_OPEN ? way : row->by_tags != OW_OPEN ? row->by_tags : row->by_default;
}

gboolean
ow_row_directions_have_two_way(const OwRowDirections *directions)
{
    for (guint i = 0; i < directions->entries->len; i++)
        if (ow_row_directions_get(directions, i) == OW_BOTH)
            return TRUE;
    return FALSE;
}

#include "formats/read/import/link-supply.h"

#include "model/supply.h"

#define MOST_LANES 1000

static const struct {
    const char *name;        /* in TNTP, which has no headings to go by */
    const char *tntp, *gmns; /* the spellings of its column */
    double most;
    gboolean may_be_zero;
} kinds[OW_N_LINK_VALUES] = {
    [OW_VALUE_CAPACITY] = {"capacity", "capacity", "vdfcap1 vdfcap", OW_MAX_AMOUNT, FALSE},
    [OW_VALUE_FREE_TIME] = {"free_flow_time", "freeflowtime fftt", "vdffftt1 vdffftt",
                            OW_MAX_AMOUNT, TRUE},
    [OW_VALUE_B] = {"b", "b", "vdfalpha1 vdfalpha", OW_MAX_AMOUNT, TRUE},
    [OW_VALUE_POWER] = {"power", "power", "vdfbeta1 vdfbeta", OW_MOST_POWER, TRUE},
    [OW_VALUE_TOLL] = {"toll", "toll", "toll vdftoll1 vdftoll", OW_MAX_AMOUNT, TRUE},
    [OW_VALUE_DISTANCE] = {"length", "length", "", OW_MAX_AMOUNT, TRUE},
    [OW_VALUE_LANE_CAPACITY] = {NULL, "", "capacity", OW_MAX_AMOUNT / MOST_LANES, FALSE},
    [OW_VALUE_LANES] = {NULL, "", "lanes", MOST_LANES, FALSE},
};

/* Passes on a @number that was read while the input was sound. If that failed it, returns NAN, and
 * without a trip table turns the failure into a flaw. */
static double
forgive(OwImport *import, double number)
{
    if (!ow_input_has_failed(import->input))
        return number;
    if (!import->trip_table) {
        g_autoptr(GError) failure = ow_input_take_failure(import->input);

        if (import->n_flaws++ == 0)
            import->first_flaw = g_strdup(failure->message);
    }
    return NAN;
}

static double
check_value(OwImport *import, guint line, OwLinkValue value, const char *what, double number)
{
    if (number == 0 && !kinds[value].may_be_zero)
        ow_input_fail(import->input, line,
                      _("%s is 0, so the link can carry no traffic: give it more, or remove it"),
                      what);
    return forgive(import, number);
}

double
ow_import_traffic_number(OwImport *import, guint line, const char *what, const char *text,
                         double most)
{
    if (ow_input_has_failed(import->input))
        return NAN;
    return forgive(import, ow_input_number(import->input, line, what, text, 0, most));
}

double
ow_import_link_value(OwImport *import, guint line, OwLinkValue value, const char *text)
{
    const char *what = kinds[value].name;

    if (!text || ow_input_has_failed(import->input))
        return NAN;
    return check_value(import, line, value, what,
                       ow_input_number(import->input, line, what, text, 0, kinds[value].most));
}

static double
or_else(double number, double fallback)
{
    return isnan(number) ? fallback : number;
}

OwSupply
ow_supply_of_values(const double values[OW_N_LINK_VALUES], gboolean is_main)
{
    double per_lane =
        or_else(values[OW_VALUE_LANE_CAPACITY], is_main ? OW_MAIN_CAPACITY : OW_LOCAL_CAPACITY);

    return (OwSupply){
        .capacity = or_else(values[OW_VALUE_CAPACITY],
                            fmax(per_lane * or_else(values[OW_VALUE_LANES], 1), DBL_MIN)),
        .free_time = values[OW_VALUE_FREE_TIME],
        .b = or_else(values[OW_VALUE_B], OW_USUAL_B),
        .power = or_else(values[OW_VALUE_POWER], OW_USUAL_POWER),
        .toll = or_else(values[OW_VALUE_TOLL], 0),
        .distance = values[OW_VALUE_DISTANCE],
    };
}

void
ow_import_supply_link(OwImport *import, OwSupply supply)
{
    ow_network_set_supply(import->network, import->network->n_roads - 1,
                          (OwSupply[]){supply, ow_supply_of_capacity(0)});
}

void
ow_import_note_flaws(OwImport *import)
{
    if (import->n_flaws > 0)
        ow_import_note(import,
                       ngettext("Left out %'u bad value for traffic: %s.",
                                "Left out %'u bad values for traffic, of which the first is: %s.",
                                import->n_flaws),
                       import->n_flaws, import->first_flaw);
}

void
ow_supply_columns_init(OwSupplyColumns *self, OwImport *import, OwTable *table, gboolean is_gmns)
{
    *self = (OwSupplyColumns){.import = import, .table = table};
    for (OwLinkValue value = 0; value < OW_N_LINK_VALUES; value++)
        self->columns[value] =
            ow_table_find(table, is_gmns ? kinds[value].gmns : kinds[value].tntp);
    import->network->properties.has_own_time_unit =
        !is_gmns && self->columns[OW_VALUE_FREE_TIME] != OW_NONE;
}

static double
read_column(OwSupplyColumns *self, OwLinkValue value)
{
    guint column = self->columns[value];

    if (column == OW_NONE || ow_input_has_failed(self->import->input))
        return NAN;

    const char *what = ow_table_get_headings(self->table)[column];
    return check_value(self->import, ow_table_get_line(self->table), value, what,
                       ow_table_number_aside(self->table, column, what, 0, kinds[value].most));
}

void
ow_supply_columns_read(OwSupplyColumns *self)
{
    const OwNetwork *network = self->import->network;
    double values[OW_N_LINK_VALUES];
    gboolean has_any = FALSE;

    for (OwLinkValue value = 0; value < OW_N_LINK_VALUES; value++) {
        gboolean is_overruled = (value == OW_VALUE_LANE_CAPACITY || value == OW_VALUE_LANES) &&
                                !isnan(values[OW_VALUE_CAPACITY]);

        values[value] = is_overruled ? NAN : read_column(self, value);
        has_any |= !isnan(values[value]);
    }
    self->n_without_capacity +=
        isnan(values[OW_VALUE_CAPACITY]) && isnan(values[OW_VALUE_LANE_CAPACITY]);
    if (has_any)
        ow_import_supply_link(
            self->import,
            ow_supply_of_values(values, network->roads[network->n_roads - 1].is_main));
}

void
ow_supply_columns_finish(OwSupplyColumns *self)
{
    OwNetwork *network = self->import->network;
    guint n = self->n_without_capacity;

    for (guint r = 0; r < network->n_roads; r++) {
        const OwRoad *link = &network->roads[r];
        const OwSupply *supply = link->supply;

        if (supply && link->lock != OW_FORWARD)
            ow_network_set_supply(
                network, r,
                (OwSupply[]){supply[link->lock == OW_BACKWARD ? OW_BACKWARD : OW_FORWARD],
                             supply[OW_FORWARD]});
    }
    if (n > 0 && self->import->trip_table)
        ow_import_note(self->import,
                       ngettext("Gave %'u link that states no capacity the usual one.",
                                "Gave %'u links that state no capacity the usual one.", n),
                       n);
}

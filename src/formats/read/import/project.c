#include "formats/read/import/project.h"

#include "base/number.h"
#include "formats/read/import/crs.h"
#include "formats/read/import/units.h"
#include "model/geometry/globe.h"

typedef OwPoint (*PointFunc)(OwPoint point, gpointer data);

static gboolean
is_placed(OwPoint point)
{
    return !isnan(point.x);
}

/* Changes the bends in place, which is safe while nobody else has the network. */
static void
map_points(OwNetwork *network, PointFunc map, gpointer data)
{
    for (OwNode *node = network->nodes; node < network->nodes + network->n_nodes; node++)
        if (is_placed(node->at))
            node->at = map(node->at, data);
    for (OwRoad *road = network->roads; road < network->roads + network->n_roads; road++)
        for (guint i = 0; i < road->n_bends; i++)
            ((OwPoint *)road->bends)[i] = map(road->bends[i], data);
}

static OwPoint
to_degrees(OwPoint point, gpointer crs)
{
    return ow_crs_to_degrees(crs, point);
}

static gboolean
has_positions(const OwNetwork *network)
{
    for (guint v = 0; v < network->n_nodes; v++)
        if (is_placed(network->nodes[v].at))
            return TRUE;
    return FALSE;
}

const char *
ow_import_get_crs(const OwImport *import)
{
    return import->options->crs ? import->options->crs : import->crs;
}

static void
convert_to_degrees(OwImport *self)
{
    g_autoptr(OwCrs) crs = ow_crs_new(ow_import_get_crs(self));
    const char *name = crs ? ow_crs_get_name(crs) : NULL;

    self->is_in_degrees = crs != NULL;
    if (crs)
        map_points(self->network, to_degrees, crs);
    if (name && strcmp(name, "unknown") != 0 && has_positions(self->network))
        ow_import_note(self, _("Read the coordinates as “%s”."), name);
    else if (!crs && self->options->crs)
        ow_input_fail(self->input, 0, _("the reference system “%s” is not known"),
                      self->options->crs);
    else if (!crs)
        ow_import_note(self, _("The reference system is not known, so the map has no place on the "
                               "globe. Name it in the import options (--crs)."));
}

static OwPoint
check_on_globe(OwPoint point, gpointer data)
{
    if (!ow_is_on_globe(point))
        ow_input_fail(
            ((OwImport *)data)->input, 0,
            _("the place %g, %g is not on the globe; name the right reference system with --crs"),
            point.x, point.y);
    return point;
}

static OwPoint
flatten(OwPoint degrees, gpointer origin)
{
    OwPoint metres = ow_globe_to_plane(*(OwPoint *)origin, degrees);

    return (OwPoint){ow_round_to(metres.x, 1000), ow_round_to(metres.y, 1000)};
}

static OwPoint
enlarge(OwPoint point, gpointer factor)
{
    OwPoint large = ow_point_confine(ow_point_mix((OwPoint){0, 0}, point, *(double *)factor));

    return (OwPoint){ow_round_to(large.x, 1000), ow_round_to(large.y, 1000)};
}

/* NAN if an end has no position. */
static double
measure(const OwImport *self, guint road)
{
    double metres = 0;

    if (!self->is_in_degrees)
        return ow_network_drawn_length(self->network, road);
    for (guint i = 0; i <= self->network->roads[road].n_bends; i++) {
        OwPoint a = ow_network_road_point(self->network, road, i),
                b = ow_network_road_point(self->network, road, i + 1);

        metres += is_placed(a) && is_placed(b) ? ow_globe_distance(a, b) : NAN;
    }
    return metres;
}

/* The median of drawn length over stated length; NAN if no road has both. */
static double
find_typical_ratio(const OwImport *self)
{
    g_autoptr(GArray) ratios = g_array_new(FALSE, FALSE, sizeof(double));

    for (guint r = 0; r < self->network->n_roads; r++) {
        double ratio = measure(self, r) / self->network->roads[r].length;

        if (isfinite(ratio) && ratio > 0)
            g_array_append_val(ratios, ratio);
    }
    g_array_sort(ratios, ow_compare_doubles);
    return ratios->len > 0 ? g_array_index(ratios, double, ratios->len / 2) : NAN;
}

static gboolean
has_lengths(const OwNetwork *network)
{
    for (guint r = 0; r < network->n_roads; r++)
        if (!isnan(network->roads[r].length))
            return TRUE;
    return FALSE;
}

/* With NAN for @unit, the lengths are forgotten. */
static void
scale_lengths(OwNetwork *network, double unit)
{
    for (OwRoad *road = network->roads; road < network->roads + network->n_roads; road++)
        road->length = road->length * unit > OW_MAX_AMOUNT ? OW_MAX_AMOUNT
                                                           : ow_round_to(road->length * unit, 1000);
}

/* The unit that the file or the user names, in that order; or 0. Files do name the wrong one, so
 * theirs gives way if the map fits another: @ratio is the metres drawn for each unit stated. */
static double
find_named_unit(OwImport *self, double ratio)
{
    double own = self->length_unit, given = ow_unit_from_word(self->options->length_unit);
    double fitting = ow_unit_from_ratio(ratio);

    if (own > 0 && fitting > 0 && (ratio > 2 * own || ratio < own / 2)) {
        ow_import_note(self, _("The unit of length that the file names does not fit its map."));
        return given > 0 ? given : fitting;
    }
    if (own > 0 && given > 0 && own != given)
        ow_import_note(self,
                       _("The file names its own unit of length, so the one given was not used."));
    return own > 0 ? own : given;
}

/* Where no unit is named, the map decides if it is on the globe, and otherwise they are metres. A
 * drawing that is not on the globe has no unit either, and is scaled to the lengths. Returns
 * whether it was. */
static gboolean
settle_unit(OwImport *self)
{
    double ratio = find_typical_ratio(self), on_globe = self->is_in_degrees ? ratio : NAN;
    double unit = find_named_unit(self, on_globe);

    if (unit == 0 && !self->has_loose_unit)
        return FALSE;
    if (unit == 0 && isnan(on_globe)) {
        unit = 1;
        ow_import_note(self, _("No unit is named, so the lengths were taken for metres. If they "
                               "are not, name it in the import options (--length-unit)."));
    } else if (unit == 0 && (unit = ow_unit_from_ratio(ratio)) == 0) {
        scale_lengths(self->network, NAN);
        ow_import_note(self, _("The lengths fit no unit, so they were measured on the map."));
    } else {
        scale_lengths(self->network, unit);
        if (ow_unit_get_note(unit))
            ow_import_note(self, "%s", ow_unit_get_note(unit));
    }
    if (self->is_in_degrees || isnan(ratio) || !(self->is_map || self->has_loose_unit))
        return FALSE;
    map_points(self->network, enlarge, &(double){MIN(unit / ratio, 1e12)});
    return TRUE;
}

static void
flatten_globe(OwImport *self)
{
    OwNetwork *network = self->network;
    OwBox bounds = OW_BOX_EMPTY;
    double first = NAN;

    /* Longitudes count from the first one, so that a map may straddle the date line. */
    for (const OwNode *node = network->nodes; node < network->nodes + network->n_nodes; node++) {
        first = isnan(first) ? node->at.x : first;
        if (is_placed(node->at))
            ow_box_include(&bounds,
                           (OwPoint){first + remainder(node->at.x - first, 360), node->at.y});
    }
    if (isnan(first))
        return;

    OwPoint middle = ow_point_mix(bounds.min, bounds.max, 0.5);
    network->properties.has_origin = TRUE;
    network->properties.origin =
        (OwPoint){ow_round_to(remainder(middle.x, 360), 1e4), ow_round_to(middle.y, 1e4)};
    for (guint r = 0; r < network->n_roads; r++)
        if (isnan(network->roads[r].length))
            network->roads[r].length = ow_round_to(measure(self, r), 100);
    map_points(network, flatten, &network->properties.origin);
}

void
ow_import_project(OwImport *import)
{
    const char *unit = import->options->length_unit;

    if (unit && ow_unit_from_word(unit) == 0)
        ow_input_fail(import->input, 0, _("“%s” is not a unit of length: use m, km, ft, yd or mi"),
                      unit);
    if (ow_import_get_crs(import))
        convert_to_degrees(import);
    if (import->is_in_degrees)
        map_points(import->network, check_on_globe, import);

    gboolean is_scaled = has_lengths(import->network) && settle_unit(import);
    if (import->is_in_degrees)
        flatten_globe(import);
    else if (is_scaled)
        ow_import_note(
            import, _("The drawing has no place on the globe, so it was scaled to the lengths."));
    else if (import->is_map && has_positions(import->network))
        ow_import_note(
            import,
            _("The coordinates are not longitude and latitude, so they were taken for metres. If "
              "they are not, name their reference system in the import options (--crs)."));
}

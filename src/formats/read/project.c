#include "formats/read/project.h"

#include "base/number.h"
#include "model/globe.h"

#include <gmodule.h>
#include <proj.h>

/* PROJ is loaded only for the files that need it: linking it would double every command's
 * start-up time. This calls one of its functions, with the type that proj.h gives it. */
#define CALL(module, function, ...)                                                                \
    ((__typeof__(&function))find_function(module, #function))(__VA_ARGS__)

typedef struct {
    __typeof__(&proj_trans) transform;
    PJ *operation;
} Conversion;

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

/* An EPSG code in any of its spellings, or PROJ parameters, perhaps as a Python dictionary. */
static char *
define_crs(const char *crs)
{
    g_autofree char *lower = g_ascii_strdown(crs, -1);
    const char *epsg = g_strrstr(lower, "epsg"),
               *code = epsg ? epsg + strcspn(epsg, G_CSET_DIGITS) : lower;

    if (strstr(lower, "crs84"))
        return g_strdup("EPSG:4326");
    if (g_ascii_isdigit(*code))
        return g_strdup_printf("EPSG:%" G_GUINT64_FORMAT, g_ascii_strtoull(code, NULL, 10));

    /* Other parameters could name files. */
    if (!strstr(lower, "proj") || strstr(lower, "grids") || strstr(lower, "init") ||
        strstr(lower, "file"))
        return NULL;

    GString *parameters = g_string_new(crs);
    static const char *const python[][2] = {{": True", ""}, {"{'", "+"}, {", '", " +"},
                                            {"': ", "="},   {"'", ""},   {"}", ""}};
    for (guint i = 0; i < G_N_ELEMENTS(python); i++)
        g_string_replace(parameters, python[i][0], python[i][1], 0);
    return g_string_free(g_string_append(parameters, " +type=crs"), FALSE);
}

static gpointer
find_function(GModule *module, const char *name)
{
    gpointer function = NULL;

    if (!g_module_symbol(module, name, &function))
        g_error("%s", g_module_error());
    return function;
}

static OwPoint
transform(OwPoint point, gpointer data)
{
    const Conversion *conversion = data;
    PJ_COORD result =
        conversion->transform(conversion->operation, PJ_FWD, (PJ_COORD){{point.x, point.y, 0, 0}});

    return isfinite(result.xy.x) ? (OwPoint){result.xy.x, result.xy.y}
                                 : (OwPoint){G_MAXINT, G_MAXINT};
}

static gboolean
convert_to_degrees(OwNetwork *network, const char *crs)
{
    g_autofree char *definition = define_crs(crs);

    if (!definition || strcmp(definition, "EPSG:4326") == 0)
        return definition != NULL;

    GModule *proj = g_module_open(OW_PROJ_LIBRARY, G_MODULE_BIND_LAZY | G_MODULE_BIND_LOCAL);
    if (!proj)
        return FALSE;
    g_module_make_resident(proj);

    PJ_CONTEXT *context = CALL(proj, proj_context_create, );
    CALL(proj, proj_log_level, context, PJ_LOG_NONE);
    CALL(proj, proj_context_set_enable_network, context, FALSE);

    PJ *operation = CALL(proj, proj_create_crs_to_crs, context, definition, "EPSG:4326", NULL);
    PJ *east_first =
        operation ? CALL(proj, proj_normalize_for_visualization, context, operation) : NULL;
    if (east_first)
        map_points(network, transform,
                   &(Conversion){find_function(proj, "proj_trans"), east_first});
    CALL(proj, proj_destroy, east_first);
    CALL(proj, proj_destroy, operation);
    CALL(proj, proj_context_destroy, context);
    return east_first != NULL;
}

static OwPoint
check_on_globe(OwPoint point, gpointer data)
{
    if (!ow_is_on_globe(point))
        ow_input_fail(((OwImport *)data)->input, 0, _("the place %g, %g is not on the globe"),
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

/* Files name the wrong unit, or none, so on the globe the map decides. Elsewhere the lengths are
 * taken for metres, and the drawing is scaled to them. */
static void
settle_unit(OwImport *self)
{
    static const double units[] = {1, 0.3048, 1000, 1609.344};
    static const char *const notes[] = {NULL, N_("Read the lengths as feet."),
                                        N_("Read the lengths as kilometres."),
                                        N_("Read the lengths as miles.")};
    double ratio = find_typical_ratio(self), unit = NAN;
    const char *note = N_("The lengths fit no unit, so they were measured on the map.");

    if (isnan(ratio))
        return;
    if (!self->is_in_degrees) {
        map_points(self->network, enlarge, &(double){MIN(1 / ratio, 1e12)});
        return;
    }
    for (guint i = 0; i < G_N_ELEMENTS(units); i++) {
        if (ratio > 0.8 * units[i] && ratio < 1.05 * units[i]) {
            unit = units[i];
            note = notes[i];
        }
    }
    for (OwRoad *road = self->network->roads; road < self->network->roads + self->network->n_roads;
         road++)
        road->length = road->length * unit > OW_MAX_AMOUNT ? OW_MAX_AMOUNT
                                                           : ow_round_to(road->length * unit, 1000);
    if (note)
        ow_import_note(self, "%s", _(note));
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
    if (import->crs && !(import->is_in_degrees = convert_to_degrees(import->network, import->crs)))
        ow_import_note(
            import, _("The reference system is not known, so the map has no place on the globe."));
    if (import->is_in_degrees)
        map_points(import->network, check_on_globe, import);
    if (import->has_loose_unit)
        settle_unit(import);
    if (import->is_in_degrees)
        flatten_globe(import);
}

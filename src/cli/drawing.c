/* The options that say what a drawing shows. */
#include "cli/cli.h"

#include "base/number.h"
#include "model/geometry/globe.h"
#include "model/plan/changes.h"

/* In degrees if the network has a place on the globe, and otherwise in its own metres. */
static gboolean
parse_box(OwCall *call, const OwGeometry *geometry, OwBox *box)
{
    const OwProperties *properties = &geometry->network->properties;
    const char *text = call->options.extent;
    g_auto(GStrv) parts = g_strsplit(text, ",", -1);
    double *sides[] = {&box->min.x, &box->min.y, &box->max.x, &box->max.y};
    gboolean is_box = g_strv_length(parts) == G_N_ELEMENTS(sides);

    for (guint i = 0; is_box && i < G_N_ELEMENTS(sides); i++)
        is_box = ow_number_parse(g_strstrip(parts[i]), sides[i]) && fabs(*sides[i]) < 1e10;
    if (!is_box)
        return ow_call_refuse(
            call, _("--extent takes changes, area, everything or WEST,SOUTH,EAST,NORTH, not “%s”"),
            text);
    if (box->min.x >= box->max.x || box->min.y >= box->max.y)
        return ow_call_refuse(
            call, _("In --extent, WEST must be less than EAST, and SOUTH less than NORTH"));

    OwBox all = geometry->bounds;
    gboolean is_possible = TRUE;

    if (properties->has_origin) {
        is_possible = ow_is_on_globe(box->min) && ow_is_on_globe(box->max);
        *box = (OwBox){ow_globe_to_plane(properties->origin, box->min),
                       ow_globe_to_plane(properties->origin, box->max)};
        all = (OwBox){ow_plane_to_globe(properties->origin, all.min),
                      ow_plane_to_globe(properties->origin, all.max)};
    }
    if (is_possible && !ow_box_is_empty(*box) && ow_box_overlaps(*box, geometry->bounds))
        return TRUE;

    g_autofree char *bounds = g_strjoin(",", ow_number_to_text(ow_round_to(all.min.x, 1e4)).text,
                                        ow_number_to_text(ow_round_to(all.min.y, 1e4)).text,
                                        ow_number_to_text(ow_round_to(all.max.x, 1e4)).text,
                                        ow_number_to_text(ow_round_to(all.max.y, 1e4)).text, NULL);
    return ow_call_refuse(call, _("--extent is not on the network, which spans %s"), bounds);
}

static gboolean
parse_extent(OwCall *call, const OwGeometry *geometry, const OwLayout *layout,
             OwSheetOptions *options)
{
    const char *text = call->options.extent;

    if (!text) {
        if (call->options.neighbourhood && options->extent == OW_EXTENT_CHANGES)
            options->extent = OW_EXTENT_AREA;
        else if (!call->options.neighbourhood && options->show & OW_SHOW_TRAFFIC)
            options->extent = OW_EXTENT_EVERYTHING;
        return TRUE;
    }

    guint word = ow_find_word((const char *const[]){"changes", "area", "everything", NULL}, text);

    options->extent = word == OW_NONE ? OW_EXTENT_VIEW : word;
    if (options->extent == OW_EXTENT_CHANGES) {
        if (!call->options.show)
            options->show |= OW_SHOW_CHANGES;
        if (layout && ow_count_changes(geometry->network, layout) == 0)
            return ow_call_refuse(
                call, _("--extent changes needs a layout that differs from today; see --layout"));
    }
    if (options->extent == OW_EXTENT_AREA && ow_box_is_empty(ow_frame_area(geometry)))
        return ow_call_refuse(call,
                              _("--extent area needs --neighbourhood, or roads to be directed"));
    return word != OW_NONE || parse_box(call, geometry, &options->view);
}

static gboolean
parse_show(OwCall *call, const OwNetwork *network, OwShow *show)
{
    static const char *const words[] = {"changes",     "shortcuts", "scenery", "flows",
                                        "flow-change", "none",      NULL};
    static const OwShow flags[] = {OW_SHOW_CHANGES, OW_SHOW_SHORTCUTS,   OW_SHOW_SCENERY,
                                   OW_SHOW_FLOWS,   OW_SHOW_FLOW_CHANGE, 0};

    if (!call->options.show)
        return TRUE;

    g_auto(GStrv) parts = g_strsplit(call->options.show, ",", -1);

    *show = 0;
    for (char **part = parts; *part; part++) {
        guint word;

        if (!ow_call_parse_word(call, "--show", g_strstrip(*part), words, &word))
            return FALSE;
        *show |= flags[word];
    }

    guint bands = *show & OW_SHOW_BANDS;

    if (bands & (bands - 1))
        return ow_call_refuse(call, _("--show takes only one of shortcuts, flows and flow-change"));
    if (*show & OW_SHOW_SHORTCUTS && !ow_measure_applies(OW_MEASURE_SHORTCUTS, network))
        return ow_call_refuse(call, _("--show shortcuts needs main roads and the goal strong"));
    return TRUE;
}

gboolean
ow_call_parse_drawing(OwCall *call, const OwGeometry *geometry, const OwLayout *layout,
                      OwSheetOptions *options)
{
    *options = ow_sheet_get_defaults(geometry, layout);
    options->paper = call->paper;
    options->keeps_paper = call->options.paper != NULL;
    if (!layout && options->extent == OW_EXTENT_AREA)
        options->extent = OW_EXTENT_CHANGES;
    return parse_show(call, geometry->network, &options->show) &&
           parse_extent(call, geometry, layout, options);
}

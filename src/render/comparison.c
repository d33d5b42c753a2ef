#include "render/comparison.h"

static void
contender_clear(gpointer data)
{
    OwContender *contender = data;

    g_free(contender->name);
    ow_layout_unref(contender->layout);
}

OwComparison *
ow_comparison_new(const OwGeometry *geometry, const char *title, OwProgress *progress)
{
    OwComparison *comparison = g_atomic_rc_box_new0(OwComparison);
    g_autoptr(OwLayout) today = ow_layout_new_today(geometry->network);

    comparison->title = g_strdup(title);
    comparison->geometry = ow_geometry_ref(geometry);
    comparison->gauge = ow_gauge_new(geometry->network, FALSE);
    comparison->today = ow_gauge_score(comparison->gauge, today, progress);
    comparison->contenders = g_array_new(FALSE, FALSE, sizeof(OwContender));
    g_array_set_clear_func(comparison->contenders, contender_clear);
    return comparison;
}

OwComparison *
ow_comparison_ref(const OwComparison *comparison)
{
    return g_atomic_rc_box_acquire((gpointer)comparison);
}

static void
comparison_clear(gpointer data)
{
    OwComparison *comparison = data;

    g_free(comparison->title);
    ow_geometry_unref(comparison->geometry);
    ow_gauge_free(comparison->gauge);
    g_array_unref(comparison->contenders);
}

void
ow_comparison_unref(OwComparison *comparison)
{
    g_atomic_rc_box_release_full(comparison, comparison_clear);
}

void
ow_comparison_add(OwComparison *comparison, const char *name, const OwLayout *layout,
                  OwProgress *progress)
{
    OwContender contender = {g_strdup(name), ow_layout_ref(layout),
                             ow_gauge_score(comparison->gauge, layout, progress)};

    g_array_append_val(comparison->contenders, contender);
}

OwScene *
ow_comparison_dup_scene(const OwComparison *comparison, guint index, const OwPalette *palette)
{
    OwScene *scene =
        ow_scene_new(comparison->geometry, ow_comparison_get(comparison, index)->layout, palette,
                     OW_DETAIL_PAPER);

    for (guint i = 0; i < comparison->contenders->len; i++)
        ow_scene_mark_differences(scene, ow_comparison_get(comparison, i)->layout);
    scene->change_label = _("Differs between the layouts");
    return scene;
}

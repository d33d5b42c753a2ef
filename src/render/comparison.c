#include "render/comparison.h"

static void
candidate_clear(gpointer data)
{
    OwScoredCandidate *candidate = data;

    g_free(candidate->name);
    ow_layout_unref(candidate->layout);
}

OwComparison *
ow_comparison_new(const OwGeometry *geometry, const char *title, OwProgress *progress)
{
    g_return_val_if_fail(geometry, NULL);

    OwComparison *comparison = g_atomic_rc_box_new0(OwComparison);
    g_autoptr(OwLayout) today = ow_layout_new_today(geometry->network);

    comparison->title = g_strdup(title);
    comparison->geometry = ow_geometry_ref(geometry);
    comparison->scorer = ow_scorer_new(geometry->network, FALSE);
    comparison->today = ow_scorer_score(comparison->scorer, today, progress);
    comparison->candidates = g_array_new(FALSE, FALSE, sizeof(OwScoredCandidate));
    g_array_set_clear_func(comparison->candidates, candidate_clear);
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
    ow_scorer_free(comparison->scorer);
    g_array_unref(comparison->candidates);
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
    g_return_if_fail(comparison && layout &&
                     layout->n_roads == comparison->geometry->network->n_roads);

    OwScoredCandidate candidate = {g_strdup(name), ow_layout_ref(layout),
                                   ow_scorer_score(comparison->scorer, layout, progress)};

    g_array_append_val(comparison->candidates, candidate);
}

OwScene *
ow_comparison_dup_scene(const OwComparison *comparison, guint index, const OwPalette *palette)
{
    g_return_val_if_fail(comparison && index < comparison->candidates->len, NULL);

    OwScene *scene =
        ow_scene_new(comparison->geometry, ow_comparison_get(comparison, index)->layout, palette,
                     OW_DETAIL_PAPER);

    for (guint i = 0; i < comparison->candidates->len; i++)
        ow_scene_mark_differences(scene, ow_comparison_get(comparison, i)->layout);
    scene->change_label = _("Differs between the layouts");
    return scene;
}

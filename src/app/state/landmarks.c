#include "app/state/landmarks.h"

#include "model/plan/changes.h"

static void
landmark_clear(gpointer data)
{
    ow_network_unref(((OwLandmark *)data)->network);
    ow_layout_unref(((OwLandmark *)data)->point.layout);
}

GArray *
ow_landmarks_new(void)
{
    GArray *landmarks = g_array_new(FALSE, FALSE, sizeof(OwLandmark));

    g_array_set_clear_func(landmarks, landmark_clear);
    return landmarks;
}

static OwLandmark
landmark_new(OwLandmarkKind kind, guint chosen, const OwNetwork *network, const OwLayout *layout)
{
    return (OwLandmark){.kind = kind,
                        .chosen = chosen,
                        .network = ow_network_ref(network),
                        .point.layout = ow_layout_ref(layout)};
}

static void
add(GArray *landmarks, OwLandmark landmark, const GArray *known)
{
    for (guint i = 0; i < known->len; i++) {
        const OwLandmark *old = &g_array_index(known, OwLandmark, i);

        if (ow_layout_equal(old->point.layout, landmark.point.layout)) {
            memcpy(landmark.point.values, old->point.values, sizeof old->point.values);
            landmark.is_measured = old->is_measured;
            landmark.is_sampled = old->is_sampled;
        }
    }
    g_array_append_val(landmarks, landmark);
}

GArray *
ow_landmarks_list(OwChosenLayouts *chosen_layouts, const GArray *known)
{
    OwBrowser *browser = ow_chosen_layouts_get_browser(chosen_layouts);
    const OwNetwork *network = ow_browser_get_network(browser);
    const GArray *stars = ow_chosen_layouts_get_checked(chosen_layouts);
    GArray *landmarks = ow_landmarks_new();

    if (ow_network_has_today(network) &&
        (ow_network_knows_today(network) || ow_network_has_main_roads(network))) {
        g_autoptr(OwLayout) today = ow_layout_new_today(network);

        add(landmarks, landmark_new(OW_LANDMARK_TODAY, OW_NONE, network, today), known);
    }
    for (guint i = 0; stars && i < stars->len; i++) {
        const OwCheckedChosen *star = &g_array_index(stars, OwCheckedChosen, i);

        if (star->is_feasible)
            add(landmarks, landmark_new(OW_LANDMARK_STAR, i, star->network, star->layout), known);
    }
    if (ow_browser_has_layout(browser))
        add(landmarks,
            landmark_new(OW_LANDMARK_SHOWN, OW_NONE, network, ow_browser_get_layout(browser)),
            known);
    return landmarks;
}

void
ow_landmarks_measure(GArray *landmarks, const OwMeasure measures[2], OwProgress *progress)
{
    for (guint i = 0; i < landmarks->len && !ow_progress_is_cancelled(progress); i++) {
        OwLandmark *landmark = &g_array_index(landmarks, OwLandmark, i);

        if (!landmark->is_measured) {
            g_autoptr(OwScorer) scorer = ow_scorer_new(landmark->network, FALSE);

            landmark->is_sampled =
                ow_plot_point_measure(&landmark->point, scorer, measures, progress);
            landmark->is_measured = TRUE;
        }
    }
}

gboolean
ow_plot_point_measure(OwPlotPoint *point, const OwScorer *scorer, const OwMeasure measures[2],
                      OwProgress *progress)
{
    gboolean is_sampled = FALSE;

    for (guint axis = 0; axis < 2; axis++) {
        point->values[axis] = NAN;
        if (!ow_measure_applies(measures[axis], scorer->network))
            continue;

        OwScore score = ow_scorer_score_by(scorer, point->layout, measures[axis], progress);

        point->values[axis] = score.values[measures[axis]];
        is_sampled |= ow_score_is_sampled(&score, measures[axis]);
    }
    return is_sampled;
}

/* Several layouts of one network, or plans for it, measured and drawn side by side. */
#pragma once

#include "measure/scorer.h"
#include "render/page/figure.h"

typedef struct {
    char *name;
    OwGeometry *geometry; /* the comparison's, unless a plan has a network of its own */
    OwLayout *layout;
    OwScore score;
    OwForecast forecast; /* empty unless the comparison has traffic */
    char *unmet;         /* a sentence on a condition that it breaks, or NULL */
} OwScoredLayout;

/* Frozen once shared. */
typedef struct {
    char *title;
    OwGeometry *geometry;
    OwScorer *scorer; /* of all but the total time */
    GArray *layouts;  /* OwScoredLayout, numbered from 1 in this order */
    OwScore today;
    OwGeometry *town;      /* the network without the filters and locks that it only proposes */
    OwLayout *town_layout; /* today's */
    OwMeasure measures[OW_N_MEASURES]; /* those that apply, as they are shown */
    guint n_measures;
    gboolean has_today;     /* or else it is shown nowhere; see ow_network_has_today() */
    gboolean shows_changes; /* from today, since the network is of a real town */

    OwFlowCache *flow_cache;
    OwFlows *today_flows;  /* NULL unless it has traffic */
    char *traffic_refusal; /* why it has none though the network has demand, or NULL */
} OwComparison;

/* With no layouts yet. Copies @title and keeps a reference to @geometry; the caller unrefs the
 * result. Scores today's layout, which means nothing if that is cancelled.
 *
 * It shares the equilibria of a cache, which may be NULL. */
OwComparison *ow_comparison_new(const OwGeometry *geometry, const char *title,
                                const OwFlowCache *shared, OwProgress *progress);

/* The same, but the roads as drawn stand for today where the network has none. */
OwComparison *ow_comparison_new_as_drawn(const OwGeometry *geometry, const char *title,
                                         const OwFlowCache *shared, OwProgress *progress);
OwComparison *ow_comparison_ref(const OwComparison *comparison);
void ow_comparison_unref(OwComparison *comparison);

/* Scores @layout, keeps a reference to it and copies @name. It is a layout of @network: the
 * comparison's, or a copy with a plan carried out, which is measured on the comparison's area all
 * the same. Call before sharing the comparison. */
void ow_comparison_add(OwComparison *comparison, const char *name, const OwNetwork *network,
                       const OwLayout *layout, OwProgress *progress);

/* How far a layout's value is from today's, precisely enough to tell it from the others, for the
 * caller to free. NULL where that says nothing. Quadratic in the layouts. */
char *ow_comparison_format_change(const OwComparison *comparison, guint index, OwMeasure measure);

/* Whether the values of @measure come from made-up demand. */
gboolean ow_comparison_is_illustrative(const OwComparison *comparison, OwMeasure measure);

/* Lends the label of @measure, which then says so. */
const char *ow_comparison_get_label(const OwComparison *comparison, OwMeasure measure);

/* Lends a layout. The first has the @index 0. */
static inline const OwScoredLayout *
ow_comparison_get(const OwComparison *comparison, guint index)
{
    return &g_array_index(comparison->layouts, OwScoredLayout, index);
}

/* One layout, with the roads marked on which they do not all agree, for the caller to unref. A
 * pass over the roads for each layout. */
OwScene *ow_comparison_dup_scene(const OwComparison *comparison, guint index,
                                 const OwPalette *palette);

/* comparison-traffic.c, for a comparison that has traffic. An @index beyond the last layout
 * stands for today. This lends its flows. */
OwForecast ow_comparison_get_forecast(const OwComparison *comparison, guint index);

/* Gives @scene the bands of one of OW_SHOW_TRAFFIC, on a scale that fits every layout. */
void ow_comparison_show_traffic(const OwComparison *comparison, guint index, OwShow show,
                                OwScene *scene);

/* A scene with those bands and a layout's changes, for the caller to unref. */
OwScene *ow_comparison_dup_traffic(const OwComparison *comparison, guint index, OwShow show,
                                   const OwPalette *palette);

/* The part of the world that holds the changes, and the greater shifts of traffic. */
OwBox ow_comparison_frame_traffic(const OwComparison *comparison);

/* A price against what it buys: the local trip against shortcuts, or else the mean trip against the
 * total time, or else cost against the mean trip or the mean distance of an evacuation. The
 * layout @emphasised, which may be OW_NONE, stands out. */
void ow_comparison_draw_plot(const OwComparison *comparison, OwPainter *painter,
                             const OwPalette *palette, OwBox box, guint emphasised);

/* The table, the plot and a map of each. */
typedef struct {
    OwPage page;
    const OwComparison *comparison;
} OwComparisonSheet;

/* The sheet borrows @comparison, and needs no freeing. */
OwComparisonSheet ow_comparison_lay_out(const OwComparison *comparison);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwComparison, ow_comparison_unref)

/* The plot of an overview, with a card beside it that tells of the dot pointed at, or of the box
 * being dragged. The arrow keys go along the front. */
#pragma once

#include "app/panels/base/panel.h"
#include "app/state/overview.h"

#define OW_TYPE_PLOT_VIEW (ow_plot_view_get_type())
G_DECLARE_FINAL_TYPE(OwPlotView, ow_plot_view, OW, PLOT_VIEW, OwPanel)

GtkWidget *ow_plot_view_new(OwWorkspace *workspace, OwOverview *overview);

/* "Mean trip: 412 m", a line for each measure of the @findings. The caller frees it. */
char *ow_describe_plot_point(const OwOverviewFindings *findings, const OwPlotPoint *point);

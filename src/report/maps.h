/* A report's maps. Today's and those of the proposals share one view and one scale of bands. */
#pragma once

#include "render/page/figure.h"
#include "report/report.h"
#include "report/typesetter.h"

/* Of a proposal, or of today for OW_NONE. The caller frees it. */
OwFigure *ow_report_dup_figure(const OwReport *report, guint index);

/* The part of the world that holds every proposal's changes, and the area if one is picked. */
OwBox ow_report_find_extent(const OwReport *report);

/* Adds a map with its legend and its credit, all on one page. */
void ow_typesetter_add_map(OwTypesetter *setter, const OwFigure *figure, OwBox extent);

/* Enlarges the changes that are hard to make out on that map, unless they are many. */
void ow_typesetter_add_close_ups(OwTypesetter *setter, const OwFigure *figure, OwBox extent);

/* The same as the first, for today's traffic if @index is OW_NONE, and otherwise for what a
 * proposal changes in it. These have an extent of their own. */
void ow_typesetter_add_traffic(OwTypesetter *setter, const OwReport *report, guint index);

/* The worst detour of a proposal that has one, beside today's route. */
void ow_typesetter_add_detour(OwTypesetter *setter, const OwReport *report, guint index);

/* The least of a page that it takes. */
#define OW_DETOUR_HEIGHT 250.0

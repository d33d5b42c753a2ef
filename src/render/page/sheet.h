/* One layout on a sheet of paper: title, map, numbered changes, legend and conditions. The page
 * of a plain graph is cut to fit it, and has a small caption unless the title is empty. */
#pragma once

#include "render/page/figure.h"
#include "render/page/paper.h"

typedef enum {
    OW_EXTENT_CHANGES, /* from today; without any, as the next */
    OW_EXTENT_AREA,    /* the picked area, or else the roads being decided, or else as the next */
    OW_EXTENT_EVERYTHING,
    OW_EXTENT_VIEW,
    OW_N_EXTENTS,
} OwExtent;

typedef struct {
    OwExtent extent;
    OwBox view; /* in the world, for OW_EXTENT_VIEW */
    OwPaper paper;
    OwShow show;
    gboolean omits_unseen; /* otherwise SVG has an element for every road, in view or not */
    OwProgress *progress;  /* or NULL; once it is cancelled, the sheet is not to be used */
    gboolean keeps_paper;  /* otherwise the page of a plain graph is cut to fit it */
} OwSheetOptions;

/* All of a small network, and of a large one the changes, or else the area. Scenery is shown, and
 * so are changes if the network says how the town runs today. @layout may be NULL. Linear. */
OwSheetOptions ow_sheet_get_defaults(const OwGeometry *geometry, const OwLayout *layout);

/* The picked area, or else the roads being decided; empty if there is neither. Linear. */
OwBox ow_frame_area(const OwGeometry *geometry);

/* All of a small network, and of a large one its area, if it has one. */
OwBox ow_sheet_frame(const OwGeometry *geometry);

typedef struct OwSheet OwSheet;

/* The paper is turned whichever way makes the map larger. @layout and @subtitle may be NULL. The
 * caller frees the sheet. It costs what ow_figure_new() does, and a check of the conditions. */
OwSheet *ow_sheet_new_full(const OwGeometry *geometry, const OwLayout *layout, const char *title,
                           const char *subtitle, const OwSheetOptions *options);

/* The same for a @figure that the caller has marked further. The sheet takes it over. */
OwSheet *ow_sheet_new_for_figure(OwFigure *figure, const char *title, const char *subtitle,
                                 const OwSheetOptions *options);

/* The same with the defaults. */
OwSheet *ow_sheet_new(const OwNetwork *network, const OwLayout *layout, const char *title,
                      const char *subtitle);
void ow_sheet_free(OwSheet *sheet);

/* Lends the page, for as long as the sheet lasts. */
const OwPage *ow_sheet_get_page(const OwSheet *sheet);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwSheet, ow_sheet_free)

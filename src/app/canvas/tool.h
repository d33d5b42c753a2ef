/* What the pointer does on the canvas. A tool commits at most one edit for each gesture. */
#pragma once

#include "app/state/workspace.h"

/* All that a tool knows of where it works. The canvas has one, and a test can make its own. */
typedef struct OwToolContext OwToolContext;
struct OwToolContext {
    OwWorkspace *workspace;
    OwViewport view;
    gboolean snapping;
    gboolean bridging; /* the key is held that keeps crossings from being joined */

    /* Activates a window action, for what needs a question or a message. Sinks @parameter. */
    void (*activate)(OwToolContext *context, const char *action, GVariant *parameter);
};

const OwNetwork *ow_tool_context_get_network(const OwToolContext *context);

/* The spacing in metres of the grid that points snap to, or 0. */
double ow_tool_context_get_grid(const OwToolContext *context);

typedef struct {
    OwPoint pixel, world;
    gboolean shift, control;
    gboolean is_double; /* the second click of a pair */
    gboolean is_cursor; /* the keyboard's, whose clicks select a road even on its arrow */
} OwPointer;

/* A drag begins at the place of the press. */
typedef enum { OW_DRAG_BEGIN, OW_DRAG_MOVE, OW_DRAG_END } OwDragPhase;

typedef struct OwTool OwTool;

struct OwTool {
    OwToolContext *context;
    const char *cursor;
    const char *hint;

    void (*click)(OwTool *tool, const OwPointer *pointer);
    void (*drag)(OwTool *tool, OwDragPhase phase, const OwPointer *pointer);
    /* Draws over the scene. @pointer is NULL while it is elsewhere. */
    void (*draw)(OwTool *tool, const OwPointer *pointer, const OwStyle *style);
    /* Drops whatever is half done. Returns whether there was anything. */
    gboolean (*finish)(OwTool *tool);

    /* The rest are optional. */
    void (*network_changed)(OwTool *tool);
    /* Returns whether it has used the key. If that adds a road, pointer->world becomes its end. */
    gboolean (*key)(OwTool *tool, guint key, OwPointer *pointer);
    /* A tooltip, or NULL. */
    char *(*explain)(OwTool *tool, const OwPointer *pointer);

    gboolean adds_points;   /* which snap to the grid, so that it is shown */
    gboolean aims_at_nodes; /* so that all of them are shown */
};

/* By name: select, lasso, area, node, mark, route, ruler, two-way, one-way or roundabout. Borrows
 * @context. */
OwTool *ow_tool_new(const char *name, OwToolContext *context);
void ow_tool_free(OwTool *tool);

/* One for each name, in the files tool-*.c. */
OwTool *ow_select_tool_new(OwToolContext *context);
OwTool *ow_lasso_tool_new(OwToolContext *context);
OwTool *ow_area_tool_new(OwToolContext *context);
OwTool *ow_node_tool_new(OwToolContext *context);
OwTool *ow_mark_tool_new(OwToolContext *context);
OwTool *ow_route_tool_new(OwToolContext *context);
OwTool *ow_ruler_tool_new(OwToolContext *context);
OwTool *ow_two_way_tool_new(OwToolContext *context);
OwTool *ow_one_way_tool_new(OwToolContext *context);
OwTool *ow_roundabout_tool_new(OwToolContext *context);

/* That of a roundabout which looks right in this view, and fits at @node unless that is OW_NONE. */
double ow_tool_get_usual_radius(const OwToolContext *context, guint node);

/* Commits an edit that has moved or added roads, with an intersection at each crossing that it has
 * made, and returns their number. *@selection fits @edited and becomes the document's, which leaves
 * the caller another to free; without one, what was selected stays so. */
guint ow_commit_joining(OwDocument *document, OwNetwork *edited, OwSelection **selection,
                        double reach);

/* Selects what is under the pointer, unless it is selected already. */
void ow_select_for_menu(OwToolContext *context, const OwPointer *pointer);

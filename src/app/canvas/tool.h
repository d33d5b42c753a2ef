/* What the pointer does on the canvas. A tool commits at most one edit for each gesture. */
#pragma once

#include "render/scene.h"

typedef struct _OwCanvas OwCanvas;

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
    OwCanvas *canvas;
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
    /* Returns whether it has used the key. */
    gboolean (*key)(OwTool *tool, guint key, const OwPointer *pointer);
    /* A tooltip, or NULL. */
    char *(*explain)(OwTool *tool, const OwPointer *pointer);
};

OwTool *ow_select_tool_new(OwCanvas *canvas);
OwTool *ow_lasso_tool_new(OwCanvas *canvas);
OwTool *ow_node_tool_new(OwCanvas *canvas);
OwTool *ow_mark_tool_new(OwCanvas *canvas);
OwTool *ow_route_tool_new(OwCanvas *canvas);
OwTool *ow_ruler_tool_new(OwCanvas *canvas);
OwTool *ow_road_tool_new(OwCanvas *canvas, OwRoadKind kind);
void ow_tool_free(OwTool *tool);

/* Selects what is under the pointer, unless it is selected already. */
void ow_select_for_menu(OwCanvas *canvas, const OwPointer *pointer);

/* What the pointer is on: a node, else a place on a road, else a point of the grid. */
typedef struct {
    guint node, road; /* at most one is not OW_NONE */
    guint segment;    /* of the road as drawn */
    OwPoint at;
} OwTarget;

OwTarget ow_tool_pick(OwCanvas *canvas, const OwPointer *pointer);

/* The same for placing something: with Shift held, nothing attracts. */
OwTarget ow_tool_snap(OwCanvas *canvas, const OwPointer *pointer);
OwPoint ow_tool_snap_to_grid(OwCanvas *canvas, OwPoint world, gboolean suspended);

/* The node at a target, made if need be, in an edited copy of the document's network. */
guint ow_target_make_node(const OwTarget *target, OwNetwork *network);
void ow_target_draw(const OwTarget *target, OwCanvas *canvas, const OwStyle *style);
void ow_tool_draw_ring(const OwStyle *style, OwPoint centre, double radius);

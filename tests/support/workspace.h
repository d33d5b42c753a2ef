/* The window's logic without a window: a workspace, and tools to use on it. */
#pragma once

#include "app/canvas/tool.h"

/* In place of g_test_init(). Gives each test a home folder of its own. */
void ow_test_init_workspaces(int *argc, char ***argv);

/* A workspace whose document is @network, or empty for NULL, with all its jobs done. */
OwWorkspace *ow_test_workspace_new(const OwNetwork *network);

/* Runs the main loop until no job is left, nor anything that is due at once. */
void ow_test_settle(void);

/* A path in the test's own folder, which exists. The caller frees it. */
char *ow_test_dup_path(const char *name);

/* A view of one pixel to the metre about the origin, with snapping. It borrows the workspace, and
 * fails the test if a tool activates an action. */
OwToolContext ow_test_tool_context(OwWorkspace *workspace);

OwPointer ow_test_pointer(const OwToolContext *context, OwPoint world);

/* These settle afterwards. */
void ow_test_click(OwTool *tool, OwPoint world);
void ow_test_drag(OwTool *tool, OwPoint from, OwPoint to);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwTool, ow_tool_free)

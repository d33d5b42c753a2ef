/* The base of the widgets that show a workspace. Its "workspace" property is set once, usually by
 * a binding in the template around it, and a subclass then connects to the parts that it follows.
 */
#pragma once

#include "app/state/workspace.h"
#include "app/util/template.h"

#define OW_TYPE_PANEL (ow_panel_get_type())
G_DECLARE_DERIVABLE_TYPE(OwPanel, ow_panel, OW, PANEL, GtkBox)

struct _OwPanelClass {
    GtkBoxClass parent_class;

    /* The panel holds the workspace until it is disposed, so it may borrow any part. */
    void (*attach)(OwPanel *self, OwWorkspace *workspace);
};

/* The window's commands are actions, kept in a file for each subject. Each file adds its actions
 * once, and works out which of them are enabled whenever anything has changed. */
#pragma once

#include "app/canvas/canvas.h"
#include "app/panels/base/activity.h"
#include "app/panels/inspector/inspector.h"
#include "app/panels/pane.h"
#include "app/window/window.h"

/* What to do once unsaved work has been seen to. */
typedef struct {
    void (*run)(OwWindow *self, const char *path);
    char *path;
} OwErrand;

struct _OwWindow {
    AdwApplicationWindow parent_instance;
    OwWorkspace *workspace;
    GSettings *settings;
    OwErrand errand;          /* that waits for an answer or a save */
    gboolean holds_flick_key; /* which shows today while it is down */

    AdwWindowTitle *title;
    AdwSplitButton *open_button;
    AdwToastOverlay *toasts;
    OwCanvas *canvas;
    OwInspector *inspector;
    OwPane *pane;

    GtkMenuButton *search_button;
    OwActivity *activity;
    GtkWidget *see_all, *welcome, *file_bar, *road_card;
    GtkLabel *file_notice;
    GMenu *recent_menu;

    GtkLabel *hint, *banner;
};

static inline OwWorkspace *
ow_workspace_of(gpointer window)
{
    return OW_WINDOW(window)->workspace;
}

/* Declares an action's handler, whose window is `self`. */
#define OW_ACTION(name) static void name(GSimpleAction *action, GVariant *parameter, gpointer self)

void ow_window_add_open_actions(OwWindow *self);
void ow_window_add_save_actions(OwWindow *self);
void ow_window_add_export_actions(OwWindow *self);
void ow_window_add_edit_actions(OwWindow *self);
void ow_window_add_street_actions(OwWindow *self);
void ow_window_add_rule_actions(OwWindow *self);
void ow_window_add_decide_actions(OwWindow *self);
void ow_window_add_area_actions(OwWindow *self);
void ow_window_add_traffic_actions(OwWindow *self);
void ow_window_add_view_actions(OwWindow *self);
void ow_window_add_browse_actions(OwWindow *self);
void ow_window_add_choose_actions(OwWindow *self);
void ow_window_add_report_actions(OwWindow *self);
void ow_window_add_draw_actions(OwWindow *self);
void ow_window_add_recovery_actions(OwWindow *self);

void ow_window_update_export_actions(OwWindow *self);
void ow_window_update_edit_actions(OwWindow *self);
void ow_window_update_street_actions(OwWindow *self);
void ow_window_update_rule_actions(OwWindow *self);
void ow_window_update_area_actions(OwWindow *self);
void ow_window_update_browse_actions(OwWindow *self);
void ow_window_update_choose_actions(OwWindow *self);
void ow_window_update_draw_actions(OwWindow *self);

/* From now on, tells a screen reader of each move to another layout. */
void ow_window_speak_steps(OwWindow *self);

/* Shows what the window is busy with. */
void ow_window_update_activity(OwWindow *self);

/* Adds an action that is the setting of that name. */
void ow_window_add_setting(OwWindow *self, const char *key);

/* Adds an action whose state is a property of @object. */
void ow_window_add_property(OwWindow *self, const char *name, gpointer object,
                            const char *property);

/* Enables or disables the actions named in a list with spaces between. */
void ow_window_enable(OwWindow *self, const char *names, gboolean enabled);
void ow_window_set_state(OwWindow *self, const char *name, GVariant *state);
void ow_window_choose_tool(OwWindow *self, const char *name);

/* Shows plain text for a few seconds a line, with an Undo button if @can_undo. */
void ow_window_toast(OwWindow *self, gboolean can_undo, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* Adds a copy of @part where the pointer is, and selects it. */
void ow_window_insert(OwWindow *self, const OwNetwork *part);

/* Opens the print dialog for a recorded sheet. */
void ow_window_print(OwWindow *self, cairo_surface_t *recording);

/* Returns whether @path is the file that the document was imported from, and if so says why not. */
gboolean ow_window_refuse_imported(OwWindow *self, const char *path);

/* Takes in a name that is still being typed, and looks whether the file is still there. */
gboolean ow_window_has_unsaved_work(OwWindow *self);

/* Calls @then with @path, which may be NULL, once the user has saved the document or chosen not to,
 * and never if they cancel. */
void ow_window_after_unsaved_work(OwWindow *self, void (*then)(OwWindow *self, const char *path),
                                  const char *path);

/* The window's commands are actions, kept in a file for each subject. Each file adds its actions
 * once, and works out which of them are enabled whenever anything has changed. */
#pragma once

#include "app/canvas/canvas.h"
#include "app/panels/activity.h"
#include "app/panels/inspector.h"
#include "app/panels/pane.h"
#include "app/panels/road-search.h"
#include "app/panels/trip-card.h"
#include "app/state/draft.h"
#include "app/util/job.h"
#include "app/window/window.h"
#include "formats/write/export.h"

typedef void (*OwContinuation)(OwWindow *self);

struct _OwWindow {
    AdwApplicationWindow parent_instance;

    OwDocument *document;
    OwBrowser *browser;
    OwAnalysis *analysis;
    OwShortlist *shortlist;
    OwDisplay *display;
    GSettings *settings;
    OwDrafter *drafter;
    GSList *orphans; /* OwDraft, still to be asked about */
    GFileMonitor *monitor;
    OwPoint ruler[2]; /* the distance being asked about */
    gboolean holds_flick_key;

    OwJob *open_job, *save_job, *export_job;
    OwContinuation after_saving;
    char *path_to_open, *imported_path;
    GtkBuilder *import_options; /* NULL until its dialog has been opened */
    gboolean may_close;
    const OwWriter *writer; /* of the export being asked about */

    AdwWindowTitle *title;
    AdwSplitButton *open_button;
    AdwToastOverlay *toasts;
    OwCanvas *canvas;
    OwInspector *inspector;
    OwPane *pane;
    OwRoadSearch *search;
    GtkMenuButton *search_button;
    OwActivity *activity;
    GtkWidget *welcome, *file_bar;
    GtkLabel *file_notice;
    GMenu *recent_menu;
    OwTripCard *trip_card;
    GtkLabel *hint, *banner;
    GMenuModel *context_menu;
};

/* Declares an action's handler, whose window is `self`. */
#define OW_ACTION(name) static void name(GSimpleAction *action, GVariant *parameter, gpointer self)

void ow_window_add_open_actions(OwWindow *self);
void ow_window_add_save_actions(OwWindow *self);
void ow_window_add_export_actions(OwWindow *self);
void ow_window_add_edit_actions(OwWindow *self);
void ow_window_add_street_actions(OwWindow *self);
void ow_window_add_view_actions(OwWindow *self);
void ow_window_add_browse_actions(OwWindow *self);
void ow_window_add_choose_actions(OwWindow *self);
void ow_window_add_draw_actions(OwWindow *self);
void ow_window_add_guard_actions(OwWindow *self);

void ow_window_update_export_actions(OwWindow *self);
void ow_window_update_edit_actions(OwWindow *self);
void ow_window_update_street_actions(OwWindow *self);
void ow_window_update_browse_actions(OwWindow *self);
void ow_window_update_choose_actions(OwWindow *self);
void ow_window_update_draw_actions(OwWindow *self);

/* Adds an action that is the setting of that name. */
void ow_window_add_setting(OwWindow *self, const char *key);

/* Enables or disables the actions named in a list with spaces between. */
void ow_window_enable(OwWindow *self, const char *names, gboolean enabled);
void ow_window_set_state(OwWindow *self, const char *name, GVariant *state);
void ow_window_choose_tool(OwWindow *self, const char *name);

/* Shows plain text briefly, with an Undo button if @can_undo. */
void ow_window_toast(OwWindow *self, gboolean can_undo, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* Adds a copy of @part where the pointer is, and selects it. */
void ow_window_insert(OwWindow *self, const OwNetwork *part);

/* Opens a draft, which it takes over: here if there is no work to displace, else in a new window.
 */
void ow_window_recover(OwWindow *self, OwDraft *draft);

void ow_window_print(OwWindow *self, const char *subtitle);

/* Shows which file job is running, if any. */
void ow_window_update_activity(OwWindow *self);

/* Returns whether @path is the file that the document was imported from, and if so says why not. */
gboolean ow_window_refuse_imported(OwWindow *self, const char *path);

/* Goes on once the user has saved the document or chosen not to, and never if they cancel. */
void ow_window_after_unsaved_work(OwWindow *self, OwContinuation then);

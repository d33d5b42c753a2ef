#include "app/window/application.h"

#include "app/panels/dialogs/manual.h"
#include "app/util/job.h"
#include "app/util/quirks.h"
#include "app/util/speak.h"
#include "app/window/window.h"

/* These work wherever the focus is. Keys that a text field needs are in window.ui instead. */
static const struct {
    const char *action;
    const char *keys[3];
} accelerators[] = {
    {"app.quit", {"<Control>q"}},
    {"app.new-window", {"<Control><Shift>n"}},
    {"window.close", {"<Control>w"}},
    {"win.new", {"<Control>n"}},
    {"win.open", {"<Control>o"}},
    {"win.save", {"<Control>s"}},
    {"win.save-as", {"<Control><Shift>s"}},
    {"win.export-drawing", {"<Control>e"}},
    {"win.export-chosen", {"<Control><Shift>e"}},
    {"win.previous", {"Page_Up", "KP_Page_Up"}},
    {"win.next", {"Page_Down", "KP_Page_Down"}},
    {"win.first", {"<Control>Page_Up"}},
    {"win.last", {"<Control>Page_Down"}},
    {"win.find", {"<Control>f"}},
    {"win.import-options", {"<Control>comma"}},
    {"win.go-to", {"<Control>g"}},
    {"win.compare", {"<Control>k"}},
    {"win.print", {"<Control>p"}},
    {"win.insert-grid", {"<Control><Shift>g"}},
    {"win.choose-backdrop", {"<Control>b"}},
    {"win.show-help-overlay", {"<Control>question", "F1"}},
    {"win.page::layouts", {"<Alt>1"}},
    {"win.page::improve", {"<Alt>2"}},
    {"win.page::chosen", {"<Alt>3"}},
    {"win.open-order-menu", {"<Alt>f"}},
    {"win.see-all", {"<Control>l"}},
    {"win.copy-digits", {"<Control><Shift>c"}},
    {"win.paste-digits", {"<Control><Shift>v"}},
    {"win.star", {"<Control>d"}},
    {"win.fix", {"<Control>Return"}},
};

static OwWindow *
present_window(GtkApplication *application)
{
    gboolean is_first = !gtk_application_get_windows(application);
    OwWindow *window = ow_window_new(application);

    gtk_window_present(GTK_WINDOW(window));
    if (is_first)
        ow_window_offer_drafts(window);
    return window;
}

static void
on_open(GtkApplication *application, GFile **files, int n_files)
{
    for (int i = 0; i < n_files; i++) {
        g_autofree char *path = g_file_get_path(files[i]);
        g_autofree char *uri = g_file_get_uri(files[i]);

        ow_window_open(present_window(application), path ? path : uri);
    }
}

static void
on_new_window(GSimpleAction *action, GVariant *parameter, gpointer application)
{
    present_window(application);
}

static void
on_quit(GSimpleAction *action, GVariant *parameter, gpointer application)
{
    g_autoptr(GList) windows = g_list_copy(gtk_application_get_windows(application));

    for (GList *window = windows; window; window = window->next)
        gtk_window_close(window->data);
}

static void
on_help(GSimpleAction *action, GVariant *parameter, gpointer application)
{
    ow_manual_present(gtk_application_get_active_window(application));
}

static void
on_about(GSimpleAction *action, GVariant *parameter, gpointer application)
{
    adw_show_about_window(
        gtk_application_get_active_window(application), "application-name", _("Oneway"),
        "application-icon", OW_APP_ID, "version", OW_VERSION, "license-type", GTK_LICENSE_MIT_X11,
        "translator-credits", _("translator-credits"), "developer-name", _("The Oneway authors"),
        "comments", _("Find every way to direct the one-way roads of a town."), NULL);
}

static void
on_startup(GtkApplication *application)
{
    static const GActionEntry entries[] = {
        {.name = "new-window", .activate = on_new_window},
        {.name = "quit", .activate = on_quit},
        {.name = "help", .activate = on_help},
        {.name = "about", .activate = on_about},
    };

    ow_quirks_keep_clicks();
    ow_speak_inner_buttons();
    gtk_window_set_default_icon_name(OW_APP_ID);
    g_action_map_add_action_entries(G_ACTION_MAP(application), entries, G_N_ELEMENTS(entries),
                                    application);
    for (guint i = 0; i < G_N_ELEMENTS(accelerators); i++)
        gtk_application_set_accels_for_action(application, accelerators[i].action,
                                              accelerators[i].keys);
}

AdwApplication *
ow_application_new(GApplicationFlags flags)
{
    AdwApplication *application =
        adw_application_new(OW_APP_ID, G_APPLICATION_HANDLES_OPEN | flags);

    g_set_application_name(_("Oneway"));
    g_application_set_option_context_parameter_string(G_APPLICATION(application), _("[FILE…]"));
    g_signal_connect(application, "startup", G_CALLBACK(on_startup), NULL);
    g_signal_connect(application, "activate", G_CALLBACK(present_window), NULL);
    g_signal_connect(application, "open", G_CALLBACK(on_open), NULL);

    /* A worker may be half-way through replacing a file. */
    g_signal_connect(application, "shutdown", G_CALLBACK(ow_job_wait_for_all), NULL);
    return application;
}

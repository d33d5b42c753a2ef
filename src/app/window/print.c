/* Printing the layout on show. A worker draws the sheet, and the print job only replays it. */
#include "app/window/window-private.h"

#include "app/util/ask.h"
#include "render/sheet.h"

typedef struct {
    OwNetwork *network;
    OwLayout *layout;
    char *title, *subtitle;
    cairo_surface_t *recording;
} Printing;

static void
printing_clear(gpointer data)
{
    Printing *printing = data;

    ow_network_unref(printing->network);
    ow_layout_unref(printing->layout);
    g_free(printing->title);
    g_free(printing->subtitle);
    g_clear_pointer(&printing->recording, cairo_surface_destroy);
}

static void
printing_work(gpointer data, OwProgress *progress)
{
    Printing *printing = data;
    g_autoptr(OwSheet) sheet =
        ow_sheet_new(printing->network, printing->layout, printing->title, printing->subtitle);
    const OwPage *page = ow_sheet_get_page(sheet);

    printing->recording = cairo_recording_surface_create(
        CAIRO_CONTENT_COLOR_ALPHA, &(cairo_rectangle_t){0, 0, page->width, page->height});

    cairo_t *cr = cairo_create(printing->recording);
    ow_page_paint(page, cr, 1);
    cairo_destroy(cr);
}

static void
on_draw_page(GtkPrintOperation *operation, GtkPrintContext *context)
{
    cairo_surface_t *recording = g_object_get_data(G_OBJECT(operation), "recording");
    cairo_t *cr = gtk_print_context_get_cairo_context(context);
    double width = gtk_print_context_get_width(context),
           height = gtk_print_context_get_height(context);
    cairo_rectangle_t sheet;

    cairo_recording_surface_get_extents(recording, &sheet);

    double scale = MIN(width / sheet.width, height / sheet.height);
    cairo_translate(cr, (width - scale * sheet.width) / 2, 0);
    cairo_scale(cr, scale, scale);
    cairo_set_source_surface(cr, recording, 0, 0);
    cairo_paint(cr);
}

static void
on_printed(OwWindow *self, GtkPrintOperationResult result, GtkPrintOperation *operation)
{
    g_autoptr(GError) error = NULL;

    if (result == GTK_PRINT_OPERATION_RESULT_ERROR)
        gtk_print_operation_get_error(operation, &error);
    if (error)
        ow_tell(GTK_WIDGET(self), _("Could Not Print"), error->message);
}

static void
printing_done(gpointer self, gpointer data)
{
    Printing *printing = data;
    g_autoptr(GtkPageSetup) setup = gtk_page_setup_new();
    g_autoptr(GtkPrintSettings) settings = gtk_print_settings_new();
    g_autofree char *stem = g_strdelimit(g_strdup(printing->title), "/", '-');
    cairo_rectangle_t sheet;

    gtk_print_settings_set(settings, GTK_PRINT_SETTINGS_OUTPUT_BASENAME, stem);
    cairo_recording_surface_get_extents(printing->recording, &sheet);
    if (sheet.width > sheet.height)
        gtk_page_setup_set_orientation(setup, GTK_PAGE_ORIENTATION_LANDSCAPE);

    g_autoptr(GtkPrintOperation) operation = g_object_new(
        GTK_TYPE_PRINT_OPERATION, "n-pages", 1, "job-name", printing->title, "default-page-setup",
        setup, "print-settings", settings, "embed-page-setup", TRUE, "allow-async", TRUE, NULL);
    g_object_set_data_full(G_OBJECT(operation), "recording", g_steal_pointer(&printing->recording),
                           (GDestroyNotify)cairo_surface_destroy);
    g_signal_connect(operation, "draw-page", G_CALLBACK(on_draw_page), NULL);
    ow_watch(operation, "done", on_printed, self);
    ow_window_update_activity(self);
    gtk_print_operation_run(operation, GTK_PRINT_OPERATION_ACTION_PRINT_DIALOG, self, NULL);
}

static const OwJobKind printing_kind = {printing_work, printing_done, printing_clear,
                                        sizeof(Printing), OW_JOB_LENGTHY};

void
ow_window_print(OwWindow *self, const char *subtitle)
{
    ow_job_start(&self->export_job, &printing_kind, self,
                 &(Printing){ow_network_ref(ow_document_get_network(self->document)),
                             ow_layout_ref(ow_browser_get_layout(self->browser)),
                             g_strdup(ow_document_get_title(self->document)), g_strdup(subtitle),
                             NULL});
    ow_window_update_activity(self);
}

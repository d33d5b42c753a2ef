/* Printing the layout on show. A worker draws the sheet, and the print job only replays it. */
#include "app/window/window-private.h"

#include "app/util/ask.h"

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

void
ow_window_print(OwWindow *self, cairo_surface_t *recording)
{
    const char *title = ow_document_get_title(self->workspace->document);
    g_autoptr(GtkPageSetup) setup = gtk_page_setup_new();
    g_autoptr(GtkPrintSettings) settings = gtk_print_settings_new();
    g_autofree char *stem = g_strdelimit(g_strdup(title), "/", '-');
    const char *const papers[] = {GTK_PAPER_NAME_A4, GTK_PAPER_NAME_LETTER, GTK_PAPER_NAME_A3};
    GtkPaperSize *paper =
        gtk_paper_size_new(papers[ow_exporter_get_options(self->workspace->exporter).paper]);
    cairo_rectangle_t sheet;

    gtk_page_setup_set_paper_size(setup, paper);
    gtk_paper_size_free(paper);
    gtk_print_settings_set(settings, GTK_PRINT_SETTINGS_OUTPUT_BASENAME, stem);
    cairo_recording_surface_get_extents(recording, &sheet);
    if (sheet.width > sheet.height)
        gtk_page_setup_set_orientation(setup, GTK_PAGE_ORIENTATION_LANDSCAPE);

    g_autoptr(GtkPrintOperation) operation =
        g_object_new(GTK_TYPE_PRINT_OPERATION, "n-pages", 1, "job-name", title,
                     "default-page-setup", setup, "print-settings", settings, "embed-page-setup",
                     TRUE, "use-full-page", TRUE, "allow-async", TRUE, NULL);
    g_object_set_data_full(G_OBJECT(operation), "recording", cairo_surface_reference(recording),
                           (GDestroyNotify)cairo_surface_destroy);
    g_signal_connect(operation, "draw-page", G_CALLBACK(on_draw_page), NULL);
    ow_watch(operation, "done", on_printed, self);

    gtk_print_operation_run(operation, GTK_PRINT_OPERATION_ACTION_PRINT_DIALOG, GTK_WINDOW(self),
                            NULL);
}

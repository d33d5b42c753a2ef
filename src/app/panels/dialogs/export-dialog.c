#include "app/panels/dialogs/export-dialog.h"

#include "app/util/template.h"
#include "formats/write/first-layouts.h"

#define PREVIEW_SIDE 1100 /* pixels */

enum { N_SHOWS = 5 };

struct _OwExportDialog {
    AdwWindow parent_instance;
    OwExporter *exporter; /* NULL until the controls are filled */
    GSettings *settings;
    gboolean is_of_contacts;
    OwExtent extent; /* whose button is on */

    GtkPicture *preview;
    GtkSpinner *spinner;
    GtkEditable *heading;
    GtkCheckButton *of_changes, *of_area, *of_everything, *of_view;
    GtkCheckButton *changes, *shortcuts, *scenery, *flows, *flow_change;
    GtkCheckButton *plain;
    GtkSpinButton *n_contacts;
    GtkDropDown *paper, *format;
    GtkWidget *contacts_box, *chosen_button, *print_button;
};

G_DEFINE_FINAL_TYPE(OwExportDialog, ow_export_dialog, ADW_TYPE_WINDOW)

/* In the order of the list of formats. */
static const char *const endings[] = {".svg", ".pdf", ".png", NULL};

static GtkCheckButton *
extent_button(OwExportDialog *self, OwExtent extent)
{
    return (GtkCheckButton *[]){self->of_changes, self->of_area, self->of_everything,
                                self->of_view}[extent];
}

/* For the OwShow with this bit. */
static GtkCheckButton *
show_button(OwExportDialog *self, guint bit)
{
    return (GtkCheckButton *[]){self->changes, self->shortcuts, self->scenery, self->flows,
                                self->flow_change}[bit];
}

static void
renew_preview(OwExportDialog *self)
{
    int side = PREVIEW_SIDE * gtk_widget_get_scale_factor(GTK_WIDGET(self));

    /* A plain graph is cropped, and has no paper. */
    gtk_widget_set_sensitive(GTK_WIDGET(self->paper),
                             self->is_of_contacts || !ow_exporter_is_plain(self->exporter));
    gtk_spinner_start(self->spinner);
    if (self->is_of_contacts)
        ow_exporter_preview_contacts(self->exporter, side);
    else
        ow_exporter_preview(self->exporter, side);
}

static void
on_previewed(OwExportDialog *self, cairo_surface_t *image)
{
    int height = cairo_image_surface_get_height(image);
    gsize stride = cairo_image_surface_get_stride(image);
    g_autoptr(GBytes) pixels = g_bytes_new_with_free_func(
        cairo_image_surface_get_data(image), stride * height, (GDestroyNotify)cairo_surface_destroy,
        cairo_surface_reference(image));
    g_autoptr(GdkTexture) texture = gdk_memory_texture_new(
        cairo_image_surface_get_width(image), height, GDK_MEMORY_DEFAULT, pixels, stride);

    gtk_picture_set_paintable(self->preview, GDK_PAINTABLE(texture));
    gtk_spinner_stop(self->spinner);
}

static void
on_changed(OwExportDialog *self)
{
    if (!self->exporter)
        return;

    OwSheetOptions options = ow_exporter_get_options(self->exporter);
    OwExportChoices *choices = ow_exporter_get_choices(self->exporter);

    for (OwExtent extent = 0; extent < OW_N_EXTENTS; extent++) {
        if (extent != self->extent && gtk_check_button_get_active(extent_button(self, extent))) {
            options.extent = choices->options.extent = self->extent = extent;
            choices->has_own_extent = TRUE;
        }
    }
    options.show = 0;
    for (guint bit = 0; bit < N_SHOWS; bit++)
        options.show |= (guint)gtk_check_button_get_active(show_button(self, bit)) << bit;
    options.paper = gtk_drop_down_get_selected(self->paper);
    ow_exporter_set_options(self->exporter, &options);
    ow_exporter_set_title(self->exporter, gtk_editable_get_text(self->heading));
    ow_exporter_set_plain(self->exporter, gtk_check_button_get_active(self->plain));
    choices->n_contacts = gtk_spin_button_get_value_as_int(self->n_contacts);
    renew_preview(self);
}

/* A map has one kind of band at most. */
static void
on_bands_toggled(OwExportDialog *self, GtkCheckButton *toggled)
{
    for (guint bit = 0; bit < N_SHOWS && gtk_check_button_get_active(toggled); bit++)
        if (OW_SHOW_BANDS >> bit & 1 && show_button(self, bit) != toggled)
            gtk_check_button_set_active(show_button(self, bit), FALSE);
    on_changed(self);
}

static void
on_format_changed(OwExportDialog *self)
{
    if (!self->exporter)
        return;

    const char *ending = endings[gtk_drop_down_get_selected(self->format)];

    if (self->is_of_contacts) {
        ow_exporter_get_choices(self->exporter)->contact_writer =
            ow_formats_find_writer(ending, NULL);
        renew_preview(self);
    } else {
        ow_exporter_set_ending(self->exporter, ending);
    }
}

static gboolean
on_close_request(OwExportDialog *self)
{
    gtk_spin_button_update(self->n_contacts);
    ow_export_choices_write(ow_exporter_get_choices(self->exporter), self->settings);
    return GDK_EVENT_PROPAGATE;
}

/* Closes the dialog and activates the parent's action that @parameter names. */
static void
on_finish(GtkWidget *widget, const char *action, GVariant *parameter)
{
    GActionGroup *parent = G_ACTION_GROUP(gtk_window_get_transient_for(GTK_WINDOW(widget)));
    OwExportDialog *self = OW_EXPORT_DIALOG(widget);
    const char *ending = endings[gtk_drop_down_get_selected(self->format)];
    gboolean is_export = strcmp(g_variant_get_string(parameter, NULL), "export") == 0;

    if (self->is_of_contacts && !is_export)
        return;

    g_autofree char *name =
        self->is_of_contacts ? g_strdup("export-contacts") : g_variant_dup_string(parameter, NULL);

    gtk_window_close(GTK_WINDOW(widget));
    g_action_group_activate_action(parent, name, is_export ? g_variant_new_string(ending) : NULL);
}

static void
ow_export_dialog_dispose(GObject *object)
{
    OwExportDialog *self = OW_EXPORT_DIALOG(object);

    if (self->exporter) {
        g_signal_handlers_disconnect_by_data(self->exporter, self);
        ow_exporter_stop_preview(self->exporter);
    }
    g_clear_object(&self->exporter);
    g_clear_object(&self->settings);
    G_OBJECT_CLASS(ow_export_dialog_parent_class)->dispose(object);
}

static void
ow_export_dialog_class_init(OwExportDialogClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = ow_export_dialog_dispose;
    gtk_widget_class_install_action(GTK_WIDGET_CLASS(klass), "dialog.finish", "s", on_finish);
    OW_SET_TEMPLATE(klass, "export-dialog.ui");
    OW_BIND_CHILDREN(klass, OwExportDialog, preview, spinner, heading, of_changes, of_area);
    OW_BIND_CHILDREN(klass, OwExportDialog, of_everything, of_view, changes, shortcuts, scenery);
    OW_BIND_CHILDREN(klass, OwExportDialog, flows, flow_change, paper, format, chosen_button);
    OW_BIND_CHILDREN(klass, OwExportDialog, print_button, plain, contacts_box, n_contacts);
    OW_BIND_CALLBACKS(klass, on_close_request, on_changed, on_bands_toggled, on_format_changed);
}

/* Otherwise Enter would undo the choice that was just made. Space still switches it. */
static void
export_on_enter(GtkCheckButton *button)
{
    GtkEventController *keys = gtk_shortcut_controller_new();

    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    gtk_shortcut_controller_add_shortcut(
        GTK_SHORTCUT_CONTROLLER(keys),
        gtk_shortcut_new(gtk_shortcut_trigger_parse_string("Return|KP_Enter"),
                         gtk_named_action_new("default.activate")));
    gtk_widget_add_controller(GTK_WIDGET(button), keys);
}

static void
ow_export_dialog_init(OwExportDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (OwExtent extent = 0; extent < OW_N_EXTENTS; extent++)
        export_on_enter(extent_button(self, extent));
    for (guint bit = 0; bit < N_SHOWS; bit++)
        export_on_enter(show_button(self, bit));
    export_on_enter(self->plain);
}

static void
fill(OwExportDialog *self, OwExporter *exporter)
{
    OwSheetOptions options = ow_exporter_get_options(exporter);
    OwShow possible = ow_exporter_get_possible_shows(exporter);

    gtk_editable_set_text(self->heading, ow_exporter_get_title(exporter));
    for (OwExtent extent = 0; extent < OW_N_EXTENTS; extent++)
        gtk_widget_set_sensitive(GTK_WIDGET(extent_button(self, extent)),
                                 ow_exporter_has_extent(exporter, extent));
    self->extent =
        self->is_of_contacts ? ow_exporter_get_contact_options(exporter).extent : options.extent;
    gtk_check_button_set_active(extent_button(self, self->extent), TRUE);
    gtk_check_button_set_active(self->plain, ow_exporter_is_plain(exporter));
    gtk_spin_button_set_range(self->n_contacts, 1, OW_MOST_CONTACTS);
    gtk_spin_button_set_value(self->n_contacts, ow_exporter_get_choices(exporter)->n_contacts);
    for (guint bit = 0; bit < N_SHOWS; bit++) {
        gtk_check_button_set_active(show_button(self, bit), (options.show >> bit & 1) != 0);
        gtk_widget_set_sensitive(GTK_WIDGET(show_button(self, bit)), (possible >> bit & 1) != 0);
    }
    gtk_widget_set_visible(GTK_WIDGET(self->flows), (possible & OW_SHOW_FLOWS) != 0);
    gtk_widget_set_visible(GTK_WIDGET(self->flow_change), (possible & OW_SHOW_FLOW_CHANGE) != 0);
    gtk_drop_down_set_selected(self->paper, options.paper);
    gtk_drop_down_set_selected(self->format,
                               ow_find_word(endings, ow_exporter_get_ending(exporter)));
}

static void
adapt_to_contacts(OwExportDialog *self, const OwWriter *writer)
{
    gtk_window_set_title(GTK_WINDOW(self), _("Export Contact Sheet"));
    gtk_widget_set_visible(self->contacts_box, TRUE);
    gtk_widget_set_visible(self->print_button, FALSE);
    gtk_widget_set_visible(self->chosen_button, FALSE);
    gtk_check_button_set_label(self->of_changes, _("W_here they differ"));
    gtk_widget_set_sensitive(GTK_WIDGET(self->of_changes), TRUE);
    for (guint bit = 0; bit < N_SHOWS; bit++)
        if (OW_SHOW_BANDS >> bit & 1)
            gtk_widget_set_visible(GTK_WIDGET(show_button(self, bit)), FALSE);
    gtk_string_list_remove(GTK_STRING_LIST(gtk_drop_down_get_model(self->format)),
                           ow_find_word(endings, ".png"));
    gtk_drop_down_set_selected(self->format, ow_find_word(endings, writer->ending));
}

void
ow_export_dialog_present(GtkWindow *parent, OwExporter *exporter, OwDocument *document,
                         GSettings *settings, OwExportSubject subject)
{
    OwExportDialog *self = g_object_new(OW_TYPE_EXPORT_DIALOG, "transient-for", parent, NULL);

    self->is_of_contacts = subject == OW_EXPORT_CONTACTS;
    fill(self, exporter);
    gtk_widget_set_visible(self->chosen_button,
                           ow_document_get_network(document)->properties.n_chosen > 0);
    if (self->is_of_contacts)
        adapt_to_contacts(self, ow_exporter_get_choices(exporter)->contact_writer);
    self->exporter = g_object_ref(exporter);
    self->settings = g_object_ref(settings);
    ow_watch(exporter, "previewed", on_previewed, self);
    ow_watch(document, "changed", gtk_window_destroy, self);
    renew_preview(self);
    gtk_window_present(GTK_WINDOW(self));
}

#include "app/panels/dialogs/compare.h"

#include "app/canvas/scene-cache.h"
#include "app/panels/base/activity.h"
#include "app/panels/dialogs/compare-map.h"
#include "app/util/ask.h"
#include "words/forecast-words.h"
#include "words/score-words.h"

/* A column is a measure, or this. A row is a string object that holds its layout's index,
 * or for today the index after the last. */
enum { NAME_COLUMN = OW_N_MEASURES };

enum { MOST_SHIFTS = 3 };

struct _OwCompare {
    AdwWindow parent_instance;

    OwChosenLayouts *chosen_layouts;
    OwComparer *comparer;
    const OwComparison *comparison; /* the comparer's; NULL until measured */
    GtkSingleSelection *selection;

    AdwToastOverlay *toasts;
    GtkColumnView *table;
    GtkWidget *plot, *export_button, *traffic;
    OwCompareMap *map;
    GtkLabel *note, *total;
    GtkGrid *shifts;
    OwActivity *activity;
};

G_DEFINE_FINAL_TYPE(OwCompare, ow_compare, ADW_TYPE_WINDOW)

static guint
index_of(gconstpointer row)
{
    return row ? (guint)g_ascii_strtoull(gtk_string_object_get_string((gpointer)row), NULL, 10)
               : OW_NONE;
}

static guint
selected_index(OwCompare *self)
{
    return index_of(gtk_single_selection_get_selected_item(self->selection));
}

static gboolean
is_today(const OwComparison *comparison, guint index)
{
    return index == comparison->layouts->len;
}

static double
value_at(const OwComparison *comparison, guint index, OwMeasure measure)
{
    return is_today(comparison, index)
               ? comparison->today.values[measure]
               : ow_comparison_get(comparison, index)->score.values[measure];
}

static char *
dup_name(const OwComparison *comparison, guint index)
{
    return is_today(comparison, index)
               ? g_strdup(_("Today"))
               : g_strdup_printf("%u  %s", index + 1, ow_comparison_get(comparison, index)->name);
}

static OwMeasure
measure_of(gpointer column_part)
{
    return GPOINTER_TO_UINT(g_object_get_data(column_part, "measure"));
}

static GtkWidget *
line_new(const char *text)
{
    return g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "ellipsize",
                        PANGO_ELLIPSIZE_END, NULL);
}

static void
on_cell_bound(GObject *factory, GtkListItem *cell, OwCompare *self)
{
    guint index = index_of(gtk_list_item_get_item(cell)), measure = measure_of(factory);
    g_autofree char *text = measure == NAME_COLUMN
                                ? dup_name(self->comparison, index)
                                : ow_format_value(self->comparison->geometry->network, measure,
                                                  value_at(self->comparison, index, measure));
    g_autofree char *change = measure == NAME_COLUMN || is_today(self->comparison, index)
                                  ? NULL
                                  : ow_comparison_format_change(self->comparison, index, measure);
    GtkBox *lines = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 0));

    gtk_box_append(lines, line_new(text));
    if (change) {
        GtkWidget *line = line_new(change);

        gtk_widget_add_css_class(line, "dim-label");
        gtk_widget_add_css_class(line, "caption");
        gtk_box_append(lines, line);
    }
    gtk_list_item_set_child(cell, GTK_WIDGET(lines));
}

static int
compare_rows(gconstpointer a, gconstpointer b, gpointer factory)
{
    const OwComparison *comparison = g_object_get_data(factory, "comparison");
    guint measure = measure_of(factory);
    double values[2] = {index_of(a), index_of(b)};

    for (guint i = 0; i < 2 && measure != NAME_COLUMN; i++)
        values[i] = value_at(comparison, (guint)values[i], measure);
    return (values[0] > values[1]) - (values[0] < values[1]);
}

static void
add_column(OwCompare *self, guint measure, const char *title)
{
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
    g_autoptr(GtkColumnViewColumn) column = gtk_column_view_column_new(title, factory);
    g_autoptr(GtkCustomSorter) sorter = gtk_custom_sorter_new(compare_rows, factory, NULL);

    g_object_set_data(G_OBJECT(factory), "measure", GUINT_TO_POINTER(measure));
    g_object_set_data(G_OBJECT(factory), "comparison", (gpointer)self->comparison);
    g_signal_connect(factory, "bind", G_CALLBACK(on_cell_bound), self);
    gtk_column_view_column_set_sorter(column, GTK_SORTER(sorter));
    gtk_column_view_column_set_expand(column, TRUE);
    gtk_column_view_append_column(self->table, column);
}

static void
draw_plot(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    OwCompare *self = data;
    OwPainter *painter = ow_cairo_painter_new(cr);

    if (self->comparison)
        ow_comparison_draw_plot(self->comparison, painter, ow_get_screen_palette(),
                                (OwBox){{0, 0}, {width, height}}, selected_index(self));
    ow_cairo_painter_finish(painter);
}

/* Returns the row after them. */
static int
add_shifts(GtkGrid *grid, int row, const OwForecast *forecast, OwShiftKind kind)
{
    g_autoptr(GArray) shifts = ow_list_shifts(forecast, kind, MOST_SHIFTS);

    if (shifts->len == 0)
        return row;

    GtkWidget *heading = line_new(ow_get_shift_heading(kind));

    gtk_widget_add_css_class(heading, "caption-heading");
    gtk_widget_set_margin_top(heading, 4);
    gtk_grid_attach(grid, heading, 0, row++, 2, 1);
    for (guint i = 0; i < shifts->len; i++, row++) {
        const OwShift *shift = &g_array_index(shifts, OwShift, i);
        g_autofree char *change = ow_format_shift(shift);
        GtkWidget *name = line_new(shift->name);

        g_object_set(name, "tooltip-text", shift->name, "max-width-chars", 1, "hexpand", TRUE,
                     NULL);
        gtk_grid_attach(grid, g_object_new(GTK_TYPE_LABEL, "label", change, "xalign", 1.0, NULL), 0,
                        row, 1, 1);
        gtk_grid_attach(grid, name, 1, row, 1, 1);
    }
    return row;
}

static void
describe_traffic(OwCompare *self, guint index)
{
    OwForecast forecast = ow_comparison_get_forecast(self->comparison, index);
    g_autofree char *caption = ow_caption_forecast(&forecast, NULL);
    GtkWidget *child;

    gtk_label_set_text(self->total, caption);
    while ((child = gtk_widget_get_first_child(GTK_WIDGET(self->shifts))))
        gtk_grid_remove(self->shifts, child);
    add_shifts(self->shifts, add_shifts(self->shifts, 0, &forecast, OW_GAINERS), &forecast,
               OW_LOSERS);
}

static void
on_selected(OwCompare *self)
{
    guint index = selected_index(self);

    gtk_widget_queue_draw(self->plot);
    if (index == OW_NONE)
        return;
    ow_compare_map_show(self->map, self->comparer, index);
    if (self->comparison->today_flows)
        describe_traffic(self, index);
}

static void
on_row_activated(OwCompare *self)
{
    OwChosenLayouts *chosen_layouts = self->chosen_layouts;
    guint index = selected_index(self);

    if (is_today(self->comparison, index))
        return;

    /* First, since showing a plan edits the document, which would destroy this window. */
    gtk_window_close(GTK_WINDOW(self));
    ow_chosen_layouts_show(chosen_layouts, index);
}

static char *
dup_note(const OwComparison *comparison)
{
    g_autofree char *outside = ow_describe_outside_trips(comparison->geometry->network);
    const char *sentences[] = {
        /* With traffic, the map has a legend. */
        comparison->today_flows ? NULL : _("Yellow roads differ between the layouts."),
        _("Double-click a row to go to its layout."),
        comparison->shows_changes || comparison->today_flows
            ? _("Small figures are changes from today.")
            : NULL,
        comparison->today.is_sampled ? ow_get_sample_note() : NULL,
        outside,
        comparison->traffic_refusal,
        comparison->geometry->network->properties.credit,
    };
    GString *note = g_string_new(NULL);

    for (guint i = 0; i < G_N_ELEMENTS(sentences); i++)
        if (sentences[i])
            g_string_append_printf(note, "%s%s", note->len > 0 ? " " : "", sentences[i]);
    return g_string_free(note, FALSE);
}

static void
on_measured(OwCompare *self)
{
    GtkStringList *rows = gtk_string_list_new(NULL);

    self->comparison = ow_comparer_get_comparison(self->comparer);
    add_column(self, NAME_COLUMN, _("Layout"));
    for (guint i = 0; i < self->comparison->n_measures; i++)
        add_column(self, self->comparison->measures[i],
                   ow_comparison_get_label(self->comparison, self->comparison->measures[i]));
    for (guint i = 0; i < self->comparison->layouts->len + self->comparison->has_today; i++)
        gtk_string_list_take(rows, g_strdup_printf("%u", i));

    g_autoptr(GtkSortListModel) sorted = gtk_sort_list_model_new(
        G_LIST_MODEL(rows), g_object_ref(gtk_column_view_get_sorter(self->table)));
    g_autofree char *note = dup_note(self->comparison);

    gtk_single_selection_set_model(self->selection, G_LIST_MODEL(sorted));
    gtk_label_set_text(self->note, note);
    gtk_widget_set_visible(self->traffic, self->comparison->today_flows != NULL);
    gtk_widget_set_sensitive(self->export_button, TRUE);
    ow_activity_set_task(self->activity, NULL);
}

static void
on_exported(OwCompare *self)
{
    const char *failure = ow_comparer_get_failure(self->comparer);

    ow_activity_set_task(self->activity, NULL);
    if (failure)
        ow_tell(GTK_WIDGET(self), _("Could Not Export"), failure);
    else
        adw_toast_overlay_add_toast(self->toasts, adw_toast_new(_("Exported")));
}

static void
on_path_chosen(gpointer owner, const char *path, GVariant *context)
{
    OwCompare *self = owner;
    g_autofree char *why =
        g_strdup_printf(_("The name of the file to write must end in one of: %s"), ".svg .pdf");

    if (!g_str_has_suffix(path, ".svg") && !g_str_has_suffix(path, ".pdf")) {
        ow_tell(owner, _("Could Not Export"), why);
        return;
    }
    ow_comparer_export(self->comparer, path);
    ow_activity_set_task(self->activity, _("Exporting…"));
}

static void
on_export(GtkWidget *widget, const char *action, GVariant *parameter)
{
    const OwComparison *comparison = OW_COMPARE(widget)->comparison;
    const char *ending = g_variant_get_string(parameter, NULL);
    /* Translators: a file name, made of the network's name and an ending such as ".pdf". */
    g_autofree char *name =
        comparison ? g_strdup_printf(_("%s compared%s"), comparison->title, ending) : NULL;

    if (name)
        ow_ask_for_path(widget, GTK_FILE_CHOOSER_ACTION_SAVE, _("Export Comparison"), name,
                        "SVG, PDF", "*.svg *.pdf", on_path_chosen, NULL);
}

static double
get_fraction(gpointer self)
{
    return ow_worker_get_fraction(OW_COMPARE(self)->comparer);
}

static void
ow_compare_dispose(GObject *object)
{
    G_OBJECT_CLASS(ow_compare_parent_class)->dispose(object);
    g_clear_object(&OW_COMPARE(object)->comparer);
}

static void
ow_compare_class_init(OwCompareClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = ow_compare_dispose;
    gtk_widget_class_install_action(GTK_WIDGET_CLASS(klass), "compare.export", "s", on_export);
    g_type_ensure(OW_TYPE_COMPARE_MAP);
    OW_SET_TEMPLATE(klass, "compare.ui");
    OW_BIND_CHILDREN(klass, OwCompare, toasts, table, selection, plot, map, note);
    OW_BIND_CHILDREN(klass, OwCompare, traffic, total, shifts, export_button, activity);
    OW_BIND_CALLBACKS(klass, on_row_activated, get_fraction);
}

static void
ow_compare_init(OwCompare *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->plot), draw_plot, self, NULL);

    ow_watch(self->selection, "notify::selected-item", on_selected, self);
}

/* The parent is known to fit the screen. */
static void
fit_within(GtkWindow *window, GtkWindow *parent)
{
    enum { MARGIN = 32 };
    int width, height;

    gtk_window_get_default_size(window, &width, &height);
    gtk_window_set_default_size(
        window, MIN(width, MAX(gtk_widget_get_width(GTK_WIDGET(parent)) - MARGIN, 1)),
        MIN(height, MAX(gtk_widget_get_height(GTK_WIDGET(parent)) - MARGIN, 1)));
}

void
ow_compare_present(GtkWindow *parent, OwWorkspace *workspace)
{
    OwCompare *self = g_object_new(OW_TYPE_COMPARE, "transient-for", parent, NULL);

    self->chosen_layouts = workspace->chosen_layouts;
    self->comparer = ow_comparer_new(workspace->chosen_layouts, workspace->traffic);
    ow_watch(self->comparer, "measured", on_measured, self);
    ow_watch(self->comparer, "exported", on_exported, self);
    ow_watch(workspace->document, "changed", gtk_window_destroy, self);
    fit_within(GTK_WINDOW(self), parent);
    ow_activity_set_task(self->activity, _("Measuring…"));
    gtk_window_present(GTK_WINDOW(self));
}

#include "app/panels/improve/plan-plot.h"

#include "app/panels/improve/plan-words.h"
#include "base/text.h"
#include "words/score-words.h"

/* In pixels. */
enum { BARS_HEIGHT = 46, CURVE_HEIGHT = 18, WIDEST_BAR = 26, DOT_RADIUS = 3, GAP = 3 };

#define TEXT_SCALE 0.8
#define DIM 0.65     /* the opacity of captions */
#define UNPROVEN 0.3 /* of the inside of a bar that may yet be beaten */

struct _OwPlanPlot {
    OwPanel parent_instance;

    OwSuggester *suggester;
    GPtrArray *columns; /* buttons; those beyond the plans are hidden */
    double pointer_x;   /* NAN while the pointer is elsewhere, or the keys lead */
};

G_DEFINE_FINAL_TYPE(OwPlanPlot, ow_plan_plot, OW_TYPE_PANEL)

/* What one drawing works with. The rows are given by their tops, from the top down. */
typedef struct {
    OwSuggester *suggester;
    guint n_plans;
    cairo_t *cr;
    PangoLayout *text;
    GdkRGBA ink, accent, warning;
    double width, column, line;
    double bars, detour_caption, curve, sizes, foot, height;
} Plot;

/* The caller unrefs its text. */
static Plot
lay_out(OwPlanPlot *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    Plot plot = {.suggester = self->suggester,
                 .n_plans = ow_suggester_count_plans(self->suggester),
                 .text = gtk_widget_create_pango_layout(widget, "0"),
                 .width = gtk_widget_get_width(widget)};
    g_autoptr(PangoAttrList) small = pango_attr_list_new();
    int line;

    pango_attr_list_insert(small, pango_attr_scale_new(TEXT_SCALE));
    pango_layout_set_attributes(plot.text, small);
    pango_layout_get_pixel_size(plot.text, NULL, &line);
    plot.column = plot.width / MAX(plot.n_plans, 1);
    plot.line = line;
    plot.bars = 2 * plot.line + GAP;
    plot.detour_caption = plot.bars + BARS_HEIGHT + 2 * GAP;
    plot.curve = plot.detour_caption + 2 * plot.line + DOT_RADIUS;
    plot.sizes = ow_plans_have_detours(self->suggester) ? plot.curve + CURVE_HEIGHT + 2 * GAP
                                                        : plot.detour_caption;
    plot.foot = plot.sizes + plot.line + GAP;
    plot.height = plot.foot + plot.line;
    return plot;
}

static void
set_colour(const Plot *plot, GdkRGBA colour, double opacity)
{
    cairo_set_source_rgba(plot->cr, colour.red, colour.green, colour.blue, colour.alpha * opacity);
}

static int
set_text(const Plot *plot, const char *text)
{
    int width;

    pango_layout_set_text(plot->text, text, -1);
    pango_layout_get_pixel_size(plot->text, &width, NULL);
    return width;
}

/* An @anchor of 0 puts the text's left end at @x, and 1 its right end. Returns the left end. */
static double
write_text(const Plot *plot, const char *text, double x, double y, double anchor)
{
    int width = set_text(plot, text);
    double left = round(fmax(0, fmin(x - anchor * width, plot->width - width)));

    cairo_move_to(plot->cr, left, round(y));
    pango_cairo_show_layout(plot->cr, plot->text);
    cairo_new_path(plot->cr);
    return left;
}

static double
middle_of(const Plot *plot, guint index)
{
    return (index + 0.5) * plot->column;
}

/* Writes a text in each column, ending at its height in @bottoms; or in as many as have room. */
static void
write_row(const Plot *plot, const GPtrArray *texts, const double *bottoms)
{
    int widest = 0;

    for (guint i = 0; i < texts->len; i++)
        widest = MAX(widest, set_text(plot, texts->pdata[i]));
    set_colour(plot, plot->ink, 1);
    for (guint i = 0; i < texts->len; i += (guint)ceil((widest + GAP) / plot->column))
        write_text(plot, texts->pdata[i], middle_of(plot, i), bottoms[i] - plot->line, 0.5);
}

static void
draw_rule(const Plot *plot, double y)
{
    set_colour(plot, plot->ink, 0.2);
    cairo_rectangle(plot->cr, 0, round(y), plot->width, 1);
    cairo_fill(plot->cr);
}

static void
draw_bar(const Plot *plot, GdkRectangle bar, GdkRGBA colour, gboolean is_solid)
{
    cairo_rectangle(plot->cr, bar.x + 0.5, bar.y + 0.5, MAX(bar.width - 1, 0), bar.height - 1);
    set_colour(plot, colour, is_solid ? 1 : UNPROVEN);
    cairo_fill_preserve(plot->cr);
    set_colour(plot, colour, 1);
    cairo_set_line_width(plot->cr, 1);
    cairo_stroke(plot->cr);
}

/* What the bar of a plan stands for. */
static double
amount_of(const Plot *plot, guint index)
{
    double value = ow_suggester_get_value(plot->suggester, index);

    return ow_plans_show_savings(plot->suggester)
               ? 100 * (1 - value / ow_suggester_get_value(plot->suggester, 0))
               : value;
}

static char *
word_amount(const Plot *plot, double amount, double greatest)
{
    if (!ow_plans_show_savings(plot->suggester))
        return ow_format_value(ow_suggester_get_network(plot->suggester),
                               ow_suggester_get_options(plot->suggester)->measure, amount);
    return ow_text_printf("%.*f", amount == 0 ? 0 : greatest < 1 ? 2 : 1, amount);
}

static void
draw_values(const Plot *plot)
{
    OwMeasure measure = ow_suggester_get_options(plot->suggester)->measure;
    double greatest = 0;
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
    double tops[OW_MOST_CHANGES + 1] = {0}, ground = plot->bars + BARS_HEIGHT;
    int width = (int)fmax(1, fmin(0.7 * plot->column, WIDEST_BAR));
    GdkRGBA grey = plot->ink;

    grey.alpha *= 0.35F;
    set_colour(plot, plot->ink, DIM);
    write_text(plot,
               ow_plans_show_savings(plot->suggester) ? _("Time saved, %")
                                                      : ow_measure_get_label(measure),
               0, 0, 0);
    draw_rule(plot, ground);
    for (guint i = 0; i < plot->n_plans; i++)
        if (isfinite(amount_of(plot, i)))
            greatest = fmax(greatest, amount_of(plot, i));
    for (guint i = 0; i < plot->n_plans; i++) {
        double amount = amount_of(plot, i);
        int height = amount > 0 ? (int)ceil(fmin(amount / greatest, 1) * BARS_HEIGHT) : 0;

        tops[i] = ground - height;
        g_ptr_array_add(texts, word_amount(plot, amount, greatest));

        /* Even nothing gets a sliver, below the rule, so that its proof shows. */
        draw_bar(plot,
                 (GdkRectangle){(int)round(middle_of(plot, i) - width / 2.0), (int)tops[i], width,
                                height + 1},
                 i == 0 ? grey : plot->accent,
                 i == 0 || ow_suggester_get_scored(plot->suggester, i)->is_proven);
    }
    write_row(plot, texts, tops);
}

static void
draw_detours(const Plot *plot)
{
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
    double heights[OW_MOST_CHANGES + 1] = {0}, least = 0, most = 0.05;

    for (guint i = 0; i < plot->n_plans; i++) {
        least = fmin(least, ow_suggester_get_detour(plot->suggester, i));
        most = fmax(most, ow_suggester_get_detour(plot->suggester, i));
    }

    double scale = CURVE_HEIGHT / (most - least);

    set_colour(plot, plot->ink, DIM);
    write_text(plot, _("Residents’ detour, %"), 0, plot->detour_caption, 0);
    draw_rule(plot, plot->curve + most * scale);
    set_colour(plot, plot->warning, 1);
    for (guint i = 0; i < plot->n_plans; i++) {
        double detour = ow_suggester_get_detour(plot->suggester, i);
        long percent = lround(100 * detour);

        heights[i] = plot->curve + (most - detour) * scale;
        g_ptr_array_add(texts, percent ? g_strdup_printf("%+ld", percent) : g_strdup("0"));
        cairo_line_to(plot->cr, middle_of(plot, i), heights[i]);
    }
    cairo_set_line_width(plot->cr, 1.5);
    cairo_stroke(plot->cr);
    for (guint i = 0; i < plot->n_plans; i++) {
        cairo_arc(plot->cr, middle_of(plot, i), heights[i], fmin(DOT_RADIUS, plot->column / 3), 0,
                  2 * G_PI);
        cairo_fill(plot->cr);
        heights[i] -= DOT_RADIUS;
    }
    write_row(plot, texts, heights);
}

static void
draw_sizes(const Plot *plot)
{
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
    double bottoms[OW_MOST_CHANGES + 1] = {0};

    for (guint i = 0; i < plot->n_plans; i++) {
        bottoms[i] = plot->sizes + plot->line;
        g_ptr_array_add(
            texts, g_strdup_printf("%u", ow_suggester_get_plan(plot->suggester, i)->n_changes));
    }
    write_row(plot, texts, bottoms);
    set_colour(plot, plot->ink, DIM);
    write_text(plot, _("Number of changes"), plot->width / 2, plot->foot, 0.5);
    if (ow_plans_are_illustrative(plot->suggester))
        write_text(plot, _("illustrative"), plot->width, plot->foot, 1);
}

/* In the top right corner, for the kinds of bar that there are. */
static void
draw_legend(const Plot *plot)
{
    int side = (int)(plot->line * 0.6);
    double right = plot->width;
    gboolean occurs[2] = {FALSE, FALSE};

    for (guint i = 1; i < plot->n_plans; i++)
        occurs[ow_suggester_get_scored(plot->suggester, i)->is_proven] = TRUE;
    for (int is_proven = FALSE; is_proven <= TRUE; is_proven++) {
        if (!occurs[is_proven])
            continue;
        set_colour(plot, plot->ink, DIM);
        right = write_text(plot, is_proven ? _("proven best") : _("best found"), right, 0, 1) -
                GAP - side;
        draw_bar(plot, (GdkRectangle){(int)right, (int)(plot->line - side + 1) / 2, side, side},
                 plot->accent, is_proven);
        right -= 3 * GAP;
    }
}

static void
trace_column(const Plot *plot, guint index)
{
    double left = round(index * plot->column) + 1, right = round((index + 1) * plot->column) - 1;
    double top = plot->line + 2, bottom = plot->foot - 1, radius = CLAMP((right - left) / 2, 0, 5);

    cairo_arc(plot->cr, right - radius, top + radius, radius, -G_PI_2, 0);
    cairo_arc(plot->cr, right - radius, bottom - radius, radius, 0, G_PI_2);
    cairo_arc(plot->cr, left + radius, bottom - radius, radius, G_PI_2, G_PI);
    cairo_arc(plot->cr, left + radius, top + radius, radius, G_PI, -G_PI_2);
    cairo_close_path(plot->cr);
}

static void
draw_highlights(OwPlanPlot *self, const Plot *plot)
{
    guint current = ow_suggester_find_current(self->suggester);

    for (guint i = 0; i < plot->n_plans; i++) {
        trace_column(plot, i);
        set_colour(plot, i == current ? plot->accent : plot->ink,
                   i == current                                     ? 0.14
                   : i == ow_suggester_get_pointed(self->suggester) ? 0.09
                                                                    : 0);
        cairo_fill_preserve(plot->cr);
        set_colour(plot, plot->accent,
                   gtk_widget_has_visible_focus(self->columns->pdata[i]) ? 0.6 : 0);
        cairo_set_line_width(plot->cr, 2);
        cairo_stroke(plot->cr);
    }
}

static void
ow_plan_plot_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    OwPlanPlot *self = OW_PLAN_PLOT(widget);
    GtkStyleContext *style = gtk_widget_get_style_context(widget);

    if (!ow_suggester_get_options(self->suggester))
        return;

    Plot plot = lay_out(self);

    gtk_style_context_get_color(style, &plot.ink);
    gtk_style_context_lookup_color(style, "accent_color", &plot.accent);
    gtk_style_context_lookup_color(style, "warning_color", &plot.warning);
    plot.cr =
        gtk_snapshot_append_cairo(snapshot, &GRAPHENE_RECT_INIT(0, 0, plot.width, plot.height));
    draw_highlights(self, &plot);
    draw_values(&plot);
    if (ow_plans_have_detours(self->suggester))
        draw_detours(&plot);
    draw_sizes(&plot);
    draw_legend(&plot);
    cairo_destroy(plot.cr);
    g_object_unref(plot.text);
}

static guint
index_of(OwPlanPlot *self, GtkWidget *column)
{
    guint index = OW_NONE;

    g_ptr_array_find(self->columns, column, &index);
    return index;
}

static void
follow_pointer(OwPlanPlot *self)
{
    guint n_plans = ow_suggester_count_plans(self->suggester);
    double share = self->pointer_x / MAX(gtk_widget_get_width(GTK_WIDGET(self)), 1);

    if (n_plans > 0 && !isnan(share))
        ow_suggester_point_at(self->suggester, (guint)CLAMP(share * n_plans, 0, n_plans - 1));
}

static void
on_motion(OwPlanPlot *self, double x)
{
    self->pointer_x = x;
    follow_pointer(self);
}

static void
on_left(OwPlanPlot *self)
{
    self->pointer_x = NAN;
    ow_suggester_point_at(self->suggester, OW_NONE);
}

static void
on_focus_moved(OwPlanPlot *self, GParamSpec *spec, GtkWidget *column)
{
    self->pointer_x = NAN;
    ow_suggester_point_at(self->suggester,
                          gtk_widget_has_focus(column) ? index_of(self, column) : OW_NONE);
}

static void
on_clicked(OwPlanPlot *self, GtkWidget *column)
{
    ow_suggester_apply(self->suggester, index_of(self, column));
}

/* The theme knows no such name, so the button has no look and no least size of its own. */
static void
add_column(OwPlanPlot *self)
{
    GtkWidget *column =
        g_object_new(GTK_TYPE_BUTTON, "css-name", "plan", "focus-on-click", FALSE, NULL);

    gtk_widget_set_cursor_from_name(column, "pointer");
    ow_watch(column, "clicked", on_clicked, self);
    ow_watch(column, "notify::has-focus", on_focus_moved, self);
    ow_watch(column, "state-flags-changed", gtk_widget_queue_draw, self);
    g_ptr_array_add(self->columns, column);
    gtk_box_append(GTK_BOX(self), column);
}

static void
name_column(OwPlanPlot *self, guint index)
{
    g_autofree char *size = ow_describe_plan_size(self->suggester, index);
    g_autofree char *figures = ow_describe_plan_figures(self->suggester, index);
    g_autofree char *name = g_strjoin("\n", size, figures, NULL);

    gtk_accessible_update_property(self->columns->pdata[index], GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                   -1);
}

static void
refresh(OwPlanPlot *self)
{
    Plot plot = lay_out(self);

    g_object_unref(plot.text);
    gtk_widget_set_size_request(GTK_WIDGET(self), -1, (int)plot.height);
    while (self->columns->len < plot.n_plans)
        add_column(self);
    for (guint i = 0; i < self->columns->len; i++) {
        gtk_widget_set_visible(self->columns->pdata[i], i < plot.n_plans);
        if (i < plot.n_plans)
            name_column(self, i);
    }
    gtk_widget_queue_draw(GTK_WIDGET(self));

    /* A new plan moves the columns, and a click must apply what is previewed. */
    follow_pointer(self);
}

static void
ow_plan_plot_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OwPlanPlot *self = OW_PLAN_PLOT(panel);
    GtkEventController *motion = gtk_event_controller_motion_new();

    self->suggester = workspace->suggester;
    ow_watch(self->suggester, "changed", refresh, self);
    ow_watch(motion, "enter", on_motion, self);
    ow_watch(motion, "motion", on_motion, self);
    ow_watch(motion, "leave", on_left, self);
    g_signal_connect(self, "unmap", G_CALLBACK(on_left), NULL);
    gtk_widget_add_controller(GTK_WIDGET(self), motion);
}

static void
ow_plan_plot_finalize(GObject *object)
{
    g_ptr_array_unref(OW_PLAN_PLOT(object)->columns);
    G_OBJECT_CLASS(ow_plan_plot_parent_class)->finalize(object);
}

static void
ow_plan_plot_class_init(OwPlanPlotClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_plan_plot_attach;
    G_OBJECT_CLASS(klass)->finalize = ow_plan_plot_finalize;
    GTK_WIDGET_CLASS(klass)->snapshot = ow_plan_plot_snapshot;
}

static void
ow_plan_plot_init(OwPlanPlot *self)
{
    self->columns = g_ptr_array_new();
    self->pointer_x = NAN;
    gtk_box_set_homogeneous(GTK_BOX(self), TRUE);

    /* The drawing runs from left to right in every language. */
    gtk_widget_set_direction(GTK_WIDGET(self), GTK_TEXT_DIR_LTR);
}

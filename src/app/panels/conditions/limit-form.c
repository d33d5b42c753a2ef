#include "app/panels/conditions/limit-form.h"

#include "app/state/measures/histogram.h"
#include "app/state/measures/offer-counts.h"
#include "words/condition-words.h"

struct _OwLimitForm {
    OwPanel parent_instance;

    OwWorkspace *workspace;
    OwHistogram *histogram;
    OwOfferCounts *offer_counts;
    OwDescriber *describer;
    OwOffer offer;      /* whose limit is the entry's, or NAN if that is no number */
    gboolean is_chosen; /* so the histogram's arrival must leave the limit alone */
    gboolean is_sliding;

    GtkLabel *title, *unit, *note, *leaves;
    GtkDrawingArea *chart;
    GtkRange *slider;
    GtkEditable *entry;
    GtkButton *accept;
};

G_DEFINE_FINAL_TYPE(OwLimitForm, ow_limit_form, OW_TYPE_PANEL)

static guint accepted_signal;

static OwUnit
unit_of(const OwCondition *condition)
{
    if (condition->kind == OW_CONDITION_LIMIT)
        return ow_measure_get_row(ow_condition_get_measure(condition))->unit;
    return condition->kind == OW_CONDITION_TRIP ? OW_UNIT_METRES : OW_UNIT_COUNT;
}

/* NULL if there are none to show. */
static const OwBars *
get_bars(OwLimitForm *self)
{
    const OwBars *bars = self->histogram ? ow_histogram_get_bars(self->histogram) : NULL;

    return bars && bars->n > 0 && self->offer.condition ? bars : NULL;
}

static void
draw_chart(GtkDrawingArea *chart, cairo_t *cr, int width, int height, gpointer data)
{
    OwLimitForm *self = data;
    const OwBars *bars = get_bars(self);
    GtkStyleContext *style = gtk_widget_get_style_context(GTK_WIDGET(chart));
    GdkRGBA kept, lost;

    gtk_style_context_lookup_color(style, "accent_color", &kept);
    gtk_style_context_get_color(style, &lost);
    lost.alpha = 0.2F;
    for (guint i = 0; bars && i < bars->n; i++) {
        double pitch = (double)width / bars->n;
        double tall = bars->heights[i] > 0 ? fmax(bars->heights[i] * height, 2) : 0;

        gdk_cairo_set_source_rgba(
            cr,
            ow_is_within(ow_bars_get_limit(bars, i), self->offer.condition->limit) ? &kept : &lost);
        cairo_rectangle(cr, round(i * pitch), height - tall,
                        round((i + 1) * pitch) - round(i * pitch) - 1, tall);
        cairo_fill(cr);
    }
}

/* A trip may be of any length. */
static double
read_limit(OwLimitForm *self)
{
    g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(self->entry)));
    char *end;
    double limit = g_strtod(text, &end);

    if (*text == '\0')
        return self->offer.condition->kind == OW_CONDITION_TRIP ? INFINITY : NAN;
    if (*end != '\0' || !isfinite(limit) || limit < 0 ||
        (unit_of(self->offer.condition) == OW_UNIT_COUNT && limit != floor(limit)))
        return NAN;
    return limit;
}

static void
write_limit(OwLimitForm *self, double limit)
{
    g_autofree char *text = isfinite(limit) ? g_strdup_printf("%.12g", limit) : g_strdup("");

    gtk_editable_set_text(self->entry, text);
}

/* At position i, the slider lies just after bar i - 1. */
static void
place_slider(OwLimitForm *self)
{
    const OwBars *bars = get_bars(self);

    gtk_widget_set_sensitive(GTK_WIDGET(self->slider), bars != NULL);
    gtk_widget_queue_draw(GTK_WIDGET(self->chart));
    if (!bars || self->is_sliding)
        return;

    double steps = (self->offer.condition->limit - bars->first) / bars->step;

    self->is_sliding = TRUE;
    gtk_range_set_range(self->slider, 0, bars->n);
    if (!isnan(steps))
        gtk_range_set_value(self->slider, CLAMP(floor(steps + 1e-6) + 1, 0, bars->n));
    self->is_sliding = FALSE;
}

static void
on_slid(OwLimitForm *self)
{
    const OwBars *bars = get_bars(self);

    if (!bars || self->is_sliding)
        return;
    self->is_sliding = TRUE;
    write_limit(self,
                fmax(bars->first + (round(gtk_range_get_value(self->slider)) - 1) * bars->step, 0));
    self->is_sliding = FALSE;
}

static void
on_typed(OwLimitForm *self)
{
    OwCondition *condition = self->offer.condition;

    if (!condition)
        return;
    condition->limit = read_limit(self);
    self->is_chosen |= *gtk_editable_get_text(self->entry) != '\0';

    gboolean is_valid = !isnan(condition->limit);
    g_autoptr(GArray) offers = ow_offers_new();
    g_autofree char *title = is_valid ? ow_condition_describe(condition, self->describer) : NULL;

    g_array_append_vals(offers, &(OwOffer){ow_condition_dup(condition), self->offer.replaces}, 1);
    ow_offer_counts_set_offers(self->offer_counts, offers);
    gtk_label_set_text(self->title, title ? title : _("Choose a limit"));
    gtk_widget_set_sensitive(GTK_WIDGET(self->accept), is_valid);
    ow_widget_set_class(GTK_WIDGET(self->entry), "error",
                        !is_valid && *gtk_editable_get_text(self->entry) != '\0');
    place_slider(self);
}

static void
on_found(OwLimitForm *self)
{
    const OwBars *bars = get_bars(self);
    const char *note = !bars ? ow_worker_is_busy(self->histogram) ? _("Measuring layouts…")
                                                                  : _("No layouts to show")
                       : bars->is_sample ? _("A sample of the layouts")
                                         : _("All layouts");

    gtk_label_set_text(self->note, note);
    if (bars && !self->is_chosen) {
        write_limit(self, ow_bars_get_limit(bars, bars->median));
        gtk_editable_select_region(self->entry, 0, -1);
    }
    place_slider(self);
}

static void
on_counted(OwLimitForm *self)
{
    g_autofree char *leaves = ow_offer_counts_describe(self->offer_counts, 0);

    gtk_label_set_text(self->leaves, leaves);
}

static void
forget(OwLimitForm *self)
{
    g_clear_pointer(&self->offer.condition, g_free);
    g_clear_pointer(&self->describer, ow_describer_free);
}

static void
on_accept(OwLimitForm *self)
{
    if (!self->offer.condition || ow_offer_needs_limit(&self->offer))
        return;
    ow_offer_accept(&self->offer, self->workspace->browser);
    g_signal_emit(self, accepted_signal, 0);
}

static void
ow_limit_form_unmap(GtkWidget *widget)
{
    OwLimitForm *self = OW_LIMIT_FORM(widget);

    GTK_WIDGET_CLASS(ow_limit_form_parent_class)->unmap(widget);
    if (self->offer_counts) {
        ow_worker_stop(self->offer_counts);
        ow_histogram_set_offer(self->histogram, NULL);
    }
}

static void
ow_limit_form_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OwLimitForm *self = OW_LIMIT_FORM(panel);

    self->workspace = workspace;
    self->histogram = ow_histogram_new(workspace->browser);
    self->offer_counts = ow_offer_counts_new(workspace->browser);
    ow_watch(self->histogram, "changed", on_found, self);
    ow_watch(self->offer_counts, "changed", on_counted, self);
    ow_watch(workspace->document, "changed", forget, self);
}

static void
ow_limit_form_dispose(GObject *object)
{
    OwLimitForm *self = OW_LIMIT_FORM(object);

    forget(self);
    g_clear_object(&self->histogram);
    g_clear_object(&self->offer_counts);
    G_OBJECT_CLASS(ow_limit_form_parent_class)->dispose(object);
}

static void
ow_limit_form_class_init(OwLimitFormClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_limit_form_attach;
    G_OBJECT_CLASS(klass)->dispose = ow_limit_form_dispose;
    GTK_WIDGET_CLASS(klass)->unmap = ow_limit_form_unmap;
    accepted_signal = ow_signal_new(klass, "accepted");
    OW_SET_TEMPLATE(klass, "limit-form.ui");
    OW_BIND_CHILDREN(klass, OwLimitForm, title, unit, note, leaves, chart, slider);
    OW_BIND_CHILDREN(klass, OwLimitForm, entry, accept);
    OW_BIND_CALLBACKS(klass, on_slid, on_typed, on_accept);
}

static void
ow_limit_form_init(OwLimitForm *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_drawing_area_set_draw_func(self->chart, draw_chart, self, NULL);
}

void
ow_limit_form_ask(OwLimitForm *self, const OwOffer *offer)
{
    const OwNetwork *network = ow_document_get_network(self->workspace->document);
    double limit = offer->replaces == OW_NONE
                       ? offer->condition->limit
                       : network->properties.conditions[offer->replaces].limit;

    forget(self);
    write_limit(self, limit);
    self->offer = (OwOffer){ow_condition_dup(offer->condition), offer->replaces};
    self->offer.condition->is_off = FALSE;
    self->describer = ow_describer_new(network, OW_BESIDE_MAP);
    self->is_chosen = FALSE;
    gtk_widget_set_visible(GTK_WIDGET(self->unit), unit_of(offer->condition) == OW_UNIT_METRES);
    gtk_button_set_label(self->accept, offer->replaces == OW_NONE ? _("Add") : _("Apply"));
    ow_histogram_set_offer(self->histogram, offer);
    on_typed(self);
}

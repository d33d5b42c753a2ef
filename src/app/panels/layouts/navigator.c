#include "app/panels/layouts/navigator.h"

#include "app/panels/conditions/clash-panel.h"
#include "app/panels/conditions/condition-bar.h"
#include "app/panels/layouts/order-menu.h"
#include "app/panels/layouts/thumbnail-strip.h"
#include "app/util/quirks.h"
#include "words/count-words.h"

enum { SLIDER_STEPS = 1 << 20, MOST_DIGITS_SHOWN = 4000 };

/* The characters that the heading has room for, and the ranks that a slider may ask for at once. */
enum { HEADING_LENGTH = 21, MOST_RANKS_TO_SLIDE = 100000 };

struct _OwNavigator {
    OwPanel parent_instance;

    OwChosenLayouts *chosen_layouts;
    OwBrowser *browser;
    OwAnalysis *analysis;
    char *shown_position;

    GtkLabel *count, *count_note, *digits;
    GtkWidget *heading, *controls, *digits_button;
    OwConditionBar *condition_bar;
    OwOrderMenu *order_menu;
    GtkEntry *position;
    GtkRange *slider;
    GtkButton *play, *star;
};

G_DEFINE_FINAL_TYPE(OwNavigator, ow_navigator, OW_TYPE_PANEL)

/* Whether any layout is soon found by its number. A narrowed few can be counted off. */
static gboolean
is_numbered(OwNavigator *self)
{
    const OwLayoutSet *set = ow_analysis_get_set(self->analysis);
    const OwCount *count = ow_analysis_get_count(self->analysis);

    return set && (ow_layout_set_is_numbered(set) ||
                   (ow_analysis_is_narrowed(self->analysis) && count->is_exact &&
                    mpz_cmp_ui(count->number.z, MOST_RANKS_TO_SLIDE) <= 0));
}

/* Lends the number of layouts, if the slider can reach each of them; otherwise NULL. */
static mpz_srcptr
get_slider_range(OwNavigator *self)
{
    const OwCount *count = ow_analysis_get_count(self->analysis);
    OwOrdering *ordering = ow_browser_get_ordering(self->browser);
    const OwRankedLayout *best = ow_ordering_get_best(ordering);

    if (!count || !count->is_exact || !is_numbered(self) || mpz_cmp_ui(count->number.z, 1) <= 0)
        return NULL;
    if (ow_ordering_get_measure(ordering) != OW_NO_MEASURE &&
        (!best || !best->is_proven || mpz_cmp_ui(count->number.z, MOST_RANKS_TO_SLIDE) > 0))
        return NULL;
    return count->number.z;
}

static char *
describe_count(OwNavigator *self, const OwCount *count)
{
    const OwCount *whole = ow_analysis_get_whole_count(self->analysis);
    const OwVerdict *verdict = ow_analysis_get_verdict(self->analysis);
    gboolean is_narrowed = ow_analysis_is_narrowed(self->analysis);

    if (verdict && verdict->kind == OW_VERDICT_UNKNOWN)
        return g_strdup(_("None found yet"));
    if (count && whole && (is_narrowed || mpz_cmp(count->high.z, whole->low.z) < 0))
        return ow_format_count_of(count, whole);
    if (count)
        return ow_format_count(count);
    if (!ow_analysis_get_problem(self->analysis) || is_narrowed)
        return g_strdup(_("Checking…"));

    g_auto(OwInteger) tally = ow_integer(MAX(ow_analysis_get_tally(self->analysis), 1));
    g_autofree char *number = ow_format_integer(tally.z);
    /* Translators: at least so many. */
    return g_strdup_printf(ngettext("%s+ layout", "%s+ layouts", ow_plural_of(tally.z)), number);
}

/* Always one short line, so that the controls below stay put while the count comes in. */
static char *
qualify_count(OwNavigator *self, const OwCount *count)
{
    if (!count)
        return g_strdup(ow_analysis_get_tally(self->analysis) > 0 ? _("Found so far") : "");
    if (!ow_analysis_has_layouts(self->analysis))
        return g_strdup("");
    if (!count->is_exact)
        return ow_format_doubt(count);
    return g_strdup(is_numbered(self) ? _("Counted exactly")
                                      : _("Exact; lock roads to use the slider"));
}

static void
show_count(OwNavigator *self)
{
    const OwCount *count = ow_analysis_get_count(self->analysis);
    g_autofree char *text = describe_count(self, count), *note = qualify_count(self, count);
    g_autoptr(PangoAttrList) size = pango_attr_list_new();

    pango_attr_list_insert(size, pango_attr_scale_new(CLAMP(
                                     (double)HEADING_LENGTH / g_utf8_strlen(text, -1), 0.75, 1)));
    gtk_label_set_attributes(self->count, size);
    gtk_label_set_text(self->count, text);
    gtk_label_set_text(self->count_note, note);
    gtk_widget_set_visible(self->digits_button,
                           count && count->is_exact && ow_is_abridged(count->number.z));
}

static void
on_digits_shown(OwNavigator *self)
{
    const OwCount *count = ow_analysis_get_count(self->analysis);
    g_autofree char *digits = count ? ow_format_all_digits(count->number.z) : NULL;

    gtk_label_set_text(self->digits, digits);
}

static void
show_position(OwNavigator *self)
{
    const OwCount *count = ow_analysis_get_count(self->analysis);
    mpz_srcptr range = get_slider_range(self);
    g_auto(OwInteger) position = ow_integer_copy(ow_browser_get_position(self->browser));

    if (mpz_sgn(position.z) < 0 && count && count->is_exact) {
        mpz_add(position.z, position.z, count->number.z);
        mpz_add_ui(position.z, position.z, 1);
    }

    gboolean is_known =
        mpz_sgn(position.z) > 0 && mpz_sizeinbase(position.z, 10) < MOST_DIGITS_SHOWN;
    g_autofree char *text = is_known ? ow_integer_to_text(position.z) : g_strdup("");

    /* Left alone unless it changes, since the user may be typing. */
    if (g_strcmp0(text, self->shown_position) != 0) {
        gtk_editable_set_text(GTK_EDITABLE(self->position), text);
        gtk_widget_remove_css_class(GTK_WIDGET(self->position), "error");
        OW_SWAP(char *, text, self->shown_position);
    }

    gtk_widget_set_sensitive(GTK_WIDGET(self->slider), range != NULL);

    if (range && mpz_sgn(position.z) > 0 && !ow_browser_is_moving(self->browser)) {
        g_auto(OwInteger) last = ow_integer(0);

        mpz_sub_ui(last.z, range, 1);
        mpz_sub_ui(position.z, position.z, 1);
        gtk_range_set_value(self->slider, ow_integer_ratio(position.z, last.z));
    }
}

static gboolean
on_slider_moved(OwNavigator *self, GtkScrollType scroll, double value)
{
    mpz_srcptr range = get_slider_range(self);
    g_auto(OwInteger) position = ow_integer(0);

    if (!range)
        return GDK_EVENT_STOP;

    /* Among a few layouts, one press of a key would round back to the same one. */
    if (scroll != GTK_SCROLL_JUMP && scroll != GTK_SCROLL_START && scroll != GTK_SCROLL_END &&
        mpz_cmp_ui(range, 200) < 0) {
        ow_browser_step(self->browser,
                        value > gtk_range_get_value(self->slider) ? OW_NEXT : OW_PREVIOUS);
        return GDK_EVENT_STOP;
    }
    mpz_sub_ui(position.z, range, 1);
    mpz_mul_ui(position.z, position.z, lround(CLAMP(value, 0, 1) * SLIDER_STEPS));
    mpz_add_ui(position.z, position.z, SLIDER_STEPS + SLIDER_STEPS / 2);
    mpz_fdiv_q_ui(position.z, position.z, SLIDER_STEPS);
    ow_browser_go_to(self->browser, position.z);
    return GDK_EVENT_PROPAGATE;
}

static void
on_position_activated(OwNavigator *self)
{
    g_autoptr(GString) digits = g_string_new(NULL);
    g_auto(OwInteger) position = ow_integer(0);
    gboolean is_number = TRUE;

    /* Whatever separates groups of digits in some locale is passed over. */
    for (const char *c = gtk_editable_get_text(GTK_EDITABLE(self->position)); *c; c++) {
        if (g_ascii_isdigit(*c))
            g_string_append_c(digits, *c);
        is_number &= !g_ascii_isalpha(*c) && *c != '-' && *c != '^';
    }
    if (mpz_set_str(position.z, digits->str, 10) != 0 || !is_number || mpz_sgn(position.z) == 0) {
        gtk_widget_add_css_class(GTK_WIDGET(self->position), "error");
        return;
    }
    ow_browser_go_to(self->browser, position.z);
    g_clear_pointer(&self->shown_position, g_free);
    gtk_widget_activate_action(GTK_WIDGET(self), "win.focus-canvas", NULL);
}

void
ow_navigator_refresh(OwNavigator *self)
{
    gboolean is_chosen = ow_chosen_layouts_find_current(self->chosen_layouts) != OW_NONE;

    gtk_button_set_icon_name(self->star, is_chosen ? "starred-symbolic" : "non-starred-symbolic");
    gtk_button_set_icon_name(self->play, ow_browser_is_playing(self->browser)
                                             ? "media-playback-pause-symbolic"
                                             : "media-playback-start-symbolic");
    gtk_widget_set_visible(self->heading, !ow_analysis_get_obstacle(self->analysis));
    gtk_widget_set_visible(self->controls, !ow_analysis_lacks_layouts(self->analysis));
    show_count(self);
    show_position(self);
}

static void
ow_navigator_dispose(GObject *object)
{
    g_clear_pointer(&OW_NAVIGATOR(object)->shown_position, g_free);
    G_OBJECT_CLASS(ow_navigator_parent_class)->dispose(object);
}

static void
ow_navigator_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OwNavigator *self = OW_NAVIGATOR(panel);

    self->chosen_layouts = workspace->chosen_layouts;
    self->browser = workspace->browser;
    self->analysis = workspace->analysis;
}

static void
ow_navigator_class_init(OwNavigatorClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_navigator_attach;
    G_OBJECT_CLASS(klass)->dispose = ow_navigator_dispose;
    g_type_ensure(OW_TYPE_CLASH_PANEL);
    g_type_ensure(OW_TYPE_CONDITION_BAR);
    g_type_ensure(OW_TYPE_ORDER_MENU);
    g_type_ensure(OW_TYPE_THUMBNAIL_STRIP);
    OW_SET_TEMPLATE(klass, "navigator.ui");
    OW_BIND_CHILDREN(klass, OwNavigator, heading, condition_bar, controls, order_menu, count);
    OW_BIND_CHILDREN(klass, OwNavigator, count_note, digits, digits_button, position, slider, play);
    OW_BIND_CHILDREN(klass, OwNavigator, star);

    OW_BIND_CALLBACKS(klass, on_digits_shown, on_position_activated, on_slider_moved);
}

static void
ow_navigator_init(OwNavigator *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ow_quirks_pass_on_wheel(GTK_WIDGET(self->slider));
}

void
ow_navigator_focus_position(OwNavigator *self)
{
    gtk_widget_grab_focus(GTK_WIDGET(self->position));
}

void
ow_navigator_open_order_menu(OwNavigator *self)
{
    ow_order_menu_open(self->order_menu);
}

void
ow_navigator_offer_conditions(OwNavigator *self)
{
    ow_condition_bar_offer(self->condition_bar);
}

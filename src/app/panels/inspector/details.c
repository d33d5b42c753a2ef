#include "app/panels/inspector/details.h"

#include "app/canvas/tool.h"
#include "app/panels/inspector/supply-form.h"
#include "base/number.h"
#include "model/edit/edit.h"

typedef enum { DRAWN, STATED, COST_SHOWN, COST_REVERSED, SPEED, N_FIELDS } Field;

/* The choices for today. The first stands for roads that differ. */
enum { MIXED, AS_SHOWN, REVERSED, TWO_WAY, CLOSED };

struct _OwDetails {
    OwPanel parent_instance;

    OwBrowser *browser;
    OwDocument *document;
    char *filled[N_FIELDS]; /* a field that still reads so is left alone */
    guint filled_today;

    GtkStack *pages;
    GtkGrid *grid;
    OwSupplyForm *supply;
    GtkDropDown *today;
    GtkCheckButton *is_main, *is_fixed; /* inconsistent while the roads differ */
};

G_DEFINE_FINAL_TYPE(OwDetails, ow_details, OW_TYPE_PANEL)

static void
close_popover(OwDetails *self)
{
    gtk_popover_popdown(GTK_POPOVER(gtk_widget_get_native(GTK_WIDGET(self))));
}

static gpointer
entry_of(OwDetails *self, Field field)
{
    return gtk_grid_get_child_at(self->grid, 1, field);
}

/* The direction of the arrow on screen, or failing that the one in which the road was drawn. */
static OwWay
shown_way(OwDetails *self, guint road)
{
    return ow_browser_get_layout(self->browser)->way[road] == OW_BACKWARD ? OW_BACKWARD
                                                                          : OW_FORWARD;
}

static double *
amount_of(OwDetails *self, const OwNetwork *network, guint r, Field field)
{
    OwRoad *road = &network->roads[r];

    return field == STATED  ? &road->length
           : field == SPEED ? &road->speed
                            : &road->cost[shown_way(self, r) ^ (field == COST_REVERSED)];
}

static void
fill_field(OwDetails *self, Field field)
{
    const OwNetwork *network = ow_document_get_network(self->document);
    const OwSelection *selection = ow_document_get_selection(self->document);
    double least = INFINITY, most = -INFINITY;

    for (guint r = 0; r < network->n_roads; r++) {
        if (selection->roads[r]) {
            double value = field == DRAWN ? ow_network_drawn_length(network, r)
                                          : *amount_of(self, network, r, field);

            least = fmin(least, isnan(value) ? -INFINITY : value);
            most = fmax(most, value);
        }
    }

    gboolean is_unstated = field == SPEED ? most == 0 : field == STATED && isinf(most);
    g_free(self->filled[field]);
    self->filled[field] =
        least == most && !is_unstated ? g_strdup_printf("%.7g", most) : g_strdup("");
    gtk_editable_set_text(entry_of(self, field), self->filled[field]);
    gtk_entry_set_placeholder_text(entry_of(self, field), !is_unstated     ? _("Several")
                                                          : field == SPEED ? _("As usual")
                                                                           : _("As drawn"));
    gtk_widget_remove_css_class(entry_of(self, field), "error");
}

static void
fill_check(GtkCheckButton *check, guint n_on, guint n_roads)
{
    gtk_check_button_set_active(check, n_on == n_roads);
    gtk_check_button_set_inconsistent(check, n_on > 0 && n_on < n_roads);
}

static void
fill_checks(OwDetails *self)
{
    const OwNetwork *network = ow_document_get_network(self->document);
    const OwSelection *selection = ow_document_get_selection(self->document);
    guint n_roads = ow_selection_count_roads(selection), n_main = 0, n_fixed = 0;

    for (guint r = 0; r < network->n_roads; r++) {
        n_main += selection->roads[r] && network->roads[r].is_main;
        n_fixed += selection->roads[r] && network->roads[r].is_fixed;
    }
    fill_check(self->is_main, n_main, n_roads);
    fill_check(self->is_fixed, n_fixed, n_roads);
}

static void
on_toggled(GtkCheckButton *check)
{
    gtk_check_button_set_inconsistent(check, FALSE);
}

static void
on_shown(OwDetails *self)
{
    const OwNetwork *network = ow_document_get_network(self->document);
    const OwSelection *selection = ow_document_get_selection(self->document);

    self->filled_today = OW_NONE;
    for (guint r = 0; r < network->n_roads; r++) {
        OwWay today = ow_road_get_today(&network->roads[r]);
        guint choice = today == OW_BOTH              ? TWO_WAY
                       : today == OW_CLOSED          ? CLOSED
                       : today == shown_way(self, r) ? AS_SHOWN
                                                     : REVERSED;

        if (selection->roads[r])
            self->filled_today =
                self->filled_today == OW_NONE || self->filled_today == choice ? choice : MIXED;
    }
    gtk_drop_down_set_selected(self->today, self->filled_today);
    for (Field field = 0; field < N_FIELDS; field++)
        fill_field(self, field);
    fill_checks(self);
    ow_supply_form_fill(self->supply);

    /* Moving one road's end would change the length of the next. */
    gtk_widget_set_sensitive(entry_of(self, DRAWN), ow_selection_count_roads(selection) == 1);
    if (gtk_stack_get_visible_child(self->pages) == GTK_WIDGET(self->grid))
        gtk_widget_grab_focus(
            entry_of(self, ow_selection_count_roads(selection) == 1 ? DRAWN : STATED));
    else
        gtk_widget_child_focus(GTK_WIDGET(self->supply), GTK_DIR_TAB_FORWARD);
}

/* Returns FALSE if the text will not do. */
static gboolean
apply_field(OwDetails *self, OwNetwork *network, Field field)
{
    const OwSelection *selection = ow_document_get_selection(self->document);
    const char *text = gtk_editable_get_text(entry_of(self, field));
    gboolean may_be_empty = field == STATED || field == SPEED;
    double value = field == SPEED ? 0 : NAN;

    if (strcmp(text, self->filled[field]) == 0)
        return TRUE;
    if ((!may_be_empty || *text) &&
        (!ow_parse_typed_number(text, &value) || fabs(value) > OW_MAX_AMOUNT ||
         (field <= STATED && value < 0) || (field == SPEED && value <= 0)))
        return FALSE;
    if (field == DRAWN)
        return ow_edit_stretch_road(network, ow_selection_first_road(selection), value);
    for (guint r = 0; r < network->n_roads; r++)
        if (selection->roads[r])
            *amount_of(self, network, r, field) = value;
    return TRUE;
}

static void
apply_check(GtkCheckButton *check, guint8 *flag)
{
    if (!gtk_check_button_get_inconsistent(check))
        *flag = gtk_check_button_get_active(check);
}

static void
refuse(OwDetails *self, gpointer page, GtkWidget *entry)
{
    gtk_stack_set_visible_child(self->pages, page);
    gtk_widget_add_css_class(entry, "error");
    gtk_widget_grab_focus(entry);
    gtk_widget_error_bell(GTK_WIDGET(self));
}

static void
on_apply(OwDetails *self)
{
    g_autoptr(OwNetwork) network = ow_document_begin_edit(self->document);
    guint today = gtk_drop_down_get_selected(self->today);

    for (guint r = 0; r < network->n_roads && today != self->filled_today && today != MIXED; r++)
        if (ow_document_get_selection(self->document)->roads[r])
            ow_road_set_today(&network->roads[r], today == TWO_WAY ? OW_BOTH
                                                  : today == CLOSED
                                                      ? OW_CLOSED
                                                      : shown_way(self, r) ^ (today == REVERSED));
    for (guint r = 0; r < network->n_roads; r++) {
        if (ow_document_get_selection(self->document)->roads[r]) {
            apply_check(self->is_main, &network->roads[r].is_main);
            apply_check(self->is_fixed, &network->roads[r].is_fixed);
        }
    }
    for (Field field = 0; field < N_FIELDS; field++) {
        if (!apply_field(self, network, field)) {
            refuse(self, self->grid, entry_of(self, field));
            return;
        }
    }

    GtkWidget *wrong = ow_supply_form_apply(self->supply, network);
    if (wrong) {
        refuse(self, self->supply, wrong);
        return;
    }
    close_popover(self);
    gtk_widget_activate_action(GTK_WIDGET(self), "win.focus-canvas", NULL);
    ow_commit_joining(self->document, network, NULL, 0);
}

static void
ow_details_finalize(GObject *object)
{
    for (Field field = 0; field < N_FIELDS; field++)
        g_free(OW_DETAILS(object)->filled[field]);
    G_OBJECT_CLASS(ow_details_parent_class)->finalize(object);
}

static void
ow_details_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OwDetails *self = OW_DETAILS(panel);

    self->browser = workspace->browser;
    self->document = workspace->document;
    ow_watch(self->document, "changed", close_popover, self);
}

static void
ow_details_class_init(OwDetailsClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_details_attach;
    G_OBJECT_CLASS(klass)->finalize = ow_details_finalize;
    g_type_ensure(OW_TYPE_SUPPLY_FORM);
    OW_SET_TEMPLATE(klass, "details.ui");
    OW_BIND_CHILDREN(klass, OwDetails, pages, supply, grid, today, is_main, is_fixed);
    OW_BIND_CALLBACKS(klass, on_toggled, on_shown, on_apply);
}

static void
ow_details_init(OwDetails *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

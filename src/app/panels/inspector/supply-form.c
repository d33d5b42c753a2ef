#include "app/panels/inspector/supply-form.h"

#include "base/number.h"
#include "model/supply.h"

typedef enum { CAPACITY, FREE_TIME, B, POWER, TOLL, N_FIELDS } Field;

/* The direction of a road's arrow, or else the one in which it was drawn; and the other. */
typedef enum { SHOWN, OPPOSITE, N_SIDES } Side;

static const struct {
    const char *title;
    gsize offset;
    double most;
} fields[N_FIELDS] = {
    {N_("Vehicles an hour"), offsetof(OwSupply, capacity), OW_MAX_AMOUNT},
    {N_("Minutes when empty"), offsetof(OwSupply, free_time), OW_MAX_AMOUNT},
    {N_("Delay when full (b)"), offsetof(OwSupply, b), OW_MAX_AMOUNT},
    {N_("Power of the load"), offsetof(OwSupply, power), OW_MOST_POWER},
    {N_("Toll"), offsetof(OwSupply, toll), OW_MAX_AMOUNT},
};

struct _OwSupplyForm {
    OwPanel parent_instance;

    OwWorkspace *workspace;
    GtkWidget *entries[N_FIELDS][N_SIDES];
    gboolean is_typed[N_FIELDS][N_SIDES];
    GtkWidget *titles[N_FIELDS];

    GtkGrid *grid;
    GtkLabel *shown, *opposite;
    GtkToggleButton *more;
};

G_DEFINE_FINAL_TYPE(OwSupplyForm, ow_supply_form, OW_TYPE_PANEL)

static double *
amount_of(OwSupply *supply, Field field)
{
    return G_STRUCT_MEMBER_P(supply, fields[field].offset);
}

static OwWay
direction_of(OwSupplyForm *self, guint road, Side side)
{
    gboolean is_turned = ow_browser_get_layout(self->workspace->browser)->way[road] == OW_BACKWARD;

    return is_turned == (side == SHOWN) ? OW_BACKWARD : OW_FORWARD;
}

/* What an empty field stands for. */
static double
usual_amount(const OwRoad *road, Field field)
{
    OwSupply usual = ow_supply_of_capacity(ow_usual_capacity(road->is_main));

    return *amount_of(&usual, field);
}

/* A stated value is the entry's text. One that is usual, or borrowed, is its placeholder. */
static void
fill_entry(OwSupplyForm *self, Field field, Side side)
{
    const OwNetwork *network = ow_document_get_network(self->workspace->document);
    const OwSelection *selection = ow_document_get_selection(self->workspace->document);
    double least = INFINITY, most = -INFINITY;
    gboolean is_stated = FALSE;

    for (guint r = 0; r < network->n_roads; r++) {
        if (!selection->roads[r])
            continue;

        const OwRoad *road = &network->roads[r];
        OwWay direction = direction_of(self, r, side);
        OwSupply pair[2], in_force = ow_network_get_supply(network, r, direction);

        ow_road_copy_supply(road, pair);
        in_force.capacity = pair[direction].capacity;

        double own = *amount_of(&pair[direction], field);
        is_stated |= (field == CAPACITY || in_force.capacity > 0) && !isnan(own) &&
                     own != usual_amount(road, field);
        least = fmin(least, *amount_of(&in_force, field));
        most = fmax(most, *amount_of(&in_force, field));
    }

    GtkWidget *entry = self->entries[field][side];
    g_autofree char *text =
        g_strdup_printf(is_stated || field != FREE_TIME ? "%.7g" : "%.3g", most);

    gtk_editable_set_text(GTK_EDITABLE(entry), least == most && is_stated ? text : "");
    gtk_entry_set_placeholder_text(GTK_ENTRY(entry), least == most ? text
                                                     : is_stated   ? _("Several")
                                                                   : _("As usual"));
    gtk_widget_remove_css_class(entry, "error");
    self->is_typed[field][side] = FALSE;
}

/* A two-way road has no arrow to go by, so a single road's directions are named by the compass. */
static const char *
name_side(OwSupplyForm *self, Side side)
{
    static const char *const bounds[] = {N_("Eastbound"), N_("Northbound"), N_("Westbound"),
                                         N_("Southbound")};
    const OwNetwork *network = ow_document_get_network(self->workspace->document);
    const OwSelection *selection = ow_document_get_selection(self->workspace->document);
    guint r = ow_selection_first_road(selection);

    if (ow_selection_count_roads(selection) != 1 || network->roads[r].from == network->roads[r].to)
        return side == SHOWN ? _("As shown") : _("Reversed");

    OwPoint step = ow_point_sub(network->nodes[network->roads[r].to].at,
                                network->nodes[network->roads[r].from].at);
    long quarters = lround(atan2(step.y, step.x) / G_PI_2);

    return _(bounds[(quarters + (direction_of(self, r, side) == OW_FORWARD ? 4 : 2)) % 4]);
}

void
ow_supply_form_fill(OwSupplyForm *self)
{
    const OwNetwork *network = ow_document_get_network(self->workspace->document);

    gtk_label_set_text(self->shown, name_side(self, SHOWN));
    gtk_label_set_text(self->opposite, name_side(self, OPPOSITE));
    gtk_label_set_text(GTK_LABEL(self->titles[FREE_TIME]), network->properties.has_own_time_unit
                                                               ? _("Time when empty")
                                                               : _(fields[FREE_TIME].title));
    for (Field field = 0; field < N_FIELDS; field++) {
        for (Side side = 0; side < N_SIDES; side++) {
            g_autofree char *label =
                g_strdup_printf(_("%s: %s"), name_side(self, side),
                                gtk_label_get_text(GTK_LABEL(self->titles[field])));

            fill_entry(self, field, side);
            gtk_accessible_update_property(GTK_ACCESSIBLE(self->entries[field][side]),
                                           GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
        }
    }
}

/* Gives NAN for an empty entry. Returns FALSE if the text will not do. */
static gboolean
read_entry(GtkWidget *entry, Field field, double *value)
{
    const char *text = gtk_editable_get_text(GTK_EDITABLE(entry));

    *value = NAN;
    return !*text ||
           (ow_parse_typed_number(text, value) && *value >= 0 && *value <= fields[field].most);
}

/* Returns the entry to blame, or NULL. */
static GtkWidget *
apply_to_road(OwSupplyForm *self, OwNetwork *network, guint r, GHashTable *pool)
{
    OwRoad *road = &network->roads[r];
    OwSupply before[2], pair[2];

    ow_road_copy_supply(road, before);
    for (Side side = 0; side < N_SIDES; side++) {
        OwWay direction = direction_of(self, r, side);
        OwSupply *supply = &pair[direction];

        /* A direction that gets a capacity starts from the values that it borrowed. */
        *supply =
            before[before[direction].capacity > 0 ? direction : ow_direction_reverse(direction)];
        supply->capacity = before[direction].capacity;
        for (Field field = 0; field < N_FIELDS; field++) {
            double value;

            if (!self->is_typed[field][side])
                continue;
            if (!read_entry(self->entries[field][side], field, &value))
                return self->entries[field][side];
            if (field != CAPACITY && supply->capacity == 0 && !isnan(value))
                return self->entries[CAPACITY][side];
            *amount_of(supply, field) = isnan(value) ? usual_amount(road, field) : value;
        }
    }
    if (pair[OW_FORWARD].capacity + pair[OW_BACKWARD].capacity == 0)
        return self->entries[CAPACITY][self->is_typed[CAPACITY][SHOWN] ? SHOWN : OPPOSITE];
    if (!ow_supply_equal(&pair[OW_FORWARD], &before[OW_FORWARD]) ||
        !ow_supply_equal(&pair[OW_BACKWARD], &before[OW_BACKWARD]))
        road->supply = ow_supply_is_usual(pair, road->is_main)
                           ? NULL
                           : ow_network_pool_supply(network, pool, pair);
    return NULL;
}

GtkWidget *
ow_supply_form_apply(OwSupplyForm *self, OwNetwork *network)
{
    const OwSelection *selection = ow_document_get_selection(self->workspace->document);
    g_autoptr(GHashTable) pool = ow_supply_pool_new();
    GtkWidget *wrong = NULL;

    for (guint r = 0; r < network->n_roads && !wrong; r++)
        if (selection->roads[r])
            wrong = apply_to_road(self, network, r, pool);
    if (wrong && !gtk_widget_get_visible(wrong))
        gtk_toggle_button_set_active(self->more, TRUE);
    return wrong;
}

static void
on_typed(gboolean *is_typed, GtkWidget *entry)
{
    *is_typed = TRUE;
    gtk_widget_remove_css_class(entry, "error");
}

static void
on_activated(OwSupplyForm *self)
{
    g_signal_emit_by_name(self, "activated");
}

static void
add_cell(OwSupplyForm *self, GtkWidget *cell, Field field, int column)
{
    gboolean is_tucked_away = field >= B;

    gtk_grid_attach(self->grid, cell, column, (int)field + 1 + is_tucked_away, 1, 1);
    if (is_tucked_away)
        g_object_bind_property(self->more, "active", cell, "visible", G_BINDING_SYNC_CREATE);
}

static void
add_row(OwSupplyForm *self, Field field)
{
    self->titles[field] = g_object_new(GTK_TYPE_LABEL, "label", _(fields[field].title), "xalign",
                                       0.0, "hexpand", TRUE, NULL);
    add_cell(self, self->titles[field], field, 0);
    for (Side side = 0; side < N_SIDES; side++) {
        GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "width-chars", 8, "max-width-chars", 8,
                                        "input-purpose", GTK_INPUT_PURPOSE_NUMBER, NULL);

        g_signal_connect_swapped(entry, "changed", G_CALLBACK(on_typed),
                                 &self->is_typed[field][side]);
        g_signal_connect_swapped(entry, "activate", G_CALLBACK(on_activated), self);
        add_cell(self, self->entries[field][side] = entry, field, (int)side + 1);
    }
}

static void
ow_supply_form_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OW_SUPPLY_FORM(panel)->workspace = workspace;
}

static void
ow_supply_form_class_init(OwSupplyFormClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_supply_form_attach;
    ow_signal_new(klass, "activated");
    OW_SET_TEMPLATE(klass, "supply-form.ui");
    OW_BIND_CHILDREN(klass, OwSupplyForm, grid, shown, opposite, more);
}

static void
ow_supply_form_init(OwSupplyForm *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (Field field = 0; field < N_FIELDS; field++)
        add_row(self, field);
}

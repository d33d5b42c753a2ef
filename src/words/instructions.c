#include "words/instructions.h"

#include "model/plan/changes.h"

static guint
count_blocks(const OwDescriber *describer, const char *name)
{
    return GPOINTER_TO_UINT(g_hash_table_lookup(describer->n_blocks, name));
}

const char *
ow_describer_find_target(const OwDescriber *describer, const OwStretch *stretch)
{
    /* Translators: these follow "towards", as does the name of a street. */
    static const char *const points[] = {
        N_("the east"), N_("the north-east"), N_("the north"), N_("the north-west"),
        N_("the west"), N_("the south-west"), N_("the south"), N_("the south-east"),
    };
    const char *start = ow_describer_find_corner(describer, stretch->roads[0], stretch->start);
    const char *end = ow_describer_find_corner(describer, stretch->roads[0], stretch->end);
    OwPoint from = describer->network->nodes[stretch->start].at;
    OwPoint to = describer->network->nodes[stretch->end].at;

    if (end && g_strcmp0(start, end) != 0)
        return end;
    if (ow_point_distance(from, to) == 0)
        return NULL;
    return _(points[(lround(atan2(to.y - from.y, to.x - from.x) / G_PI_4) + 8) % 8]);
}

/* For a part of a named street between two corners, which need not be named twice; otherwise NULL.
 */
static char *
direct_part(const OwDescriber *describer, const OwStretch *stretch, OwChange change)
{
    guint first = stretch->roads[0];
    const char *name = ow_road_get_name(&describer->network->roads[first]);
    const char *start = ow_describer_find_corner(describer, first, stretch->start);
    const char *end = ow_describer_find_corner(describer, first, stretch->end);

    if (!name || count_blocks(describer, name) == stretch->n_roads || !start || !end ||
        strcmp(start, end) == 0)
        return NULL;
    if (change == OW_CHANGE_ONE_WAY)
        /* Translators: a street, and the streets or places at which a part of it ends and starts.
         */
        return g_strdup_printf(_("Make %s one-way towards %s, from %s"), name, end, start);
    if (change == OW_CHANGE_REVERSED)
        return g_strdup_printf(_("Reverse %s to run towards %s, from %s"), name, end, start);
    return NULL;
}

char *
ow_describe_instruction(const OwDescriber *describer, const OwLayout *start, const OwLayout *layout,
                        const OwStretch *stretch)
{
    guint first = stretch->roads[0];
    const OwRoad *road = &describer->network->roads[first];
    OwWay way = layout->way[first];
    OwChange change =
        ow_road_get_change_from(road, start ? start->way[first] : ow_road_get_today(road), way);
    char *brief = direct_part(describer, stretch, change);

    if (brief)
        return brief;

    g_autofree char *what = ow_describer_name_stretch(describer, stretch);
    const char *target = ow_describer_find_target(describer, stretch);

    switch (change) {
    case OW_CHANGE_REVERSED:
        /* Translators: in these orders the first %s is a road, and the second where it leads. */
        return target ? g_strdup_printf(_("Reverse %s to run towards %s"), what, target)
                      : g_strdup_printf(_("Reverse %s"), what);
    case OW_CHANGE_ONE_WAY:
        return target ? g_strdup_printf(_("Make %s one-way towards %s"), what, target)
                      : g_strdup_printf(_("Make %s one-way"), what);
    case OW_CHANGE_TWO_WAY:
        return g_strdup_printf(_("Make %s two-way"), what);
    case OW_CHANGE_CLOSED:
        return g_strdup_printf(_("Close %s"), what);
    case OW_CHANGE_FILTERED:
        return g_strdup_printf(_("Put a filter in %s"), what);
    case OW_CHANGE_OPENED:
        if (way == OW_BOTH)
            return g_strdup_printf(_("Open %s in both directions"), what);
        return target ? g_strdup_printf(_("Open %s, one-way towards %s"), what, target)
                      : g_strdup_printf(_("Open %s, one-way"), what);
    case OW_CHANGE_UNDECIDED:
        return g_strdup_printf(_("Choose a direction for %s"), what);
    case OW_CHANGE_NONE:
        break;
    }
    g_return_val_if_reached(NULL);
}

static void
instruction_clear(gpointer data)
{
    g_free(((OwInstruction *)data)->text);
}

/* Whether a reader without a map is told one corner only, at which two blocks may well meet. */
static gboolean
is_half_placed(const OwDescriber *describer, guint road)
{
    const OwRoad *record = &describer->network->roads[road];
    const char *name = ow_road_get_name(record);
    const char *start = ow_describer_find_corner(describer, road, record->from);
    const char *end = ow_describer_find_corner(describer, road, record->to);

    if (describer->setting != OW_WITHOUT_MAP || !name || count_blocks(describer, name) == 1)
        return FALSE;
    return start && end ? strcmp(start, end) == 0 : start || end;
}

static void
add_ids_where_needed(GArray *list, const OwDescriber *describer)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) repeated = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

    for (guint i = 0; i < list->len; i++)
        if (!g_hash_table_add(seen, g_array_index(list, OwInstruction, i).text))
            g_hash_table_add(repeated, g_strdup(g_array_index(list, OwInstruction, i).text));
    for (guint i = 0; i < list->len; i++) {
        OwInstruction *item = &g_array_index(list, OwInstruction, i);

        if (g_hash_table_contains(repeated, item->text) || is_half_placed(describer, item->road)) {
            g_autofree char *text = item->text;

            item->text =
                g_strdup_printf(_("%s (road %s)"), text, describer->network->roads[item->road].id);
        }
    }
}

/* A filter is placed by its own road, and a one-way change by all of its roads. */
static OwInstruction
instruct_roads(const OwDescriber *describer, const OwPlan *plan, const OwPlanChange *change)
{
    const OwRoad *records = describer->network->roads;
    guint n = change->kind == OW_PLAN_ONE_WAY ? change->n_ways : 1;
    OwRoadWay first = change->ways[0], last = change->ways[n - 1];
    g_autofree guint *roads = g_new(guint, n);
    OwStretch stretch = {
        roads, n, first.way == OW_BACKWARD ? records[first.road].to : records[first.road].from,
        last.way == OW_BACKWARD ? records[last.road].from : records[last.road].to};

    for (guint i = 0; i < n; i++)
        roads[i] = change->ways[i].road;
    return (OwInstruction){first.road,
                           ow_describe_instruction(describer, plan->start, plan->layout, &stretch)};
}

static OwInstruction
instruct_ban(const OwDescriber *describer, OwTurn turn)
{
    const OwRoad *in = &describer->network->roads[turn.from],
                 *out = &describer->network->roads[turn.to];
    g_autofree char *from =
        ow_describer_name_stretch(describer, &(OwStretch){&turn.from, 1, in->from, in->to});
    g_autofree char *to =
        ow_describer_name_stretch(describer, &(OwStretch){&turn.to, 1, out->from, out->to});

    return (OwInstruction){turn.from, g_strdup_printf(_("Ban turning from %s into %s"), from, to)};
}

GArray *
ow_list_instructions(const OwDescriber *describer, const OwPlan *plan)
{
    g_return_val_if_fail(plan->layout->n_roads == describer->network->n_roads, NULL);

    GArray *list = g_array_new(FALSE, FALSE, sizeof(OwInstruction));

    g_array_set_clear_func(list, instruction_clear);
    for (guint i = 0; i < plan->n_changes; i++) {
        const OwPlanChange *change = plan->changes[i];

        if (change->n_ways > 0)
            g_array_append_vals(list, (OwInstruction[]){instruct_roads(describer, plan, change)},
                                1);
        for (guint k = 0; k < change->n_bans; k++)
            g_array_append_vals(list, (OwInstruction[]){instruct_ban(describer, change->bans[k])},
                                1);
    }
    add_ids_where_needed(list, describer);
    return list;
}

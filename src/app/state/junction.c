#include "app/state/junction.h"

#include "app/state/document/rules.h"
#include "words/describe.h"

static GArray *
lay_out_for_any_layout(OwWorkspace *workspace, const OwViewport *view, guint node)
{
    OwScene scene = *ow_display_get_scene(workspace->display);
    const OwNetwork *network = scene.geometry->network;
    g_autoptr(OwLayout) undecided = ow_layout_new(network);

    scene.layout = undecided;

    /* An open road may run either way, but never both, so nobody turns round into it. */
    GArray *arrows = ow_lay_out_turns(&scene, view, node);
    for (guint i = arrows->len; i-- > 0;) {
        const OwTurnArrow *arrow = &g_array_index(arrows, OwTurnArrow, i);
        const OwRoad *road = &network->roads[arrow->turn.from];

        if (arrow->turn.from == arrow->turn.to && road->kind == OW_ROAD_ONE_WAY &&
            road->from != road->to && !arrow->is_banned)
            g_array_remove_index(arrows, i);
    }
    return arrows;
}

static guint
find_turn(const GArray *arrows, const OwTurn *turn)
{
    for (guint i = 0; turn && i < arrows->len; i++)
        if (memcmp(&g_array_index(arrows, OwTurnArrow, i).turn, turn, sizeof *turn) == 0)
            return i;
    return OW_NONE;
}

GArray *
ow_junction_list_turns(OwWorkspace *workspace)
{
    guint node = ow_rules_find_junction(workspace->document);

    return node == OW_NONE ? g_array_new(FALSE, FALSE, sizeof(OwTurnArrow))
                           : lay_out_for_any_layout(workspace, &(OwViewport){.scale = 1}, node);
}

GArray *
ow_junction_lay_out_turns(OwWorkspace *workspace, const OwViewport *view, guint *in_focus)
{
    guint node = ow_rules_find_junction(workspace->document);
    const OwTurn *turn = ow_document_get_turn_in_focus(workspace->document);
    const OwScene *scene = ow_display_get_scene(workspace->display);

    *in_focus = OW_NONE;
    if (node == OW_NONE)
        return g_array_new(FALSE, FALSE, sizeof(OwTurnArrow));

    /* While no layout works, the directions on show are nothing to go by. */
    GArray *arrows = ow_lay_out_turns(scene, view, node);
    if (!ow_browser_has_layout(workspace->browser) ||
        (turn && find_turn(arrows, turn) == OW_NONE)) {
        g_array_unref(arrows);
        arrows = lay_out_for_any_layout(workspace, view, node);
    }
    *in_focus = find_turn(arrows, turn);
    return arrows;
}

/* The same words for a road without a name, and for one with. */
typedef struct {
    const char *bare, *named;
} Phrase;

/* Picks among eight phrases, which go clockwise from an @angle of 0. */
static char *
word_angle(const Phrase phrases[8], double angle, const char *name)
{
    const Phrase *phrase = &phrases[(lround(angle / (G_PI / 4)) + 8) % 8];

    return name ? g_strdup_printf(phrase->named, name) : g_strdup(phrase->bare);
}

char *
ow_describe_approach(const OwNetwork *network, const OwTurnArrow *arrow)
{
    const Phrase phrases[] = {
        {_("From the west"), _("From the west on %s")},
        {_("From the north-west"), _("From the north-west on %s")},
        {_("From the north"), _("From the north on %s")},
        {_("From the north-east"), _("From the north-east on %s")},
        {_("From the east"), _("From the east on %s")},
        {_("From the south-east"), _("From the south-east on %s")},
        {_("From the south"), _("From the south on %s")},
        {_("From the south-west"), _("From the south-west on %s")},
    };

    return word_angle(phrases, atan2(arrow->in.y, arrow->in.x),
                      network->roads[arrow->turn.from].name);
}

char *
ow_describe_movement(const OwNetwork *network, const OwTurnArrow *arrow)
{
    const Phrase phrases[] = {
        {_("Go straight on"), _("Go straight on into %s")},
        {_("Bear right"), _("Bear right into %s")},
        {_("Turn right"), _("Turn right into %s")},
        {_("Turn sharp right"), _("Turn sharp right into %s")},
        {_("Double back"), _("Double back into %s")},
        {_("Turn sharp left"), _("Turn sharp left into %s")},
        {_("Turn left"), _("Turn left into %s")},
        {_("Bear left"), _("Bear left into %s")},
    };
    const OwRoad *onto = &network->roads[arrow->turn.to];
    OwPoint in = arrow->in, out = arrow->out;

    if (arrow->turn.from == arrow->turn.to && onto->from != onto->to)
        return g_strdup(_("Turn round"));
    return word_angle(phrases, atan2(in.x * out.y - in.y * out.x, in.x * out.x + in.y * out.y),
                      onto->name);
}

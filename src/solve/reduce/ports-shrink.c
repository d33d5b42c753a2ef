/* Rules that make the links fewer and keep the orientations. Every node and link saved narrows the
 * frontier of a diagram. */
#include "graph/components.h"
#include "graph/sets.h"
#include "solve/reduce/ports.h"

/* The rules feed each other, but little is left after a few rounds. */
enum { MOST_ROUNDS = 8 };

/* Makes one node of those that share a @label, and drops the loops. */
static void
merge_nodes(OwPorts *ports, const guint *label)
{
    g_autofree guint *number = ow_indices_new(ports->n_nodes, OW_NONE);
    guint n_links = 0;

    ports->n_nodes = 0;
    for (guint e = 0; e < ports->links->len; e++) {
        OwPortLink link = *ow_ports_get_link(ports, e);
        guint tail = label[link.tail], head = label[link.head];

        if (tail == head)
            continue;
        link.tail = number[tail] = number[tail] == OW_NONE ? ports->n_nodes++ : number[tail];
        link.head = number[head] = number[head] == OW_NONE ? ports->n_nodes++ : number[head];
        *ow_ports_get_link(ports, n_links++) = link;
    }
    g_array_set_size(ports->links, n_links);
}

static void
merge_certain_cycles(OwPorts *ports)
{
    g_autofree guint *component = ow_ports_find_components(ports, OW_CERTAIN_LINKS);

    merge_nodes(ports, component);
}

static void
separate_blocks(OwPorts *ports)
{
    g_autoptr(OwGraph) graph = ow_ports_to_graph(ports);
    g_autofree guint *block = ow_indices_new(graph->n_edges, 0);
    guint n_blocks = ow_find_blocks(graph, NULL, 0, block, NULL);
    g_autofree guint *original = NULL;
    g_autoptr(OwGraph) apart = ow_separate_blocks(graph, block, n_blocks, &original);

    ports->n_nodes = apart->n_nodes;
    for (guint e = 0; e < graph->n_edges; e++) {
        ow_ports_get_link(ports, e)->tail = ow_edge_start(apart, e);
        ow_ports_get_link(ports, e)->head = ow_edge_end(apart, e);
    }
}

/* Whether the locked link @other exists whenever the locked @link does. */
static gboolean
implies(const OwPortLink *link, const OwPortLink *other)
{
    for (guint i = 0; i < 2; i++)
        if (other->guards[i] != OW_NONE && other->guards[i] != link->guards[0] &&
            other->guards[i] != link->guards[1])
            return FALSE;
    return TRUE;
}

static guint
count_guards(const OwPortLink *link)
{
    return (guint)(link->guards[0] != OW_NONE) + (link->guards[1] != OW_NONE);
}

/* By their ends; then the locked links first, and of those the ones with fewest guards. */
static gint
compare_links(gconstpointer a, gconstpointer b)
{
    const OwPortLink *one = a, *other = b;

    if (one->tail != other->tail)
        return one->tail < other->tail ? -1 : 1;
    if (one->head != other->head)
        return one->head < other->head ? -1 : 1;
    if (one->variable != other->variable)
        return one->variable > other->variable ? -1 : 1;
    return (gint)count_guards(one) - (gint)count_guards(other);
}

static void
drop_needless_parallels(OwPorts *ports)
{
    guint n_kept = 0, first = 0; /* the first link kept with the ends at hand */

    g_array_sort(ports->links, compare_links);
    for (guint e = 0; e < ports->links->len; e++) {
        OwPortLink link = *ow_ports_get_link(ports, e);

        if (link.tail != ow_ports_get_link(ports, first)->tail ||
            link.head != ow_ports_get_link(ports, first)->head)
            first = n_kept;

        guint twin = link.variable == OW_NONE ? first : n_kept;
        while (twin < n_kept && !implies(&link, ow_ports_get_link(ports, twin)))
            twin++;
        if (twin < n_kept)
            ow_ports_get_link(ports, twin)->needs_cycle |= link.needs_cycle;
        else
            *ow_ports_get_link(ports, n_kept++) = link;
    }
    g_array_set_size(ports->links, n_kept);
}

/* The link that is the only way into @node (or out, against the @onward direction), if whatever it
 * asks for follows from another link there. Otherwise OW_NONE. */
static guint
find_funnel(const OwPorts *ports, const OwGraph *graph, guint node, OwWay onward)
{
    guint funnel = OW_NONE, street = OW_NONE;
    gboolean goes_on = FALSE;

    OW_FOR_ARCS (graph, node, arc) {
        const OwPortLink *link = ow_ports_get_link(ports, ow_arc_edge(arc));

        if (ow_arc_direction(arc) != onward) {
            if (funnel != OW_NONE)
                return OW_NONE;
            funnel = ow_arc_edge(arc);
        } else if (link->variable != OW_NONE) {
            street = link->variable;
        } else {
            goes_on |= ow_link_is_certain(link) && link->needs_cycle;
        }
    }
    if (funnel == OW_NONE)
        return OW_NONE;

    const OwPortLink *link = ow_ports_get_link(ports, funnel);
    if (street != OW_NONE)
        return link->variable == street && ow_groups_size(&graph->out, node) == 2 ? funnel
                                                                                  : OW_NONE;
    return ow_link_is_certain(link) && (goes_on || !link->needs_cycle) ? funnel : OW_NONE;
}

static void
merge_funnels(OwPorts *ports, OwWay onward)
{
    g_autoptr(OwGraph) graph = ow_ports_to_graph(ports);
    g_autofree guint *sets = ow_sets_new(graph->n_nodes);

    for (guint v = 0; v < graph->n_nodes; v++) {
        guint funnel = find_funnel(ports, graph, v, onward);

        if (funnel != OW_NONE)
            ow_sets_join(sets, ow_edge_start(graph, funnel), ow_edge_end(graph, funnel));
    }
    ow_sets_number(sets, graph->n_nodes);
    merge_nodes(ports, sets);
}

void
ow_ports_shrink(OwPorts *ports)
{
    merge_certain_cycles(ports);
    for (guint round = 0, before = OW_NONE;
         round < MOST_ROUNDS && ports->links->len < before && ports->links->len > 0; round++) {
        before = ports->links->len;
        separate_blocks(ports);
        drop_needless_parallels(ports);
        merge_funnels(ports, OW_FORWARD);
        merge_funnels(ports, OW_BACKWARD);
    }
}

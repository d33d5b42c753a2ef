/* Guess, test, and learn. A variable is tangled if it is in a guard or has several edges. Once
 * those have values, what is left is a mixed graph, which can be oriented in linear time. If it
 * cannot, some set of nodes has no way out or no way in, and the clause that it must have one rules
 * out this guess and all that share its fault. */
#include "solve/reduce/turn-search.h"

#include "graph/components.h"
#include "graph/orient.h"
#include "solve/reduce/clauses.h"

/* Between questions the clauses are forgotten if they have more literals than this for each edge,
 * so a long listing neither grows nor slows. */
enum { MOST_LITERALS_PER_EDGE = 64 };

struct OwTurnSearch {
    const OwCore *core;
    OwProgress *progress;
    OwClauses *clauses;
    guint8 *is_tangled;

    /* The last two orientations found, which answer half of all questions. */
    guint8 *witness, *spare;
    gboolean has_witness, has_spare;

    /* Of the guess being tested. */
    const guint8 *fixed;
    guint8 *guess; /* open where a variable is neither tangled nor fixed */
    guint8 *way, *trial;
    guint *component;
};

OwTurnSearch *
ow_turn_search_new(const OwCore *core, OwProgress *progress)
{
    g_return_val_if_fail(core && !core->may_be_source, NULL);

    OwTurnSearch *self = g_new0(OwTurnSearch, 1);

    self->core = core;
    self->progress = progress;
    self->clauses = ow_clauses_new(core->n_variables);
    self->is_tangled = ow_bytes_new(core->n_variables, FALSE);
    self->witness = ow_bytes_new(core->n_variables, OW_FORWARD);
    self->spare = ow_bytes_new(core->n_variables, OW_FORWARD);
    self->guess = ow_bytes_new(core->n_variables, OW_OPEN);
    self->way = ow_bytes_new(core->graph->n_edges, OW_OPEN);
    self->trial = ow_bytes_new(core->graph->n_edges, OW_OPEN);
    self->component = ow_indices_new(core->graph->n_nodes, 0);
    for (guint x = 0; x < core->n_variables; x++)
        self->is_tangled[x] = ow_groups_size(&core->edges, x) > 1;
    for (guint i = 0; core->guards && i < 2 * core->graph->n_edges; i++)
        if (core->guards[i] != OW_NONE)
            self->is_tangled[ow_literal_variable(core->guards[i])] = TRUE;
    return self;
}

void
ow_turn_search_free(OwTurnSearch *self)
{
    ow_clauses_free(self->clauses);
    g_free(self->is_tangled);
    g_free(self->witness);
    g_free(self->spare);
    g_free(self->guess);
    g_free(self->way);
    g_free(self->trial);
    g_free(self->component);
    g_free(self);
}

static gboolean
is_between_components(const OwTurnSearch *self, guint edge)
{
    const OwGraph *graph = self->core->graph;

    return self->component[ow_edge_start(graph, edge)] != self->component[ow_edge_end(graph, edge)];
}

/* Whether the ends of @edge should reach each other, and do not. */
static gboolean
is_at_fault(const OwTurnSearch *self, guint edge)
{
    return is_between_components(self, edge) &&
           (!self->core->needs_cycle || self->core->needs_cycle[edge]);
}

/* A literal that fails in the guess, and without which the unusable @arc stays so. OW_NONE if it is
 * against a lock. A fixed literal is best, since it leaves the next guess no excuse. */
static guint
find_lack(const OwTurnSearch *self, guint arc)
{
    const OwCore *core = self->core;
    guint edge = ow_arc_edge(arc), lack = OW_NONE;
    gboolean is_backward = ow_arc_direction(arc) == OW_BACKWARD;

    if (core->variable[edge] != OW_NONE)
        return ow_literal(core->variable[edge], is_backward);
    for (guint i = 2 * edge; !is_backward && i < 2 * edge + 2; i++) {
        guint literal = core->guards[i];

        if (literal != OW_NONE && ow_literal_value(literal, self->guess) == OW_BACKWARD &&
            (lack == OW_NONE || self->fixed[ow_literal_variable(literal)] != OW_OPEN))
            lack = literal;
    }
    return lack;
}

/* Adds a clause for each component with an edge at fault that cannot be left or, if @reversed,
 * entered. Returns whether there was any. */
static gboolean
learn_dead_ends(OwTurnSearch *self, guint n_components, gboolean reversed)
{
    const OwGraph *graph = self->core->graph;
    g_autofree guint *crossed = ow_indices_new(2 * graph->n_edges, OW_NONE);
    g_autofree guint *lacks = ow_indices_new(graph->n_edges, 0);
    gboolean has_learnt = FALSE;
    g_auto(OwGroups) cuts;

    for (guint arc = 0; arc < 2 * graph->n_edges; arc++)
        if (is_between_components(self, ow_arc_edge(arc)))
            crossed[arc] = self->component[graph->tail[ow_arc_reverse_if(arc, reversed)]];
    ow_groups_init(&cuts, crossed, 2 * graph->n_edges, n_components);

    for (guint c = 0; c < n_components; c++) {
        gboolean needs_way = FALSE, has_way = FALSE;
        guint n = 0;

        for (guint i = cuts.first[c]; i < cuts.first[c + 1] && !has_way; i++) {
            guint arc = cuts.items[i];

            needs_way |= is_at_fault(self, ow_arc_edge(arc));
            has_way = ow_arc_is_usable(self->way, arc);
            if (!has_way && (lacks[n] = find_lack(self, arc)) != OW_NONE)
                n++;
        }
        if (needs_way && !has_way) {
            ow_clauses_add(self->clauses, lacks, n);
            has_learnt = TRUE;
        }
    }
    return has_learnt;
}

/* Labels what can be reached from the head of the directed @edge as component 1, and the rest 0. */
static void
label_downstream(OwTurnSearch *self, guint edge)
{
    const OwGraph *graph = self->core->graph;
    g_autofree guint *queue = ow_indices_new(graph->n_nodes, 0);
    guint n = 1;

    memset(self->component, 0, graph->n_nodes * sizeof *self->component);
    queue[0] = ow_graph_head(graph, ow_edge_arc(edge, self->way[edge]));
    self->component[queue[0]] = 1;
    for (guint i = 0; i < n; i++) {
        OW_FOR_ARCS (graph, queue[i], arc) {
            guint head = ow_graph_head(graph, arc);

            if (ow_arc_is_usable(self->way, arc) && self->component[head] == 0) {
                self->component[head] = 1;
                queue[n++] = head;
            }
        }
    }
}

/* Whether the guess fails even with its open edges two-way. If so, a new clause rules it out. */
static gboolean
refute(OwTurnSearch *self)
{
    const OwGraph *graph = self->core->graph;
    guint edge = 0;

    ow_core_find_ways(self->core, self->guess, self->way);

    guint n_components = ow_find_strong_components(graph, self->way, self->component);
    while (edge < graph->n_edges && !is_at_fault(self, edge))
        edge++;
    if (edge == graph->n_edges)
        return FALSE;

    gboolean has_sink = learn_dead_ends(self, n_components, FALSE);
    gboolean has_source = learn_dead_ends(self, n_components, TRUE);

    /* Under the cyclic goal the dead ends themselves may be harmless. */
    if (!has_sink && !has_source) {
        label_downstream(self, edge);
        learn_dead_ends(self, 2, FALSE);
    }
    return TRUE;
}

static void
copy_ways_within_components(OwTurnSearch *self)
{
    for (guint e = 0; e < self->core->graph->n_edges; e++)
        self->trial[e] = is_between_components(self, e) ? OW_CLOSED : self->way[e];
}

/* Keeps the tangled and fixed @values and chooses the rest, or else learns why it cannot. */
static gboolean
try_guess(OwTurnSearch *self, guint8 *values)
{
    const OwCore *core = self->core;

    for (guint x = 0; x < core->n_variables; x++)
        self->guess[x] = self->is_tangled[x] ? values[x] : self->fixed[x];
    if (refute(self))
        return FALSE;

    copy_ways_within_components(self);
    if (ow_orient_strongly(core->graph, self->trial)) {
        for (guint e = 0; e < core->graph->n_edges; e++)
            if (self->way[e] == OW_OPEN && ow_way_is_directed(self->trial[e]))
                values[core->variable[e]] = self->trial[e];
        return TRUE;
    }

    /* Only an open bridge can be in the way (Boesch and Tindell), and it fails once directed. */
    copy_ways_within_components(self);

    g_autofree guint8 *is_bridge = ow_find_bridges(core->graph, self->trial);
    for (guint e = 0; e < core->graph->n_edges; e++)
        if (is_bridge[e] && self->way[e] == OW_OPEN)
            self->guess[core->variable[e]] = values[core->variable[e]];
    refute(self);
    return FALSE;
}

gboolean
ow_turn_search_complete(OwTurnSearch *self, const guint8 *fixed, guint8 *values)
{
    const OwCore *core = self->core;

    if (ow_clauses_get_size(self->clauses) > MOST_LITERALS_PER_EDGE * (gsize)core->graph->n_edges) {
        ow_clauses_free(self->clauses);
        self->clauses = ow_clauses_new(core->n_variables);
    }
    self->fixed = fixed;
    for (guint round = 0; !ow_progress_is_cancelled(self->progress); round++) {
        if (!ow_clauses_solve(self->clauses, fixed, values, self->progress))
            return FALSE;
        if (try_guess(self, values))
            return TRUE;

        /* Guesses could be slow to come upon a wide cut that the fixed values close alone. */
        if (round == 0) {
            memcpy(self->guess, fixed, core->n_variables);
            if (refute(self))
                return FALSE;
        }
    }
    return FALSE;
}

static gboolean
agrees(const OwTurnSearch *self, const guint8 *values, const guint8 *fixed)
{
    for (guint x = 0; x < self->core->n_variables; x++)
        if (fixed[x] != OW_OPEN && fixed[x] != values[x])
            return FALSE;
    return TRUE;
}

OwWay
ow_turn_search_find_forced(OwTurnSearch *self, guint8 *fixed, guint variable)
{
    if (!self->has_witness || !agrees(self, self->witness, fixed)) {
        if (self->has_spare && agrees(self, self->spare, fixed))
            OW_SWAP(guint8 *, self->witness, self->spare);
        else
            self->has_witness = ow_turn_search_complete(self, fixed, self->witness);
    }
    memcpy(self->spare, self->witness, self->core->n_variables);
    fixed[variable] = ow_direction_reverse(self->witness[variable]);
    self->has_spare = ow_turn_search_complete(self, fixed, self->spare);
    fixed[variable] = OW_OPEN;
    return self->has_spare ? OW_OPEN : self->witness[variable];
}

#include "solve/diagram/diagram.h"

#include "solve/diagram/engine.h"
#include "solve/diagram/listed.h"

enum { MOST_STATES = 1 << 29, LOOK_AHEAD = 24 };

/* A level's own memory, with what the allocator adds to its two arrays. */
#define LEVEL_SIZE (sizeof(OwLevel) + 6 * sizeof(gsize))

/* The memory for a node above @n_below variables: its children, and a count of that many bits. */
static gsize
node_size(guint n_below)
{
    return 2 * sizeof(guint) + (n_below / GMP_NUMB_BITS + 1) * sizeof(mp_limb_t);
}

static gboolean
grow_downwards(OwDiagram *self, const OwFrontier *frontier, gsize budget, OwProgress *progress)
{
    double n_done = 0, committed = (double)self->n_variables * LEVEL_SIZE;
    g_auto(OwEngine) engine;

    ow_engine_init(&engine, frontier);
    for (guint x = 0; x < self->n_variables; x++) {
        guint n = engine.now.n_states, n_below = self->n_variables - x;
        double share_deciding = ow_frontier_get_levels_per_step(frontier, x);
        double peak, n_to_come = share_deciding *
                                 ow_frontier_foresee(frontier, frontier->starts[x], n, &peak);

        committed += (double)n * node_size(n_below);
        if (n > MOST_STATES || committed + ow_states_weigh(engine.rule.n_words, 3.0 * n) > budget ||
            committed + n_to_come * node_size(n_below / 2) > budget)
            return FALSE;

        self->levels[x].n_nodes = n;
        if (!(self->levels[x].children = ow_engine_advance(&engine, progress)))
            return FALSE;
        n_done += n;
        if (n_to_come > 0)
            ow_progress_report(progress, n_done / (n_done + n_to_come));
    }
    return engine.now.n_states == 1;
}

/* Counts a level from the one below, and cuts the links to nodes that turned out dead. */
static void
count_level(OwLevel *level, const OwLevel *below, const guint8 *is_alive_below, guint8 *is_alive)
{
    guint n = below->n_limbs;
    mp_limb_t top = 0;

    for (guint i = 0; i < below->n_nodes; i++)
        top |= below->counts[(gsize)i * n + n - 1];
    level->n_limbs = n + (top >> (GMP_NUMB_BITS - 1));
    level->counts = g_new0(mp_limb_t, (gsize)level->n_nodes * level->n_limbs);

    for (guint i = 0; i < 2 * level->n_nodes; i++) {
        mp_limb_t *sum = level->counts + (gsize)ow_link_node(i) * level->n_limbs, carry = 0;
        guint child = level->children[i];
        guint soon = level->children[MIN(i + LOOK_AHEAD, 2 * level->n_nodes - 1)];

        __builtin_prefetch(below->counts + (soon == OW_NONE ? 0 : (gsize)soon * n));

        if (child == OW_NONE || !is_alive_below[child]) {
            level->children[i] = OW_NONE;
            continue;
        }
        is_alive[ow_link_node(i)] = TRUE;
        for (guint k = 0; k < n; k++) {
            mp_limb_t part = below->counts[(gsize)child * n + k];

            carry = __builtin_add_overflow(part, carry, &part) +
                    __builtin_add_overflow(sum[k], part, &sum[k]);
        }
        if (carry)
            sum[n] = carry;
    }
}

static gboolean
count_upwards(OwDiagram *self, OwProgress *progress)
{
    g_autofree guint8 *is_alive = ow_bytes_new(1, TRUE);

    self->levels[self->n_variables] = (OwLevel){
        .n_nodes = 1, .counts = g_memdup2(&(mp_limb_t){1}, sizeof(mp_limb_t)), .n_limbs = 1};
    for (guint x = self->n_variables; x-- > 0 && !ow_progress_is_cancelled(progress);) {
        OwLevel *level = &self->levels[x];
        g_autofree guint8 *is_alive_below = is_alive;

        is_alive = ow_bytes_new(level->n_nodes, FALSE);
        count_level(level, level + 1, is_alive_below, is_alive);
        self->n_bytes +=
            LEVEL_SIZE + level->n_nodes * (2 * sizeof(guint) + level->n_limbs * sizeof(mp_limb_t));
    }
    return !ow_progress_is_cancelled(progress);
}

static OwDiagram *
empty_diagram_new(const OwCore *core)
{
    OwDiagram *self = g_new0(OwDiagram, 1);

    self->n_variables = core->n_variables;
    self->levels = g_new0(OwLevel, core->n_variables + 1);
    return self;
}

OwDiagram *
ow_diagram_new(const OwCore *core, gsize budget, OwProgress *progress)
{
    g_return_val_if_fail(core, NULL);

    g_autoptr(OwFrontier) frontier = ow_frontier_new(core);
    g_autoptr(OwDiagram) self = empty_diagram_new(core);
    gboolean is_grown = frontier && grow_downwards(self, frontier, budget, progress);

    /* Turns widen a core while they thin out its orientations, so even a wide one may have few. */
    if (!is_grown && ow_core_has_turns(core) && !ow_progress_is_cancelled(progress)) {
        ow_diagram_free(self);
        self = empty_diagram_new(core);
        is_grown = ow_diagram_grow_by_listing(self, core, budget, progress);
    }
    return is_grown && count_upwards(self, progress) ? g_steal_pointer(&self) : NULL;
}

void
ow_diagram_free(OwDiagram *diagram)
{
    for (guint x = 0; x <= diagram->n_variables; x++) {
        g_free(diagram->levels[x].children);
        g_free(diagram->levels[x].counts);
    }
    g_free(diagram->levels);
    g_free(diagram);
}

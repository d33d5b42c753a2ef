/* One path, the dealer, goes through the top of the tree and stops at each subtree that is small
 * enough to be a piece. A worker moves its own path there, and goes through the rest. */
#include "sift/walk/walk.h"

#include "base/parallel.h"
#include "sift/walk/path.h"

#define SECONDS_OF_PIECE 0.004
#define SECONDS_BETWEEN_CHECKS 0.0005

enum {
    FEWEST_WORTH_A_BOUND = 8, /* layouts; a bound costs about as much as measuring a few */
    PIECES_OF_TREE = 4096,
    LARGEST_PIECE = 1 << 22,
    LARGEST_PIECE_IN_ORDER = 1 << 14,
};

typedef struct {
    OwPath path;
    guint top;          /* the depth of the subtree that it goes through */
    gboolean has_begun; /* so that the end of the path has been dealt with */
    guint n_steps;      /* since the last look at the clock */
} Walker;

typedef struct {
    const OwWalk *walk;
    const OwPathPlan *plan;
    OwProgress *progress, unwatched;
    double n_layouts, piece_size;
    guint steps_between_checks;
    gint is_stopped; /* atomic */

    GMutex dealing;
    Walker dealer;
    guint64 n_dealt;

    GMutex handing;
    GCond turn;
    guint64 n_handed;
} Run;

/* INFINITY if there are too many for a double. */
static double
count_below(const OwDiagram *diagram, guint depth, guint node)
{
    const OwLevel *level = &diagram->levels[depth];
    double count = 0;

    for (guint i = level->n_limbs; i-- > 0 && node != OW_NONE;)
        count = count * (double)GMP_NUMB_MAX + level->counts[(gsize)node * level->n_limbs + i];
    return count;
}

static gboolean
stop(Run *run)
{
    g_atomic_int_set(&run->is_stopped, TRUE);
    return FALSE;
}

static gboolean
may_go_on(Run *run, Walker *walker)
{
    if (++walker->n_steps < run->steps_between_checks)
        return TRUE;
    walker->n_steps = 0;
    return !g_atomic_int_get(&run->is_stopped) &&
           (!ow_progress_is_cancelled(run->progress) || stop(run));
}

/* Asks with the bounds at hand before it pays for better ones. Where the path cannot fork, the
 * question waits for the bounds further down. */
static gboolean
is_promising(Run *run, OwPath *path)
{
    const OwWalk *walk = run->walk;
    const OwWaypoint *end = &path->end;
    const OwDiagram *diagram = end->diagram->diagram;

    if (!walk->is_promising)
        return TRUE;
    if (end->depth < diagram->n_variables && (ow_path_get_child(path, OW_FORWARD) == OW_NONE ||
                                              ow_path_get_child(path, OW_BACKWARD) == OW_NONE))
        return TRUE;
    if (!walk->is_promising(end, walk->data))
        return FALSE;
    if (count_below(diagram, end->depth, end->node) < FEWEST_WORTH_A_BOUND)
        return TRUE;
    return (ow_path_measure(path, &run->unwatched) || stop(run)) &&
           walk->is_promising(end, walk->data);
}

/* Goes on to what follows the subtree at the end of the path. Returns FALSE if nothing does. */
static gboolean
skip_subtree(Walker *walker)
{
    OwPath *path = &walker->path;

    while (path->end.depth > walker->top) {
        ow_path_ascend(path);
        if (path->values[path->end.depth] == OW_FORWARD &&
            ow_path_get_child(path, OW_BACKWARD) != OW_NONE) {
            ow_path_descend(path, OW_BACKWARD);
            return TRUE;
        }
    }
    return FALSE;
}

/* Goes to the next point with at most @size layouts below it, or for 0 to the next promising
 * layout. Returns FALSE if there is none, or the run is stopped. */
static gboolean
advance(Run *run, Walker *walker, double size)
{
    OwPath *path = &walker->path;
    const OwWaypoint *end = &path->end;
    const OwDiagram *diagram = end->diagram->diagram;
    gboolean has_point = !walker->has_begun || skip_subtree(walker);

    walker->has_begun = TRUE;
    while (has_point && may_go_on(run, walker)) {
        if (size > 0 && count_below(diagram, end->depth, end->node) <= size)
            return TRUE;
        if (!is_promising(run, path))
            has_point = skip_subtree(walker);
        else if (end->depth == diagram->n_variables)
            return TRUE;
        else
            ow_path_descend(path, ow_path_get_child(path, OW_FORWARD) == OW_NONE);
    }
    return FALSE;
}

static void
report_place(Run *run, const OwPath *path)
{
    const OwDiagram *diagram = path->end.diagram->diagram;
    double n_before = 0;

    for (guint depth = 0; depth < path->end.depth; depth++)
        if (path->values[depth] == OW_BACKWARD)
            n_before += count_below(
                diagram, depth + 1,
                diagram->levels[depth].children[ow_link(path->nodes[depth], OW_FORWARD)]);
    if (isfinite(run->n_layouts))
        ow_progress_report(run->progress, n_before / run->n_layouts);
}

/* Moves @walker to the top of the next piece, and gives its @number. FALSE if there is none. */
static gboolean
take_piece(Run *run, Walker *walker, guint64 *number)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&run->dealing);
    OwPath *path = &walker->path, *dealer = &run->dealer.path;
    guint n_shared = 0;

    dealer->end.worker = path->end.worker;
    if (g_atomic_int_get(&run->is_stopped) || !advance(run, &run->dealer, run->piece_size))
        return FALSE;
    report_place(run, dealer);
    while (n_shared < MIN(path->end.depth, dealer->end.depth) &&
           path->values[n_shared] == dealer->values[n_shared])
        n_shared++;
    while (path->end.depth > n_shared)
        ow_path_ascend(path);
    while (path->end.depth < dealer->end.depth)
        ow_path_descend(path, dealer->values[path->end.depth]);
    walker->top = path->end.depth;
    walker->has_begun = FALSE;
    *number = run->n_dealt++;
    return TRUE;
}

static void
hand_over(Run *run, guint worker, guint64 piece)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&run->handing);

    while (run->n_handed < piece)
        g_cond_wait(&run->turn, &run->handing);
    if (!g_atomic_int_get(&run->is_stopped) && !run->walk->hand_over(worker, run->walk->data))
        stop(run);
    run->n_handed++;
    g_cond_broadcast(&run->turn);
}

static void
work(guint worker, gpointer data)
{
    Run *run = data;
    const OwWalk *walk = run->walk;
    Walker walker = {.top = 0};

    ow_path_init(&walker.path, run->plan);
    walker.path.end.worker = worker;
    for (guint64 piece; take_piece(run, &walker, &piece);) {
        while (advance(run, &walker, 0))
            if (!ow_path_measure(&walker.path, &run->unwatched) ||
                !walk->visit(&walker.path.end, walk->data)) {
                stop(run);
                break;
            }
        if (walk->hand_over)
            hand_over(run, worker, piece);
    }
    ow_path_clear(&walker.path);
}

gboolean
ow_walk_run(const OwWalk *walk, const OwLayoutDiagram *diagram, OwProgress *progress)
{
    g_return_val_if_fail(walk && walk->scorer && walk->visit && diagram, FALSE);

    if (ow_progress_is_cancelled(progress))
        return FALSE;

    g_auto(OwPathPlan) plan;
    ow_path_plan_init(&plan, walk, diagram);

    double rate = ow_walk_guess_rate(walk);
    Run run = {.walk = walk,
               .plan = &plan,
               .progress = progress,
               .unwatched = ow_progress_unwatched(progress),
               .n_layouts = count_below(diagram->diagram, 0, 0),
               .piece_size = CLAMP(rate * SECONDS_OF_PIECE, 1, LARGEST_PIECE_IN_ORDER),
               .steps_between_checks = (guint)(rate * SECONDS_BETWEEN_CHECKS)};

    if (!walk->hand_over)
        run.piece_size = CLAMP(run.n_layouts / PIECES_OF_TREE, run.piece_size, LARGEST_PIECE);
    g_mutex_init(&run.dealing);
    g_mutex_init(&run.handing);
    g_cond_init(&run.turn);
    ow_path_init(&run.dealer.path, &plan);
    ow_run_in_parallel(run.n_layouts > run.piece_size ? ow_count_threads() : 1, work, &run);
    ow_path_clear(&run.dealer.path);
    g_cond_clear(&run.turn);
    g_mutex_clear(&run.handing);
    g_mutex_clear(&run.dealing);
    return !run.is_stopped;
}

double
ow_walk_guess_rate(const OwWalk *walk)
{
    const OwScorer *scorer = walk->scorer;
    double n_nodes = scorer->routing->graph->n_nodes;
    double search = 30 * (n_nodes + scorer->routing->graph->n_edges), slowest = 0;

    /* In nanoseconds. The slowest measure outweighs the others, or brings them with it. */
    for (guint i = 0; i < walk->n_measures; i++) {
        const OwMeasureRow *row = ow_measure_get_row(walk->measures[i]);

        if (ow_trip_tables_can_measure(scorer, walk->measures[i]))
            slowest = MAX(slowest, n_nodes * n_nodes);
        else if (row->search == OW_SEARCH_BY_FOREST)
            slowest = MAX(slowest, search);
        else if (!row->road_cost)
            slowest = MAX(slowest, search * scorer->n_starts * (row->is_of_traffic ? 30 : 1));
    }
    return 1e9 / (50 + slowest);
}

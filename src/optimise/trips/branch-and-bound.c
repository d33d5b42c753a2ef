/* The branch with the lowest bound is taken first, so that the bound on the whole keeps rising.
 * When too many wait, new ones go on a stack instead, which is emptied first and stays short. */
#include "optimise/trips/branch-and-bound.h"

#include "base/parallel.h"
#include "optimise/trips/trip-bound.h"

enum { MOST_WAITING_BYTES = 64 << 20, MOST_TRIPS_IN_ALL = 8 << 20, MOST_WORKERS = 16 };

/* The layouts in which some variables have given values. */
typedef struct {
    double bound;
    guint n_decided;
    guint literals[]; /* those that run forward, and then the open variables', most harmful first */
} Branch;

typedef struct {
    const OwBranchAndBound *task;
    const OwDistanceBounds *trips;
    const OwConditionChecker *checker; /* if there is a set */
    OwRanking *ranking;
    OwProgress *progress;
    gsize branch_size;
    gboolean has_mirrors; /* turning every road round gives a layout just as good */

    GMutex lock; /* for all below */
    GCond has_changed;
    GSequence *waiting; /* Branch, lowest bound first */
    gsize n_waiting;
    GPtrArray *stack;
    guint n_busy;
    double incumbent;
} Team;

typedef struct {
    Team *team;
    OwTripBound *bound;
    OwBranchBounds *trials;
    double cutoff; /* a branch whose bound reaches it holds nothing better than the incumbent */
} Worker;

/* Of two that tie, the one nearer to a layout. */
static gint
compare_branches(gconstpointer a, gconstpointer b, gpointer unused)
{
    const Branch *first = a, *second = b;

    if (first->bound != second->bound)
        return first->bound < second->bound ? -1 : 1;
    return (gint)second->n_decided - (gint)first->n_decided;
}

/* Leaves a copy of @branch for any worker. */
static void
put(Team *team, const Branch *branch)
{
    Branch *copy = g_memdup2(branch, team->branch_size);
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&team->lock);

    if (team->n_waiting * team->branch_size < MOST_WAITING_BYTES) {
        g_sequence_insert_sorted(team->waiting, copy, compare_branches, NULL);
        team->n_waiting++;
    } else {
        g_ptr_array_add(team->stack, copy);
    }
    g_cond_signal(&team->has_changed);
}

/* NULL if none is left. */
static Branch *
pop(Team *team)
{
    if (team->stack->len > 0)
        return g_ptr_array_steal_index(team->stack, team->stack->len - 1);
    if (team->n_waiting == 0)
        return NULL;

    GSequenceIter *first = g_sequence_get_begin_iter(team->waiting);
    Branch *branch = g_sequence_get(first);

    g_sequence_remove(first);
    team->n_waiting--;
    return branch;
}

static double
find_cutoff(const Team *team)
{
    return team->incumbent * (1 - OW_PROOF_TOLERANCE);
}

/* Ends the worker's last piece of work and waits for another, which the caller frees. NULL if the
 * search is over. */
static Branch *
take(Worker *self)
{
    Team *team = self->team;
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&team->lock);

    team->n_busy--;
    while (!ow_progress_is_cancelled(team->progress)) {
        Branch *branch = pop(team);

        if (branch) {
            team->n_busy++;
            self->cutoff = find_cutoff(team);
            return branch;
        }
        if (team->n_busy == 0)
            break;
        g_cond_wait(&team->has_changed, &team->lock);
    }
    g_cond_broadcast(&team->has_changed);
    return NULL;
}

/* The roads of the variables that are not decided stay open. */
static OwLayout *
expand(const OwReduction *reduction, const Branch *branch)
{
    g_autofree guint8 *values = ow_bytes_new(reduction->n_variables, OW_OPEN);
    OwLayout *layout = ow_layout_copy(reduction->settled);

    for (guint i = 0; i < branch->n_decided; i++)
        ow_literal_assign(branch->literals[i], values, OW_FORWARD);
    for (guint r = 0; r < layout->n_roads; r++) {
        guint literal = reduction->literal[r];

        if (literal != OW_NONE)
            layout->way[r] = values[ow_literal_variable(literal)] == OW_OPEN
                                 ? OW_OPEN
                                 : ow_literal_value(literal, values);
    }
    return layout;
}

/* Whether every layout of the branch is sure to break one. */
static gboolean
breaks_condition(const Team *team, const Branch *branch)
{
    g_autoptr(OwLayout) partial = team->checker ? expand(team->task->reduction, branch) : NULL;

    return partial && !ow_condition_checker_accepts(team->checker, partial, team->progress) &&
           !ow_progress_is_cancelled(team->progress);
}

/* The scorer has the last word on a branch that is one layout. An infeasible one scores INFINITY.
 */
static void
try_layout(Team *team, const Branch *branch)
{
    const OwBranchAndBound *task = team->task;
    g_autoptr(OwLayout) layout = expand(task->reduction, branch);
    double value =
        ow_scorer_score_by(task->scorer, layout, task->measure, NULL).values[task->measure];

    if (isinf(value) || !ow_sifting_allows(task->set, layout, NULL))
        return;

    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&team->lock);

    if (value < team->incumbent) {
        team->incumbent = value;
        ow_ranking_offer(team->ranking, &(OwRankedLayout){.layout = layout, .value = value});
    }
}

static int
compare_harm(const void *a, const void *b)
{
    const OwBranchBounds *first = a, *second = b;

    return (first->harm < second->harm) - (first->harm > second->harm);
}

/* Decides the variables that have only one value worth trying. Leaves the trials of the others,
 * and returns how many. */
static guint
decide_forced(Worker *self, Branch *branch, guint n_trials)
{
    guint n_open = 0;

    for (guint i = 0; i < n_trials; i++) {
        const OwBranchBounds *trial = &self->trials[i];
        gboolean is_backward = trial->bound[OW_BACKWARD] < trial->bound[OW_FORWARD];

        branch->bound = MAX(branch->bound, trial->bound[is_backward]);
        if (trial->bound[!is_backward] >= self->cutoff)
            branch->literals[branch->n_decided++] = ow_literal(trial->variable, is_backward);
        else
            self->trials[n_open++] = *trial;
    }
    return n_open;
}

/* Puts back the parts of a tried @branch that may hold a better layout. */
static void
split(Worker *self, Branch *branch, guint n_trials)
{
    guint n_open = decide_forced(self, branch, n_trials);
    double bound = branch->bound;

    if (bound >= self->cutoff)
        return;
    qsort(self->trials, n_open, sizeof(OwBranchBounds), compare_harm);
    for (guint i = 0; i < n_open; i++)
        branch->literals[branch->n_decided + i] = ow_literal(self->trials[i].variable, FALSE);

    /* Forced values often force more, which is cheaper to find once than in both halves. */
    if (n_open < n_trials) {
        put(self->team, branch);
        return;
    }

    guint at = branch->n_decided++, n_values = at == 0 && self->team->has_mirrors ? 1 : 2;

    for (OwWay value = OW_FORWARD; value < n_values; value++) {
        branch->literals[at] = ow_literal(self->trials[0].variable, value == OW_BACKWARD);
        branch->bound = MAX(bound, self->trials[0].bound[value]);
        put(self->team, branch);
    }
}

static void
explore(Worker *self, Branch *branch)
{
    guint n_open = self->team->task->reduction->n_variables - branch->n_decided;
    double bound =
        ow_trip_bound_start(self->bound, branch->literals, branch->n_decided, self->cutoff);

    for (guint i = 0; i < n_open && bound < self->cutoff; i++) {
        if (ow_progress_is_cancelled(self->team->progress)) {
            branch->bound = MAX(branch->bound, bound);
            put(self->team, branch);
            return;
        }
        self->trials[i].variable = ow_literal_variable(branch->literals[branch->n_decided + i]);
        bound = ow_trip_bound_try_variable(self->bound, &self->trials[i]);
    }
    if (bound >= self->cutoff)
        return;
    if (n_open == 0) {
        try_layout(self->team, branch);
        return;
    }
    branch->bound = MAX(branch->bound, bound);
    ow_trip_bound_review(self->bound, self->trials, n_open);
    split(self, branch, n_open);
}

static void
work(guint piece, gpointer data)
{
    Team *team = data;
    const OwBranchAndBound *task = team->task;
    g_autoptr(OwTripBound) bound = ow_trip_bound_new(task->scorer, team->trips, task->measure);
    g_autofree OwBranchBounds *trials = g_new(OwBranchBounds, task->reduction->n_variables + 1);
    Worker self = {team, bound, trials, INFINITY};

    g_mutex_lock(&team->lock);
    team->n_busy++;
    g_mutex_unlock(&team->lock);
    for (Branch *branch; (branch = take(&self)); g_free(branch)) {
        if (branch->bound < self.cutoff && !breaks_condition(team, branch))
            explore(&self, branch);
        ow_progress_report_time(team->progress);
    }
}

static gboolean
has_mirrors(const OwReduction *reduction)
{
    for (guint r = 0; r < reduction->settled->n_roads; r++)
        if (ow_way_is_directed(reduction->settled->way[r]))
            return FALSE;
    return TRUE;
}

static void
put_root(Team *team)
{
    g_autofree Branch *root = g_malloc0(team->branch_size);

    for (guint x = 0; x < team->task->reduction->n_variables; x++)
        root->literals[x] = ow_literal(x, FALSE);
    put(team, root);
}

/* Frees the branches that are left, and returns the lowest of their bounds. */
static double
drain(Team *team)
{
    double lowest = INFINITY;

    for (Branch *branch; (branch = pop(team)); g_free(branch))
        lowest = MIN(lowest, branch->bound);
    return lowest;
}

gboolean
ow_branch_and_bound(const OwBranchAndBound *task, OwRanking *ranking, double *bound,
                    OwProgress *progress)
{
    g_return_val_if_fail(task && ranking && bound, FALSE);
    g_return_val_if_fail(ow_measure_get_row(task->measure)->search == OW_SEARCH_BY_DISTANCE_TABLE,
                         FALSE);
    G_STATIC_ASSERT(OW_MOST_PLACES_TO_PROVE <= OW_MOST_EXACT_PLACES);

    guint n_places = task->scorer->n_places;

    *bound = -INFINITY;
    if (n_places > OW_MOST_PLACES_TO_PROVE)
        return FALSE;

    g_autoptr(OwDistanceBounds) trips =
        ow_distance_bounds_new(task->scorer, task->reduction, progress);

    if (!trips)
        return FALSE;

    g_autoptr(GSequence) waiting = g_sequence_new(NULL);
    g_autoptr(GPtrArray) stack = g_ptr_array_new();
    guint most_workers = MIN(MOST_TRIPS_IN_ALL / (n_places * n_places + 1), MOST_WORKERS);
    OwProgress timed = ow_progress_within(progress, INFINITY);
    g_autoptr(OwConditionChecker) checker =
        task->set ? ow_condition_checker_new(task->scorer->network) : NULL;
    Team team = {
        .task = task,
        .trips = trips,
        .checker = checker,
        .ranking = ranking,
        .progress = &timed,
        .branch_size = sizeof(Branch) + sizeof(guint) * task->reduction->n_variables,
        .has_mirrors = !task->set && has_mirrors(task->reduction),
        .waiting = waiting,
        .stack = stack,
        .incumbent = task->incumbent,
    };

    g_mutex_init(&team.lock);
    g_cond_init(&team.has_changed);
    put_root(&team);
    ow_run_in_parallel(MIN(g_get_num_processors(), most_workers), work, &team);
    g_cond_clear(&team.has_changed);
    g_mutex_clear(&team.lock);

    double lowest = drain(&team);
    gboolean is_finished = lowest >= find_cutoff(&team);

    *bound = is_finished ? team.incumbent : lowest * (1 - OW_PROOF_TOLERANCE);
    return is_finished;
}

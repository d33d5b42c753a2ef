#include "sift/set-walk.h"

#include "base/parallel.h"
#include "sift/diagram/path-collector.h"
#include "sift/layout-set-private.h"
#include "sift/walk/walk.h"

#include <stdatomic.h>

/* The walk's figures may be off by this share, so the checker decides closer cases. */
#define ROUNDING 1e-11

/* What a worker has found in its piece, on a cache line of its own. */
typedef struct {
    GByteArray *paths;
    guint n_paths;
    gint64 n_points;
    char padding[104];
} Gathered;

typedef struct {
    OwWalk walk;
    OwMeasure measures[OW_N_MEASURES];
    double limits[OW_N_MEASURES];
    const OwConditionChecker *checker;
    gboolean has_others; /* conditions that the walk does not measure */
    OwProgress *progress;

    guint n_variables;
    Gathered *gathered; /* by worker */
    gint64 *effort, *room;
    OwPathCollector *collector; /* NULL if only the first path is wanted */
    guint8 *first;

    /* For a walk to the least value: the place of its figure, and that value so far. */
    guint lowered;
    _Atomic double least;
} Sifting;

/* Whether the figures keep the limits after they are changed by a @share of themselves. */
static gboolean
keeps_limits(const Sifting *self, const double *figures, double share)
{
    for (guint i = 0; i < self->walk.n_measures; i++)
        if (figures[i] > -INFINITY &&
            !ow_is_within(figures[i] + share * fabs(figures[i]), self->limits[i]))
            return FALSE;
    return TRUE;
}

static gboolean
is_promising(const OwWaypoint *point, gpointer data)
{
    Sifting *self = data;
    Gathered *gathered = &self->gathered[point->worker];

    gathered->n_points++;
    return (self->collector || gathered->n_paths == 0) &&
           keeps_limits(self, point->figures, -ROUNDING);
}

static gboolean
is_accepted(const Sifting *self, const OwWaypoint *point)
{
    return (!self->has_others && keeps_limits(self, point->figures, ROUNDING)) ||
           ow_condition_checker_accepts(self->checker, point->layout, self->progress);
}

static gboolean
visit(const OwWaypoint *point, gpointer data)
{
    Sifting *self = data;
    Gathered *gathered = &self->gathered[point->worker];

    if (is_promising(point, self) && is_accepted(self, point)) {
        g_byte_array_append(gathered->paths, point->values, self->n_variables);
        gathered->n_paths++;
    }
    return TRUE;
}

static gboolean
hand_over(guint worker, gpointer data)
{
    Sifting *self = data;
    Gathered *gathered = &self->gathered[worker];

    if (!self->collector) {
        if (gathered->n_paths > 0)
            self->first = memcpy(ow_bytes_new(self->n_variables, 0), gathered->paths->data,
                                 self->n_variables);
        return !self->first;
    }
    for (gsize i = 0; i < gathered->n_paths; i++)
        *self->room -=
            ow_path_collector_add(self->collector, gathered->paths->data + i * self->n_variables);
    *self->effort -= gathered->n_points;
    g_byte_array_set_size(gathered->paths, 0);
    gathered->n_paths = 0;
    gathered->n_points = 0;
    return *self->room >= 0 && *self->effort >= 0;
}

/* Returns the place of the @measure among the figures. */
static guint
add_limit(Sifting *self, OwMeasure measure, double limit)
{
    guint m = 0;

    while (m < self->walk.n_measures && self->measures[m] != measure)
        m++;
    self->measures[m] = measure;
    self->limits[m] = m < self->walk.n_measures ? MIN(self->limits[m], limit) : limit;
    self->walk.n_measures = MAX(self->walk.n_measures, m + 1);
    return m;
}

static void
sifting_init(Sifting *self, const OwConditionChecker *checker)
{
    *self = (Sifting){
        .walk = {checker->scorer, self->measures, 0, is_promising, visit, hand_over, self},
        .checker = checker};
    for (guint i = 0; i < checker->n_in_force; i++) {
        const OwCondition *condition =
            &checker->network->properties.conditions[checker->in_force[i]];

        if (condition->kind == OW_CONDITION_LIMIT)
            add_limit(self, ow_condition_get_measure(condition), condition->limit);
        else
            self->has_others = TRUE;
    }
}

static gboolean
run(Sifting *self, const OwLayoutDiagram *held, OwProgress *progress)
{
    guint n_workers = ow_count_threads();
    g_autofree Gathered *gathered = g_new0(Gathered, n_workers);

    self->progress = progress;
    self->n_variables = held->diagram->n_variables;
    self->gathered = gathered;
    for (guint w = 0; w < n_workers; w++)
        gathered[w].paths = g_byte_array_sized_new(self->n_variables + 1);

    gboolean is_over = ow_walk_run(&self->walk, held, progress);
    for (guint w = 0; w < n_workers; w++)
        g_byte_array_unref(gathered[w].paths);
    self->gathered = NULL;
    return is_over && !ow_progress_is_cancelled(progress);
}

double
ow_guess_sifting_rate(const OwConditionChecker *checker)
{
    Sifting sifting;

    sifting_init(&sifting, checker);
    return sifting.has_others ? (double)ow_count_checks_within(checker, 1)
                              : ow_walk_guess_rate(&sifting.walk);
}

OwDiagram *
ow_diagram_sift_by_walking(const OwLayoutDiagram *held, const OwConditionChecker *checker,
                           gint64 *effort, gint64 *room, OwProgress *progress)
{
    g_autoptr(OwPathCollector) collector = ow_path_collector_new(held->diagram->n_variables);
    Sifting sifting;

    sifting_init(&sifting, checker);
    sifting.collector = collector;
    sifting.effort = effort;
    sifting.room = room;
    return run(&sifting, held, progress) ? ow_path_collector_finish(collector, progress) : NULL;
}

OwLayout *
ow_diagram_walk_to_first(const OwLayoutDiagram *held, const OwConditionChecker *checker,
                         gboolean *is_over, OwProgress *progress)
{
    Sifting sifting;

    sifting_init(&sifting, checker);
    *is_over = run(&sifting, held, progress);

    g_autofree guint8 *first = sifting.first;
    return first && !ow_progress_is_cancelled(progress) ? ow_branch_expand(held->branch, first)
                                                        : NULL;
}

static gboolean
may_be_lower(const OwWaypoint *point, gpointer data)
{
    const Sifting *self = data;

    return point->figures[self->lowered] < self->least &&
           keeps_limits(self, point->figures, -ROUNDING);
}

static gboolean
lower(const OwWaypoint *point, gpointer data)
{
    Sifting *self = data;
    double figure = point->figures[self->lowered], least = self->least;

    if (may_be_lower(point, self) && is_accepted(self, point) &&
        !ow_progress_is_cancelled(self->progress))
        while (figure < least && !atomic_compare_exchange_weak(&self->least, &least, figure))
            continue;
    return TRUE;
}

gboolean
ow_diagram_walk_to_least(const OwLayoutDiagram *held, const OwConditionChecker *checker,
                         OwMeasure measure, double *least, OwProgress *progress)
{
    Sifting sifting;

    sifting_init(&sifting, checker);
    sifting.lowered = add_limit(&sifting, measure, INFINITY);
    sifting.least = *least;
    sifting.walk.is_promising = may_be_lower;
    sifting.walk.visit = lower;
    sifting.walk.hand_over = NULL;

    gboolean is_over = run(&sifting, held, progress);
    *least = sifting.least;
    return is_over;
}

#include "app/state/measures/street-rule.h"

#include "model/street.h"

#define PATIENCE 2.0 /* seconds, after which the rule is taken to matter */

typedef struct {
    OwNetwork *network;
    gboolean matters;
} Inquiry;

struct _OwStreetRule {
    OwWorker worker;
    Inquiry inquiry;
};

/* Whether @split has a layout in which @along runs with its street, and @against against it. */
static gboolean
can_disagree(const OwNetwork *split, guint along, guint against, OwProgress *progress)
{
    const OwRoad *first = &split->roads[along], *second = &split->roads[against];
    OwWay contrary = second->runs == OW_FORWARD ? OW_BACKWARD : OW_FORWARD;

    if ((first->lock != OW_OPEN && first->lock != first->runs) || second->lock == second->runs)
        return FALSE;

    g_autoptr(OwLayout) kept = ow_layout_new(split);

    kept->way[along] = first->runs;
    kept->way[against] = contrary;

    g_autoptr(OwProblem) problem = ow_problem_new_keeping(split, kept, progress);
    return !problem || !ow_problem_get_obstacle(problem);
}

/* Costs two reductions for each leg at worst, and one where the first street crosses another. */
static void
inquiry_work(gpointer data, OwProgress *progress)
{
    Inquiry *inquiry = data;
    OwProgress slice = ow_progress_within(progress, PATIENCE);
    g_autoptr(OwNetwork) split = ow_network_copy(inquiry->network);
    g_auto(OwStreetList) list;

    split->properties.goal.split_streets = TRUE;
    ow_street_list_init(&list, split);
    for (guint s = 0; s < list.n_streets && !inquiry->matters; s++) {
        guint last = OW_NONE;

        for (guint i = list.legs.first[s]; i < list.legs.first[s + 1] && !inquiry->matters; i++) {
            guint road = list.legs.items[i];

            if (split->roads[road].kind == OW_ROAD_CLOSED)
                last = OW_NONE;
            if (!ow_network_directs(split, road))
                continue;
            inquiry->matters = last != OW_NONE && (can_disagree(split, last, road, &slice) ||
                                                   can_disagree(split, road, last, &slice));
            last = road;
        }
    }
}

static void
inquiry_clear(gpointer data)
{
    g_clear_pointer(&((Inquiry *)data)->network, ow_network_unref);
}

static void
inquiry_done(gpointer self, gpointer data)
{
    OW_STREET_RULE(self)->inquiry.matters = ((Inquiry *)data)->matters;
    ow_worker_announce(self);
}

static const OwJobKind inquiry_kind = {inquiry_work, inquiry_done, inquiry_clear, sizeof(Inquiry),
                                       OW_JOB_LENGTHY};

static gboolean
has_streets(const OwNetwork *network)
{
    for (guint r = 0; r < network->n_roads; r++)
        if (network->roads[r].street)
            return TRUE;
    return FALSE;
}

static void
follow(OwStreetRule *self)
{
    const OwNetwork *network = ow_browser_get_network(self->worker.browser);
    OwGoal goal = network->properties.goal;

    if (self->inquiry.network &&
        !ow_networks_differ(self->inquiry.network, network, OW_ASPECTS_OF_LAYOUTS))
        return;
    ow_job_cancel(&self->worker.job);
    inquiry_clear(&self->inquiry);
    self->inquiry.network = ow_network_ref(network);
    if (goal.kind == OW_GOAL_ACYCLIC || !has_streets(network))
        self->inquiry.matters = FALSE;
    else if (goal.split_streets)
        self->inquiry.matters = TRUE;
    else
        ow_job_start(&self->worker.job, &inquiry_kind, self,
                     &(Inquiry){.network = ow_network_ref(network)});
    ow_worker_announce(self);
}

static void
street_rule_clear(OwStreetRule *self)
{
    inquiry_clear(&self->inquiry);
}

OW_DEFINE_WORKER(OwStreetRule, ow_street_rule, street_rule_clear, NULL)

OwStreetRule *
ow_street_rule_new(OwBrowser *browser)
{
    OwStreetRule *self = ow_worker_new(OW_TYPE_STREET_RULE, browser, NULL);

    ow_watch(ow_browser_get_document(browser), "changed", follow, self);
    follow(self);
    return self;
}

gboolean
ow_street_rule_matters(OwStreetRule *self)
{
    return self->inquiry.matters;
}

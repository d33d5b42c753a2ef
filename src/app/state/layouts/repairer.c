#include "app/state/layouts/repairer.h"

#include "model/edit/street-edit.h"
#include "model/plan/changes.h"
#include "words/describe.h"

typedef struct {
    OwNetwork *network;
    OwLayout *layout; /* on show, for the previews to stay near */
    OwRepair repairs[OW_N_REPAIR_KINDS];
} Offer;

struct _OwRepairer {
    OwWorker worker;
    Offer offer;
};

static void
offer_clear(gpointer data)
{
    Offer *offer = data;

    g_clear_pointer(&offer->network, ow_network_unref);
    g_clear_pointer(&offer->layout, ow_layout_unref);
    for (OwRepairKind kind = 0; kind < OW_N_REPAIR_KINDS; kind++) {
        g_clear_pointer(&offer->repairs[kind].network, ow_network_unref);
        g_clear_pointer(&offer->repairs[kind].layout, ow_layout_unref);
        g_clear_pointer(&offer->repairs[kind].roads, g_array_unref);
        g_clear_pointer(&offer->repairs[kind].where, g_free);
    }
}

static void
alter(OwNetwork *network, const GArray *roads, OwRepairKind kind)
{
    g_autofree guint8 *is_altered = ow_bytes_new(network->n_roads, FALSE);

    for (guint i = 0; i < roads->len; i++) {
        guint r = g_array_index(roads, guint, i);
        OwRoad *road = &network->roads[r];

        is_altered[r] = TRUE;
        if (kind == OW_REPAIR_WIDEN)
            ow_road_propose_kind(road, OW_ROAD_TWO_WAY);
        else
            road->lock = road->lock == OW_FORWARD ? OW_BACKWARD : OW_FORWARD;
    }
    if (kind == OW_REPAIR_REVERSE)
        ow_streets_cut_around(network, is_altered, NULL);
}

static char *
name_roads(const OwNetwork *network, const GArray *roads)
{
    g_autoptr(OwDescriber) describer = ow_describer_new(network, OW_AS_TITLE);

    for (guint i = 0; i < roads->len; i++) {
        guint r = g_array_index(roads, guint, i);

        if (roads->len == 1 ? ow_describer_can_place(describer, r)
                            : ow_road_get_name(&network->roads[r]) != NULL)
            return ow_describer_list_roads(describer, roads);
    }
    return NULL;
}

static void
offer_work(gpointer data, OwProgress *progress)
{
    Offer *offer = data;

    for (OwRepairKind kind = 0; kind < OW_N_REPAIR_KINDS; kind++) {
        OwRepair *repair = &offer->repairs[kind];
        g_autoptr(GArray) roads = ow_seek_repair(offer->network, kind, &repair->outcome, progress);

        if (!roads || roads->len == 0)
            continue;
        repair->roads = g_array_ref(roads);
        repair->where = name_roads(offer->network, roads);
        repair->network = ow_network_copy(offer->network);
        alter(repair->network, roads, kind);

        g_autoptr(OwProblem) problem = ow_problem_new_for_trial(repair->network, progress);
        g_autoptr(OwLayout) near = ow_layout_carry(offer->layout, offer->network, repair->network);

        repair->layout = problem ? ow_problem_find_layout_near(problem, near, progress) : NULL;
        repair->suffices = repair->layout != NULL;
        if (!repair->suffices)
            repair->layout = ow_layout_new(repair->network);
    }
}

static void
offer_done(gpointer self, gpointer data)
{
    OW_SWAP(Offer, OW_REPAIRER(self)->offer, *(Offer *)data);
    ow_worker_announce(self);
}

static const OwJobKind offer_kind = {offer_work, offer_done, offer_clear, sizeof(Offer),
                                     OW_JOB_LENGTHY};

static void
repairer_clear(OwRepairer *self)
{
    offer_clear(&self->offer);
}

static void
follow(OwRepairer *self)
{
    const OwNetwork *network = ow_browser_get_network(self->worker.browser);

    if (!ow_analysis_get_obstacle(ow_browser_get_analysis(self->worker.browser)) ||
        network->properties.goal.kind == OW_GOAL_ACYCLIC)
        network = NULL;
    if (network == self->offer.network)
        return;
    ow_job_cancel(&self->worker.job);
    offer_clear(&self->offer);
    if (network) {
        self->offer.network = ow_network_ref(network);
        ow_job_start(
            &self->worker.job, &offer_kind, self,
            &(Offer){.network = ow_network_ref(network),
                     .layout = ow_layout_ref(ow_browser_get_layout(self->worker.browser))});
    }
    ow_worker_announce(self);
}

OW_DEFINE_WORKER(OwRepairer, ow_repairer, repairer_clear, NULL)

OwRepairer *
ow_repairer_new(OwBrowser *browser)
{
    return ow_worker_new(OW_TYPE_REPAIRER, browser, G_CALLBACK(follow));
}

const OwRepair *
ow_repairer_get(OwRepairer *self, OwRepairKind kind)
{
    return &self->offer.repairs[kind];
}

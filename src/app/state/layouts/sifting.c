#include "app/state/layouts/sifting.h"

#include "optimise/judge.h"

/* The quick pass takes this long at most for each of the set, the verdict and the count. */
#define QUICK_SECONDS 0.06
#define BUILDING_SECONDS 5.0
#define JUDGING_SECONDS 20.0
#define SAMPLING_SECONDS 2.0

typedef enum { QUICK, BUILD, JUDGE, COUNT, SHARE, N_PASSES } PassKind;

typedef struct {
    PassKind kind;
    OwSiftInput input;
    OwSifted found; /* which starts with the set, unless the pass is to make one */
} Pass;

OwCount *
ow_count_box(OwCount count)
{
    return g_memdup2(&count, sizeof count);
}

void
ow_count_free(OwCount *count)
{
    ow_count_clear(count);
    g_free(count);
}

static OwSiftInput
input_copy(const OwSiftInput *input)
{
    return (OwSiftInput){ow_network_ref(input->network), ow_layout_order_ref(input->order),
                         input->index ? ow_index_ref(input->index) : NULL, input->budget,
                         input->hides_mirrors};
}

static void
input_clear(OwSiftInput *input)
{
    g_clear_pointer(&input->network, ow_network_unref);
    g_clear_pointer(&input->order, ow_layout_order_unref);
    g_clear_pointer(&input->index, ow_index_unref);
}

static void
sifted_clear(OwSifted *sifted)
{
    if (sifted->verdict)
        ow_verdict_clear(sifted->verdict);
    g_clear_pointer(&sifted->verdict, g_free);
    g_clear_pointer(&sifted->set, ow_layout_set_unref);
    g_clear_pointer(&sifted->count, ow_count_free);
    g_clear_pointer(&sifted->road_shares, ow_road_shares_free);
}

static void
build(Pass *pass, double seconds, OwProgress *progress)
{
    const OwSiftInput *input = &pass->input;
    OwSiftOptions options = {input->budget, seconds, input->hides_mirrors};

    pass->found.set =
        ow_layout_set_new(input->network, input->order, input->index, &options, progress);
}

static void
judge(Pass *pass, double seconds, OwProgress *progress)
{
    OwProgress timed = ow_progress_within(progress, seconds);
    OwVerdict verdict = ow_judge_conditions(pass->found.set, &timed);

    pass->found.verdict = g_memdup2(&verdict, sizeof verdict);
}

/* What is exact has no deadline. */
static OwProgress
time_sampling(const OwLayoutSet *set, double seconds, OwProgress *progress)
{
    return ow_progress_within(progress, ow_layout_set_is_numbered(set) ? INFINITY : seconds);
}

static void
count(OwSifted *found, double seconds, OwProgress *progress)
{
    OwProgress timed = time_sampling(found->set, seconds, progress);

    found->count = ow_count_box(ow_layout_set_count(found->set, &timed));
}

static void
share(OwSifted *found, OwProgress *progress)
{
    OwProgress timed = time_sampling(found->set, SAMPLING_SECONDS, progress);

    found->road_shares = ow_layout_set_find_shares(found->set, &timed);
}

static void
pass_work(gpointer data, OwProgress *progress)
{
    Pass *pass = data;

    switch (pass->kind) {
    case QUICK:
        build(pass, QUICK_SECONDS, progress);
        if (pass->found.set) {
            judge(pass, QUICK_SECONDS, progress);
            count(&pass->found, QUICK_SECONDS, progress);
        }
        break;
    case BUILD:
        build(pass, BUILDING_SECONDS, progress);
        if (pass->found.set && ow_layout_set_is_numbered(pass->found.set))
            count(&pass->found, INFINITY, progress);
        break;
    case JUDGE:
        judge(pass, JUDGING_SECONDS, progress);
        break;
    case COUNT:
        count(&pass->found, SAMPLING_SECONDS, progress);
        break;
    default:
        share(&pass->found, progress);
    }
}

static void
pass_clear(gpointer data)
{
    input_clear(&((Pass *)data)->input);
    sifted_clear(&((Pass *)data)->found);
}

static gboolean
is_due(const OwSifting *self, PassKind kind)
{
    const OwSifted *found = &self->found;
    gboolean is_met = found->verdict && found->verdict->kind == OW_VERDICT_MET;
    gboolean is_numbered = found->set && ow_layout_set_is_numbered(found->set);

    switch (kind) {
    case QUICK:
        return !is_numbered;
    case BUILD:
        return is_numbered ? ow_layout_set_get_network(found->set) != self->input.network
                           : self->input.index && ow_index_is_complete(self->input.index);
    case JUDGE:
        return !is_met;
    case COUNT:
        return is_met && !found->count->is_exact;
    default:
        return is_met && !found->road_shares;
    }
}

static void pass_done(gpointer owner, gpointer data);

/* Starts the first pass that is due, from @kind on. */
static void
carry_on(OwSifting *self, PassKind kind)
{
    static const OwJobKind quick = {pass_work, pass_done, pass_clear, sizeof(Pass), OW_JOB_BRIEF};
    static const OwJobKind thorough = {pass_work, pass_done, pass_clear, sizeof(Pass),
                                       OW_JOB_LENGTHY};

    while (kind < N_PASSES && !is_due(self, kind))
        kind++;
    if (kind < N_PASSES)
        ow_job_start(&self->job, kind == QUICK ? &quick : &thorough, self,
                     &(Pass){kind,
                             input_copy(&self->input),
                             {.set = kind > BUILD ? ow_layout_set_ref(self->found.set) : NULL}});
}

/* Nothing that is certain gives way to what is not. */
static void
pass_done(gpointer owner, gpointer data)
{
    OwSifting *self = owner;
    OwSifted *old = &self->found, *new = &((Pass *)data)->found;

    OW_SWAP(OwLayoutSet *, old->set, new->set);
    if (new->verdict && (!old->verdict || new->verdict->kind != OW_VERDICT_UNKNOWN))
        OW_SWAP(OwVerdict *, old->verdict, new->verdict);
    if (old->verdict->kind == OW_VERDICT_CLASH) {
        g_clear_pointer(&new->count, ow_count_free);
        new->count = ow_count_box(ow_count_exact(0));
    }
    if (new->count && (!old->count || !old->count->is_exact))
        OW_SWAP(OwCount *, old->count, new->count);
    if (new->road_shares || ((Pass *)data)->kind == QUICK)
        OW_SWAP(OwRoadShares *, old->road_shares, new->road_shares);
    carry_on(self, ((Pass *)data)->kind + 1);
    self->announce(self->owner);
}

void
ow_sifting_start(OwSifting *self, const OwSiftInput *input)
{
    ow_job_cancel(&self->job);
    input_clear(&self->input);
    self->input = input_copy(input);
    carry_on(self, QUICK);
}

void
ow_sifting_clear(OwSifting *self)
{
    ow_job_cancel(&self->job);
    input_clear(&self->input);
    sifted_clear(&self->found);
}

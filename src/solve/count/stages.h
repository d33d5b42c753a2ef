/* The way from a network to its cores, as a row of stages that can be drawn.
 *
 * What is settled, which roads are one choice and which core that lies in all come from the
 * solver's own reduction. It forgets where its nodes came from, so that is worked out again here.
 * Stages are frozen and may be shared between threads. */
#pragma once

#include "solve/reduce/problem.h"

typedef enum {
    OW_STAGE_NETWORK,

    OW_STAGE_CONTRACTED, /* two-way roads, locked cycles and the outside are single places */
    OW_STAGE_FORCED,     /* so are the cycles that forced roads close */
    OW_STAGE_SERIES,     /* the blocks are apart, and each run of roads is one */
    OW_STAGE_TURNS,      /* only if there are bans */

    /* An evacuation has these two instead. */
    OW_STAGE_OUTWARD,
    OW_STAGE_PARALLEL,

    /* The last is one of these. */
    OW_STAGE_CORES,
    OW_STAGE_STUCK,
} OwStageKind;

/* Nodes that have drawn together. */
typedef struct {
    OwPoint at;
    guint n_nodes;
} OwKnot;

typedef struct {
    OwStageKind kind;
    OwKnot *knots;
    guint n_knots;
    guint *knot;       /* at the tail of each arc of the network, even if its road has gone */
    OwLayout *settled; /* all that is known so far */
    guint8 *is_left;   /* of each road */
    guint8 *is_marked; /* the roads that the step to here dealt with, or that stand in the way */
    guint n_roads;     /* left */
    guint n_choices;   /* open roads that must turn together are one */
    gboolean is_idle;  /* the step changed nothing */
} OwStage;

typedef struct {
    guint n_roads, n_choices;
} OwCoreSize;

enum { OW_MOST_STAGES = 6 };

typedef struct {
    OwProblem *problem;
    OwStage stages[OW_MOST_STAGES];
    guint n_stages;

    /* The largest core comes first. The turns within a core are not among its roads. */
    OwCoreSize *cores;
    guint n_cores;
    guint *core; /* of each road left in the last stage, or OW_NONE; NULL with an obstacle */

    /* Under the rule "one": the source that these stages are for, and how many can be chosen.
     * Otherwise OW_NONE and 0. */
    guint source, n_sources;
} OwStages;

/* The caller unrefs them. NULL if cancelled. Costs about two ow_problem_new(). */
OwStages *ow_stages_new(const OwNetwork *network, OwProgress *progress);
OwStages *ow_stages_ref(const OwStages *stages);
void ow_stages_unref(OwStages *stages);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwStages, ow_stages_unref)

static inline const OwKnot *
ow_stage_get_knot(const OwStage *stage, guint road, OwWay direction)
{
    return &stage->knots[stage->knot[ow_edge_arc(road, direction)]];
}

/* A chosen layout as it falls on the network now. */
#pragma once

#include "solve/reduce/problem.h"

typedef struct {
    const char *name;
    OwNetwork *network; /* the document's, or for a plan that needs it a copy that carries it out */
    OwLayout *layout;   /* in which roads that came after it was chosen have a direction too */
    gboolean is_feasible;
    gboolean is_plan;
    guint n_changes; /* from today */

    /* Unless it is feasible: what to mark on the map, and a translated sentence or two. */
    OwObstacle *culprits;
    char *reason;
    gboolean is_network_to_blame; /* since it has no layout at all */
    gboolean is_hopeless;         /* for that reason, or since the plan leaves it none */

    char *unmet; /* if it is feasible but breaks a condition in force: a sentence that says which */
} OwCheckedChosen;

/* Judges a chosen layout of the problem's network, at the cost of a few reductions and a check of
 * the conditions. The result is to be cleared, and means nothing if the work is cancelled. */
OwCheckedChosen ow_check_chosen(const OwProblem *problem, guint index, OwProgress *progress);
void ow_checked_chosen_clear(gpointer data);

/* Its name, with a warning if it is not feasible or breaks a condition. */
char *ow_checked_chosen_describe(const OwCheckedChosen *checked);

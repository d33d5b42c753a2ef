#include "words/stage-words.h"

#include "base/text.h"
#include "words/obstacle-words.h"

static const struct {
    const char *title, *deed, *idle;
} words[] = {
    [OW_STAGE_NETWORK] = {N_("The Network"),
                          N_("Each open road is a choice between two directions, and roads that "
                             "must turn together are one choice."),
                          NULL},
    [OW_STAGE_CONTRACTED] = {N_("Two-Way Roads Contract"),
                             N_("Places that reach each other already, by two-way roads, locked "
                                "rings or the outside, draw together into one."),
                             N_("Nothing changes: no two-way road or locked ring joins any "
                                "places.")},
    [OW_STAGE_FORCED] = {N_("Forced Roads Are Settled"),
                         N_("A road that can only run one way is settled, and any ring that it "
                            "closes draws together too."),
                         N_("Nothing changes: no road is forced.")},
    [OW_STAGE_SERIES] = {N_("Roads in Series Merge"),
                         N_("Traffic cannot start or stop between roads in series, so they turn "
                            "together and merge into one."),
                         N_("Nothing changes: no roads are in series.")},
    [OW_STAGE_TURNS] = {N_("Banned Turns Are Added"),
                        N_("Banned turns may settle more roads or tie them together, and those "
                           "that matter stay in the cores, where they are not drawn."),
                        N_("Nothing changes: no banned turn matters to the roads that are "
                           "left.")},
    [OW_STAGE_OUTWARD] = {N_("Forced Roads Are Settled"),
                          N_("Roads are settled and drop out where everyone must pass one place, "
                             "such as a source, an exit or the mouth of a dead end."),
                          N_("Nothing changes: no source or exit forces a road.")},
    [OW_STAGE_PARALLEL] = {N_("Parallel Roads Merge"),
                           N_("Roads between the same two places must run the same way, so they "
                              "merge into one."),
                           N_("Nothing changes: no roads are parallel.")},
    [OW_STAGE_CORES] = {N_("The Cores"),
                        N_("What is left falls apart into cores that do not affect each other, so "
                           "their counts multiply."),
                        N_("What is left does not fall apart: it is one core, and is counted as a "
                           "whole.")},
    [OW_STAGE_STUCK] = {N_("No Layout"), NULL, NULL},
};

const char *
ow_stage_get_title(const OwStages *stages, guint index)
{
    return _(words[stages->stages[index].kind].title);
}

char *
ow_stage_explain(const OwStages *stages, guint index)
{
    const OwStage *stage = &stages->stages[index];

    if (stage->kind == OW_STAGE_STUCK)
        return ow_obstacle_describe(ow_problem_get_obstacle(stages->problem),
                                    ow_problem_get_network(stages->problem));
    if (stage->kind == OW_STAGE_CORES && stages->n_cores == 0)
        return g_strdup(_("No choice is left, so there is no core to count."));
    return g_strdup(_(stage->is_idle ? words[stage->kind].idle : words[stage->kind].deed));
}

char *
ow_format_roads_and_choices(guint n_roads, guint n_choices)
{
    g_autofree char *roads = ow_text_printf(ngettext("%'u road", "%'u roads", n_roads), n_roads);

    /* Translators: %s is a number of roads, such as "12 roads". */
    return ow_text_printf(ngettext("%s, %'u choice", "%s, %'u choices", n_choices), roads,
                          n_choices);
}

#include "solve/count/clause-odds.h"

#include <math.h>

enum { N_ROUNDS = 30 };

/* No belief is firmer than this, so that whatever is possible keeps being tried. */
#define LEAST_CHANCE 0.02

/* A literal in a clause. Those of one clause lie together, in the order of their variables. */
typedef struct {
    guint literal;
    guint first, end;  /* the terms of its clause */
    double failure;    /* the chance that it is backward, were it not for its clause */
    double pull;       /* the odds on the variable being forward, from this clause alone */
    double factors[2]; /* for each value of the variable, if no earlier term is forward */
} Term;

struct OwClauseOdds {
    GArray *terms;
    OwGroups of_variable;
    double start;
};

static int
compare_terms(const void *a, const void *b)
{
    guint left = ((const Term *)a)->literal, right = ((const Term *)b)->literal;

    return (left > right) - (left < right);
}

/* Demands an arc out of @node or, if @inward, into it, unless every orientation has one. */
static void
add_clause(GArray *terms, const OwCore *core, guint node, gboolean inward)
{
    guint first = terms->len, end = first;
    gboolean is_met = FALSE;

    OW_FOR_ARCS (core->graph, node, arc) {
        guint x = core->variable[ow_arc_edge(arc)];
        OwWay needed = ow_arc_direction(ow_arc_reverse_if(arc, inward));
        Term term = {.literal = ow_literal(x, needed), .failure = 0.5, .pull = 1};

        if (ow_graph_head(core->graph, arc) == node)
            continue;
        if (x == OW_NONE)
            is_met |= needed == OW_FORWARD;
        else
            g_array_append_val(terms, term);
    }

    Term *all = (Term *)terms->data;
    if (terms->len > first)
        qsort(all + first, terms->len - first, sizeof *all, compare_terms);
    for (guint i = first; i < terms->len; i++) {
        if (end > first && ow_literal_flip_if(all[i].literal, TRUE) == all[end - 1].literal)
            is_met = TRUE;
        if (end == first || all[i].literal != all[end - 1].literal)
            all[end++] = all[i];
    }
    for (guint i = first; i < end; i++) {
        all[i].first = first;
        all[i].end = end;
    }
    g_array_set_size(terms, is_met ? first : end);
}

/* One round of belief propagation, damped. @log_odds is on each variable being forward. */
static void
propagate(Term *terms, guint n_terms, double *log_odds)
{
    for (guint first = 0; first < n_terms; first = terms[first].end) {
        double all_fail = 1;

        for (Term *term = terms + first; term < terms + terms[first].end; term++) {
            double odds = exp(log_odds[ow_literal_variable(term->literal)]) / term->pull;
            double failure = 1 / (1 + (ow_literal_is_flipped(term->literal) ? 1 / odds : odds));

            term->failure = CLAMP((term->failure + failure) / 2, LEAST_CHANCE, 1 - LEAST_CHANCE);
            all_fail *= term->failure;
        }
        for (Term *term = terms + first; term < terms + terms[first].end; term++) {
            double others_do = MAX(1 - all_fail / term->failure, LEAST_CHANCE);
            double pull = ow_literal_is_flipped(term->literal) ? others_do : 1 / others_do;

            log_odds[ow_literal_variable(term->literal)] += log(pull / term->pull);
            term->pull = pull;
        }
    }
}

/* Returns the logarithm of the odds at the start. */
static double
set_factors(Term *terms, guint n_terms)
{
    double start = 0, rest_fail = 1;

    for (guint i = n_terms; i-- > 0;) {
        Term *term = &terms[i];
        gboolean is_flipped = ow_literal_is_flipped(term->literal);
        double before = 1 - rest_fail * term->failure;

        term->factors[is_flipped] = 1 / before;
        term->factors[!is_flipped] = (1 - rest_fail) / before;
        rest_fail *= term->failure;
        if (i == term->first) {
            start += log2(before);
            rest_fail = 1;
        }
    }
    return start;
}

OwClauseOdds *
ow_clause_odds_new(const OwCore *core)
{
    OwClauseOdds *self = g_new(OwClauseOdds, 1);
    g_autofree double *log_odds = g_new0(double, core->n_variables + 1);

    self->terms = g_array_new(FALSE, FALSE, sizeof(Term));
    for (guint v = 0; v < core->graph->n_nodes; v++) {
        if (!core->may_be_source || !core->may_be_source[v])
            add_clause(self->terms, core, v, TRUE);
        if (!core->may_be_source)
            add_clause(self->terms, core, v, FALSE);
    }

    Term *terms = (Term *)self->terms->data;
    guint n_terms = self->terms->len;
    g_autofree guint *variable = ow_indices_new(n_terms, 0);

    /* Beliefs that know nothing of turns grow firm and wrong, and hide whole families of layouts.
     */
    for (guint round = 0; round < N_ROUNDS && !ow_core_has_turns(core); round++)
        propagate(terms, n_terms, log_odds);
    self->start = set_factors(terms, n_terms);
    for (guint i = 0; i < n_terms; i++)
        variable[i] = ow_literal_variable(terms[i].literal);
    ow_groups_init(&self->of_variable, variable, n_terms, core->n_variables);
    return self;
}

void
ow_clause_odds_free(OwClauseOdds *odds)
{
    g_array_unref(odds->terms);
    ow_groups_clear(&odds->of_variable);
    g_free(odds);
}

double
ow_clause_odds_get_start(const OwClauseOdds *odds)
{
    return odds->start;
}

void
ow_clause_odds_weigh(const OwClauseOdds *odds, const guint8 *values, guint variable,
                     double factors[2])
{
    const Term *terms = (const Term *)odds->terms->data;
    const OwGroups *groups = &odds->of_variable;

    factors[OW_FORWARD] = factors[OW_BACKWARD] = 1;
    for (guint i = groups->first[variable]; i < groups->first[variable + 1]; i++) {
        const Term *term = &terms[groups->items[i]], *earlier = &terms[term->first];

        while (earlier < term && ow_literal_value(earlier->literal, values) == OW_BACKWARD)
            earlier++;
        if (earlier == term) {
            factors[OW_FORWARD] *= term->factors[OW_FORWARD];
            factors[OW_BACKWARD] *= term->factors[OW_BACKWARD];
        }
    }
}

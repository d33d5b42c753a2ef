/* Conflict-driven clause learning, with two watched literals. The fixed values make up level 0, and
 * stay in the learnt clauses, so those hold for every later question too. */
#include "solve/reduce/clauses.h"

/* The first two literals are watched; each watch is a link in the list of its literal. */
typedef struct Clause Clause;

struct Clause {
    Clause *next[2];
    guint n;
    guint literals[];
};

struct OwClauses {
    guint n_variables;
    GPtrArray *clauses;
    GPtrArray *units;  /* those with a single literal, which nobody watches */
    Clause **watchers; /* of each literal */
    gsize size;
    gboolean has_empty_clause;

    guint8 *value; /* of each variable, or OW_OPEN */
    guint *level;
    const Clause **reason; /* NULL for a decision or a fixed value */
    guint *trail;          /* the literals that hold, oldest first */
    guint n_set, n_propagated, depth;
    guint *order; /* of decisions: the variables of recent conflicts first */

    guint8 *is_seen; /* scratch, FALSE between calls */
    guint *scratch;
};

OwClauses *
ow_clauses_new(guint n_variables)
{
    OwClauses *self = g_new0(OwClauses, 1);

    self->n_variables = n_variables;
    self->clauses = g_ptr_array_new_with_free_func(g_free);
    self->units = g_ptr_array_new();
    self->watchers = g_new0(Clause *, 2 * (gsize)n_variables);
    self->value = ow_bytes_new(n_variables, OW_OPEN);
    self->level = ow_indices_new(n_variables, 0);
    self->reason = g_new0(const Clause *, n_variables);
    self->trail = ow_indices_new(n_variables, 0);
    self->order = ow_indices_new(n_variables, 0);
    self->is_seen = ow_bytes_new(n_variables, FALSE);
    self->scratch = ow_indices_new(n_variables, 0);
    for (guint x = 0; x < n_variables; x++)
        self->order[x] = x;
    return self;
}

void
ow_clauses_free(OwClauses *self)
{
    g_ptr_array_unref(self->clauses);
    g_ptr_array_unref(self->units);
    g_free(self->watchers);
    g_free(self->value);
    g_free(self->level);
    g_free(self->reason);
    g_free(self->trail);
    g_free(self->order);
    g_free(self->is_seen);
    g_free(self->scratch);
    g_free(self);
}

gsize
ow_clauses_get_size(const OwClauses *self)
{
    return self->size;
}

static void
watch(OwClauses *self, Clause *clause, guint slot)
{
    clause->next[slot] = self->watchers[clause->literals[slot]];
    self->watchers[clause->literals[slot]] = clause;
}

static const Clause *
store(OwClauses *self, const guint *literals, guint n)
{
    Clause *clause = g_malloc(sizeof *clause + n * sizeof *literals);

    clause->n = n;
    memcpy(clause->literals, literals, n * sizeof *literals);
    g_ptr_array_add(self->clauses, clause);
    self->size += n;
    self->has_empty_clause |= n == 0;
    if (n == 1)
        g_ptr_array_add(self->units, clause);
    for (guint slot = 0; n > 1 && slot < 2; slot++)
        watch(self, clause, slot);
    return clause;
}

void
ow_clauses_add(OwClauses *self, const guint *literals, guint n)
{
    guint n_distinct = 0;

    for (guint i = 0; i < n; i++) {
        if (!self->is_seen[ow_literal_variable(literals[i])])
            self->scratch[n_distinct++] = literals[i];
        self->is_seen[ow_literal_variable(literals[i])] = TRUE;
    }
    for (guint i = 0; i < n; i++)
        self->is_seen[ow_literal_variable(literals[i])] = FALSE;
    store(self, self->scratch, n_distinct);
}

static gboolean
holds(const OwClauses *self, guint literal)
{
    return ow_literal_value(literal, self->value) == OW_FORWARD;
}

static gboolean
fails(const OwClauses *self, guint literal)
{
    return ow_literal_value(literal, self->value) == OW_BACKWARD;
}

static guint
level_of(const OwClauses *self, guint literal)
{
    return self->level[ow_literal_variable(literal)];
}

/* Makes @literal hold. Returns FALSE if it fails already. */
static gboolean
assign(OwClauses *self, guint literal, const Clause *reason)
{
    guint x = ow_literal_variable(literal);

    if (self->value[x] == OW_OPEN) {
        ow_literal_assign(literal, self->value, OW_FORWARD);
        self->level[x] = self->depth;
        self->reason[x] = reason;
        self->trail[self->n_set++] = literal;
    }
    return holds(self, literal);
}

/* Assigns what the clauses force. Returns a clause that fails, or NULL. */
static const Clause *
propagate(OwClauses *self)
{
    while (self->n_propagated < self->n_set) {
        guint failed = ow_literal_flip_if(self->trail[self->n_propagated++], TRUE);

        for (Clause **link = &self->watchers[failed]; *link;) {
            Clause *clause = *link;
            guint slot = clause->literals[1] == failed, other = clause->literals[!slot];
            guint spare = holds(self, other) ? clause->n : 2;

            while (spare < clause->n && fails(self, clause->literals[spare]))
                spare++;
            if (spare < clause->n) {
                *link = clause->next[slot];
                OW_SWAP(guint, clause->literals[slot], clause->literals[spare]);
                watch(self, clause, slot);
            } else if (assign(self, other, clause)) {
                link = &clause->next[slot];
            } else {
                return clause;
            }
        }
    }
    return NULL;
}

/* Puts the variables that a conflict has seen first in the order, and forgets having seen them. */
static void
promote_seen(OwClauses *self)
{
    guint behind = self->n_variables;

    for (guint i = self->n_variables; i-- > 0;) {
        guint x = self->order[i];

        if (!self->is_seen[x]) {
            self->order[i] = self->order[--behind];
            self->order[behind] = x;
        }
        self->is_seen[x] = FALSE;
    }
}

/* Resolves the @conflict until one literal of the last level is left. Writes the result to the
 * scratch array, that literal first and the next latest second, and returns its length. */
static guint
analyse(OwClauses *self, const Clause *conflict)
{
    guint *learnt = self->scratch;
    guint n = 1, n_pending = 0, at = self->n_set;

    do {
        g_assert(conflict); /* only a decision has no reason, and it is the last to be pending */
        for (guint i = 0; i < conflict->n; i++) {
            guint literal = conflict->literals[i];

            if (self->is_seen[ow_literal_variable(literal)])
                continue;
            self->is_seen[ow_literal_variable(literal)] = TRUE;
            if (level_of(self, literal) == self->depth)
                n_pending++;
            else
                learnt[n++] = literal;
        }
        while (!self->is_seen[ow_literal_variable(self->trail[--at])])
            continue;
        conflict = self->reason[ow_literal_variable(self->trail[at])];
    } while (--n_pending > 0);

    learnt[0] = ow_literal_flip_if(self->trail[at], TRUE);
    for (guint i = 2; i < n; i++)
        if (level_of(self, learnt[i]) > level_of(self, learnt[1]))
            OW_SWAP(guint, learnt[1], learnt[i]);
    promote_seen(self);
    return n;
}

/* Goes back to the first level at which the lesson of the @conflict forces something. */
static void
learn(OwClauses *self, const Clause *conflict)
{
    guint n = analyse(self, conflict);

    self->depth = n > 1 ? level_of(self, self->scratch[1]) : 0;
    while (self->n_set > 0 && level_of(self, self->trail[self->n_set - 1]) > self->depth)
        self->value[ow_literal_variable(self->trail[--self->n_set])] = OW_OPEN;
    self->n_propagated = self->n_set;
    assign(self, self->scratch[0], store(self, self->scratch, n));
}

static gboolean
restart(OwClauses *self, const guint8 *fixed)
{
    memset(self->value, OW_OPEN, self->n_variables);
    self->n_set = self->n_propagated = self->depth = 0;
    for (guint x = 0; x < self->n_variables; x++)
        if (fixed[x] != OW_OPEN)
            assign(self, ow_literal(x, fixed[x] == OW_BACKWARD), NULL);
    for (guint i = 0; i < self->units->len; i++)
        if (!assign(self, ((const Clause *)self->units->pdata[i])->literals[0], NULL))
            return FALSE;
    return !self->has_empty_clause;
}

gboolean
ow_clauses_solve(OwClauses *self, const guint8 *fixed, guint8 *values, OwProgress *progress)
{
    if (!restart(self, fixed))
        return FALSE;
    for (guint next = 0;;) {
        const Clause *conflict = propagate(self);

        if (conflict) {
            if (self->depth == 0 || ow_progress_is_cancelled(progress))
                return FALSE;
            learn(self, conflict);
            next = 0;
        } else if (self->n_set < self->n_variables) {
            while (self->value[self->order[next]] != OW_OPEN)
                next++;
            self->depth++;
            assign(self, ow_literal(self->order[next], values[self->order[next]] == OW_BACKWARD),
                   NULL);
        } else {
            memcpy(values, self->value, self->n_variables);
            return TRUE;
        }
    }
}

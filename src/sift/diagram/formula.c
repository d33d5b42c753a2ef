#include "sift/diagram/formula.h"

enum { NODE_WORDS = 4, FIRST_MEMOS = 1 << 10, STEPS_BETWEEN_POLLS = 1 << 12 };

/* An operation is known by the constant that decides it: OW_NEVER for "and", OW_ALWAYS for "or". */
typedef struct OwFormulaMemo {
    OwFormula decisive, a, b, result;
} Memo;

typedef struct {
    OwFormula a, b, children[2];
    guint n_children; /* known so far */
} Call;

static OwFormula
add_node(OwFormulas *self, guint variable, OwFormula forward, OwFormula backward)
{
    union {
        guint32 words[NODE_WORDS];
        guint64 aligned;
    } key = {{variable, forward, backward, 0}};

    return ow_states_add(&self->nodes, key.words, ow_hash_state(key.words, NODE_WORDS));
}

void
ow_formulas_init(OwFormulas *self, gint64 most_steps, OwProgress *progress)
{
    *self = (OwFormulas){.memos = g_new0(Memo, FIRST_MEMOS),
                         .n_memos = FIRST_MEMOS,
                         .calls = g_array_new(FALSE, FALSE, sizeof(Call)),
                         .steps_left = most_steps,
                         .progress = progress};
    ow_states_init(&self->nodes, NODE_WORDS);
    add_node(self, OW_NONE, OW_NEVER, OW_NEVER);
    add_node(self, OW_NONE, OW_ALWAYS, OW_ALWAYS);
}

void
ow_formulas_clear(OwFormulas *self)
{
    ow_states_clear(&self->nodes);
    g_free(self->memos);
    g_array_unref(self->calls);
}

gboolean
ow_formulas_take_step(OwFormulas *self)
{
    if (--self->steps_left % STEPS_BETWEEN_POLLS == 0 && ow_progress_is_cancelled(self->progress))
        self->steps_left = -1;
    return !ow_formulas_are_spent(self);
}

OwFormula
ow_formula_is(OwFormulas *self, guint variable, OwWay value)
{
    return add_node(self, variable, value == OW_FORWARD, value == OW_BACKWARD);
}

/* The memos grow with the nodes. They may forget, which costs only time. */
static Memo *
find_memo(OwFormulas *self, const Call *call)
{
    if (self->nodes.n_states > self->n_memos) {
        g_free(self->memos);
        self->n_memos *= 4;
        self->memos = g_new0(Memo, self->n_memos);
    }
    return &self->memos[(call->a * 0x9e3779b1U + call->b * 0x85ebca6bU + (call->a >> 7)) &
                        (self->n_memos - 1)];
}

/* The result if it takes no work, or else OW_NONE. The constants come before all other formulas. */
static OwFormula
look_up(OwFormulas *self, OwFormula decisive, const Call *call)
{
    if (call->a == decisive || call->b == decisive)
        return decisive;
    if (call->a <= OW_ALWAYS || call->a == call->b)
        return call->b;

    const Memo *memo = find_memo(self, call);
    return memo->a == call->a && memo->b == call->b && memo->decisive == decisive ? memo->result
                                                                                  : OW_NONE;
}

static Call
call_for(OwFormula a, OwFormula b)
{
    return (Call){.a = MIN(a, b), .b = MAX(a, b)};
}

static OwFormula
combine(OwFormulas *self, OwFormula decisive, OwFormula a, OwFormula b)
{
    Call call = call_for(a, b);
    OwFormula result = look_up(self, decisive, &call);
    guint depth = 0;

    while (result == OW_NONE || depth > 0) {
        if (result != OW_NONE) {
            call = g_array_index(self->calls, Call, --depth);
            call.children[call.n_children++] = result;
        } else if (!ow_formulas_take_step(self)) {
            return OW_NEVER;
        }

        guint x = MIN(*ow_states_get(&self->nodes, call.a), *ow_states_get(&self->nodes, call.b));
        if (call.n_children == 2) {
            result = call.children[0] == call.children[1]
                         ? call.children[0]
                         : add_node(self, x, call.children[0], call.children[1]);
            *find_memo(self, &call) = (Memo){decisive, call.a, call.b, result};
            continue;
        }
        if (depth == self->calls->len)
            g_array_set_size(self->calls, depth + 1);
        g_array_index(self->calls, Call, depth++) = call;
        call = call_for(ow_formula_given(self, call.a, x, call.n_children),
                        ow_formula_given(self, call.b, x, call.n_children));
        result = look_up(self, decisive, &call);
    }
    return result;
}

OwFormula
ow_formula_and(OwFormulas *self, OwFormula a, OwFormula b)
{
    return combine(self, OW_NEVER, a, b);
}

OwFormula
ow_formula_or(OwFormulas *self, OwFormula a, OwFormula b)
{
    return combine(self, OW_ALWAYS, a, b);
}

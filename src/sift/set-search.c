#include "sift/set-search.h"

/* A variable whose other value is still to be tried. */
typedef struct {
    guint variable;
    guint mark; /* of its part's partial layout */
} Choice;

typedef struct {
    const OwSetSearch *search;
    const OwConditionChecker *checker;
    OwProgress *progress;
    guint64 n_checks;

    const OwBranch *branch;
    const OwDiagram *diagram; /* or else the partial layouts tell what can follow */
    guint *node;              /* of the diagram, above each variable */
    GPtrArray *partials;      /* by part */
    guint *part;              /* of each variable */

    OwGroups roads;   /* of each variable */
    OwLayout *layout; /* open from the variable at the depth on */
    guint8 *values;
    guint depth;
    GArray *choices;
    const guint8 *after; /* the values to start beyond, while all so far are theirs */
} Descent;

static void
show_value(Descent *self, guint x, OwWay value)
{
    for (guint i = self->roads.first[x]; i < self->roads.first[x + 1]; i++) {
        guint road = self->roads.items[i];

        self->layout->way[road] =
            value == OW_OPEN ? OW_OPEN : value ^ ow_literal_is_flipped(self->branch->literal[road]);
    }
}

static void
descent_enter(Descent *self, const OwBranch *branch, const OwDiagram *diagram)
{
    guint n_roads = branch->reduction->settled->n_roads, n = branch->n_variables;
    g_autofree guint *variable = ow_indices_new(n_roads, OW_NONE);

    self->branch = branch;
    self->diagram = diagram;
    self->node = ow_indices_new(n + 1, 0);
    self->part = ow_indices_new(n, 0);
    self->values = ow_bytes_new(n, OW_FORWARD);
    self->layout = ow_layout_copy(branch->reduction->settled);
    self->choices = g_array_new(FALSE, FALSE, sizeof(Choice));
    self->partials = g_ptr_array_new_with_free_func((GDestroyNotify)ow_partial_layout_free);
    self->depth = 0;
    for (guint r = 0; r < n_roads; r++) {
        if (branch->literal[r] != OW_NONE) {
            variable[r] = ow_literal_variable(branch->literal[r]);
            self->layout->way[r] = OW_OPEN;
        }
    }
    ow_groups_init(&self->roads, variable, n_roads, n);
    for (guint p = 0; !diagram && p < branch->n_parts; p++) {
        g_ptr_array_add(self->partials, ow_partial_layout_new(branch->parts[p], self->progress));
        for (guint x = branch->offset[p]; x < branch->offset[p + 1]; x++)
            self->part[x] = p;
    }
}

static void
descent_leave(Descent *self)
{
    g_free(self->node);
    g_free(self->part);
    g_free(self->values);
    ow_layout_unref(self->layout);
    g_array_unref(self->choices);
    g_ptr_array_unref(self->partials);
    ow_groups_clear(&self->roads);
}

static OwPartialLayout *
get_partial(const Descent *self, guint *variable_within)
{
    guint p = self->part[self->depth];

    *variable_within = self->depth - self->branch->offset[p];
    return self->partials->pdata[p];
}

/* The only value that the next variable can have, or OW_OPEN with the @mark of the choice. */
static OwWay
find_only_value(Descent *self, guint *mark)
{
    guint x = self->depth;

    if (self->diagram) {
        const guint *children =
            self->diagram->levels[x].children + ow_link(self->node[x], OW_FORWARD);

        return children[OW_FORWARD] == OW_NONE    ? OW_BACKWARD
               : children[OW_BACKWARD] == OW_NONE ? OW_FORWARD
                                                  : OW_OPEN;
    }

    OwPartialLayout *partial = get_partial(self, &x);
    if (x == 0)
        ow_partial_layout_rewind(partial, 0);
    if (ow_partial_layout_get(partial, x) != OW_OPEN || !ow_partial_layout_is_choice(partial, x))
        return ow_partial_layout_get(partial, x) == OW_BACKWARD ? OW_BACKWARD : OW_FORWARD;
    *mark = ow_partial_layout_get_mark(partial);
    return OW_OPEN;
}

static void
take_value(Descent *self, OwWay value, gboolean is_choice)
{
    guint x = self->depth, within;

    if (self->diagram) {
        self->node[x + 1] = self->diagram->levels[x].children[ow_link(self->node[x], value)];
    } else if (is_choice) {
        OwPartialLayout *partial = get_partial(self, &within);

        ow_partial_layout_set(partial, within, value);
    }
    if (self->after && value != self->after[x])
        self->after = NULL;
    self->values[self->depth++] = value;
    show_value(self, x, value);
}

static OwWay
find_first_value(const Descent *self)
{
    const OwLayout *near = self->search->near;

    if (!near || ow_groups_size(&self->roads, self->depth) == 0)
        return (OwWay)self->search->heading;

    guint road = self->roads.items[self->roads.first[self->depth]];
    return (near->way[road] == OW_BACKWARD) ^ ow_literal_is_flipped(self->branch->literal[road]);
}

/* Goes down to a whole candidate. FALSE if there is none here beyond the start. */
static gboolean
dive(Descent *self)
{
    while (self->depth < self->branch->n_variables) {
        Choice choice = {self->depth, 0};
        OwWay only = find_only_value(self, &choice.mark), first = find_first_value(self);
        gboolean is_first_passed = self->after && self->after[self->depth] != first;

        if (only == first && is_first_passed)
            return FALSE;
        if (only == OW_OPEN && !is_first_passed)
            g_array_append_val(self->choices, choice);
        take_value(self,
                   only != OW_OPEN   ? only
                   : is_first_passed ? ow_direction_reverse(first)
                                     : first,
                   only == OW_OPEN);
    }
    return !self->after;
}

static void
take_back_last_choice(Descent *self)
{
    Choice choice = g_array_index(self->choices, Choice, self->choices->len - 1);
    guint within;

    g_array_set_size(self->choices, self->choices->len - 1);
    while (self->depth > choice.variable)
        show_value(self, --self->depth, OW_OPEN);
    if (!self->diagram)
        ow_partial_layout_rewind(get_partial(self, &within), choice.mark);
    self->after = NULL;
    take_value(self, ow_direction_reverse(self->values[self->depth]), TRUE);
}

static gboolean
is_stopped(const Descent *self)
{
    return (self->search->most_checks && self->n_checks > self->search->most_checks) ||
           ow_progress_is_cancelled(self->progress);
}

static gboolean
may_meet(Descent *self)
{
    self->n_checks++;
    return !self->checker ||
           ow_condition_checker_accepts(self->checker, self->layout, self->progress);
}

/* Partial layouts are checked only on the way back. That costs nothing while the first values lead
 * to a layout, and one check for each choice to get out of a stretch that has none. */
static gboolean
search_branch(Descent *self)
{
    for (gboolean has_hope = TRUE;;
         has_hope = self->depth == self->branch->n_variables || may_meet(self)) {
        gboolean is_found = has_hope && dive(self) && may_meet(self);

        if (is_stopped(self))
            return FALSE;
        if (is_found) {
            g_autoptr(OwLayout) layout = ow_layout_copy(self->layout);

            if (!self->search->found(layout, self->branch, self->values, self->search->data))
                return FALSE;
        }
        if (self->choices->len == 0)
            return TRUE;
        take_back_last_choice(self);
    }
}

gboolean
ow_layout_set_search(const OwLayoutSet *set, const OwSetSearch *search, OwProgress *progress)
{
    Descent descent = {.search = search, .checker = set->rest, .progress = progress};
    g_autofree guint8 *after = NULL;
    g_autoptr(OwBranch) start =
        search->after ? ow_layout_order_locate(set->order, search->after, &after) : NULL;
    guint n = set->diagrams ? set->diagrams->len : set->order->n_branches;
    gboolean is_rising = search->heading == OW_NEXT, carries_on = TRUE;

    for (guint i = 0; i < n && carries_on; i++) {
        guint at = is_rising ? i : n - 1 - i;
        const OwLayoutDiagram *held = set->diagrams ? set->diagrams->pdata[at] : NULL;
        guint b = held ? held->branch->number : at;

        if (start && (is_rising ? b < start->number : b > start->number))
            continue;

        g_autoptr(OwBranch) made = held ? NULL : ow_layout_order_dup_branch(set->order, b);
        descent_enter(&descent, held ? held->branch : made, held ? held->diagram : NULL);
        descent.after = start && b == start->number ? after : NULL;
        carries_on = search_branch(&descent);
        descent_leave(&descent);
    }
    return carries_on;
}

static gboolean
keep_first(const OwLayout *layout, const OwBranch *branch, const guint8 *values, gpointer first)
{
    *(OwLayout **)first = ow_layout_ref(layout);
    return FALSE;
}

OwLayout *
ow_layout_set_search_first(const OwLayoutSet *set, OwSetSearch search, gboolean *is_over,
                           OwProgress *progress)
{
    OwLayout *first = NULL;

    search.found = keep_first;
    search.data = (gpointer)&first;
    *is_over = ow_layout_set_search(set, &search, progress);
    return first;
}

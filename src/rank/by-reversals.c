/* Counts by reversals. Each node of a diagram has a polynomial, whose coefficient of degree k is
 * the number of paths from there down with k reversals. Only two levels are held at a time. A level
 * with one node cuts the diagram into independent pieces, whose polynomials are multiplied. */
#include "rank/overview.h"

#include "base/parallel.h"
#include "measure/sums.h"
#include "rank/candidates.h"
#include "rank/prices.h"
#include "sift/diagram/layout-diagram.h"

enum {
    MOST_LIMBS = 1 << 27,    /* in one level */
    LIMBS_A_PIECE = 1 << 17, /* worth a thread's while */
    MOST_TO_LIST = 10000000, /* in a set that is not numbered */
};

/* The degrees that occur, and the place of the lowest's coefficient among those of the level. */
typedef struct {
    int low, high;
    gsize start;
} Span;

typedef struct {
    Span *spans;
    mp_limb_t *coefficients;
    guint n_limbs; /* of each */
} Polynomials;

typedef struct {
    const OwLevel *level;
    int extra; /* reversals that backward adds */
    Polynomials now, below;
    guint n_pieces;
} Fold;

static void
polynomials_clear(Polynomials *polynomials)
{
    g_clear_pointer(&polynomials->spans, g_free);
    g_clear_pointer(&polynomials->coefficients, g_free);
}

static Polynomials
polynomial_one(void)
{
    return (Polynomials){g_new0(Span, 1), g_memdup2(&(mp_limb_t){1}, sizeof(mp_limb_t)), 1};
}

static gsize
span_size(Span span)
{
    return span.high < span.low ? 0 : span.high - span.low + 1;
}

/* What a @link brings to its node: the child's polynomial, shifted. */
static Span
span_via(const Fold *fold, gsize link)
{
    guint child = fold->level->children[link];
    int shift = ow_link_value(link) == OW_BACKWARD ? fold->extra : 0;

    if (child == OW_NONE)
        return (Span){G_MAXINT, G_MININT, 0};

    Span span = fold->below.spans[child];
    return (Span){span.low + shift, span.high + shift, span.start};
}

/* Returns the number of coefficients. */
static gsize
lay_out_spans(Fold *fold)
{
    gsize n = 0;

    fold->now.spans = g_new0(Span, fold->level->n_nodes);
    for (guint node = 0; node < fold->level->n_nodes; node++) {
        Span a = span_via(fold, ow_link(node, OW_FORWARD));
        Span b = span_via(fold, ow_link(node, OW_BACKWARD));

        fold->now.spans[node] = (Span){MIN(a.low, b.low), MAX(a.high, b.high), n};
        n += span_size(fold->now.spans[node]);
    }
    return n;
}

static void
add_link(const Fold *fold, gsize link)
{
    Span from = span_via(fold, link), to = fold->now.spans[ow_link_node(link)];
    gsize n = span_size(from), width = fold->now.n_limbs, width_below = fold->below.n_limbs;

    if (n == 0)
        return;

    mp_limb_t *sum = fold->now.coefficients + (to.start + (from.low - to.low)) * width;
    const mp_limb_t *term = fold->below.coefficients + from.start * width_below;

    /* No coefficient overflows, so a whole polynomial can be added as one number. */
    if (width == width_below)
        mpn_add_n(sum, sum, term, n * width);
    else
        for (gsize k = 0; k < n; k++)
            mpn_add(sum + k * width, sum + k * width, width, term + k * width_below, width_below);
}

static void
fold_piece(guint piece, gpointer data)
{
    const Fold *fold = data;
    gsize n_nodes = fold->level->n_nodes;

    for (gsize node = n_nodes * piece / fold->n_pieces;
         node < n_nodes * (piece + 1) / fold->n_pieces; node++) {
        Span span = fold->now.spans[node];

        memset(fold->now.coefficients + span.start * fold->now.n_limbs, 0,
               span_size(span) * fold->now.n_limbs * sizeof(mp_limb_t));
        add_link(fold, ow_link(node, OW_FORWARD));
        add_link(fold, ow_link(node, OW_BACKWARD));
    }
}

/* For a level that is @height above the last cut. Returns FALSE if there is no room. */
static gboolean
fold_level(Fold *fold, guint height)
{
    fold->now.n_limbs =
        MAX(fold->below.n_limbs, MIN(fold->level->n_limbs, height / GMP_NUMB_BITS + 1));

    gsize n_limbs = lay_out_spans(fold) * fold->now.n_limbs;

    if (n_limbs > MOST_LIMBS)
        return FALSE;
    fold->now.coefficients = g_renew(mp_limb_t, fold->now.coefficients, n_limbs + 1);
    fold->n_pieces = MIN(n_limbs / LIMBS_A_PIECE + 1, ow_count_threads());
    ow_run_in_parallel(fold->n_pieces, fold_piece, fold);
    OW_SWAP(Polynomials, fold->now, fold->below);
    g_clear_pointer(&fold->now.spans, g_free);
    return TRUE;
}

/* Lends an entry of an array of OwInteger, which grows to have it. */
static mpz_ptr
count_at(GArray *counts, guint k)
{
    while (counts->len <= k) {
        OwInteger zero = ow_integer(0);

        g_array_append_val(counts, zero);
    }
    return g_array_index(counts, OwInteger, k).z;
}

/* The product of @counts and the one polynomial of a level, whose lowest degree is taken for 0. */
static GArray *
multiply(GArray *counts, const Polynomials *factor)
{
    GArray *product = ow_integers_new(0);
    mpz_t view;

    for (guint k = 0; k < span_size(factor->spans[0]); k++) {
        mpz_roinit_n(view, factor->coefficients + (gsize)k * factor->n_limbs, factor->n_limbs);
        for (guint i = 0; i < counts->len; i++)
            mpz_addmul(count_at(product, i + k), count_at(counts, i), view);
    }
    return product;
}

static gboolean
add_diagram(GArray *counts, const OwLayoutDiagram *whole, const OwNetwork *network,
            OwProgress *progress)
{
    g_auto(OwBranchPrices) prices = ow_branch_price_reversals(whole->branch, network);
    g_autoptr(GArray) product = ow_integers_new(1);
    Fold fold = {.below = polynomial_one()};
    guint n = whole->diagram->n_variables, x = n, cut = n;
    int fewest = (int)prices.base;

    mpz_set_ui(count_at(product, 0), 1);
    for (; x > 0 && ow_progress_report(progress, 1 - (double)x / n); x--) {
        fold.level = &whole->diagram->levels[x - 1];
        fold.extra = (int)prices.extra[x - 1];
        if (!fold_level(&fold, cut - x + 1))
            break;
        if (fold.level->n_nodes == 1) {
            g_autoptr(GArray) before = product;

            product = multiply(before, &fold.below);
            fewest += fold.below.spans[0].low;
            polynomials_clear(&fold.below);
            fold.below = polynomial_one();
            cut = x - 1;
        }
    }
    polynomials_clear(&fold.now);
    polynomials_clear(&fold.below);
    for (guint k = 0; x == 0 && k < product->len; k++) {
        mpz_ptr sum = count_at(counts, fewest + k);

        mpz_add(sum, sum, count_at(product, k));
    }
    return x == 0;
}

static gboolean
count_by_folding(GArray *counts, const OwLayoutSet *set, OwProgress *progress)
{
    g_autoptr(GPtrArray) diagrams = ow_layout_set_dup_diagrams(set, progress);

    for (guint b = 0; diagrams && b < diagrams->len; b++)
        if (!add_diagram(counts, diagrams->pdata[b], ow_layout_set_get_network(set), progress))
            return FALSE;
    return diagrams != NULL;
}

static gboolean
count_by_listing(GArray *counts, const OwLayoutSet *set, OwProgress *progress)
{
    const OwNetwork *network = ow_layout_set_get_network(set);

    if (ow_count_candidates(set, progress) > MOST_TO_LIST)
        return FALSE;
    for (OwLayout *layout = ow_layout_set_step(set, NULL, OW_NEXT, progress); layout;) {
        g_autoptr(OwLayout) counted = layout;
        mpz_ptr count =
            count_at(counts, (guint)ow_layout_add_up(layout, network, ow_reversals_of_direction));

        mpz_add_ui(count, count, 1);
        layout = ow_progress_is_cancelled(progress)
                     ? NULL
                     : ow_layout_set_step(set, counted, OW_NEXT, progress);
    }
    return !ow_progress_is_cancelled(progress);
}

GArray *
ow_count_by_reversals(const OwLayoutSet *set, OwProgress *progress)
{
    g_return_val_if_fail(set, NULL);

    g_autoptr(GArray) counts = ow_integers_new(0);
    gboolean is_counted = ow_layout_set_is_numbered(set) ? count_by_folding(counts, set, progress)
                                                         : count_by_listing(counts, set, progress);

    return is_counted ? g_steal_pointer(&counts) : NULL;
}

#include "solve/diagram/debts.h"

OwDebts
ow_debts_open(guint32 *words, guint room)
{
    OwDebts debts = {(OwDebt *)words, 0};

    while (debts.n < room && debts.items[debts.n].ahead != 0)
        debts.n++;
    return debts;
}

static void
drop(OwDebts *debts, guint i)
{
    debts->items[i] = debts->items[--debts->n];
    debts->items[debts->n] = (OwDebt){0, 0};
}

void
ow_debts_follow(OwDebts *debts, guint from, guint to, OwDebt arc)
{
    for (guint i = debts->n; i-- > 0;) {
        OwDebt *debt = &debts->items[i];

        if (debt->ahead >> from & 1)
            debt->ahead |= arc.ahead;
        if (debt->behind >> to & 1)
            debt->behind |= arc.behind;
        if (debt->ahead & debt->behind)
            drop(debts, i);
    }
}

gboolean
ow_debts_vacate(OwDebts *debts, guint slot)
{
    for (OwDebt *debt = debts->items; debt < debts->items + debts->n; debt++)
        if ((debt->ahead &= ~(1U << slot)) == 0 || (debt->behind &= ~(1U << slot)) == 0)
            return FALSE;
    return TRUE;
}

static gboolean
implies(OwDebt debt, OwDebt other)
{
    return (debt.ahead & ~other.ahead) == 0 && (debt.behind & ~other.behind) == 0;
}

static gboolean
precedes(OwDebt debt, OwDebt other)
{
    return debt.ahead != other.ahead ? debt.ahead < other.ahead : debt.behind < other.behind;
}

void
ow_debts_tidy(OwDebts *debts)
{
    OwDebt *items = debts->items;

    for (guint i = debts->n; i-- > 0;) {
        guint k = 0;

        while (k < debts->n && (k == i || !implies(items[k], items[i])))
            k++;
        if (k < debts->n)
            drop(debts, i);
    }
    for (guint i = 1; i < debts->n; i++)
        for (guint k = i; k > 0 && precedes(items[k], items[k - 1]); k--)
            OW_SWAP(OwDebt, items[k], items[k - 1]);
}

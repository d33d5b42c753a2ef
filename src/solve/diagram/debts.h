/* An arc that needs a cycle and has none yet is a debt: some node that its head reaches must come
 * to reach some node that reaches its tail. The debts of a state are a sorted array of fixed room,
 * padded with empty ones, in which none implies another; so equal situations are equal words. */
#pragma once

#include "base/base.h"

/* Two disjoint sets of slots, neither empty. */
typedef struct {
    guint32 ahead, behind;
} OwDebt;

typedef struct {
    OwDebt *items;
    guint n;
} OwDebts;

/* Borrows the debts in an array with this @room. */
OwDebts ow_debts_open(guint32 *words, guint room);

/* Carries the debts over a new arc from slot @from to slot @to, and drops those that it pays. The
 * sets of @arc are the slots that @to reaches and those that reach @from, each with itself. */
void ow_debts_follow(OwDebts *debts, guint from, guint to, OwDebt arc);

/* Takes a @slot out of every debt. Returns FALSE if one can then never be paid. */
gboolean ow_debts_vacate(OwDebts *debts, guint slot);

/* Drops the debts that are paid whenever another is, and sorts the rest. Quadratic. */
void ow_debts_tidy(OwDebts *debts);

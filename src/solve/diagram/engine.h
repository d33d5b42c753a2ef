/* One level of a sweep under any rule: gives each state both values of a variable, and merges the
 * results that are equal. */
#pragma once

#include "base/progress.h"
#include "solve/diagram/link.h"
#include "solve/diagram/rule.h"
#include "solve/diagram/states.h"

typedef struct {
    OwRule rule;
    guint variable; /* the next to decide */
    OwStates now, next;
} OwEngine;

/* Starts with the one state before the first variable, or with none if the locks there are already
 * fatal. Borrows @frontier. The caller clears the engine. */
void ow_engine_init(OwEngine *engine, const OwFrontier *frontier);
void ow_engine_clear(OwEngine *engine);

/* Replaces the states by those after the next variable. Returns the new state at the end of each
 * link from an old one, OW_NONE where the rule rejects, in an array that the caller frees; or NULL
 * if cancelled, or if the rule overflows. Linear in the states. */
guint *ow_engine_advance(OwEngine *engine, OwProgress *progress);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwEngine, ow_engine_clear)

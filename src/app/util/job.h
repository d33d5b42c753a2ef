/* Work in a GTask whose result reaches its owner only if it is still wanted.
 *
 * The owner keeps a slot for each kind of work. Starting a job cancels the one in the slot, and a
 * cancelled job's result is dropped, so nothing stale ever arrives. The data holds a snapshot of
 * the input and room for the output, and never a widget. */
#pragma once

#include "base/progress.h"

typedef struct OwJob OwJob;

typedef struct {
    void (*work)(gpointer data, OwProgress *progress); /* on a worker thread */
    void (*done)(gpointer owner, gpointer data);       /* on the main one, with the slot empty */
    GDestroyNotify clear;                              /* releases what the data holds */
    gsize size;
    enum { OW_JOB_BRIEF, OW_JOB_LENGTHY } pace;
} OwJobKind;

/* Copies @data, taking over what it holds. The owner must cancel its jobs when it is disposed. */
void ow_job_start(OwJob **slot, const OwJobKind *kind, gpointer owner, const void *data);

/* Empties the slot, which may be empty already. The worker stops when it next looks. */
void ow_job_cancel(OwJob **slot);

/* How far it has come; 0 for an empty slot. */
double ow_job_get_fraction(OwJob *job);

/* Runs the main loop until every job has ended, cancelled or not. */
void ow_job_wait_for_all(void);

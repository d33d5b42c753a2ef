#include "app/job.h"

struct OwJob {
    const OwJobKind *kind;
    OwJob **slot;
    gpointer owner;
    gpointer data;
    OwProgress progress;
};

static guint n_running;

static void
run(GTask *task, gpointer source, gpointer task_data, GCancellable *cancellable)
{
    OwJob *job = task_data;

    if (!g_cancellable_is_cancelled(cancellable))
        job->kind->work(job->data, &job->progress);
    g_task_return_boolean(task, TRUE);
}

static void
finish(GObject *source, GAsyncResult *result, gpointer user_data)
{
    OwJob *job = user_data;

    if (g_task_propagate_boolean(G_TASK(result), NULL)) {
        *job->slot = NULL;
        job->kind->done(job->owner, job->data);
    }
    job->kind->clear(job->data);
    g_object_unref(job->progress.cancellable);
    g_free(job->data);
    g_free(job);
    n_running--;
}

void
ow_job_start(OwJob **slot, const OwJobKind *kind, gpointer owner, const void *data)
{
    OwJob *job = g_new(OwJob, 1);

    ow_job_cancel(slot);
    *job = (OwJob){kind, slot, owner, g_memdup2(data, kind->size), {g_cancellable_new(), 0}};
    *slot = job;
    n_running++;

    g_autoptr(GTask) task = g_task_new(NULL, job->progress.cancellable, finish, job);
    g_task_set_task_data(task, job, NULL);
    g_task_run_in_thread(task, run);
}

void
ow_job_cancel(OwJob **slot)
{
    if (*slot)
        g_cancellable_cancel((*slot)->progress.cancellable);
    *slot = NULL;
}

double
ow_job_get_fraction(OwJob *job)
{
    return ow_progress_get_fraction(&job->progress);
}

void
ow_job_wait_for_all(void)
{
    while (n_running > 0)
        g_main_context_iteration(NULL, TRUE);
}

#include "app/util/job.h"

#include <sys/resource.h>

/* On a busy processor the main thread comes first, then pictures and verdicts, then long work. */
enum { BRIEF_NICENESS = 5, LENGTHY_NICENESS = 15, N_BRIEF_THREADS = 6 };

struct OwJob {
    const OwJobKind *kind;
    OwJob **slot;
    gpointer owner;
    gpointer data;
    OwProgress progress;
};

static guint n_running;

static gpointer
run(gpointer data)
{
    g_autoptr(GTask) task = data;
    OwJob *job = g_task_get_task_data(task);

#ifdef __linux__ /* where this affects the calling thread alone */
    setpriority(PRIO_PROCESS, 0,
                job->kind->pace == OW_JOB_LENGTHY ? LENGTHY_NICENESS : BRIEF_NICENESS);
#endif
    if (!ow_progress_is_cancelled(&job->progress))
        job->kind->work(job->data, &job->progress);
    g_task_return_boolean(task, TRUE);
    return NULL;
}

/* Threads are kept for reuse, as they load fonts once; a niceness cannot be taken back. */
static void
run_in_pool(gpointer task, gpointer unused)
{
    run(task);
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
    *job = (OwJob){
        kind, slot, owner, g_memdup2(data, kind->size), {.cancellable = g_cancellable_new()}};
    *slot = job;
    n_running++;

    static GThreadPool *brief_pool;
    GTask *task = g_task_new(NULL, job->progress.cancellable, finish, job);

    g_task_set_task_data(task, job, NULL);
    if (!brief_pool)
        brief_pool = g_thread_pool_new(run_in_pool, NULL, N_BRIEF_THREADS, TRUE, NULL);
    if (kind->pace == OW_JOB_LENGTHY)
        g_thread_unref(g_thread_new("solver", run, task));
    else
        g_thread_pool_push(brief_pool, task, NULL);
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
    return job ? ow_progress_get_fraction(&job->progress) : 0;
}

void
ow_job_wait_for_all(void)
{
    while (n_running > 0)
        g_main_context_iteration(NULL, TRUE);
}

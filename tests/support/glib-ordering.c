/* Tells ThreadSanitizer how GLib orders threads.
 *
 * GLib's mutexes and reference counts are atomic operations inside a library that was built without
 * the sanitizer, which would so take all that they guard for a race. The linker's --wrap sends our
 * calls here, to declare just the order that each one promises. See also threads.supp.
 *
 * Starting and joining a thread, and the g_atomic macros, are seen without help. Any other means,
 * such as a GAsyncQueue, causes false reports until it has a wrapper here. */
#include <gio/gio.h>

/* All that a thread did before a release happens before what follows a later acquire. */
void __tsan_release(void *address);
void __tsan_acquire(void *address);

/* Declares GLib's own function, and the one that is called in its place. */
#define WRAP(function) __typeof__(function) __real_##function, __wrap_##function

WRAP(g_mutex_lock);
WRAP(g_mutex_unlock);
WRAP(g_cond_wait);
WRAP(g_cond_wait_until);
WRAP(g_atomic_rc_box_release);
WRAP(g_atomic_rc_box_release_full);
WRAP(g_once_init_enter);
WRAP(g_once_init_leave);
WRAP(g_thread_pool_new);
WRAP(g_thread_pool_push);
WRAP(g_task_return_boolean);
WRAP(g_task_propagate_boolean);

void
__wrap_g_mutex_lock(GMutex *mutex)
{
    __real_g_mutex_lock(mutex);
    __tsan_acquire(mutex);
}

void
__wrap_g_mutex_unlock(GMutex *mutex)
{
    __tsan_release(mutex);
    __real_g_mutex_unlock(mutex);
}

void
__wrap_g_cond_wait(GCond *cond, GMutex *mutex)
{
    __tsan_release(mutex);
    __real_g_cond_wait(cond, mutex);
    __tsan_acquire(mutex);
}

gboolean
__wrap_g_cond_wait_until(GCond *cond, GMutex *mutex, gint64 end)
{
    __tsan_release(mutex);

    gboolean is_signalled = __real_g_cond_wait_until(cond, mutex, end);
    __tsan_acquire(mutex);
    return is_signalled;
}

/* Of the box that this thread is releasing. */
static _Thread_local GDestroyNotify pending_clear;

/* Only the last owner acquires, so that dropping a reference hides no race among the others. */
static void
acquire_and_clear(gpointer box)
{
    __tsan_acquire(box);
    if (pending_clear)
        pending_clear(box);
}

void
__wrap_g_atomic_rc_box_release_full(gpointer box, GDestroyNotify clear)
{
    pending_clear = clear;
    __tsan_release(box);
    __real_g_atomic_rc_box_release_full(box, acquire_and_clear);
}

void
__wrap_g_atomic_rc_box_release(gpointer box)
{
    __wrap_g_atomic_rc_box_release_full(box, NULL);
}

gboolean
__wrap_g_once_init_enter(volatile void *location)
{
    gboolean is_first = __real_g_once_init_enter(location);

    __tsan_acquire((void *)location);
    return is_first;
}

void
__wrap_g_once_init_leave(volatile void *location, gsize result)
{
    __tsan_release((void *)location);
    __real_g_once_init_leave(location, result);
}

static void
acquire_and_run(gpointer item, gpointer func)
{
    __tsan_acquire(item);
    ((GFunc)func)(item, NULL);
}

GThreadPool *
__wrap_g_thread_pool_new(GFunc func, gpointer data, int n, gboolean is_exclusive, GError **error)
{
    g_assert_null(data);
    return __real_g_thread_pool_new(acquire_and_run, func, n, is_exclusive, error);
}

gboolean
__wrap_g_thread_pool_push(GThreadPool *pool, gpointer item, GError **error)
{
    __tsan_release(item);
    return __real_g_thread_pool_push(pool, item, error);
}

void
__wrap_g_task_return_boolean(GTask *task, gboolean result)
{
    __tsan_release(task);
    __real_g_task_return_boolean(task, result);
}

gboolean
__wrap_g_task_propagate_boolean(GTask *task, GError **error)
{
    __tsan_acquire(task);
    return __real_g_task_propagate_boolean(task, error);
}

/* Tells ThreadSanitizer how GLib orders threads.
 *
 * GLib's mutexes and reference counts are atomic operations inside a library that was built without
 * the sanitizer, which would so take all that they guard for a race. The linker's --wrap sends our
 * calls here, to declare just the order that each one promises. Nothing is suppressed.
 *
 * Starting and joining a thread, and the g_atomic macros, are seen without help. Any other means,
 * such as a GAsyncQueue, causes false reports until it has a wrapper here. */
#include <glib.h>

/* All that a thread did before a release happens before what follows a later acquire. */
void __tsan_release(void *address);
void __tsan_acquire(void *address);

void __real_g_mutex_lock(GMutex *mutex);
void __wrap_g_mutex_lock(GMutex *mutex);
void __real_g_mutex_unlock(GMutex *mutex);
void __wrap_g_mutex_unlock(GMutex *mutex);
gboolean __real_g_cond_wait_until(GCond *cond, GMutex *mutex, gint64 end);
gboolean __wrap_g_cond_wait_until(GCond *cond, GMutex *mutex, gint64 end);
void __real_g_atomic_rc_box_release_full(gpointer box, GDestroyNotify clear);
void __wrap_g_atomic_rc_box_release_full(gpointer box, GDestroyNotify clear);
void __wrap_g_atomic_rc_box_release(gpointer box);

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

/* The base of a part of the workspace that works on the browser's network by a job. It holds the
 * browser, cancels the job when it goes, and has the signal "changed". */
#pragma once

#include "app/state/layouts/browser.h"
#include "app/util/job.h"

#define OW_TYPE_WORKER (ow_worker_get_type())
GType ow_worker_get_type(void);

typedef struct {
    GObject parent_instance;
    OwBrowser *browser;
    OwJob *job;
} OwWorker;

typedef struct {
    GObjectClass parent_class;
    GDestroyNotify clear; /* releases what the part holds, perhaps twice; may be NULL */
} OwWorkerClass;

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwWorker, g_object_unref)

/* Defines a type whose instance begins with an OwWorker, and which has further signals without
 * arguments: their names, and then NULL. */
#define OW_DEFINE_WORKER(TypeName, type_name, clear, ...)                                          \
    G_DEFINE_FINAL_TYPE(TypeName, type_name, OW_TYPE_WORKER)                                       \
    static void type_name##_init(TypeName *self)                                                   \
    {                                                                                              \
    }                                                                                              \
    static void type_name##_class_init(TypeName##Class *klass)                                     \
    {                                                                                              \
        ow_worker_class_set_up(klass, (GDestroyNotify)(clear), (const char *[]){__VA_ARGS__});     \
    }

void ow_worker_class_set_up(gpointer klass, GDestroyNotify clear, const char *const *signals);

/* Calls follow(worker), unless that is NULL, after each edit and each change of the browser. */
gpointer ow_worker_new(GType type, OwBrowser *browser, GCallback follow);

/* Emits "changed". */
void ow_worker_announce(gpointer self);
gboolean ow_worker_is_busy(gpointer self);
double ow_worker_get_fraction(gpointer self);

/* Cancels the job, if there is one, and announces that. */
void ow_worker_stop(gpointer self);

#include "optimise/ranking.h"

struct OwPodium {
    GMutex mutex;
    GArray *finalists;
    guint size, distance, n_open;
    gboolean mirrors;
};

static void
finalist_clear(gpointer data)
{
    ow_layout_unref(((OwFinalist *)data)->layout);
}

static GArray *
finalists_new(void)
{
    GArray *finalists = g_array_new(FALSE, FALSE, sizeof(OwFinalist));

    g_array_set_clear_func(finalists, finalist_clear);
    return finalists;
}

static OwFinalist *
finalist_at(const OwPodium *self, guint rank)
{
    return &g_array_index(self->finalists, OwFinalist, rank);
}

OwPodium *
ow_podium_new(guint n_places)
{
    OwPodium *self = g_atomic_rc_box_new0(OwPodium);

    g_mutex_init(&self->mutex);
    self->finalists = finalists_new();
    self->size = n_places;
    self->distance = 1;
    return self;
}

OwPodium *
ow_podium_ref(OwPodium *podium)
{
    return g_atomic_rc_box_acquire(podium);
}

static void
podium_clear(gpointer data)
{
    g_array_unref(((OwPodium *)data)->finalists);
    g_mutex_clear(&((OwPodium *)data)->mutex);
}

void
ow_podium_unref(OwPodium *podium)
{
    g_atomic_rc_box_release_full(podium, podium_clear);
}

guint
ow_podium_get_size(const OwPodium *podium)
{
    return podium->size;
}

void
ow_podium_set_distance(OwPodium *podium, guint n_roads, guint n_open, gboolean mirrors)
{
    podium->distance = MAX(n_roads, 1);
    podium->n_open = n_open;
    podium->mirrors = mirrors;
}

double
ow_podium_get_threshold(OwPodium *podium)
{
    g_mutex_lock(&podium->mutex);
    double threshold = podium->finalists->len == podium->size
                           ? finalist_at(podium, podium->size - 1)->value
                           : INFINITY;
    g_mutex_unlock(&podium->mutex);
    return threshold;
}

static gboolean
are_alike(const OwPodium *self, const OwLayout *a, const OwLayout *b)
{
    guint n = 0;

    for (guint r = 0; r < a->n_roads; r++)
        n += a->way[r] != b->way[r];
    return n < self->distance || (self->mirrors && n + self->distance > self->n_open);
}

/* A layout gets in unless a better one is like it, and pushes out the worse ones that are. */
static void
admit(OwPodium *self, const OwFinalist *finalist)
{
    guint rank = 0;

    for (; rank < self->finalists->len && finalist_at(self, rank)->value <= finalist->value; rank++)
        if (are_alike(self, finalist_at(self, rank)->layout, finalist->layout))
            return;
    for (guint i = self->finalists->len; i-- > rank;)
        if (are_alike(self, finalist_at(self, i)->layout, finalist->layout))
            g_array_remove_index(self->finalists, i);
    g_array_insert_vals(self->finalists, rank, finalist, 1);
    ow_layout_ref(finalist->layout);
    g_array_set_size(self->finalists, MIN(self->finalists->len, self->size));
}

void
ow_podium_offer(OwPodium *podium, const OwFinalist *finalist)
{
    g_mutex_lock(&podium->mutex);
    admit(podium, finalist);
    g_mutex_unlock(&podium->mutex);
}

GArray *
ow_podium_dup_finalists(OwPodium *podium)
{
    GArray *copy = finalists_new();

    g_mutex_lock(&podium->mutex);
    g_array_append_vals(copy, podium->finalists->data, podium->finalists->len);
    for (guint rank = 0; rank < copy->len; rank++)
        ow_layout_ref(finalist_at(podium, rank)->layout);
    g_mutex_unlock(&podium->mutex);
    return copy;
}

static gint
compare_finalists(gconstpointer a, gconstpointer b)
{
    return ow_compare_doubles(&((const OwFinalist *)a)->value, &((const OwFinalist *)b)->value);
}

void
ow_podium_replace(OwPodium *podium, GArray *finalists)
{
    g_array_sort(finalists, compare_finalists);
    g_mutex_lock(&podium->mutex);
    g_array_unref(podium->finalists);
    podium->finalists = g_array_ref(finalists);
    g_mutex_unlock(&podium->mutex);
}

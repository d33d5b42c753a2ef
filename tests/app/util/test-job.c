#include "app/util/job.h"

/* The worker reads what the main thread wrote, and the other way round. */
typedef struct {
    guint *number;
} Doubling;

static void
double_number(gpointer data, OwProgress *progress)
{
    *((Doubling *)data)->number *= 2;
}

static void
add_to_sum(gpointer sum, gpointer data)
{
    *(guint *)sum += *((Doubling *)data)->number;
}

static void
keep_number(gpointer data)
{
}

static const OwJobKind kinds[] = {
    {double_number, add_to_sum, keep_number, sizeof(Doubling), OW_JOB_BRIEF},
    {double_number, add_to_sum, keep_number, sizeof(Doubling), OW_JOB_LENGTHY},
};

static void
test_only_the_last_arrives(void)
{
    for (guint k = 0; k < G_N_ELEMENTS(kinds); k++) {
        guint numbers[50], sum = 0;
        OwJob *slot = NULL;

        for (guint i = 0; i < G_N_ELEMENTS(numbers); i++) {
            numbers[i] = i + 1;
            ow_job_start(&slot, &kinds[k], &sum, &(Doubling){&numbers[i]});
        }
        ow_job_wait_for_all();
        g_assert_null(slot);
        g_assert_cmpuint(sum, ==, 2 * G_N_ELEMENTS(numbers));
    }
}

#ifdef __SANITIZE_THREAD__
/* What the sanitizer is told about GLib must not blind it. */
static void
test_a_race_is_reported(gconstpointer kind)
{
    if (g_test_subprocess()) {
        static guint number, sum;
        OwJob *slot = NULL;

        ow_job_start(&slot, kind, &sum, &(Doubling){&number});
        g_usleep(G_USEC_PER_SEC / 10);
        number = 1;
        ow_job_wait_for_all();
        return;
    }
    g_test_trap_subprocess(NULL, 0, 0);
    g_test_trap_assert_stderr("*data race*double_number*");
}
#endif

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/job/only-the-last-arrives", test_only_the_last_arrives);
#ifdef __SANITIZE_THREAD__
    g_test_add_data_func("/job/race/brief", &kinds[0], test_a_race_is_reported);
    g_test_add_data_func("/job/race/lengthy", &kinds[1], test_a_race_is_reported);
#endif
    return g_test_run();
}

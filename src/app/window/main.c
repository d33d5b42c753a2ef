/* oneway: the editor. */
#include "app/window/application.h"

#include "base/text.h"
#include "formats/read/open.h"

#include <signal.h>

int
main(int argc, char **argv)
{
    ow_init_locale();
    ow_always_group_digits();
    ow_formats_init();

    /* A limit on file size is then an error to report, like a full disk. */
    (void)signal(SIGXFSZ, SIG_IGN);

    g_autoptr(AdwApplication) application = ow_application_new(G_APPLICATION_DEFAULT_FLAGS);
    return g_application_run(G_APPLICATION(application), argc, argv);
}

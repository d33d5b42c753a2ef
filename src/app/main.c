/* oneway: the editor. */
#include "app/application.h"

#include "formats/formats.h"

int
main(int argc, char **argv)
{
    ow_init_locale();
    ow_formats_init();

    g_autoptr(AdwApplication) application = ow_application_new(G_APPLICATION_DEFAULT_FLAGS);
    return g_application_run(G_APPLICATION(application), argc, argv);
}

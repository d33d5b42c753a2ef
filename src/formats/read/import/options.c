#include "formats/read/import/options.h"

OwOpenOptions
ow_open_options_copy(const OwOpenOptions *options)
{
    OwOpenOptions copy = *options;

    copy.encoding = g_strdup(options->encoding);
    for (OwColumnRole role = 0; role < OW_N_COLUMN_ROLES; role++)
        copy.columns[role] = g_strdup(options->columns[role]);
    copy.direction_values = g_strdup(options->direction_values);
    copy.length_unit = g_strdup(options->length_unit);
    copy.crs = g_strdup(options->crs);
    copy.layer = g_strdup(options->layer);
    copy.trips = g_strdup(options->trips);
    return copy;
}

void
ow_open_options_clear(OwOpenOptions *options)
{
    g_free(options->encoding);
    for (OwColumnRole role = 0; role < OW_N_COLUMN_ROLES; role++)
        g_free(options->columns[role]);
    g_free(options->direction_values);
    g_free(options->length_unit);
    g_free(options->crs);
    g_free(options->layer);
    g_free(options->trips);
    *options = (OwOpenOptions){0};
}

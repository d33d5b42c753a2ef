/* What the exporter does on a worker thread. */
#pragma once

#include "app/state/layouts/chosen-layouts.h"
#include "formats/write/first-layouts.h"

typedef struct {
    const OwWriter *writer;
    OwGeometry *geometry;
    char *title, *heading; /* of the document, and of drawings */
    OwSheetOptions options;
    gboolean has_other_style;
    char *path; /* of the file, or of the folder for the chosen layouts */

    OwLayout *layout;
    char *subtitle;
    GArray *all_chosen;
    OwFlowCache *flow_cache; /* NULL unless traffic is wanted */

    /* For a contact sheet. */
    OwFirstLayouts first;
    OwLayoutSet *set;
    OwCount count;
    gboolean has_count;

    /* Printing and previews have no path. */
    int long_side; /* of a preview */
    cairo_surface_t *surface;

    char *stranded; /* names trips that the layout leaves without a route, or NULL */
    GError *error;
} OwExportJob;

/* These take an OwExportJob, and are the parts of an OwJobKind. */
void ow_export_job_clear(gpointer data);

/* The layout, or all the chosen ones, into files. */
void ow_export_job_write(gpointer data, OwProgress *progress);

/* The layout onto a surface. */
void ow_export_job_draw(gpointer data, OwProgress *progress);

/* A contact sheet into its file, or else its first page onto a surface. */
void ow_export_job_make_contacts(gpointer data, OwProgress *progress);

/* Tells a file's format by its content, and runs its reader. */
#include "formats/read/open.h"
#include "formats/read/oneway/oneway.h"

#include "formats/read/finish/finish.h"
#include "formats/read/finish/place.h"
#include "formats/read/finish/trips.h"
#include "formats/read/import/readers.h"
#include "formats/read/other-xml.h"
#include "formats/text/xml.h"

#include <libxml/parser.h>

void
ow_formats_init(void)
{
    xmlInitParser();
}

static void
note_root(const OwXmlElement *element, gpointer root)
{
    *(char **)root = g_strdup(element->name);
    ow_input_fail(element->input, 0, "that is all that was wanted");
}

static void
read_own(OwImport *import)
{
    ow_oneway_read(import->input, import->network, import->options->scenery);
    import->summary->is_of_own_file = TRUE;
    if (import->trip_table && !ow_input_has_failed(import->input)) {
        ow_trips_read(import->network, import->trip_table, import->summary);
        ow_input_adopt_failure(import->input, import->trip_table);
    }
}

static OwReader
reader_for_xml(const char *head)
{
    static const char *const roots[] = {"network", "osm", "graphml", "net", NULL};
    static const OwReader readers[] = {read_own, ow_osm_xml_read, ow_graphml_read, ow_sumo_read};
    g_autoptr(GBytes) bytes = g_bytes_new_static(head, strlen(head));
    g_autoptr(OwInput) input = ow_input_new_for_bytes("", bytes);
    g_autofree char *root = NULL;

    ow_xml_read(input, note_root, NULL, &root);

    guint index = root ? ow_find_word(roots, root) : OW_NONE;
    if (index == OW_NONE || (readers[index] == read_own && ow_matsim_recognise(head)))
        return ow_other_xml_refuse;
    return readers[index];
}

static OwReader
choose_reader(OwInput *input)
{
    if (ow_input_has_magic(input, 6, "OSMHeader"))
        return ow_osm_pbf_read;
    if (ow_gdal_recognise(input))
        return ow_gdal_read;

    gboolean declares_xml = ow_input_has_magic(input, 0, "<?xml");
    const char *head = ow_input_get_head(input);
    head += strspn(head, " \t\n\x1e");
    if (ow_tntp_recognise(head))
        return ow_tntp_read;
    if (*head == '<' || declares_xml)
        return reader_for_xml(head);
    if (ow_osm_json_recognise(head))
        return ow_osm_json_read;
    if (ow_graph6_recognise(head))
        return ow_graph6_read;
    return *head == '{' || *head == '[' ? ow_geojson_read : ow_edge_list_read;
}

/* @found_trips receives whether a trip table was taken unasked. */
static OwNetwork *
read_input(OwInput *input, const OwOpenOptions *options, OwSummary **summary, gboolean *found_trips,
           OwProgress *progress, GError **error)
{
    OwReader reader = choose_reader(input);
    g_auto(OwImport) import;

    ow_import_init(&import, input, options, progress);
    if (import.options->layer && reader != ow_gdal_read)
        ow_input_fail(input, 0, _("a layer was named, but this kind of file has no layers"));
    if (!ow_input_has_failed(input))
        reader(&import);
    if (reader != read_own && !ow_input_has_failed(input))
        ow_import_finish(&import);
    if (summary)
        *summary = reader != read_own || options->trips ? g_steal_pointer(&import.summary) : NULL;
    if (found_trips)
        *found_trips = import.trip_table && !options->trips;
    if (!ow_progress_check(progress, error) || !ow_input_check(input, error))
        return NULL;
    return ow_network_ref(import.network);
}

/* A table that nobody asked for must not keep a network from opening. */
static OwNetwork *
open_without_trips(const char *path, OwOpenOptions options, const GError *why, OwSummary **summary,
                   OwProgress *progress, GError **error)
{
    g_autoptr(OwInput) input = ow_input_new_for_file(path, options.encoding, progress);

    options.finds_trips = FALSE;
    if (summary)
        g_clear_pointer(summary, ow_summary_free);

    OwNetwork *network = read_input(input, &options, summary, NULL, progress, error);
    if (network && summary && *summary)
        ow_summary_note(*summary, _("Left out the trip table beside this file: %s."), why->message);
    return network;
}

OwNetwork *
ow_formats_open(const char *path, const OwOpenOptions *options, OwSummary **summary,
                OwProgress *progress, GError **error)
{
    g_return_val_if_fail(path != NULL, NULL);
    g_return_val_if_fail(error == NULL || *error == NULL, NULL);

    OwOpenOptions how = options ? *options : (OwOpenOptions){0};
    g_autoptr(OwInput) input = ow_input_new_for_operand(path, how.encoding, FALSE, progress);
    g_autoptr(GError) failure = NULL;
    gboolean found_trips;
    OwNetwork *network = read_input(input, &how, summary, &found_trips, progress, &failure);

    if (failure && found_trips && !ow_progress_is_cancelled(progress))
        return open_without_trips(path, how, failure, summary, progress, error);
    if (failure)
        g_propagate_error(error, g_steal_pointer(&failure));
    return network;
}

gboolean
ow_formats_open_each(const char *path, const char *encoding, OwNetworkFunc take, gpointer data,
                     GError **error)
{
    g_return_val_if_fail(path != NULL && take != NULL, FALSE);

    static const OwOpenOptions options = {.skip_placing = TRUE};
    g_autoptr(OwInput) input = ow_input_new_for_operand(path, encoding, TRUE, NULL);

    for (guint line = 0;;) {
        g_auto(OwImport) import;

        ow_import_init(&import, input, &options, NULL);
        if (!ow_graph6_read_next(&import, &line))
            break;
        ow_import_place(&import);
        if (!take(import.network, data))
            break;
    }
    return ow_input_check(input, error);
}

OwNetwork *
ow_formats_open_bytes(const char *name, GBytes *bytes, GError **error)
{
    g_return_val_if_fail(name != NULL && bytes != NULL, NULL);
    g_return_val_if_fail(error == NULL || *error == NULL, NULL);

    g_autoptr(OwInput) input = ow_input_new_for_bytes(name, bytes);

    return read_input(input, &(OwOpenOptions){.skip_placing = TRUE, .scenery = TRUE}, NULL, NULL,
                      NULL, error);
}

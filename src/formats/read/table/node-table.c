#include "formats/read/table/node-table.h"

#include "formats/read/demand/zoning.h"
#include "formats/text/table.h"

#define NODE "nodeid node id"
#define X "xcoord x lon longitude"
#define Y "ycoord y lat latitude"

static const char *const key_columns[] = {NODE, X, Y, NULL};

gboolean
ow_node_table_recognise(OwInput *input)
{
    return ow_table_has_columns(input, key_columns);
}

/* Programs write 0 or -1 for no zone, so those count only on the node that has the same number. A
 * centroid that is in no zone is one itself. */
static void
add_member(OwNetwork *network, GArray *members, guint node, const char *zone, const char *type)
{
    static const char *const nothing[] = {"", "0", "-1", "-1.0", "nan", "NA", "null", "None", NULL};
    g_autofree char *plain = ow_dup_plain_id(zone), *lower_type = g_ascii_strdown(type, -1);
    const char *id = network->nodes[node].id;
    OwZoneMember member = {node, .is_centroid = strstr(lower_type, "centroid") != NULL};

    if (ow_find_word(nothing, plain) == OW_NONE || strcmp(plain, id) == 0)
        member.zone = ow_network_keep_text(network, plain);
    else if (member.is_centroid)
        member.zone = id;
    if (member.zone)
        g_array_append_val(members, member);
}

static void
read_nodes(OwImport *import, OwInput *input, const char *delimiters, GArray *members)
{
    g_autoptr(OwTable) table = ow_table_new(input, delimiters, key_columns);
    guint id = ow_table_find(table, NODE), x = ow_table_find(table, X), y = ow_table_find(table, Y),
          name = ow_table_find(table, "name"), zone = ow_table_find(table, "zoneid"),
          type = ow_table_find(table, "nodetype");

    if (id == OW_NONE || x == OW_NONE || y == OW_NONE) {
        id = 0;
        x = 1;
        y = 2;
        ow_import_note(import, _("The node file does not name the columns “node”, “x” and “y”, so "
                                 "its first three were read as those."));
    }
    while (!ow_input_has_failed(import->input) && ow_table_next(table)) {
        OwPoint at = {ow_table_number(table, x, "x", -OW_MAX_COORDINATE, OW_MAX_COORDINATE),
                      ow_table_number(table, y, "y", -OW_MAX_COORDINATE, OW_MAX_COORDINATE)};
        guint index = ow_import_node(import, 0, ow_table_get(table, id));

        import->network->nodes[index].at = isnan(at.y) ? (OwPoint){NAN, NAN} : at;
        import->network->nodes[index].name = ow_import_name(import, ow_table_get(table, name));
        if (members)
            add_member(import->network, members, index, ow_table_get(table, zone),
                       ow_table_get(table, type));
    }
    ow_input_adopt_failure(import->input, input);
}

/* The file beside this one whose name, in any letter case, has @other in place of the last @own. */
static OwInput *
open_in_any_case(OwImport *import, const char *own, const char *other)
{
    const char *path = ow_input_get_path(import->input);
    OwInput *input = ow_import_open_sibling(import, own, other);

    if (input || !path)
        return input;

    g_autofree char *folder = g_path_get_dirname(path), *name = g_path_get_basename(path),
                    *lower = g_ascii_strdown(name, -1);
    const char *found = g_strrstr(lower, own), *entry;
    if (!found)
        return NULL;

    g_autofree char *wanted =
        g_strdup_printf("%.*s%s%s", (int)(found - lower), lower, other, found + strlen(own));
    g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
    while (entries && (entry = g_dir_read_name(entries))) {
        g_autofree char *sibling = g_build_filename(folder, entry, NULL);

        if (g_ascii_strcasecmp(entry, wanted) == 0 && g_file_test(sibling, G_FILE_TEST_IS_REGULAR))
            return ow_input_new_for_file(sibling, import->options->encoding, import->progress);
    }
    return NULL;
}

void
ow_node_table_read_sibling(OwImport *import, const char *own, const char *delimiters,
                           GArray *members)
{
    g_autoptr(OwInput) input = open_in_any_case(import, own, "node");

    if (!input)
        input = open_in_any_case(import, own, "nodes");
    if (input)
        read_nodes(import, input, delimiters, members);
    else
        ow_import_note(import, _("No node file was found beside this one."));
}

#include "formats/read/import/summary.h"

#include "base/text.h"

static void
note_clear(gpointer data)
{
    OwNote *note = data;

    g_free(note->text);
    g_clear_pointer(&note->road_ids, g_ptr_array_unref);
}

static void
code_clear(gpointer code)
{
    g_free(((OwDirectionCode *)code)->text);
}

OwSummary *
ow_summary_new(void)
{
    OwSummary *summary = g_new0(OwSummary, 1);

    summary->notes = g_array_new(FALSE, FALSE, sizeof(OwNote));
    g_array_set_clear_func(summary->notes, note_clear);
    return summary;
}

void
ow_summary_free(OwSummary *summary)
{
    if (summary->columns)
        g_ptr_array_unref(summary->columns->rows);
    if (summary->directions) {
        g_free(summary->directions->column);
        g_array_unref(summary->directions->codes);
    }
    g_free(summary->columns);
    g_free(summary->directions);
    g_array_unref(summary->notes);
    g_free(summary);
}

void
ow_summary_add_note(OwSummary *summary, char *text, GPtrArray *road_ids)
{
    g_array_append_vals(summary->notes, &(OwNote){text, road_ids}, 1);
}

void
ow_summary_note(OwSummary *summary, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    ow_summary_add_note(summary, ow_text_vprintf(format, arguments), NULL);
    va_end(arguments);
}

OwColumnQuestion *
ow_summary_ask_for_columns(OwSummary *summary)
{
    g_return_val_if_fail(!summary->columns, summary->columns);

    summary->columns = g_new(OwColumnQuestion, 1);
    summary->columns->rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    for (OwColumnRole role = 0; role < OW_N_COLUMN_ROLES; role++)
        summary->columns->known[role] = OW_NONE;
    return summary->columns;
}

OwDirectionQuestion *
ow_summary_ask_for_directions(OwSummary *summary, const char *column)
{
    g_return_val_if_fail(!summary->directions, summary->directions);

    summary->directions = g_new(OwDirectionQuestion, 1);
    summary->directions->column = g_strdup(column);
    summary->directions->codes = g_array_new(FALSE, FALSE, sizeof(OwDirectionCode));
    g_array_set_clear_func(summary->directions->codes, code_clear);
    return summary->directions;
}

/* A name comes before a number, so a column goes by its number unless a heading is that number. */
static char *
dup_column_name(char **header, guint column)
{
    g_autofree char *number = g_strdup_printf("%u", column + 1);

    return g_strv_contains((const char *const *)header, number) ? g_strdup(header[column])
                                                                : g_steal_pointer(&number);
}

void
ow_open_options_set_columns(OwOpenOptions *options, const OwColumnQuestion *question,
                            const guint columns[OW_N_COLUMN_ROLES])
{
    for (OwColumnRole role = 0; role < OW_N_COLUMN_ROLES; role++) {
        g_free(options->columns[role]);
        options->columns[role] = columns[role] == OW_NONE
                                     ? g_strdup("")
                                     : dup_column_name(question->rows->pdata[0], columns[role]);
    }
}

void
ow_open_options_set_directions(OwOpenOptions *options, const OwDirectionQuestion *question,
                               const OwWay *meanings)
{
    GString *values = g_string_new(NULL);

    for (guint i = 0; i < question->codes->len; i++) {
        g_string_append(values, i > 0 ? "," : "");
        g_string_append_uri_escaped(values, g_array_index(question->codes, OwDirectionCode, i).text,
                                    NULL, TRUE);
        g_string_append_printf(values, "=%s", ow_way_words[meanings[i]]);
    }
    g_free(options->direction_values);
    options->direction_values = g_string_free(values, FALSE);
}

char *
ow_summary_to_text(const OwSummary *summary, const char *separator)
{
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < summary->notes->len; i++)
        g_string_append_printf(text, "%s%s", i > 0 ? separator : "",
                               g_array_index(summary->notes, OwNote, i).text);
    return g_string_free(text, FALSE);
}

guint
ow_note_select_roads(const OwNote *note, const OwNetwork *network, OwSelection *selection)
{
    g_return_val_if_fail(ow_selection_fits(selection, network), 0);

    g_autoptr(GHashTable) ids = g_hash_table_new(NULL, NULL);
    guint n = 0;

    for (guint i = 0; note->road_ids && i < note->road_ids->len; i++)
        g_hash_table_add(ids, note->road_ids->pdata[i]);
    for (guint r = 0; r < network->n_roads; r++) {
        if (g_hash_table_contains(ids, network->roads[r].id)) {
            selection->roads[r] = TRUE;
            n++;
        }
    }
    return n;
}

/* graph6: the number of nodes and then the upper triangle of the matrix, six bits a character. */
#include "formats/read/readers.h"

#define HEADER ">>graph6<<"

enum { BIAS = 63, LONG_FORM = 126 };

static gsize
count_digits(const char *text)
{
    gsize n = 0;

    while (text[n] >= BIAS && text[n] <= LONG_FORM)
        n++;
    return n;
}

/* Moves past the number of nodes; G_MAXUINT64 if it is cut short. */
static guint64
read_order(const char **text)
{
    guint n_marks = (*text)[0] != LONG_FORM   ? 0
                    : (*text)[1] != LONG_FORM ? 1
                                              : 2,
          n_digits = MAX(3 * n_marks, 1);
    guint64 order = 0;

    if (count_digits(*text) < n_marks + n_digits)
        return G_MAXUINT64;
    for (*text += n_marks; n_digits-- > 0; ++*text)
        order = order << 6 | (**text - BIAS);
    return order;
}

static guint64
count_needed(guint64 order)
{
    return order > OW_MAX_NODES ? G_MAXUINT64 : (order * (order - 1) / 2 + 5) / 6;
}

/* One word of the right letters. Any other length is a damaged graph6 if nothing follows it. */
gboolean
ow_graph6_recognise(const char *head)
{
    const char *end = head + count_digits(head), *rest = end + strspn(end, " \t");

    if (g_str_has_prefix(head, HEADER))
        return TRUE;
    if (end == head || (*rest && *rest != '\n'))
        return FALSE;

    guint64 needed = count_needed(read_order(&head));
    return needed == (guint64)(end - head) || !rest[strspn(rest, " \t\n")];
}

static void
read_graph(OwImport *import, const char *text, guint line)
{
    guint64 order = read_order(&text), bit = 0;

    if (count_digits(text) != strlen(text) || strlen(text) != count_needed(order)) {
        ow_input_fail(import->input, line,
                      _("this graph6 text is cut short or damaged; or else this is not a format "
                        "that Oneway opens"));
        return;
    }
    for (guint v = 0; v < order && !ow_input_has_failed(import->input); v++) {
        char id[16];

        g_snprintf(id, sizeof id, "%u", v);
        ow_import_node(import, line, id);
        for (guint u = 0; u < v; u++, bit++)
            if ((text[bit / 6] - BIAS) >> (5 - bit % 6) & 1)
                ow_import_link(import, line, NULL, u, v, OW_OPEN);
    }
}

void
ow_graph6_read(OwImport *import)
{
    g_autoptr(GString) buffer = g_string_new(NULL);
    guint line = 0, n_graphs = 0;

    while (ow_input_read_line(import->input, g_string_truncate(buffer, 0), &line)) {
        const char *text = g_strstrip(buffer->str);

        text += g_str_has_prefix(text, HEADER) ? strlen(HEADER) : 0;
        if (*text && n_graphs++ == 0)
            read_graph(import, text, line);
    }
    if (n_graphs-- > 1)
        ow_import_note(import,
                       ngettext("Ignored %'u more graph after the first.",
                                "Ignored %'u more graphs after the first.", n_graphs),
                       n_graphs);
}

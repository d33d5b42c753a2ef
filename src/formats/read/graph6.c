/* nauty's formats, a graph a line: the number of nodes and then the edges, six bits a character.
 * graph6 has the upper triangle of the matrix, digraph6 all of it, and sparse6 a list. */
#include "formats/read/import/readers.h"

enum { BIAS = 63, LONG_FORM = 126 };

typedef enum { DENSE, SPARSE, DIRECTED } Form;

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

/* The characters that a matrix takes. */
static guint64
count_needed(Form form, guint64 order)
{
    if (order > OW_MAX_NODES)
        return G_MAXUINT64;
    return ((form == DIRECTED ? order * order : order * (order - 1) / 2) + 5) / 6;
}

static const char *
skip_header(const char *text)
{
    static const char *const headers[] = {">>graph6<<", ">>sparse6<<", ">>digraph6<<"};

    for (guint i = 0; i < G_N_ELEMENTS(headers); i++)
        if (g_str_has_prefix(text, headers[i]))
            return text + strlen(headers[i]);
    return text;
}

/* Moves past the mark of the form. */
static Form
read_form(const char **text)
{
    Form form = **text == ':' ? SPARSE : **text == '&' ? DIRECTED : DENSE;

    *text += form != DENSE;
    return form;
}

/* One word of the right letters. Any other length is a damaged graph6 if nothing follows it. */
gboolean
ow_graph6_recognise(const char *head)
{
    if (skip_header(head) != head)
        return TRUE;

    Form form = read_form(&head);
    const char *end = head + count_digits(head), *rest = end + strspn(end, " \t");
    if (end == head || (*rest && *rest != '\n'))
        return FALSE;

    guint64 needed = count_needed(form, read_order(&head));
    return form == SPARSE || needed == (guint64)(end - head) || !rest[strspn(rest, " \t\n")];
}

static guint
bit_at(const char *text, guint64 bit)
{
    return (text[bit / 6] - BIAS) >> (5 - bit % 6) & 1;
}

static void
read_matrix(OwImport *import, Form form, const char *text, guint line)
{
    guint order = import->network->n_nodes;
    guint64 bit = 0;

    for (guint v = 0; v < order && !ow_input_has_failed(import->input); v++) {
        for (guint u = 0; u < (form == DIRECTED ? order : v); u++) {
            if (!bit_at(text, bit++))
                continue;
            if (form == DIRECTED)
                ow_import_link(import, line, NULL, v, u, OW_FORWARD);
            else
                ow_import_link(import, line, NULL, u, v, OW_OPEN);
        }
    }
}

/* Each entry is a bit that moves on to the next node, then a node: a later one to move on to, or
 * else the other end of an edge. Padding leads past the last node. */
static void
read_sparse(OwImport *import, const char *text, guint line)
{
    guint order = import->network->n_nodes, width = order > 1 ? g_bit_storage(order - 1) : 0, v = 0;
    guint64 n_bits = 6 * (guint64)strlen(text);

    for (guint64 bit = 0; bit + width < n_bits && !ow_input_has_failed(import->input);) {
        guint u = 0;

        v += bit_at(text, bit++);
        for (guint i = 0; i < width; i++)
            u = u << 1 | bit_at(text, bit++);
        if (u > v)
            v = u;
        else if (v < order)
            ow_import_link(import, line, NULL, u, v, OW_OPEN);
    }
}

static void
read_graph(OwImport *import, const char *text, guint line)
{
    Form form = read_form(&text);
    guint64 order = read_order(&text);

    if (*text == ';')
        ow_input_fail(import->input, line,
                      _("this is incremental sparse6, which nauty's copyg can turn into graph6"));
    if (order > OW_MAX_NODES || count_digits(text) != strlen(text) ||
        (form != SPARSE && strlen(text) != count_needed(form, order))) {
        ow_input_fail(import->input, line,
                      _("this graph6 text is cut short or damaged; or else this is not a format "
                        "that Oneway opens"));
        return;
    }
    for (guint v = 0; v < order; v++) {
        char id[16];

        g_snprintf(id, sizeof id, "%u", v);
        ow_import_node(import, line, id);
    }
    if (form == SPARSE)
        read_sparse(import, text, line);
    else
        read_matrix(import, form, text, line);
}

/* The next line that has a graph, which lies in @buffer; NULL if there is none. */
static const char *
next_graph(OwInput *input, GString *buffer, guint *line)
{
    while (ow_input_read_line(input, g_string_truncate(buffer, 0), line)) {
        const char *text = skip_header(g_strstrip(buffer->str));

        if (*text)
            return text;
    }
    return NULL;
}

gboolean
ow_graph6_read_next(OwImport *import, guint *line)
{
    g_autoptr(GString) buffer = g_string_new(NULL);
    const char *text = next_graph(import->input, buffer, line);

    if (text)
        read_graph(import, text, *line);
    return text && !ow_input_has_failed(import->input);
}

void
ow_graph6_read(OwImport *import)
{
    g_autoptr(GString) buffer = g_string_new(NULL);
    guint line = 0, n_more = 0;

    ow_graph6_read_next(import, &line);
    while (next_graph(import->input, buffer, &line))
        n_more++;
    if (n_more > 0)
        ow_import_note(import,
                       ngettext("Ignored %'u more graph after the first.",
                                "Ignored %'u more graphs after the first.", n_more),
                       n_more);
}

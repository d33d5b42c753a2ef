#include "formats/text/table.h"

#include "base/number.h"
#include "model/network.h"

enum { SAMPLE_ROWS = 40, MOST_COLUMNS = 4096 };

struct OwTable {
    OwInput *input;
    const char *delimiters; /* to choose from */
    char delimiter;
    GPtrArray *header; /* simplified names, or NULL */
    guint n_columns;   /* that rows may fill */

    GString *row; /* cut up in place */
    GPtrArray *fields;
    guint line, n_lines_read;
    guint doubtful_line; /* of a number whose point may separate thousands */
    gboolean has_decimal_commas;
};

static char *
trim(char *field)
{
    char *end = field + strlen(field);

    while (g_ascii_isspace(*field) || g_str_has_prefix(field, "\u00a0"))
        field = g_utf8_next_char(field);
    while (end > field &&
           (g_ascii_isspace(end[-1]) || (end - field >= 2 && strcmp(end - 2, "\u00a0") == 0)))
        *(end = g_utf8_prev_char(end)) = '\0';
    return field;
}

static gboolean
is_delimiter(char c, char delimiter)
{
    return c == delimiter || (delimiter == ' ' && (g_ascii_isspace(c) || c == ';'));
}

/* Cuts @text into fields, less any empty ones at its end. Returns FALSE if a quote stays open. */
static gboolean
split(char *text, char delimiter, GPtrArray *fields)
{
    gboolean is_quoted = FALSE, has_more = TRUE;

    g_ptr_array_set_size(fields, 0);
    while (has_more && fields->len < MOST_COLUMNS) {
        char *field = text += strspn(text, delimiter == '\t' ? " " : " \t"), *end = field;

        is_quoted = *text == '"';
        for (text += is_quoted; *text && (is_quoted || !is_delimiter(*text, delimiter)); text++) {
            if (is_quoted && *text == '"' && text[1] != '"')
                is_quoted = FALSE;
            else
                *end++ = *(text += is_quoted && *text == '"');
        }
        has_more = *text++ != '\0';
        *end = '\0';
        g_ptr_array_add(fields, trim(field));
    }
    while (fields->len > 0 && !*(char *)fields->pdata[fields->len - 1])
        g_ptr_array_set_size(fields, fields->len - 1);
    return !is_quoted;
}

static gboolean
is_remark(const char *line)
{
    line += strspn(line, " \t");
    return *line == '#' || *line == '%' || g_ascii_strncasecmp(line, "sep=", 4) == 0;
}

static GPtrArray *
simplify(const GPtrArray *fields)
{
    GPtrArray *names = g_ptr_array_new_with_free_func(g_free);

    for (guint i = 0; i < fields->len; i++) {
        char *name = g_ascii_strdown(fields->pdata[i], -1), *end = name;

        /* A unit in brackets is dropped too. */
        for (const char *c = name; *c && *c != '(' && *c != '['; c++)
            if (g_ascii_isalnum(*c))
                *end++ = *c;
        *end = '\0';
        g_ptr_array_add(names, name);
    }
    return names;
}

static guint
find_column(GPtrArray *names, const char *column)
{
    g_auto(GStrv) spellings = g_strsplit(column, " ", -1);
    guint index;

    for (char **spelling = spellings; names && *spelling; spelling++)
        if (g_ptr_array_find_with_equal_func(names, *spelling, g_str_equal, &index))
            return index;
    return OW_NONE;
}

/* Returns how many lines there are up to and with the header; 0 if there is none. */
static guint
find_header(OwTable *self, char **lines, const char *const *key_columns)
{
    for (guint i = 0; i < SAMPLE_ROWS && lines[i]; i++) {
        for (const char *delimiter = self->delimiters; *delimiter && !is_remark(lines[i]);
             delimiter++) {
            split(g_string_assign(self->row, lines[i])->str, *delimiter, self->fields);

            g_autoptr(GPtrArray) names = simplify(self->fields);
            const char *const *key = key_columns;

            /* Between spaces, a title such as "Roads from A to B" must not pass for a header. */
            while (*key && find_column(names, *key) <
                               (*delimiter == ' ' ? g_strv_length((char **)key_columns) : OW_NONE))
                key++;
            if (!*key) {
                self->delimiter = *delimiter;
                self->n_columns = *delimiter == ' ' ? MOST_COLUMNS : names->len;
                self->header = g_steal_pointer(&names);
                return i + 1;
            }
        }
    }
    return 0;
}

/* Without a header: the first delimiter that splits most rows. Returns how many lines at the top
 * are titles, which shows only if the rows below them start with numbers. */
static guint
guess_shape(OwTable *self, char **lines)
{
    guint n_titles = 0;

    for (const char *delimiter = self->delimiters; *delimiter; delimiter++) {
        guint n_rows = 0, n_split = 0, n_numeric = 0, first_numeric = 0, n_titles_seen = 0;
        double number;

        for (guint i = 0; i < SAMPLE_ROWS && lines[i]; i++) {
            split(g_string_assign(self->row, is_remark(lines[i]) ? "" : lines[i])->str, *delimiter,
                  self->fields);
            n_split += self->fields->len >= 2;
            if (self->fields->len >= 2 && ow_number_parse(self->fields->pdata[0], &number) &&
                ow_number_parse(self->fields->pdata[1], &number) && n_numeric++ == 0) {
                first_numeric = i;
                n_titles_seen = n_rows;
            }
            n_rows += self->fields->len > 0;
        }
        self->delimiter = *delimiter;
        n_titles =
            n_numeric > n_titles_seen && n_numeric + n_titles_seen == n_rows ? first_numeric : 0;
        if (2 * n_split > n_rows)
            break;
    }
    self->n_columns = MOST_COLUMNS;
    return n_titles;
}

OwTable *
ow_table_new(OwInput *input, const char *delimiters, const char *const *key_columns)
{
    g_return_val_if_fail(input != NULL && delimiters != NULL, NULL);

    OwTable *self = g_new0(OwTable, 1);
    g_auto(GStrv) lines = g_strsplit(ow_input_get_head(input), "\n", SAMPLE_ROWS + 1);

    self->input = input;
    self->delimiters = delimiters;
    self->row = g_string_new(NULL);
    self->fields = g_ptr_array_new();

    guint n_above = find_header(self, lines, key_columns);
    if (!self->header)
        n_above = guess_shape(self, lines);
    while (n_above-- > 0)
        ow_input_read_line(input, self->row, &self->n_lines_read);
    return self;
}

void
ow_table_free(OwTable *table)
{
    g_clear_pointer(&table->header, g_ptr_array_unref);
    g_ptr_array_unref(table->fields);
    g_string_free(table->row, TRUE);
    g_free(table);
}

gboolean
ow_table_has_header(const OwTable *table)
{
    return table->header != NULL;
}

guint
ow_table_find(const OwTable *table, const char *column)
{
    return find_column(table->header, column);
}

/* A quoted field may run over several lines. */
static void
read_row(OwTable *self, GString *text)
{
    enum { MOST_LINES = 100 };

    self->line = self->n_lines_read;
    while (!split(g_string_assign(self->row, text->str)->str, self->delimiter, self->fields)) {
        if (self->n_lines_read - self->line == MOST_LINES ||
            !ow_input_read_line(self->input, g_string_append_c(text, '\n'), &self->n_lines_read)) {
            ow_input_fail(self->input, self->line, _("a quotation mark is never closed"));
            return;
        }
    }
    if (self->fields->len > self->n_columns)
        ow_input_fail(self->input, self->line, _("the row has %u fields, and the header only %u"),
                      self->fields->len, self->n_columns);
}

static gboolean
repeats_header(const OwTable *self)
{
    if (!self->header || self->fields->len != self->header->len ||
        !g_ascii_isalpha(*(char *)self->fields->pdata[0]))
        return FALSE;

    g_autoptr(GPtrArray) names = simplify(self->fields);
    for (guint i = 0; i < names->len; i++)
        if (strcmp(names->pdata[i], self->header->pdata[i]) != 0)
            return FALSE;
    return TRUE;
}

gboolean
ow_table_next(OwTable *table)
{
    g_autoptr(GString) text = g_string_new(NULL);

    while (ow_input_read_line(table->input, g_string_truncate(text, 0), &table->n_lines_read)) {
        if (is_remark(text->str) || strcmp(text->str, "\x1a") == 0)
            continue;
        read_row(table, text);
        if (table->fields->len > 0 && !repeats_header(table))
            return !ow_input_has_failed(table->input);
    }
    return FALSE;
}

guint
ow_table_get_line(const OwTable *table)
{
    return table->line;
}

const char *
ow_table_get(const OwTable *table, guint column)
{
    return column < table->fields->len ? table->fields->pdata[column] : "";
}

/* Whether @mark, the only one in @text, stands where a thousands separator could. */
static gboolean
may_group(const char *text, const char *mark)
{
    text += *text == '-' || *text == '+';
    return *text != '0' && mark > text && mark - text <= 3 && strlen(mark) == 4 &&
           strspn(mark + 1, G_CSET_DIGITS) == 3;
}

double
ow_table_number(OwTable *table, guint column, const char *what, double least, double most)
{
    const char *field = ow_table_get(table, column), *comma = strrchr(field, ','),
               *point = strrchr(field, '.');
    g_autoptr(GString) text = g_string_new(field);
    gboolean is_doubtful = FALSE;

    if (!*field ||
        ow_find_word((const char *const[]){"NA", "N/A", "null", "None", NULL}, field) != OW_NONE)
        return NAN;
    g_string_replace(text, "\u00a0", "", 0); /* these two only ever group digits */
    g_string_replace(text, "\u202f", "", 0);
    if (comma && (point ? point < comma : strchr(field, ',') == comma)) {
        is_doubtful = !point && table->delimiter != ';' && may_group(field, comma);
        table->has_decimal_commas = TRUE;
        g_string_replace(text, ".", "", 0);
        g_strdelimit(text->str, ",", '.');
    } else if (comma) {
        g_string_replace(text, ",", "", 0);
    } else if (point && may_group(field, point) && table->doubtful_line == 0) {
        table->doubtful_line = table->line;
    }

    if (is_doubtful)
        ow_input_fail(table->input, table->line,
                      _("%s is “%s”, where the comma may mark thousands or decimals: write it with "
                        "a decimal point"),
                      what, field);
    if (table->has_decimal_commas && table->doubtful_line > 0)
        ow_input_fail(table->input, table->doubtful_line,
                      _("a point may mark thousands or decimals here, since other numbers have "
                        "decimal commas: write it without the point"));
    return ow_input_number(table->input, table->line, what, text->str, least, most);
}

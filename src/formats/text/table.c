#include "formats/text/table.h"

#include "base/number.h"
#include "model/network.h"

enum { SAMPLE_ROWS = 40, MOST_COLUMNS = 4096, SHAPEFILE_HEADING = 10 };

struct OwTable {
    OwInput *input;
    const char *delimiters; /* to choose from */
    char delimiter;
    GStrv headings;    /* as written, or NULL */
    GPtrArray *header; /* their spellings */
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

char *
ow_table_spell(const char *heading)
{
    char *spelling = g_ascii_strdown(heading, -1), *end = spelling;
    gboolean is_in_brackets = FALSE;

    for (const char *c = spelling; *c; c++) {
        if (strchr("([])", *c))
            is_in_brackets = *c == '(' || *c == '[';
        else if (g_str_has_prefix(c, "\u00a0"))
            c++;
        else if (!is_in_brackets && (g_ascii_isalnum(*c) || (guchar)*c >= 0x80))
            *end++ = *c;
    }
    *end = '\0';
    return spelling;
}

static GPtrArray *
simplify(const GPtrArray *fields)
{
    GPtrArray *names = g_ptr_array_new_with_free_func(g_free);

    for (guint i = 0; i < fields->len; i++)
        g_ptr_array_add(names, ow_table_spell(fields->pdata[i]));
    return names;
}

static guint
find_column(GPtrArray *names, char **headings, const char *column)
{
    g_auto(GStrv) spellings = g_strsplit(column, " ", -1);
    guint index;

    for (char **spelling = spellings; names && *spelling; spelling++)
        if (g_ptr_array_find_with_equal_func(names, *spelling, g_str_equal, &index))
            return index;

    /* A heading that was cut short keeps most of its ten characters in its spelling. */
    for (char **spelling = spellings; names && *spelling; spelling++)
        for (guint i = 0; i < names->len; i++)
            if (strlen(headings[i]) == SHAPEFILE_HEADING &&
                strlen(names->pdata[i]) >= SHAPEFILE_HEADING - 2 &&
                g_str_has_prefix(*spelling, names->pdata[i]))
                return i;
    return OW_NONE;
}

/* Makes the current row the header. */
static void
take_header(OwTable *self)
{
    self->headings = ow_table_copy_row(self);
    self->header = simplify(self->fields);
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
            while (*key && find_column(names, (char **)self->fields->pdata, *key) <
                               (*delimiter == ' ' ? g_strv_length((char **)key_columns) : OW_NONE))
                key++;
            if (!*key) {
                self->delimiter = *delimiter;
                self->n_columns = *delimiter == ' ' ? MOST_COLUMNS : names->len;
                take_header(self);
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

static gboolean
is_missing(const char *field)
{
    static const char *const words[] = {"", "NA", "N/A", "null", "None", NULL};

    return ow_find_word(words, field) != OW_NONE;
}

/* A number or a line in WKT, which no heading is. */
static gboolean
is_datum(const char *field)
{
    return (strpbrk(field, G_CSET_DIGITS) && !field[strspn(field, G_CSET_DIGITS "+-.,eE")] &&
            !g_ascii_isalpha(*field)) ||
           strstr(field, "LINESTRING");
}

static void
split_sample(OwTable *self, const char *line)
{
    split(g_string_assign(self->row, is_remark(line) ? "" : line)->str, self->delimiter,
          self->fields);
}

/* Whether a column has only data from the first of @lines down to the last that is sure to be
 * whole. */
static gboolean
holds_data(OwTable *self, char **lines, guint column)
{
    for (guint i = 0; lines[i] && (i == 0 || (lines[i + 1] && lines[i + 2])); i++) {
        split_sample(self, lines[i]);
        if (!is_datum(ow_table_get(self, column)) &&
            (i == 0 || !is_missing(ow_table_get(self, column))))
            return FALSE;
    }
    return TRUE;
}

/* A header without the key columns still shows, as a row of words with one above a column of
 * numbers. Returns how many lines there are up to and with it; 0 if there is none. */
static guint
find_strange_header(OwTable *self, char **lines)
{
    g_auto(GStrv) words = NULL;
    guint n_above = 0, first = 0;

    for (; first < SAMPLE_ROWS && lines[first]; first++) {
        gboolean has_data = FALSE;

        split_sample(self, lines[first]);
        for (guint i = 0; i < self->fields->len; i++)
            has_data |= is_datum(self->fields->pdata[i]);
        if (self->fields->len < 2)
            continue;
        if (has_data)
            break;
        if (words && g_strv_length(words) == self->fields->len)
            return 0;
        g_strfreev(words);
        words = ow_table_copy_row(self);
        n_above = first + 1;
    }

    /* Between spaces, any title has several words. */
    if (!words || first == SAMPLE_ROWS || !lines[first] ||
        (self->delimiter == ' ' && g_strv_length(words) != self->fields->len))
        return 0;
    for (guint i = 0; words[i]; i++) {
        if (!is_missing(words[i]) && holds_data(self, lines + first, i)) {
            split_sample(self, lines[n_above - 1]);
            take_header(self);
            return n_above;
        }
    }
    return 0;
}

/* In a table of words alone, such as "Von,Nach" above "a,b", the header shows by its first two:
 * they are longer than anything below them, and so never come again. */
static gboolean
starts_with_long_words(OwTable *self, char **lines)
{
    gsize shortest = G_MAXSIZE;
    guint n_below = 0;

    if (!lines[0])
        return FALSE;
    split_sample(self, lines[0]);
    for (guint i = 0; i < MAX(self->fields->len, 2); i++) {
        if (is_datum(ow_table_get(self, i)) ||
            (i < 2 && strpbrk(ow_table_get(self, i), G_CSET_DIGITS)))
            return FALSE;
        shortest = i < 2 ? MIN(shortest, strlen(ow_table_get(self, i))) : shortest;
    }
    for (guint i = 1; lines[i]; i++) {
        split_sample(self, lines[i]);
        if (MAX(strlen(ow_table_get(self, 0)), strlen(ow_table_get(self, 1))) >= shortest)
            return FALSE;
        n_below += self->fields->len >= 2;
    }
    split_sample(self, lines[0]);
    return n_below >= 2;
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
    if (!self->header) {
        guint n_titles = guess_shape(self, lines);

        n_above = find_strange_header(self, lines);
        if (!self->header && n_titles == 0 && starts_with_long_words(self, lines)) {
            take_header(self);
            n_above = 1;
        }
        n_above = self->header ? n_above : n_titles;
    }
    while (n_above-- > 0)
        ow_input_read_line(input, self->row, &self->n_lines_read);
    self->line = self->n_lines_read;
    return self;
}

void
ow_table_free(OwTable *table)
{
    g_clear_pointer(&table->header, g_ptr_array_unref);
    g_strfreev(table->headings);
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
    return find_column(table->header, table->headings, column);
}

const char *const *
ow_table_get_headings(const OwTable *table)
{
    return (const char *const *)table->headings;
}

GStrv
ow_table_copy_row(const OwTable *table)
{
    GStrv row = g_new0(char *, table->fields->len + 1);

    for (guint i = 0; i < table->fields->len; i++)
        row[i] = g_strdup(table->fields->pdata[i]);
    return row;
}

gboolean
ow_table_has_columns(OwInput *input, const char *const *columns)
{
    const char *head = ow_input_get_head(input);
    g_autoptr(GBytes) bytes = g_bytes_new_static(head, strlen(head));
    g_autoptr(OwInput) copy = ow_input_new_for_bytes("", bytes);
    g_autoptr(OwTable) table = ow_table_new(copy, OW_ANY_DELIMITER, columns);

    while (*columns && ow_table_find(table, *columns) != OW_NONE)
        columns++;
    return !*columns;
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

    if (is_missing(field))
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

double
ow_table_number_aside(const OwTable *table, guint column, const char *what, double least,
                      double most)
{
    OwTable copy = *table;

    return ow_table_number(&copy, column, what, least, most);
}

#include "formats/text/json.h"

#include "base/number.h"

typedef struct {
    OwInput *input;
    OwJsonHandler handler;
    gpointer data;
    JsonParser *parser;
    const char *key; /* of the list, in quotes */

    GString *outer, *feature; /* the text so far */
    guint outer_line, feature_line, line;
    guint depth;
    guint list_depth; /* inside the list of features; 0 if elsewhere */
    gboolean in_string, after_backslash;
} Splitter;

static void
hand_over(Splitter *self, GString *text, guint line)
{
    g_autoptr(GError) error = NULL;

    if (!json_parser_load_from_data(self->parser, text->str, text->len, &error)) {
        const char *cause = strstr(error->message, "Parse error: ");
        guint64 within = g_str_has_prefix(error->message, "<data>:")
                             ? g_ascii_strtoull(error->message + strlen("<data>:"), NULL, 10)
                             : 1;

        ow_input_fail(self->input, line + MAX(within, 1) - 1, _("this is not valid JSON: %s"),
                      cause ? cause + strlen("Parse error: ") : error->message);
    } else if (json_parser_get_root(self->parser) &&
               JSON_NODE_HOLDS_OBJECT(json_parser_get_root(self->parser))) {
        self->handler(json_node_get_object(json_parser_get_root(self->parser)), line, self->data);
    }
    g_string_truncate(text, 0);
}

static gboolean
follows_key(const GString *text, const char *key)
{
    gsize end = text->len;

    while (end > 0 && (g_ascii_isspace(text->str[end - 1]) || text->str[end - 1] == ':'))
        end--;
    return end >= strlen(key) &&
           g_ascii_strncasecmp(text->str + end - strlen(key), key, strlen(key)) == 0;
}

/* Between features, only the line ends are kept, so that lines still count true. */
static void
take_between_features(Splitter *self, char c)
{
    if (c == '{') {
        self->feature_line = self->line;
        self->depth++;
        g_string_append_c(self->feature, c);
    } else if (c == ']') {
        self->depth--;
        self->list_depth = 0;
        if (self->depth > 0)
            g_string_append_c(self->outer, c);
    } else if (c != ',' && !g_ascii_isspace(c)) {
        ow_input_fail(self->input, self->line,
                      _("this is not GeoJSON: a feature must be an object"));
    }
}

static void
take(Splitter *self, char c)
{
    GString *text = self->list_depth > 0 ? self->feature : self->outer;

    if (self->in_string) {
        self->in_string = self->after_backslash || c != '"';
        self->after_backslash = !self->after_backslash && c == '\\';
    } else if (self->list_depth > 0 && self->depth == self->list_depth) {
        take_between_features(self, c);
        return;
    } else if (self->depth == 0 && c != '{' && c != '[') {
        if (!g_ascii_isspace(c) && c != '\x1e')
            ow_input_fail(self->input, self->line,
                          _("this is not valid JSON: there is text outside the brackets"));
        return;
    } else if (c == '"') {
        self->in_string = TRUE;
    } else if (c == '{' || c == '[') {
        if (self->depth++ == 0)
            self->outer_line = self->line;
        if (c == '[' && self->list_depth == 0 &&
            (self->depth == 1 || (self->depth == 2 && follows_key(text, self->key))))
            self->list_depth = self->depth;
        if (self->list_depth == 1 && self->depth == 1)
            return;
    } else if ((c == '}' || c == ']') && --self->depth == self->list_depth) {
        hand_over(self, g_string_append_c(text, c),
                  self->list_depth > 0 ? self->feature_line : self->outer_line);
        return;
    }
    g_string_append_c(text, c);
}

void
ow_json_read_features(OwInput *input, OwJsonHandler handler, gpointer data)
{
    ow_json_read_list(input, "features", handler, data);
}

void
ow_json_read_list(OwInput *input, const char *name, OwJsonHandler handler, gpointer data)
{
    g_return_if_fail(input != NULL && name != NULL && handler != NULL);

    g_autofree char *key = g_strdup_printf("\"%s\"", name);
    g_autoptr(JsonParser) parser = json_parser_new();
    g_autoptr(GString) outer = g_string_new(NULL), feature = g_string_new(NULL);
    Splitter self = {.input = input,
                     .handler = handler,
                     .data = data,
                     .parser = parser,
                     .key = key,
                     .outer = outer,
                     .feature = feature,
                     .line = 1};
    char chunk[1 << 14];

    for (gsize n; (n = ow_input_read(input, chunk, sizeof chunk)) > 0;) {
        for (gsize i = 0; i < n && self.depth <= OW_MAX_NESTING && !ow_input_has_failed(input);
             i++) {
            take(&self, chunk[i]);
            self.line += chunk[i] == '\n';
        }
        if (self.depth > OW_MAX_NESTING)
            ow_input_fail(input, self.line, _("the nesting is deeper than the limit of %d"),
                          OW_MAX_NESTING);
        if (MAX(outer->len, feature->len) > OW_MAX_RECORD_BYTES)
            ow_input_fail(input, self.line, _("a feature is larger than the limit of %d MiB"),
                          OW_MAX_RECORD_BYTES >> 20);
    }
    if (self.depth > 0)
        ow_input_fail(input, self.line, _("the file ends inside a bracket: it has been cut short"));
}

JsonNode *
ow_json_get(JsonObject *object, const char *name, JsonNodeType type)
{
    JsonNode *value = object ? json_object_get_member(object, name) : NULL, *other;
    JsonObjectIter members;
    const char *key;

    if (object && !value)
        for (json_object_iter_init(&members, object);
             !value && json_object_iter_next(&members, &key, &other);)
            value = g_ascii_strcasecmp(key, name) == 0 ? other : NULL;
    return value && JSON_NODE_HOLDS(value, type) ? value : NULL;
}

char *
ow_json_dup_text(JsonNode *value)
{
    if (!value)
        return NULL;

    GType type = json_node_get_value_type(value);
    if (type == G_TYPE_STRING)
        return g_strstrip(g_utf8_make_valid(json_node_get_string(value), -1));
    if (type == G_TYPE_BOOLEAN)
        return g_strdup(json_node_get_boolean(value) ? "true" : "false");
    if (type == G_TYPE_INT64)
        return g_strdup_printf("%" G_GINT64_FORMAT, json_node_get_int(value));

    OwNumberText number = ow_number_to_text(json_node_get_double(value));
    return g_strdup(number.text);
}

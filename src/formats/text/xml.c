#include "formats/text/xml.h"

#include "model/network.h"

#include <libxml/SAX2.h>
#include <libxml/parser.h>

enum { MAX_ATTRIBUTES = 256 };

typedef struct {
    OwInput *input;
    xmlParserCtxt *context;
    OwXmlHandler opened, closed;
    gpointer data;
    const char *names[OW_MAX_NESTING + 1]; /* of the open elements, after an empty one */
    guint depth;
    GString *values; /* of one element's attributes, each with its NUL */
    GString *text;
    gboolean is_drained; /* the parser has been given all that there is */
    gboolean has_root;
} Reader;

static guint
current_line(const Reader *self)
{
    return xmlSAX2GetLineNumber(self->context);
}

static void
tell(Reader *self, OwXmlHandler handler, const char *const *attributes)
{
    OwXmlElement element = {
        .input = self->input,
        .line = current_line(self),
        .depth = self->depth - 1,
        .name = self->names[self->depth],
        .parent = self->names[self->depth - 1],
        .attributes = attributes,
        .text = self->text->str,
    };

    if (handler && !ow_input_has_failed(self->input))
        handler(&element, self->data);
    g_string_truncate(self->text, 0);
}

/* With entity substitution off, libxml2 leaves an ampersand in a value as "&#38;". */
static void
append_value(GString *values, const char *start, const char *end)
{
    for (const char *ampersand; (ampersand = memchr(start, '&', end - start));) {
        g_string_append_len(values, start, ampersand + 1 - start);
        start = ampersand + (end - ampersand >= 5 && memcmp(ampersand, "&#38;", 5) == 0 ? 5 : 1);
    }
    g_string_append_len(values, start, end - start);
    g_string_append_c(values, '\0');
}

static void
on_start(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
         int n_namespaces, const xmlChar **namespaces, int n_attributes, int n_defaulted,
         const xmlChar **fields)
{
    enum { NAME, PREFIX, URI, VALUE, VALUE_END, N_FIELDS };
    Reader *self = data;
    const char *attributes[2 * MAX_ATTRIBUTES + 1];
    guint n = 0;

    if (self->depth == OW_MAX_NESTING)
        ow_input_fail(self->input, current_line(self),
                      _("the nesting is deeper than the limit of %d"), OW_MAX_NESTING);
    if (n_attributes > MAX_ATTRIBUTES)
        ow_input_fail(self->input, current_line(self),
                      _("an element has more attributes than the limit of %d"), MAX_ATTRIBUTES);
    if (ow_input_has_failed(self->input)) {
        xmlStopParser(self->context);
        return;
    }

    g_string_truncate(self->values, 0);
    for (const xmlChar **field = fields; n_attributes-- > 0; field += N_FIELDS) {
        if (field[PREFIX])
            continue;
        attributes[2 * n++] = (const char *)field[NAME];
        append_value(self->values, (const char *)field[VALUE], (const char *)field[VALUE_END]);
    }

    const char *value = self->values->str;
    for (guint i = 0; i < n; i++, value += strlen(value) + 1)
        attributes[2 * i + 1] = value;
    attributes[2 * n] = NULL;

    self->has_root = TRUE;
    self->names[++self->depth] = (const char *)name;

    /* libxml2 reports a tag before it looks for the end, and only then that there is none. */
    if (*self->context->input->cur == '>' || *self->context->input->cur == '/')
        tell(self, self->opened, attributes);
}

static void
on_end(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri)
{
    Reader *self = data;

    tell(self, self->closed, (const char *const[]){NULL});
    self->depth--;
}

static void
on_text(void *data, const xmlChar *text, int length)
{
    Reader *self = data;

    if (self->text->len > OW_MAX_RECORD_BYTES)
        ow_input_fail(self->input, current_line(self),
                      _("a text is longer than the limit of %d MiB"), OW_MAX_RECORD_BYTES >> 20);
    else
        g_string_append_len(self->text, (const char *)text, length);
}

static void
on_entity(void *data, const xmlChar *name, int type, const xmlChar *public_id,
          const xmlChar *system_id, xmlChar *content)
{
    Reader *self = data;

    ow_input_fail(self->input, current_line(self),
                  _("the entity “%s” is declared, and entity declarations are not accepted"), name);
    xmlStopParser(self->context);
}

/* libxml2 names whatever it was reading when the text ran out. That is the cause if the document
 * is unfinished and no tag ends after the fault. */
static gboolean
has_run_out(Reader *self)
{
    const xmlParserInput *rest = self->context->input;
    char next;

    if ((self->has_root && self->depth == 0) || memchr(rest->cur, '>', rest->end - rest->cur))
        return FALSE;
    return self->is_drained || ow_input_read(self->input, &next, 1) == 0;
}

/* The error is const from libxml2 2.12 on. */
#if LIBXML_VERSION >= 21200
static void
on_error(void *data, const xmlError *error)
#else
static void
on_error(void *data, xmlError *error)
#endif
{
    Reader *self = data;
    g_autofree char *message = g_strdup(error->message ? error->message : "");

    if (error->level != XML_ERR_FATAL)
        return;
    if (self->depth == 0 && has_run_out(self))
        ow_input_fail(self->input, error->line,
                      _("the file ends before its content begins: it has been cut short"));
    else if (error->code != XML_ERR_TAG_NAME_MISMATCH && has_run_out(self))
        ow_input_fail(self->input, error->line,
                      _("the file ends inside <%s>: it has been cut short"),
                      self->names[self->depth]);
    else
        ow_input_fail(self->input, error->line, _("this is not well-formed XML: %s"),
                      g_strstrip(g_strdelimit(message, "\n", ' ')));
}

static int
on_read(void *data, char *buffer, int size)
{
    Reader *self = data;
    gsize n = ow_input_read(self->input, buffer, size);

    self->is_drained = n == 0;
    return (int)n;
}

void
ow_xml_read(OwInput *input, OwXmlHandler opened, OwXmlHandler closed, gpointer data)
{
    g_return_if_fail(input != NULL && opened != NULL);

    xmlSAXHandler handlers = {
        .initialized = XML_SAX2_MAGIC,
        .startElementNs = on_start,
        .endElementNs = on_end,
        .characters = on_text,
        .cdataBlock = on_text,
        .entityDecl = on_entity,
        .serror = on_error,
    };
    g_autoptr(GString) values = g_string_new(NULL);
    g_autoptr(GString) text = g_string_new(NULL);
    Reader self = {.input = input,
                   .opened = opened,
                   .closed = closed,
                   .data = data,
                   .names = {""},
                   .values = values,
                   .text = text};

    self.context =
        xmlCreateIOParserCtxt(&handlers, &self, on_read, NULL, &self, XML_CHAR_ENCODING_NONE);
    xmlCtxtUseOptions(self.context, XML_PARSE_NONET | XML_PARSE_BIG_LINES | XML_PARSE_IGNORE_ENC);
    if (xmlParseDocument(self.context) != 0)
        ow_input_fail(input, current_line(&self), _("this is not well-formed XML"));
    xmlFreeDoc(self.context->myDoc);
    xmlFreeParserCtxt(self.context);
}

gboolean
ow_xml_is(const OwXmlElement *element, const char *parent, const char *name)
{
    return strcmp(element->name, name) == 0 && strcmp(element->parent, parent) == 0;
}

const char *
ow_xml_get(const OwXmlElement *element, const char *attribute)
{
    for (const char *const *pair = element->attributes; *pair; pair += 2)
        if (strcmp(*pair, attribute) == 0)
            return pair[1];
    return NULL;
}

const char *
ow_xml_require(const OwXmlElement *element, const char *attribute)
{
    const char *value = ow_xml_get(element, attribute);

    if (!value || !*value)
        ow_input_fail(element->input, element->line, _("<%s> has no “%s”"), element->name,
                      attribute);
    return value ? value : "";
}

double
ow_xml_number(const OwXmlElement *element, const char *attribute, double least, double most)
{
    return ow_input_number(element->input, element->line, attribute,
                           ow_xml_require(element, attribute), least, most);
}

guint
ow_xml_word(const OwXmlElement *element, const char *attribute, const char *const *words,
            guint n_words)
{
    g_autofree char *value = g_strstrip(g_strdup(ow_xml_require(element, attribute)));
    guint index = ow_find_word(words, value);

    if (index < n_words)
        return index;

    g_autoptr(GString) allowed = g_string_new(words[0]);
    for (guint i = 1; i < n_words; i++)
        g_string_append_printf(allowed, ", %s", words[i]);
    ow_input_fail(element->input, element->line, _("%s is “%s”, which is not one of: %s"),
                  attribute, value, allowed->str);
    return 0;
}

OwPoint
ow_xml_point(const OwXmlElement *element)
{
    double x = ow_xml_number(element, "x", -OW_MAX_COORDINATE, OW_MAX_COORDINATE);

    return (OwPoint){x, ow_xml_number(element, "y", -OW_MAX_COORDINATE, OW_MAX_COORDINATE)};
}

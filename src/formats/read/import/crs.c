#include "formats/read/import/crs.h"

#include <gmodule.h>
#include <proj.h>

/* PROJ is loaded only for the files that need it: linking it would double every command's
 * start-up time. This calls one of its functions, with the type that proj.h gives it. */
#define CALL(crs, function, ...)                                                                   \
    ((__typeof__(&function))find_function((crs)->proj, #function))(__VA_ARGS__)

#define DEGREES "EPSG:4326"

struct OwCrs {
    GModule *proj; /* NULL for longitude and latitude, and then so is all the rest */
    PJ_CONTEXT *context;
    PJ *source, *operation;
    __typeof__(&proj_trans) transform;
};

static gpointer
find_function(GModule *module, const char *name)
{
    gpointer function = NULL;

    if (!g_module_symbol(module, name, &function))
        g_error("%s", g_module_error());
    return function;
}

static gboolean
matches(const char *pattern, const char *text)
{
    return g_regex_match_simple(pattern, text, G_REGEX_CASELESS, 0);
}

/* The digits of a bare code, or of one in a spelling that PROJ does not take; or NULL. */
static char *
find_code(const char *text)
{
    g_autoptr(GRegex) regex =
        g_regex_new("^(?:\\W*init\\W+|http\\S*/)?(?:epsg(?:\\.xml)?[\\W_]*|^)"
                    "(\\d+)(?:\\.0)?(?:[\\s'\"},].*|/[a-z0-9]*[a-z][a-z0-9]*/?|/)?$",
                    G_REGEX_CASELESS, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;

    return g_regex_match(regex, text, 0, &match) ? g_match_info_fetch(match, 1) : NULL;
}

/* @text as PROJ takes it, or NULL if it could name a file. */
static char *
define(const char *text)
{
    static const char *const python[][2] = {{": True", ""}, {"{'", "+"}, {", '", " +"},
                                            {"': ", "="},   {"'", ""},   {"}", ""}};
    g_autofree char *code = find_code(text);

    if (matches("^(\\S*crs:?84|wgs[ _]?84|(urn|http)\\S*epsg\\S*[:/]4326)$", text))
        return g_strdup(DEGREES);
    /* The codes of six digits are ESRI's, but for an old one of the web's Mercator. */
    if (code)
        return g_strconcat(strlen(code) == 6 && *code == '1' ? "ESRI:" : "EPSG:", code, NULL);
    if (matches("grids(?!=@null(\\s|\"|$))|\\binit\\b|file", text))
        return NULL;
    if (!matches("^[^[]*\\bproj\\s*(=|':)", text))
        return g_strdup(text);

    GString *parameters = g_string_new(text);
    for (guint i = 0; i < G_N_ELEMENTS(python); i++)
        g_string_replace(parameters, python[i][0], python[i][1], 0);
    return g_string_free(g_string_append(parameters, " +type=crs"), FALSE);
}

/* Given mere words, PROJ settles for any system with a name somewhat like them. */
static gboolean
is_guessed(const OwCrs *self, const char *definition)
{
    const char *name = ow_crs_get_name(self);

    return !strpbrk(definition, ":[=") && (!name || g_ascii_strcasecmp(name, definition) != 0);
}

static gboolean
find_operation(OwCrs *self, const char *definition)
{
    self->context = CALL(self, proj_context_create, );
    CALL(self, proj_log_level, self->context, PJ_LOG_NONE);
    CALL(self, proj_context_set_enable_network, self->context, FALSE);
    self->source = CALL(self, proj_create, self->context, definition);
    if (!self->source || is_guessed(self, definition))
        return FALSE;

    PJ *operation = CALL(self, proj_create_crs_to_crs, self->context, definition, DEGREES, NULL);
    if (operation)
        self->operation = CALL(self, proj_normalize_for_visualization, self->context, operation);
    CALL(self, proj_destroy, operation);
    self->transform = find_function(self->proj, "proj_trans");
    return self->operation != NULL;
}

OwCrs *
ow_crs_new(const char *text)
{
    g_autofree char *trimmed = g_strstrip(g_utf8_make_valid(text, -1));
    g_autofree char *definition = define(trimmed);
    g_autoptr(OwCrs) self = g_new0(OwCrs, 1);

    if (!definition)
        return NULL;
    if (strcmp(definition, DEGREES) == 0)
        return g_steal_pointer(&self);
    self->proj = g_module_open(OW_PROJ_LIBRARY, G_MODULE_BIND_LAZY | G_MODULE_BIND_LOCAL);
    if (!self->proj)
        return NULL;
    g_module_make_resident(self->proj);
    return find_operation(self, definition) ? g_steal_pointer(&self) : NULL;
}

void
ow_crs_free(OwCrs *crs)
{
    if (crs->proj) {
        CALL(crs, proj_destroy, crs->operation);
        CALL(crs, proj_destroy, crs->source);
        CALL(crs, proj_context_destroy, crs->context);
    }
    g_free(crs);
}

const char *
ow_crs_get_name(const OwCrs *crs)
{
    return crs->proj ? CALL(crs, proj_get_name, crs->source) : NULL;
}

OwPoint
ow_crs_to_degrees(const OwCrs *crs, OwPoint point)
{
    if (!crs->proj)
        return point;

    PJ_COORD result = crs->transform(crs->operation, PJ_FWD, (PJ_COORD){{point.x, point.y, 0, 0}});
    return isfinite(result.xy.x) ? (OwPoint){result.xy.x, result.xy.y}
                                 : (OwPoint){G_MAXINT, G_MAXINT};
}

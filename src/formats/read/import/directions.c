#include "formats/read/import/directions.h"

#include "base/lookup.h"
#include "formats/text/table.h"

/* A column with more codes than this holds something else. The rest count as the last one. */
enum { MOST_CODES = 64, MOST_CODES_SHOWN = 8 };

typedef struct {
    char *text, *key; /* as first written, and as compared */
    guint n_roads, line;
    OwWay way;
    gboolean is_known;
} Code;

struct OwDirections {
    char *column, *simple_column;
    gboolean is_pgrouting, is_graph;
    GHashTable *indices; /* from keys */
    Code codes[MOST_CODES];
    guint n_codes;
};

/* The keys for each OwWay, with spaces between. */
typedef const char *Reading[OW_OPEN + 1];

/* These mean the same in any company. */
static const Reading plain_words = {
    "forward forwards ft with ab fromto one-way oneway one_way positive directed",
    "backward backwards tf against ba tofrom reverse reversed negative -1",
    ("both b bi tw two-way twoway two_way bidirectional reversible alternating unknown undirected "
     "mutual"),
    "closed nv",
    "open",
};

typedef enum { TRUTH, FROM_TO, WITH_AGAINST, PGROUTING, DENIAL, N_SCHEMES } Scheme;

static const Reading schemes[N_SCHEMES] = {
    [TRUTH] = {"yes y true t 1", "", "no n false f 0", "", ""},
    [FROM_TO] = {"f yes y true 1", "t", "no false 0", "n", ""},
    [WITH_AGAINST] = {"w", "a", "t", "p", ""},
    [PGROUTING] = {"1", "", "0 2 3", "", ""},
    [DENIAL] = {"no n false f 0", "", "yes y true t 1", "", ""},
};

/* The place of @word in a list with spaces between, or OW_NONE. */
static guint
find_in(const char *list, const char *word)
{
    g_auto(GStrv) words = g_strsplit(list, " ", -1);

    return ow_find_word((const char *const *)words, word);
}

guint
ow_direction_column_rank(const char *name)
{
    g_autofree char *simple = ow_table_spell(name);

    return find_in(OW_DIRECTION_COLUMNS, simple);
}

OwDirections *
ow_directions_new(const char *column)
{
    OwDirections *self = g_new0(OwDirections, 1);

    self->column = g_strdup(column);
    self->simple_column = ow_table_spell(column);
    self->indices = ow_id_table_new();
    return self;
}

void
ow_directions_free(OwDirections *directions)
{
    for (guint i = 0; i < directions->n_codes; i++) {
        g_free(directions->codes[i].text);
        g_free(directions->codes[i].key);
    }
    g_hash_table_unref(directions->indices);
    g_free(directions->column);
    g_free(directions->simple_column);
    g_free(directions);
}

void
ow_directions_expect_pgrouting(OwDirections *directions)
{
    directions->is_pgrouting = TRUE;
}

void
ow_directions_expect_graph(OwDirections *directions)
{
    directions->is_graph = TRUE;
}

/* Letter case does not count, 1.0 is 1, and the usual words for a missing value are one. */
static char *
key_of(const char *text)
{
    static const char *const missing[] = {"null", "<null>", "none", "nan", "na", "n/a", NULL};
    char *key = g_strstrip(g_ascii_strdown(text, -1)), *mark = strpbrk(key, ".,");

    if (mark && mark > key && g_ascii_isdigit(mark[-1]) && !mark[1 + strspn(mark + 1, "0")])
        *mark = '\0';
    if (ow_find_word(missing, key) != OW_NONE)
        *key = '\0';
    return g_strdelimit(key, " ", '-');
}

guint
ow_directions_add(OwDirections *directions, const char *text, guint line)
{
    g_autofree char *key = key_of(text ? text : "");
    guint index = ow_id_table_find(directions->indices, key);

    if (index == OW_NONE && directions->n_codes == MOST_CODES) {
        index = MOST_CODES - 1;
    } else if (index == OW_NONE) {
        Code *code = &directions->codes[index = directions->n_codes++];

        code->text = g_strstrip(g_strdup(*key ? text : ""));
        code->key = g_steal_pointer(&key);
        code->line = line;
        ow_id_table_add(directions->indices, code->key, index);
    }
    directions->codes[index].n_roads++;
    return index;
}

/* How many roads have one of the @keys, or with "" no value. */
static guint
count(const OwDirections *self, const char *keys)
{
    guint n = 0;

    for (const Code *code = self->codes; code < self->codes + self->n_codes; code++)
        if (*keys ? find_in(keys, code->key) != OW_NONE : !*code->key)
            n += code->n_roads;
    return n;
}

static gboolean
look_up(const Reading reading, Code *code)
{
    for (OwWay way = OW_FORWARD; way <= OW_OPEN; way++) {
        if (find_in(reading[way], code->key) != OW_NONE) {
            code->way = way;
            return TRUE;
        }
    }
    return FALSE;
}

/* The scheme that the codes and the column's name point to. Clears @is_sure if another would do as
 * well. */
static Scheme
choose_scheme(const OwDirections *self, gboolean *is_sure)
{
    const char *name = self->simple_column;
    gboolean is_question = strstr(name, "oneway") || strcmp(name, "directed") == 0;
    guint n_missing = count(self, "");

    if (strstr(name, "twoway") || strstr(name, "bidir") || strstr(name, "bothway"))
        return DENIAL;
    if (count(self, "2 3") > 0) {
        *is_sure = self->is_pgrouting || (is_question && count(self, "-1") > 0);
        return PGROUTING;
    }
    if (count(self, "w a") > 0 ||
        (strcmp(name, "trafdir") == 0 && count(self, "t") > 0 && count(self, "f b") == 0)) {
        /* W alone may as well be west. */
        *is_sure = count(self, "a t") > 0 || strcmp(name, "trafdir") == 0;
        return WITH_AGAINST;
    }

    /* Where two-way roads have a code of their own, F and N are free to mean something else. */
    if (count(self, "b bi both tw") > 0)
        return count(self, "y") > 0 && count(self, "f t") == 0 ? TRUTH : FROM_TO;
    if (count(self, "ft tf") > 0 && count(self, "f t y") == 0) {
        /* ArcGIS leaves two-way roads blank, and gives N to the few that are closed. */
        *is_sure = n_missing == 0 || n_missing >= count(self, "n");
        return n_missing > 0 && *is_sure ? FROM_TO : TRUTH;
    }
    if (count(self, "f t") == 0) {
        *is_sure = is_question || count(self, "n") == 0 || count(self, "y") > 0;
        return TRUTH;
    }
    if (strcmp(name, "dirtravel") == 0)
        return FROM_TO;

    /* If most roads are blank, those may be the two-way ones, and F and T the two directions. */
    *is_sure = is_question && (count(self, "f") == 0 || n_missing <= count(self, "f t")) &&
               (count(self, "n") == 0 || count(self, "y") > 0);
    return is_question ? TRUTH : FROM_TO;
}

/* Gives each code its likeliest meaning, and marks those that can have no other. */
static void
read_codes(OwDirections *self)
{
    gboolean is_sure = TRUE;
    Scheme scheme = choose_scheme(self, &is_sure);

    for (Code *code = self->codes; code < self->codes + self->n_codes; code++) {
        code->way = !*code->key && count(self, "ft tf") > 0 ? OW_BOTH : OW_OPEN;
        code->is_known = !*code->key || look_up(plain_words, code) ||
                         (look_up(schemes[scheme], code) && is_sure);
        if (self->is_graph && code->way == OW_BOTH)
            code->way = OW_OPEN;
    }
}

static void
take_values(OwDirections *self, OwInput *input, const char *values)
{
    g_auto(GStrv) pairs = g_strsplit(values, ",", -1);

    for (char **pair = pairs; *pair; pair++) {
        char *sign = strrchr(*pair, '=');
        guint way = sign ? ow_find_word(ow_way_words, g_strstrip(sign + 1)) : OW_NONE;
        g_autofree char *text = sign ? g_uri_unescape_segment(*pair, sign, NULL) : NULL;

        if (way == OW_NONE || !text) {
            ow_input_fail(input, 0,
                          _("“%s” in --direction-values is not a code, an equals sign and one of: "
                            "forward, backward, both, closed, open"),
                          *pair);
            return;
        }

        g_autofree char *key = key_of(text);
        guint index = ow_id_table_find(self->indices, key);
        if (index != OW_NONE) {
            self->codes[index].way = way;
            self->codes[index].is_known = TRUE;
        }
    }
}

static void
ask(const OwDirections *self, OwImport *import, const Code *unclear)
{
    OwDirectionQuestion *question = ow_summary_ask_for_directions(import->summary, self->column);
    g_autoptr(GString) example = g_string_new(NULL);

    for (guint i = 0; i < self->n_codes; i++) {
        const Code *code = &self->codes[i];
        g_autofree char *escaped = g_uri_escape_string(code->text, " +/:()<>", TRUE);

        g_array_append_vals(question->codes,
                            &(OwDirectionCode){g_strdup(code->text), code->n_roads, code->way}, 1);
        if (*code->key && (i < MOST_CODES_SHOWN || code == unclear))
            g_string_append_printf(example, "%s%s=%s", example->len > 0 ? "," : "", escaped,
                                   ow_way_words[code->way == OW_OPEN ? OW_BOTH : code->way]);
    }
    ow_input_fail(import->input, unclear->line,
                  _("it is not clear what the direction “%s” in the column “%s” means: give each "
                    "code as forward, backward, both or closed, as in --direction-values '%s', or "
                    "choose another column with --direction-column"),
                  unclear->text, self->column, example->str);
}

static void
note_reading(const OwDirections *self, OwImport *import)
{
    static const char *const meanings[] = {N_("one-way"), N_("one-way in reverse"), N_("two-way"),
                                           N_("closed"), N_("undecided")};
    g_autoptr(GString) list = g_string_new(NULL);

    for (const Code *code = self->codes; code < self->codes + self->n_codes; code++)
        if (*code->key || code->way != OW_OPEN)
            g_string_append_printf(list, "%s%s = %s", list->len > 0 ? ", " : "",
                                   *code->key ? code->text : _("no value"), _(meanings[code->way]));
    if (list->len > 0)
        ow_import_note(import, _("Read directions from the column “%s”: %s."), self->column,
                       list->str);
    else
        ow_import_note(import, _("The column “%s” gives no directions."), self->column);
}

gboolean
ow_directions_decide(OwDirections *directions, OwImport *import)
{
    read_codes(directions);
    if (import->options->direction_values)
        take_values(directions, import->input, import->options->direction_values);
    if (directions->n_codes == MOST_CODES)
        ow_input_fail(import->input, 0,
                      _("the column “%s” has too many different values to be directions: choose "
                        "another with --direction-column"),
                      directions->column);
    if (ow_input_has_failed(import->input))
        return FALSE;
    for (guint i = 0; i < directions->n_codes; i++) {
        if (!directions->codes[i].is_known) {
            ask(directions, import, &directions->codes[i]);
            return FALSE;
        }
    }
    note_reading(directions, import);
    return TRUE;
}

OwWay
ow_directions_get(const OwDirections *directions, guint code)
{
    g_return_val_if_fail(code < directions->n_codes, OW_OPEN);

    return directions->codes[code].way;
}

void
ow_directions_apply(OwRoad *road, OwWay way)
{
    road->kind = way == OW_BOTH     ? OW_ROAD_TWO_WAY
                 : way == OW_CLOSED ? OW_ROAD_CLOSED
                                    : OW_ROAD_ONE_WAY;
    road->lock = ow_way_is_directed(way) ? way : OW_OPEN;
}

#include "formats/read/tags/classes.h"

#include "base/lookup.h"
#include "formats/text/table.h"

#define LEAST_SPEED 1.0 /* km/h; files write 0 or 999 for "not known" */
#define MOST_SPEED 300.0

typedef enum { CLASS, SPEED, N_ROLES } Role;

/* As ow_table_spell() has them, the most telling first. */
static const char *const *const spellings[N_ROLES] = {
    [CLASS] = (const char *const[]){"facilitytype", "roadclass", "functionalclass", "funcclass",
                                    "streetclass", "class", "classification", "hierarchy",
                                    "roadtype", "linktypename", "linktype", NULL},
    [SPEED] =
        (const char *const[]){"speedkph", "speedkmh", "speedmph", "speedlimitkph", "speedlimitkmh",
                              "speedlimitmph", "freespeed", "speedlimit", "speedlimi",
                              "postedspeed", "spdlimit", "maxspeed", "speed", NULL},
};

typedef struct {
    char *name;
    Role role;
    guint rank;  /* OW_NONE if the column does not matter */
    double unit; /* that its name gives, or 0 */
    guint n_read, n_assumed, n_strange;
    char *strange; /* the first value that was not understood */
} Column;

struct OwClasses {
    double unit;
    gboolean may_assume;
    GHashTable *by_name;
    GPtrArray *columns; /* in the order met */

    /* The best offers for the road in hand. */
    Column *best[N_ROLES];
    char *values[N_ROLES];
};

static gboolean
has_word(const char *text, const char *const *words)
{
    g_autofree char *letters = g_strcanon(g_ascii_strdown(text, -1), G_CSET_a_2_z, ' ');
    g_auto(GStrv) own = g_strsplit(letters, " ", -1);

    for (char **word = own; *word; word++)
        if (g_strv_contains(words, *word))
            return TRUE;
    return FALSE;
}

#define HAS_WORD(text, ...) has_word(text, (const char *const[]){__VA_ARGS__, NULL})

OwClass
ow_class_from_text(const char *text)
{
    if (HAS_WORD(text, "local", "residential", "living", "unclassified", "service", "alley",
                 "neighbourhood", "neighborhood"))
        return OW_CLASS_LOCAL;
    if (HAS_WORD(text, "main", "major", "arterial", "collector", "distributor", "freeway",
                 "expressway", "interstate", "highway", "ramp", "motorway", "trunk", "primary",
                 "secondary", "tertiary"))
        return OW_CLASS_MAIN;
    return HAS_WORD(text, "minor") ? OW_CLASS_LOCAL : OW_CLASS_UNKNOWN;
}

double
ow_speed_unit_from_text(const char *text)
{
    static const struct {
        const char *sign;
        double unit;
    } units[] = {{"mph", 1.609344}, {"mi/h", 1.609344}, {"kph", 1},   {"kmh", 1},
                 {"km/h", 1},       {"kmph", 1},        {"m/s", 3.6}, {"ft/min", 0.018288}};
    g_autofree char *lower = g_ascii_strdown(text, -1);
    double unit = 0;

    /* The last that fits, since "kmph" holds "mph". */
    for (guint i = 0; i < G_N_ELEMENTS(units); i++)
        unit = strstr(lower, units[i].sign) ? units[i].unit : unit;
    return unit;
}

double
ow_speed_convert(double speed, double unit)
{
    speed = round(10 * speed * unit) / 10;
    return speed >= LEAST_SPEED && speed <= MOST_SPEED ? speed : 0;
}

static void
free_column(gpointer data)
{
    Column *column = data;

    g_free(column->name);
    g_free(column->strange);
    g_free(column);
}

OwClasses *
ow_classes_new(double unit, gboolean may_assume)
{
    OwClasses *self = g_new(OwClasses, 1);

    *self = (OwClasses){.unit = unit,
                        .may_assume = may_assume,
                        .by_name = g_hash_table_new(g_str_hash, g_str_equal),
                        .columns = g_ptr_array_new_with_free_func(free_column)};
    return self;
}

static void
drop_offers(OwClasses *self)
{
    for (Role role = 0; role < N_ROLES; role++) {
        self->best[role] = NULL;
        g_clear_pointer(&self->values[role], g_free);
    }
}

void
ow_classes_free(OwClasses *classes)
{
    drop_offers(classes);
    g_hash_table_unref(classes->by_name);
    g_ptr_array_unref(classes->columns);
    g_free(classes);
}

static Column *
get_column(OwClasses *self, const char *name)
{
    Column *column = g_hash_table_lookup(self->by_name, name);

    if (column)
        return column;

    g_autofree char *spelling = ow_table_spell(name);
    Role role = g_strv_contains(spellings[CLASS], spelling) ? CLASS : SPEED;

    column = g_new(Column, 1);
    *column = (Column){.name = g_strdup(name),
                       .role = role,
                       .rank = ow_find_word(spellings[role], spelling),
                       .unit = ow_speed_unit_from_text(name)};
    g_ptr_array_add(self->columns, column);
    g_hash_table_insert(self->by_name, column->name, column);
    return column;
}

gboolean
ow_classes_want(OwClasses *classes, const char *name)
{
    return get_column(classes, name)->rank != OW_NONE;
}

void
ow_classes_offer(OwClasses *classes, const char *name, const char *value)
{
    static const char *const blanks[] = {"", "0", "0.0", "nan", "none", "null", NULL};
    Column *column = get_column(classes, name), **best = &classes->best[column->role];

    if (!value || column->rank >= (*best ? (*best)->rank : OW_NONE) ||
        ow_find_word(blanks, value) != OW_NONE)
        return;
    *best = column;
    g_free(classes->values[column->role]);
    classes->values[column->role] = g_strdup(value);
}

static void
count_value(Column *column, const char *value, gboolean is_understood)
{
    if (is_understood)
        column->n_read++;
    else if (column->n_strange++ == 0)
        column->strange = g_strdup(value);
}

static void
take_speed(OwClasses *self, OwOsmVerdict *verdict)
{
    Column *column = self->best[SPEED];
    g_autofree char *text = g_strdelimit(g_strdup(self->values[SPEED]), ",", '.');
    char *rest;
    double number = g_ascii_strtod(text, &rest);
    double unit = *rest              ? ow_speed_unit_from_text(rest)
                  : column->unit > 0 ? column->unit
                                     : self->unit;
    gboolean is_assumed = !*rest && unit == 0 && self->may_assume;
    double speed = ow_speed_convert(number, is_assumed ? 1 : unit);

    count_value(column, self->values[SPEED], speed > 0);
    if (speed > 0) {
        verdict->speed = speed;
        column->n_assumed += is_assumed;
    }
}

void
ow_classes_take(OwClasses *classes, OwOsmVerdict *verdict, gboolean is_judged)
{
    if (verdict->is_road && classes->best[CLASS] && !is_judged) {
        OwClass class = ow_class_from_text(classes->values[CLASS]);

        verdict->is_main = class == OW_CLASS_MAIN;
        count_value(classes->best[CLASS], classes->values[CLASS], class != OW_CLASS_UNKNOWN);
    }
    if (verdict->is_road && classes->best[SPEED] && (!is_judged || classes->best[SPEED]->unit > 0))
        take_speed(classes, verdict);
    drop_offers(classes);
}

static void
note_class(const Column *column, OwImport *import)
{
    if (column->n_read > 0)
        ow_import_note(import, _("Told main roads from local ones by “%s”."), column->name);
    if (column->n_strange > 0)
        ow_import_note(
            import,
            ngettext("Took %'u road for local, as its “%s” is not a known class: “%s”.",
                     "Took %'u roads for local, as their “%s” is not a known class, such as “%s”.",
                     column->n_strange),
            column->n_strange, column->name, column->strange);
}

static void
note_speed(const Column *column, OwImport *import)
{
    if (column->n_assumed > 0)
        ow_import_note(import, _("Read speeds from “%s” as km/h, since it names no unit."),
                       column->name);
    else if (column->n_read > 0)
        ow_import_note(import, _("Read speeds from “%s”."), column->name);
    if (column->n_strange > 0)
        ow_import_note(
            import,
            ngettext(
                "Ignored %'u value of “%s” that is not a speed in a known unit: “%s”.",
                "Ignored %'u values of “%s” that are not speeds in a known unit, such as “%s”.",
                column->n_strange),
            column->n_strange, column->name, column->strange);
}

void
ow_classes_note(const OwClasses *classes, OwImport *import)
{
    for (guint i = 0; i < classes->columns->len; i++) {
        const Column *column = classes->columns->pdata[i];

        (column->role == CLASS ? note_class : note_speed)(column, import);
    }
}

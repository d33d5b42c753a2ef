/* One TikZ picture, which needs no library and defines nothing outside itself. */
#include "formats/write/sketch.h"
#include "formats/write/writers.h"

#include "base/number.h"

#define POINTS_PER_CM (72 / 2.54)
#define ROOM ((OwPoint){11 * POINTS_PER_CM, 17 * POINTS_PER_CM}) /* in LaTeX's article */
#define LETTER_WIDTH 3.3                                         /* points, in a name on a map */

/* In characters. TeX stops at a box that is some metres wide. */
enum { LONGEST_NAME = 200, POINTS_PER_LINE = 5 };

static const char advice[] =
    "% Load the package tikz, and \\input this file. To restyle it, define \"oneway\" first:\n"
    "%   \\tikzset{oneway/.style={scale=0.8, one-way road/.append style={red, thick}}}\n";

/* pdfLaTeX stops at a character that the document's fonts lack, so it gets the number instead. */
static const char character_macro[] =
    "  \\def\\onewaychar#1#2{{\\def\\TextSymbolUnavailable##1{[U+#1]}%\n"
    "    \\ifdefined\\Umathchar#2\\else\n"
    "    \\ifcsname u8:\\detokenize{#2}\\endcsname#2\\else[U+#1]\\fi\\fi}}\n";

static const char *
find_command(gunichar c)
{
    static const char specials[] = "#$%&_{}\\^~<>|\"`'";
    static const char *const commands[] = {"\\#",
                                           "\\$",
                                           "\\%",
                                           "\\&",
                                           "\\_",
                                           "\\{",
                                           "\\}",
                                           "\\textbackslash{}",
                                           "\\textasciicircum{}",
                                           "\\textasciitilde{}",
                                           "\\textless{}",
                                           "\\textgreater{}",
                                           "\\textbar{}",
                                           "\\texttt{\\char34}",
                                           "\\textasciigrave{}",
                                           "'{}"};
    const char *special = c < 128 ? strchr(specials, (int)c) : NULL;

    return special ? commands[special - specials] : NULL;
}

/* ASCII, and the letters of Latin-1 that all of TeX's usual fonts have. */
static gboolean
is_in_every_font(gunichar c)
{
    return c < 128 || (c >= 0xc0 && c <= 0xff && !g_utf8_strchr("ÐðÞþ×÷", -1, c));
}

static void
append_text(GString *tex, const char *text)
{
    for (guint n = 0; *text && n < LONGEST_NAME; n++, text = g_utf8_next_char(text)) {
        gunichar c = g_utf8_get_char(text);
        const char *command = find_command(c);

        if (command)
            g_string_append(tex, command);
        else if (g_unichar_iscntrl(c) || g_unichar_isspace(c))
            g_string_append_c(tex, ' ');
        else if (is_in_every_font(c))
            g_string_append_unichar(tex, c);
        else
            g_string_append_printf(tex, "\\onewaychar{%04X}{%.*s}", c,
                                   (int)(g_utf8_next_char(text) - text), text);

        /* Two of these would merge into one sign. */
        if ((c == '-' || c == ',') && text[1] == *text)
            g_string_append(tex, "{}");
    }
    if (*text)
        g_string_append(tex, "\\dots");
}

/* TeX reads no exponent, and these need none. */
static OwNumberText
spell(double number)
{
    return ow_number_to_text(ow_round_to(number, 1000));
}

static void
append_point(GString *tex, const char *before, OwPoint point)
{
    g_string_append_printf(tex, "%s(%s,%s)", before, spell(point.x / POINTS_PER_CM).text,
                           spell(point.y / POINTS_PER_CM).text);
}

static void
end_with_text(GString *tex, const char *text)
{
    append_text(g_string_append(tex, " {"), text);
    g_string_append(tex, "};\n");
}

static void
write_styles(GString *tex, const OwSketch *sketch)
{
    double weight = sketch->weight;
    OwNumberText scale = spell(weight);
    gboolean is_plain = sketch->geometry->network->properties.is_plain;

    g_string_append_printf(
        tex,
        "\\begin{tikzpicture}[\n"
        "  vertex/.style={circle, %s, inner sep=0pt, minimum size=%spt, font=\\footnotesize, "
        "scale=%s},\n"
        "  vertex name/.style={above, inner sep=2pt, font=%s, scale=%s},\n"
        "  road/.style={line width=%spt, line join=round, >=latex},\n"
        "  one-way road/.style={road, ->},\n"
        "  two-way road/.style={road, line width=%spt, double, double distance=%spt},\n"
        "  open road/.style={road, dashed},\n"
        "  closed road/.style={road, densely dotted, gray},\n"
        "  road name/.style={above, inner sep=2.5pt, font=%s, scale=%s},\n"
        "  crowded road name/.style={coordinate}, %% hidden; {road name} shows them\n"
        "  credit/.style={below left, font=\\tiny},\n"
        "  oneway/.try]\n",
        is_plain ? "draw" : "fill", spell(2 * sketch->radius / weight).text, scale.text,
        is_plain ? "\\footnotesize" : "\\tiny\\bfseries", scale.text, spell(0.7 * weight).text,
        spell(0.4 * weight).text, spell(1.2 * weight).text, is_plain ? "\\scriptsize" : "\\tiny",
        scale.text);
}

/* Nodes go by their place in the file, since TikZ cannot take every id as a name. */
static void
write_node(GString *tex, const OwSketch *sketch, guint node)
{
    const char *inner = ow_sketch_get_inner_label(sketch, node);

    g_string_append_printf(tex, "  \\node[vertex] (v%u)", node);
    append_point(tex, " at ", ow_sketch_place_node(sketch, node));
    end_with_text(tex, inner ? inner : "");
}

static void
write_road(GString *tex, GString *names, const OwSketch *sketch, guint road)
{
    g_auto(OwStroke) stroke = ow_sketch_trace(sketch, road);
    const OwPoint *points = (const OwPoint *)stroke.points->data;

    g_string_append_printf(tex, "  \\draw[%s road] (v%u)", stroke.kind, stroke.tail);
    if (stroke.is_arc) {
        append_point(tex, " .. controls ", points[1]);
        append_point(tex, " and ", points[2]);
    }
    for (guint i = 1; !stroke.is_arc && i + 1 < stroke.points->len; i++)
        append_point(tex, i % POINTS_PER_LINE ? " -- " : "\n    -- ", points[i]);
    g_string_append_printf(tex, " %s (v%u);\n", stroke.is_arc ? ".." : "--", stroke.head);

    if (stroke.name) {
        OwPoint heading = stroke.middle.heading;
        double upright = atan2(heading.x < 0 ? -heading.y : heading.y, fabs(heading.x));
        gboolean fits =
            sketch->geometry->network->properties.is_plain ||
            g_utf8_strlen(stroke.name, -1) * LETTER_WIDTH * sketch->weight <= stroke.length;

        g_string_append_printf(names, "  \\node[%sroad name, rotate=%ld]", fits ? "" : "crowded ",
                               lround(upright * 180 / G_PI));
        append_point(names, " at ", stroke.middle.at);
        end_with_text(names, stroke.name);
    }
}

GBytes *
ow_tikz_write(const OwExport *export)
{
    const OwNetwork *network = export->network;
    g_auto(OwSketch) sketch = ow_sketch_new(export, ROOM);
    g_autoptr(GString) body = g_string_new(NULL), names = g_string_new(NULL);
    GString *tex = g_string_new("% ");

    for (guint v = 0; v < network->n_nodes; v++) {
        const char *outer = ow_sketch_get_outer_label(&sketch, v);

        write_node(body, &sketch, v);
        if (outer) {
            g_string_append_printf(names, "  \\node[vertex name] at (v%u.north)", v);
            end_with_text(names, outer);
        }
    }
    for (guint r = 0; r < network->n_roads; r++)
        write_road(body, names, &sketch, r);
    if (network->properties.credit) {
        g_string_append(names, "  \\node[credit] at (current bounding box.south east)");
        end_with_text(names, network->properties.credit);
    }
    g_string_append(body, names->str);

    append_text(tex, export->title);
    g_string_append_printf(tex, "\n%s", advice);
    write_styles(tex, &sketch);
    if (strstr(body->str, "\\onewaychar"))
        g_string_append(tex, character_macro);
    g_string_append(tex, body->str);
    return g_string_free_to_bytes(g_string_append(tex, "\\end{tikzpicture}%\n"));
}

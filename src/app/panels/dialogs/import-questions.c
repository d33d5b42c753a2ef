#include "app/panels/dialogs/import-questions.h"

#include "app/util/ask.h"
#include "base/text.h"

enum { MOST_COLUMNS_SHOWN = 100, MOST_ROWS_SHOWN = 6 };

/* Every list starts with an entry for "none", so that a role or a meaning stands one further on. */
enum { NONE = 0 };

/* A dialog with a drop-down list for each column or code. */
typedef struct {
    OwOpener *opener;
    AdwMessageDialog *dialog;
    GtkGrid *grid;
    GPtrArray *lists;
} Form;

static void
form_free(gpointer data)
{
    Form *form = data;

    g_object_unref(form->opener);
    g_ptr_array_unref(form->lists);
    g_free(form);
}

static Form *
form_new(GtkWidget *owner, OwOpener *opener, const char *heading, const char *body,
         GCallback on_accepted)
{
    Form *form = g_new(Form, 1);

    *form = (Form){g_object_ref(opener), ow_dialog_new(owner, heading, body),
                   g_object_new(GTK_TYPE_GRID, "row-spacing", 6, "column-spacing", 12, "halign",
                                GTK_ALIGN_CENTER, "margin-bottom", 12, NULL),
                   g_ptr_array_new()};
    adw_message_dialog_set_extra_child(
        form->dialog,
        g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", form->grid, "propagate-natural-height",
                     TRUE, "max-content-height", 280, "min-content-width", 500, NULL));
    adw_message_dialog_add_responses(form->dialog, "close", _("_Cancel"), "accept", _("_Import"),
                                     NULL);
    adw_message_dialog_set_response_appearance(form->dialog, "accept", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(form->dialog, "accept");
    g_object_set_data_full(G_OBJECT(form->dialog), "form", form, form_free);
    g_signal_connect_swapped(form->dialog, "response::accept", on_accepted, form);
    return form;
}

static void
add_cell(Form *form, const char *text, const char *style, int column, int row)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);

    gtk_grid_attach(form->grid,
                    g_object_new(GTK_TYPE_LABEL, "label", valid, "xalign", 0.0, "ellipsize",
                                 PANGO_ELLIPSIZE_END, "single-line-mode", TRUE, "width-chars",
                                 MIN(16, (int)g_utf8_strlen(valid, -1)), "max-width-chars", 16,
                                 "css-classes", (const char *[]){style, NULL}, NULL),
                    column, row, 1, 1);
}

static GtkWidget *
add_list(Form *form, const char *name, const char *const *choices, guint chosen,
         GCallback on_chosen)
{
    GtkWidget *list = gtk_drop_down_new_from_strings(choices);

    gtk_drop_down_set_selected(GTK_DROP_DOWN(list), chosen);
    gtk_accessible_update_property(GTK_ACCESSIBLE(list), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
    g_signal_connect_swapped(list, "notify::selected", on_chosen, form);
    g_ptr_array_add(form->lists, list);
    return list;
}

static guint
choice_of(const Form *form, guint index)
{
    return gtk_drop_down_get_selected(form->lists->pdata[index]);
}

static void
read_columns(const Form *form, guint columns[OW_N_COLUMN_ROLES])
{
    for (OwColumnRole role = 0; role < OW_N_COLUMN_ROLES; role++)
        columns[role] = OW_NONE;
    for (guint i = 0; i < form->lists->len; i++)
        if (choice_of(form, i) != NONE)
            columns[choice_of(form, i) - 1] = i;
}

/* A role goes to the column that took it last. A road needs both its ends, or else a line. */
static void
on_role_chosen(Form *form, GParamSpec *property, GtkDropDown *changed)
{
    guint columns[OW_N_COLUMN_ROLES];

    for (guint i = 0; changed && i < form->lists->len; i++)
        if (form->lists->pdata[i] != changed &&
            choice_of(form, i) == gtk_drop_down_get_selected(changed))
            gtk_drop_down_set_selected(form->lists->pdata[i], NONE);
    read_columns(form, columns);
    adw_message_dialog_set_response_enabled(
        form->dialog, "accept",
        (columns[OW_COLUMN_FROM] != OW_NONE && columns[OW_COLUMN_TO] != OW_NONE) ||
            columns[OW_COLUMN_GEOMETRY] != OW_NONE);
}

static void
on_columns_accepted(Form *form)
{
    guint columns[OW_N_COLUMN_ROLES];

    read_columns(form, columns);
    ow_opener_answer_columns(form->opener, columns);
}

static Form *
ask_for_columns(GtkWidget *owner, OwOpener *opener, const OwColumnQuestion *question)
{
    const char *const roles[1 + OW_N_COLUMN_ROLES + 1] = {
        [NONE] = _("Not used"),
        [1 + OW_COLUMN_FROM] = C_("column", "From"),
        [1 + OW_COLUMN_TO] = C_("column", "To"),
        [1 + OW_COLUMN_DIRECTION] = C_("column", "Direction"),
        [1 + OW_COLUMN_LENGTH] = C_("column", "Length"),
        [1 + OW_COLUMN_NAME] = C_("column", "Name"),
        [1 + OW_COLUMN_ID] = C_("column", "Id"),
        [1 + OW_COLUMN_GEOMETRY] = C_("column", "Line (WKT)"),
    };
    char **header = question->rows->pdata[0];
    guint n_columns = MIN(g_strv_length(header), MOST_COLUMNS_SHOWN);
    Form *form = form_new(owner, opener, _("Which Column Is Which?"),
                          _("Oneway does not know these headings. It needs the two ends of each "
                            "road, or else its line."),
                          G_CALLBACK(on_columns_accepted));

    for (guint c = 0; c < n_columns; c++) {
        guint chosen = NONE;

        for (OwColumnRole role = 0; role < OW_N_COLUMN_ROLES; role++)
            chosen = question->known[role] == c ? 1 + role : chosen;
        gtk_grid_attach(form->grid,
                        add_list(form, header[c], roles, chosen, G_CALLBACK(on_role_chosen)), c, 0,
                        1, 1);
    }
    for (guint r = 0; r < MIN(question->rows->len, MOST_ROWS_SHOWN); r++) {
        char **row = question->rows->pdata[r];

        for (guint c = 0; c < n_columns && row[c]; c++)
            add_cell(form, row[c], r == 0 ? "heading" : "numeric", c, 1 + r);
    }
    on_role_chosen(form, NULL, NULL);
    return form;
}

static void
on_meaning_chosen(Form *form)
{
    gboolean is_complete = TRUE;

    for (guint i = 0; i < form->lists->len; i++)
        is_complete &= choice_of(form, i) != NONE;
    adw_message_dialog_set_response_enabled(form->dialog, "accept", is_complete);
}

static void
on_directions_accepted(Form *form)
{
    g_autofree OwWay *meanings = g_new(OwWay, form->lists->len);

    for (guint i = 0; i < form->lists->len; i++)
        meanings[i] = choice_of(form, i) - 1;
    ow_opener_answer_directions(form->opener, meanings);
}

static Form *
ask_for_directions(GtkWidget *owner, OwOpener *opener, const OwDirectionQuestion *question)
{
    const char *const meanings[] = {
        [NONE] = _("Choose…"),
        [1 + OW_FORWARD] = _("One-way, as the file lists it"),
        [1 + OW_BACKWARD] = _("One-way, the other way"),
        [1 + OW_BOTH] = _("Two-way"),
        [1 + OW_CLOSED] = _("Closed"),
        NULL,
    };
    g_autofree char *body =
        g_strdup_printf(_("The column “%s” tells one-way roads, but its values can be read in more "
                          "than one way. The file’s publisher usually explains them."),
                        question->column);
    Form *form = form_new(owner, opener, _("What Do These Values Mean?"), body,
                          G_CALLBACK(on_directions_accepted));

    for (guint i = 0; i < question->codes->len; i++) {
        const OwDirectionCode *code = &g_array_index(question->codes, OwDirectionCode, i);
        const char *text = *code->text ? code->text : _("(empty)");
        g_autofree char *count =
            ow_text_printf(ngettext("%'u road", "%'u roads", code->n_roads), code->n_roads);

        add_cell(form, text, "heading", 0, i);
        add_cell(form, count, "dim-label", 1, i);
        gtk_grid_attach(form->grid,
                        add_list(form, text, meanings,
                                 code->likely == OW_OPEN ? NONE : 1 + code->likely,
                                 G_CALLBACK(on_meaning_chosen)),
                        2, i, 1, 1);
    }
    on_meaning_chosen(form);
    return form;
}

void
ow_ask_import_question(GtkWidget *owner, OwOpener *opener)
{
    const OwSummary *question = ow_opener_get_question(opener);

    g_return_if_fail(question);

    Form *form = question->columns ? ask_for_columns(owner, opener, question->columns)
                                   : ask_for_directions(owner, opener, question->directions);
    gtk_window_present(GTK_WINDOW(form->dialog));
    if (form->lists->len > 0)
        gtk_widget_grab_focus(form->lists->pdata[0]);
}

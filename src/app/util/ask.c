#include "app/util/ask.h"

#include "app/util/template.h"
#include "base/base.h"

typedef struct {
    GtkWidget *owner;
    OwAnswer answer;
    OwFormAnswer form_answer;
    GVariant *context;
} Question;

static void
connect_question(gpointer dialog, GCallback on_response, Question asked)
{
    Question *question = g_memdup2(&asked, sizeof(Question));

    g_object_set_data_full(dialog, "question", question, g_free);
    if (question->context)
        g_object_set_data_full(dialog, "context", g_variant_ref_sink(question->context),
                               (GDestroyNotify)g_variant_unref);
    g_signal_connect(dialog, "response", on_response, question);
}

/* A response may close the parent, which GTK 4.8 would touch again when it frees the dialog. */
static void
leave_parent(GtkWindow *dialog)
{
    gtk_window_set_transient_for(dialog, NULL);
}

AdwMessageDialog *
ow_dialog_new(GtkWidget *owner, const char *heading, const char *body)
{
    GtkWidget *dialog =
        adw_message_dialog_new(GTK_WINDOW(gtk_widget_get_root(owner)), heading, body);

    gtk_window_set_title(GTK_WINDOW(dialog), heading);
    gtk_window_set_destroy_with_parent(GTK_WINDOW(dialog), TRUE);
    g_signal_connect(dialog, "response", G_CALLBACK(leave_parent), NULL);
    return ADW_MESSAGE_DIALOG(dialog);
}

AdwMessageDialog *
ow_ask_to_keep(GtkWidget *owner, const char *heading, const char *body, const char *neither,
               const char *keep)
{
    AdwMessageDialog *dialog = ow_dialog_new(owner, heading, body);

    adw_message_dialog_add_responses(dialog, "close", neither, "discard", _("_Discard"), "keep",
                                     keep, NULL);
    adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_response_appearance(dialog, "keep", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "keep");
    gtk_window_present(GTK_WINDOW(dialog));
    return dialog;
}

void
ow_tell(GtkWidget *owner, const char *heading, const char *body)
{
    AdwMessageDialog *dialog = ow_dialog_new(owner, heading, body);

    adw_message_dialog_add_response(dialog, "close", _("_Close"));
    adw_message_dialog_set_default_response(dialog, "close");
    gtk_window_present(GTK_WINDOW(dialog));
}

static void
on_text_response(AdwMessageDialog *dialog, const char *response, Question *question)
{
    g_autofree char *text =
        g_strdup(gtk_editable_get_text(GTK_EDITABLE(adw_message_dialog_get_extra_child(dialog))));

    if (strcmp(response, "accept") == 0)
        question->answer(question->owner, g_strstrip(text), question->context);
}

static AdwMessageDialog *
present_question(const char *heading, GtkWidget *fields, GCallback on_response, Question question)
{
    AdwMessageDialog *dialog = ow_dialog_new(question.owner, heading, NULL);

    adw_message_dialog_set_extra_child(dialog, fields);
    adw_message_dialog_add_responses(dialog, "close", _("_Cancel"), "accept", _("_Apply"), NULL);
    adw_message_dialog_set_response_appearance(dialog, "accept", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "accept");
    connect_question(dialog, on_response, question);
    gtk_window_present(GTK_WINDOW(dialog));
    return dialog;
}

void
ow_ask_for_text(GtkWidget *owner, const char *heading, const char *text, OwAnswer answer,
                GVariant *context)
{
    GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "text", text, "activates-default", TRUE, NULL);

    gtk_accessible_update_property(GTK_ACCESSIBLE(entry), GTK_ACCESSIBLE_PROPERTY_LABEL, heading,
                                   -1);
    present_question(heading, entry, G_CALLBACK(on_text_response),
                     (Question){owner, answer, NULL, context});
    gtk_widget_grab_focus(entry);
}

static void
on_form_response(GObject *dialog, const char *response, Question *question)
{
    if (strcmp(response, "accept") == 0)
        question->form_answer(question->owner, g_object_get_data(dialog, "form"));
}

GtkBuilder *
ow_ask_with_form(GtkWidget *owner, const char *heading, const char *file, OwFormAnswer answer)
{
    g_autofree char *resource = g_strconcat(OW_RESOURCES "/", file, NULL);
    GtkBuilder *form = gtk_builder_new_from_resource(resource);
    GtkWidget *fields = GTK_WIDGET(gtk_builder_get_object(form, "form"));
    AdwMessageDialog *dialog = present_question(heading, fields, G_CALLBACK(on_form_response),
                                                (Question){owner, NULL, answer, NULL});

    g_object_set_data_full(G_OBJECT(dialog), "form", form, g_object_unref);
    for (GtkWidget *field = gtk_widget_get_last_child(fields); field;
         field = gtk_widget_get_prev_sibling(field)) {
        if (GTK_IS_SPIN_BUTTON(field)) {
            g_object_set(gtk_editable_get_delegate(GTK_EDITABLE(field)), "activates-default", TRUE,
                         NULL);
            gtk_widget_grab_focus(field);
        }
    }
    return form;
}

static void
on_path_response(GtkFileChooser *chooser, int response, Question *question)
{
    g_autoptr(GFile) file =
        response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(chooser) : NULL;

    if (file && g_file_peek_path(file))
        question->answer(question->owner, g_file_peek_path(file), question->context);
    else if (file)
        ow_tell(question->owner, _("Not a Local File"),
                _("Oneway can only use files on this computer or in a mounted folder."));
    g_object_set_data(G_OBJECT(question->owner), "file-chooser", NULL);
}

static void
add_filter(GtkFileChooser *chooser, const char *name, const char *patterns)
{
    g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
    g_auto(GStrv) each = g_strsplit(patterns, " ", -1);

    gtk_file_filter_set_name(filter, name);
    for (char **pattern = each; *pattern; pattern++)
        gtk_file_filter_add_pattern(filter, *pattern);
    gtk_file_chooser_add_filter(chooser, filter);
}

void
ow_ask_for_path(GtkWidget *owner, GtkFileChooserAction action, const char *title,
                const char *suggestion, const char *filter_name, const char *patterns,
                OwAnswer answer, GVariant *context)
{
    GtkFileChooserNative *chooser = gtk_file_chooser_native_new(
        title, GTK_WINDOW(gtk_widget_get_root(owner)), action, NULL, NULL);

    if (suggestion) {
        g_autofree char *name = g_strdelimit(g_strdup(suggestion), "/", '-');
        gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(chooser), name);
    }
    if (patterns) {
        add_filter(GTK_FILE_CHOOSER(chooser), filter_name, patterns);
        add_filter(GTK_FILE_CHOOSER(chooser), _("All files"), "*");
    }
    connect_question(chooser, G_CALLBACK(on_path_response),
                     (Question){owner, answer, NULL, context});

    /* GTK does not keep a native dialog alive. */
    g_object_set_data_full(G_OBJECT(owner), "file-chooser", chooser, g_object_unref);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

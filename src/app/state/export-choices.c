#include "app/state/export-choices.h"

/* By OwExtent, and by the bits of OwShow. */
static const char *const extent_words[] = {"changes", "area", "everything", "view", NULL};
static const char *const show_words[] = {"changes", "shortcuts",   "scenery",
                                         "flows",   "flow-change", NULL};

OwExportChoices
ow_export_choices_get_defaults(void)
{
    return (OwExportChoices){
        .options = {.view = OW_BOX_EMPTY, .paper = ow_paper_get_default()},
        .drawing_writer = ow_formats_find_writer(".svg", NULL),
        .contact_writer = ow_formats_find_writer(".pdf", NULL),
        .n_contacts = 12,
    };
}

static guint
read_word(GSettings *settings, const char *key, const char *const *words)
{
    g_autofree char *word = g_settings_get_string(settings, key);

    return ow_find_word(words, word);
}

static const OwWriter *
read_writer(GSettings *settings, const char *key)
{
    g_autofree char *ending = g_settings_get_string(settings, key);

    return ow_formats_find_writer(ending, NULL);
}

void
ow_export_choices_read(OwExportChoices *choices, GSettings *settings)
{
    guint paper = read_word(settings, "export-paper", ow_paper_words);
    guint extent = read_word(settings, "export-extent", extent_words);
    g_autoptr(GVariant) shows = g_settings_get_value(settings, "export-shows");

    choices->options.paper = paper == OW_NONE ? ow_paper_get_default() : paper;
    choices->has_own_extent = extent != OW_NONE;
    if (choices->has_own_extent)
        choices->options.extent = extent;
    choices->options.show = choices->own_shows = 0;
    for (guint bit = 0; show_words[bit]; bit++) {
        gboolean is_on;

        if (g_variant_lookup(shows, show_words[bit], "b", &is_on)) {
            choices->own_shows |= 1U << bit;
            choices->options.show |= (guint)is_on << bit;
        }
    }
    choices->drawing_writer = read_writer(settings, "export-format");
    choices->contact_writer = read_writer(settings, "export-contact-format");
    choices->n_contacts = g_settings_get_uint(settings, "export-contacts");
}

void
ow_export_choices_write(const OwExportChoices *choices, GSettings *settings)
{
    const OwSheetOptions *options = &choices->options;
    GVariantBuilder shows;

    g_variant_builder_init(&shows, G_VARIANT_TYPE("a{sb}"));
    for (guint bit = 0; show_words[bit]; bit++)
        if (choices->own_shows >> bit & 1)
            g_variant_builder_add(&shows, "{sb}", show_words[bit], (options->show >> bit & 1) != 0);
    g_settings_set_value(settings, "export-shows", g_variant_builder_end(&shows));
    g_settings_set_string(
        settings, "export-paper",
        options->paper == ow_paper_get_default() ? "" : ow_paper_words[options->paper]);
    g_settings_set_string(settings, "export-extent",
                          choices->has_own_extent ? extent_words[options->extent] : "");
    g_settings_set_string(settings, "export-format", choices->drawing_writer->ending);
    g_settings_set_string(settings, "export-contact-format", choices->contact_writer->ending);
    g_settings_set_uint(settings, "export-contacts", choices->n_contacts);
}

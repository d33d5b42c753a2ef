/* Tells a screen reader which layout a move has come to, and what that has changed. */
#include "app/window/window-private.h"

#include "app/util/speak.h"
#include "words/count-words.h"
#include "words/step-words.h"

typedef struct {
    OwWindow *window;
    OwNetwork *network;
    OwLayout *layout;       /* the last on show, or NULL */
    OwDescriber *describer; /* of the network, once a move has needed it */
} Speaker;

static void
speaker_forget(Speaker *self)
{
    g_clear_pointer(&self->network, ow_network_unref);
    g_clear_pointer(&self->layout, ow_layout_unref);
    g_clear_pointer(&self->describer, ow_describer_free);
}

static void
speaker_free(gpointer data)
{
    speaker_forget(data);
    g_free(data);
}

static void
say_move(Speaker *self, const OwLayout *layout, mpz_srcptr position)
{
    if (!self->describer)
        self->describer = ow_describer_new(self->network, OW_AS_TITLE);

    g_autofree char *step = ow_describe_step(self->describer, self->layout, layout);
    g_autofree char *number = mpz_sgn(position) > 0 ? ow_format_integer(position) : NULL;
    /* Translators: a layout's number, and sentences on what has changed. */
    g_autofree char *numbered = number ? g_strdup_printf(_("Layout %s. %s"), number, step) : NULL;

    ow_speak(GTK_WIDGET(self->window), numbered ? numbered : step);
}

/* An edit is no move, and a slide show is too quick to follow by ear. */
static void
on_browsed(OwWindow *window, OwBrowser *browser)
{
    Speaker *self = g_object_get_data(G_OBJECT(window), "speaker");
    const OwLayout *layout = ow_browser_get_layout(browser);

    if (ow_browser_get_network(browser) != self->network) {
        speaker_forget(self);
        self->network = ow_network_ref(ow_browser_get_network(browser));
    }
    if (!ow_browser_has_layout(browser) || layout == self->layout)
        return;
    if (self->layout && !ow_browser_is_playing(browser) && !ow_layout_equal(self->layout, layout))
        say_move(self, layout, ow_browser_get_position(browser));
    g_clear_pointer(&self->layout, ow_layout_unref);
    self->layout = ow_layout_ref(layout);
}

void
ow_window_speak_steps(OwWindow *self)
{
    g_object_set_data_full(G_OBJECT(self), "speaker",
                           g_memdup2(&(Speaker){.window = self}, sizeof(Speaker)), speaker_free);
    ow_watch(self->workspace->browser, "changed", on_browsed, self);
}

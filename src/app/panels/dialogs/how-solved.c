#include "app/panels/dialogs/how-solved.h"

#include "app/canvas/scene-cache.h"
#include "app/panels/base/activity.h"
#include "app/state/explainer.h"
#include "app/util/speak.h"
#include "base/text.h"
#include "measure/condition-checker.h"
#include "sift/layout-set.h"
#include "words/count-words.h"
#include "words/stage-words.h"

enum { STEP_MILLISECONDS = 1100 };

struct _OwHowSolved {
    AdwWindow parent_instance;

    OwExplainer *explainer;
    AdwAnimation *animation;
    guint index;   /* of the stage that the words are about */
    double moment; /* that the picture has come to */
    gboolean hides_mirrors;

    AdwWindowTitle *title;
    GtkLabel *heading, *sentence, *figures, *remarks;
    GtkWidget *room, *next;
    GtkPicture *picture;
    OwActivity *activity;
};

G_DEFINE_FINAL_TYPE(OwHowSolved, ow_how_solved, ADW_TYPE_WINDOW)

static void
redraw(OwHowSolved *self)
{
    if (self->explainer && ow_explainer_get_stages(self->explainer))
        ow_explainer_draw(self->explainer,
                          (OwStagePicture){.palette = ow_get_screen_palette(),
                                           .width = gtk_widget_get_width(self->room),
                                           .height = gtk_widget_get_height(self->room),
                                           .moment = self->moment},
                          gtk_widget_get_scale_factor(self->room));
}

static void
on_drawn(OwHowSolved *self)
{
    gtk_picture_set_paintable(self->picture,
                              GDK_PAINTABLE(ow_explainer_get_texture(self->explainer)));
}

static void
on_moment(double moment, gpointer self)
{
    OW_HOW_SOLVED(self)->moment = moment;
    redraw(self);
}

static char *
dup_figures(OwHowSolved *self, const OwStages *stages)
{
    const OwStage *stage = &stages->stages[self->index];

    if (stage->kind == OW_STAGE_STUCK)
        return g_strdup(_("The reduction stops here"));
    if (stage->kind == OW_STAGE_CORES && ow_explainer_get_factors(self->explainer))
        return ow_explainer_dup_product(self->explainer);

    g_autofree char *now = ow_format_roads_and_choices(stage->n_roads, stage->n_choices);
    const OwStage *last = &stages->stages[MAX(self->index, 1) - 1];

    if (last->n_roads == stage->n_roads && last->n_choices == stage->n_choices)
        return g_steal_pointer(&now);

    g_autofree char *before = ow_format_roads_and_choices(last->n_roads, last->n_choices);
    return g_strdup_printf("%s → %s", before, now);
}

/* What lies between the product and the count that the pane shows. */
static char *
dup_remarks(OwHowSolved *self, const OwStages *stages, const OwFactors *factors)
{
    const OwNetwork *network = ow_problem_get_network(stages->problem);
    g_autoptr(GStrvBuilder) lines = g_strv_builder_new();

    if (stages->n_sources > 1) {
        g_autofree char *total = ow_format_count(&factors->total);
        /* Translators: %s is a count, such as "120 layouts". */
        g_autofree char *sum = ow_text_printf(
            ngettext("That is for one of %'u marked place. Adding the product of each gives: %s.",
                     "That is for one of %'u marked places. Adding the product of each gives: %s.",
                     stages->n_sources),
            stages->n_sources, total);

        g_strv_builder_add(lines, sum);
    }
    if (!factors->total.is_exact) {
        g_autofree char *doubt = ow_format_doubt(&factors->total);
        /* Translators: %s is such as "An estimate, give or take 4 %". */
        g_autofree char *why =
            g_strdup_printf(_("A core is too large to count exactly. %s."), doubt);

        g_strv_builder_add(lines, why);
    }
    if (ow_network_has_conditions(network))
        g_strv_builder_add(lines, _("The conditions narrow this down afterwards."));
    if (self->hides_mirrors && ow_network_has_mirror_images(network))
        g_strv_builder_add(lines, _("Mirror images are counted here, and hidden afterwards."));

    g_auto(GStrv) all = g_strv_builder_end(lines);
    return g_strjoinv(" ", all);
}

static void
update(OwHowSolved *self)
{
    const OwStages *stages = ow_explainer_get_stages(self->explainer);
    const OwFactors *factors = ow_explainer_get_factors(self->explainer);
    gboolean is_last = self->index + 1 == stages->n_stages;
    g_autofree char *step = g_strdup_printf(_("Step %u of %u"), self->index + 1, stages->n_stages);
    g_autofree char *sentence = ow_stage_explain(stages, self->index);
    g_autofree char *figures = dup_figures(self, stages);
    g_autofree char *remarks = is_last && factors ? dup_remarks(self, stages, factors) : NULL;

    adw_window_title_set_subtitle(self->title, step);
    gtk_label_set_text(self->heading, ow_stage_get_title(stages, self->index));
    gtk_label_set_text(self->sentence, sentence);
    gtk_label_set_text(self->figures, figures);
    gtk_label_set_text(self->remarks, remarks ? remarks : "");
    gtk_widget_set_visible(GTK_WIDGET(self->remarks), remarks && *remarks);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "solved.back", self->index > 0);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "solved.next", !is_last);
    ow_activity_set_task(self->activity,
                         is_last && ow_worker_is_busy(self->explainer) ? _("Counting…") : NULL);
    redraw(self);

    /* At either end, a button that may have had the focus is disabled. */
    if (is_last || self->index == 0)
        gtk_widget_grab_focus(is_last ? GTK_WIDGET(self->picture) : self->next);

    g_autofree char *all =
        g_strjoin("\n", ow_stage_get_title(stages, self->index), sentence, figures, remarks, NULL);
    if (gtk_widget_get_mapped(GTK_WIDGET(self)))
        ow_speak(GTK_WIDGET(self), all);
}

static void
on_step(GtkWidget *widget, const char *action, GVariant *parameter)
{
    OwHowSolved *self = OW_HOW_SOLVED(widget);
    AdwTimedAnimation *timed = ADW_TIMED_ANIMATION(self->animation);

    self->index = g_str_equal(action, "solved.next") ? self->index + 1 : self->index - 1;
    adw_timed_animation_set_value_from(timed, self->moment);
    adw_timed_animation_set_value_to(timed, self->index);
    adw_animation_play(self->animation);
    update(self);
}

static double
get_fraction(gpointer self)
{
    return ow_worker_get_fraction(OW_HOW_SOLVED(self)->explainer);
}

static void
ow_how_solved_dispose(GObject *object)
{
    G_OBJECT_CLASS(ow_how_solved_parent_class)->dispose(object);
    g_clear_object(&OW_HOW_SOLVED(object)->animation);
    g_clear_object(&OW_HOW_SOLVED(object)->explainer);
}

static void
ow_how_solved_class_init(OwHowSolvedClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = ow_how_solved_dispose;
    gtk_widget_class_install_action(GTK_WIDGET_CLASS(klass), "solved.back", NULL, on_step);
    gtk_widget_class_install_action(GTK_WIDGET_CLASS(klass), "solved.next", NULL, on_step);
    g_type_ensure(OW_TYPE_ACTIVITY);
    OW_SET_TEMPLATE(klass, "how-solved.ui");
    OW_BIND_CHILDREN(klass, OwHowSolved, title, heading, sentence, figures, remarks, room);
    OW_BIND_CHILDREN(klass, OwHowSolved, next, picture, activity);
    OW_BIND_CALLBACKS(klass, redraw, get_fraction);
}

static void
ow_how_solved_init(OwHowSolved *self)
{
    GtkWidget *widget = GTK_WIDGET(self);

    gtk_widget_init_template(widget);
    gtk_widget_action_set_enabled(widget, "solved.back", FALSE);
    gtk_widget_action_set_enabled(widget, "solved.next", FALSE);
    self->animation = adw_timed_animation_new(
        widget, 0, 0, STEP_MILLISECONDS, adw_callback_animation_target_new(on_moment, self, NULL));
    adw_timed_animation_set_easing(ADW_TIMED_ANIMATION(self->animation), ADW_EASE_IN_OUT_CUBIC);
    ow_watch(adw_style_manager_get_default(), "notify", redraw, self);
}

void
ow_how_solved_present(GtkWindow *parent, OwWorkspace *workspace)
{
    OwHowSolved *self = g_object_new(OW_TYPE_HOW_SOLVED, "transient-for", parent, NULL);

    g_object_get(workspace->analysis, "hides-mirrors", &self->hides_mirrors, NULL);
    self->explainer =
        ow_explainer_new(workspace->browser, ow_analysis_get_budget(workspace->analysis));
    ow_watch(self->explainer, "changed", update, self);
    ow_watch(self->explainer, "drawn", on_drawn, self);
    ow_watch(workspace->document, "changed", gtk_window_destroy, self);
    ow_activity_set_task(self->activity, _("Reducing…"));
    gtk_window_present(GTK_WINDOW(self));
}

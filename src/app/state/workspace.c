#include "app/state/workspace.h"

G_DEFINE_FINAL_TYPE(OwWorkspace, ow_workspace, G_TYPE_OBJECT)

static void
ow_workspace_finalize(GObject *object)
{
    OwWorkspace *self = OW_WORKSPACE(object);

    g_object_unref(self->reporter);
    g_object_unref(self->exporter);
    g_object_unref(self->opener);
    g_object_unref(self->bookmarker);
    g_object_unref(self->saver);
    g_object_unref(self->decider);
    g_object_unref(self->repairer);
    g_object_unref(self->thumbnails);
    g_object_unref(self->scores);
    g_object_unref(self->suggester);
    g_object_unref(self->digit_reader);
    g_object_unref(self->display);
    g_object_unref(self->chosen_layouts);
    g_object_unref(self->browser);
    g_object_unref(self->document);
    G_OBJECT_CLASS(ow_workspace_parent_class)->finalize(object);
}

static void
ow_workspace_class_init(OwWorkspaceClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ow_workspace_finalize;
}

/* Each part hears of an edit in this order, so it finds those above it up to date. */
static void
ow_workspace_init(OwWorkspace *self)
{
    self->document = ow_document_new();
    self->browser = ow_browser_new(self->document);
    self->analysis = ow_browser_get_analysis(self->browser);
    self->ordering = ow_browser_get_ordering(self->browser);
    self->chosen_layouts = ow_chosen_layouts_new(self->browser);
    self->display = ow_display_new(self->browser);
    self->digit_reader = ow_digit_reader_new(self->browser);
    self->suggester = ow_suggester_new(self->display);
    self->traffic = ow_display_get_traffic(self->display);
    self->scores = ow_scores_new(self->browser);
    self->thumbnails = ow_thumbnails_new(self->browser);
    self->repairer = ow_repairer_new(self->browser);
    self->decider = ow_decider_new(self->browser);
    self->saver = ow_saver_new(self->document);
    self->bookmarker = ow_bookmarker_new(self->browser, self->saver);
    self->opener = ow_opener_new(self->document, self->saver, self->bookmarker);
    self->exporter = ow_exporter_new(self->chosen_layouts, self->traffic);
    self->reporter = ow_reporter_new(self->browser, self->traffic);
}

OwWorkspace *
ow_workspace_new(void)
{
    return g_object_new(OW_TYPE_WORKSPACE, NULL);
}

void
ow_workspace_close(OwWorkspace *self)
{
    g_return_if_fail(OW_IS_WORKSPACE(self));

    ow_worker_stop(self->exporter);
    ow_worker_stop(self->reporter);
    ow_opener_start_afresh(self->opener);
}

/* All that one window knows: a document, and the objects that follow it. None of them is a widget,
 * so tests drive them without a screen. They live on the main thread, hand long work to jobs, and
 * say by signals and properties when they have changed. */
#pragma once

#include "app/state/decider.h"
#include "app/state/display.h"
#include "app/state/exporter.h"
#include "app/state/files/bookmarker.h"
#include "app/state/files/opener.h"
#include "app/state/files/saver.h"
#include "app/state/layouts/chosen-layouts.h"
#include "app/state/layouts/digit-reader.h"
#include "app/state/layouts/repairer.h"
#include "app/state/layouts/thumbnails.h"
#include "app/state/measures/scores.h"
#include "app/state/reporter.h"
#include "app/state/suggester.h"

#define OW_TYPE_WORKSPACE (ow_workspace_get_type())
G_DECLARE_FINAL_TYPE(OwWorkspace, ow_workspace, OW, WORKSPACE, GObject)

/* The parts are there from the start and are never replaced. Whoever holds the workspace may
 * borrow them. */
struct _OwWorkspace {
    GObject parent_instance;

    OwDocument *document;
    OwAnalysis *analysis;
    OwOrdering *ordering;
    OwBrowser *browser;
    OwChosenLayouts *chosen_layouts;
    OwDisplay *display;
    OwDigitReader *digit_reader;
    OwSuggester *suggester;
    OwTraffic *traffic; /* which holds the one cache of flows */
    OwScores *scores;
    OwThumbnails *thumbnails;
    OwRepairer *repairer;
    OwDecider *decider;

    OwOpener *opener;
    OwSaver *saver;
    OwBookmarker *bookmarker;
    OwExporter *exporter;
    OwReporter *reporter;
};

/* With an empty document. Dropping the last reference cancels all its work. */
OwWorkspace *ow_workspace_new(void);

/* Empties the document, which ends the work on it, stores its bookmark and discards its draft,
 * whoever else still holds the workspace. */
void ow_workspace_close(OwWorkspace *self);

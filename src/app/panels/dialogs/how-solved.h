/* Steps from the network to its cores. It is modal, so the network cannot change. */
#pragma once

#include "app/state/workspace.h"
#include "app/util/template.h"

#define OW_TYPE_HOW_SOLVED (ow_how_solved_get_type())
G_DECLARE_FINAL_TYPE(OwHowSolved, ow_how_solved, OW, HOW_SOLVED, AdwWindow)

void ow_how_solved_present(GtkWindow *parent, OwWorkspace *workspace);

/* "Suggest Changes": a search in the background, and the best plan so far of each size. */
#pragma once

#include "app/state/display.h"

#define OW_TYPE_SUGGESTER (ow_suggester_get_type())
G_DECLARE_FINAL_TYPE(OwSuggester, ow_suggester, OW, SUGGESTER, GObject)

OwSuggester *ow_suggester_new(OwDisplay *display);

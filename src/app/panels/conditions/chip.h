/* One thing that narrows the layouts, in a few words. A click on those switches it off and on. */
#pragma once

#include "app/panels/base/panel.h"
#include "words/describe.h"

#define OW_TYPE_CHIP (ow_chip_get_type())
G_DECLARE_FINAL_TYPE(OwChip, ow_chip, OW, CHIP, OwPanel)

typedef enum { OW_CHIP_CONDITION, OW_CHIP_STREET_RULE, OW_CHIP_MIRRORS } OwChipKind;

/* A condition is the one at this @index among the document's. */
OwChip *ow_chip_new(OwWorkspace *workspace, OwChipKind kind, guint index);

/* Only a condition needs the @describer. */
void ow_chip_refresh(OwChip *self, const OwDescriber *describer);

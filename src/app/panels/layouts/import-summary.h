/* What an import kept, closed and ignored. A click on a line that is about some roads shows them on
 * the map. The card stays until it is dismissed or the network is edited. */
#pragma once

#include "app/panels/base/panel.h"

#define OW_TYPE_IMPORT_SUMMARY (ow_import_summary_get_type())
G_DECLARE_FINAL_TYPE(OwImportSummary, ow_import_summary, OW, IMPORT_SUMMARY, OwPanel)

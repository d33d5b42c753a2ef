/* What the links of a TNTP or GMNS network offer to traffic.
 *
 * Such a network can be drawn and solved whatever these values are. A bad one is therefore a flaw:
 * it fails the input only if there is a trip table, and is otherwise noted and left out. */
#pragma once

#include "formats/read/import/import.h"
#include "formats/text/table.h"

typedef enum {
    OW_VALUE_CAPACITY,
    OW_VALUE_FREE_TIME,
    OW_VALUE_B,
    OW_VALUE_POWER,
    OW_VALUE_TOLL,
    OW_VALUE_DISTANCE,
    OW_VALUE_LANE_CAPACITY,
    OW_VALUE_LANES,
    OW_N_LINK_VALUES,
} OwLinkValue;

/* Parses @text, which the file calls @what, as a number from 0 to @most. NAN for a flaw. */
double ow_import_traffic_number(OwImport *import, guint line, const char *what, const char *text,
                                double most);

/* The same for a value of a link, within its own range. NAN too if @text is NULL. */
double ow_import_link_value(OwImport *import, guint line, OwLinkValue value, const char *text);

/* What the @values of a link come to. Those that are NAN are as usual. */
OwSupply ow_supply_of_values(const double values[OW_N_LINK_VALUES], gboolean is_main);

/* Gives the last link a supply in its own direction, and none the other way. */
void ow_import_supply_link(OwImport *import, OwSupply supply);

/* Says in the summary what was wrong, if anything. */
void ow_import_note_flaws(OwImport *import);

/* The columns of a link table that hold those values. */
typedef struct {
    OwImport *import;
    OwTable *table;
    guint columns[OW_N_LINK_VALUES];
    guint n_without_capacity;
} OwSupplyColumns;

/* With the headings of GMNS and DTALite if @is_gmns, and else of TNTP. There is nothing to clear.
 */
void ow_supply_columns_init(OwSupplyColumns *self, OwImport *import, OwTable *table,
                            gboolean is_gmns);

/* Gives the last link the values in the table's row, if there are any. */
void ow_supply_columns_read(OwSupplyColumns *self);

/* Once the links have their directions: moves their values to the directions in which they run. */
void ow_supply_columns_finish(OwSupplyColumns *self);

/* Traffic, for people. Each `char *` is translated plain text, which the caller frees. */
#pragma once

#include "traffic/flow-gains.h"
#include "words/describe.h"

/* "1,200 vehicles", as a legend has it. */
char *ow_format_vehicles(double flow);

/* "1,200 trips". */
char *ow_format_trips(double count);

/* A total time for a table: "1,234 h"; a plain number if the times are in a file's own unit; "No
 * route" for INFINITY, and a dash for NAN. */
char *ow_format_total_time(const OwNetwork *network, double total);

/* The same for a sentence: "1,234 vehicle-hours". */
char *ow_spell_total_time(const OwNetwork *network, double total);

/* The step from @before to @after, both finite: "−12.4%", "+0.035%". It has at least so many
 * @decimals, and two digits that are not leading zeros. */
char *ow_format_percent_change(double after, double before, int decimals);

/* The same for two equilibria; "as today" within their errors, and a dash if either is infinite. */
char *ow_format_totals_change(OwTrafficTotals totals, OwTrafficTotals today);

/* "+320 (+45%)", or "+320" on a road that is empty today. */
char *ow_format_gain(OwGain gain);

/* How many trips have no route, and between which zones the first few run. NULL if all have one. */
char *ow_describe_stranded_trips(const OwFlows *flows);

/* A line for each open direction of @road, with its flow, capacity and time, under its name. Any
 * change from @today follows, unless that is NULL. */
char *ow_describe_road_traffic(const OwDescriber *describer, const OwFlows *flows,
                               const OwFlows *today, guint road);

/* Lends the sentence that goes with every figure from made-up demand. */
const char *ow_get_illustrative_note(void);

/* The figures for traffic that the CSV and GeoJSON exports give each road. */
#pragma once

#include "traffic/flow-cache.h"

enum { OW_N_FLOW_COLUMNS = 11 };

extern const char *const ow_flow_column_names[OW_N_FLOW_COLUMNS];

typedef struct {
    double values[OW_N_FLOW_COLUMNS]; /* rounded; NAN for a direction that is not open */
} OwFlowColumns;

/* For a road that is written in this @direction, which is then called "along". */
OwFlowColumns ow_forecast_get_columns(const OwForecast *forecast, guint road, OwWay direction);

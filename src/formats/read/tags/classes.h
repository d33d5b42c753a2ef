/* Classes and speeds in columns, keys or properties with the usual names.
 *
 * A reader offers the values of one road, and then takes what they come to. At the end it has the
 * summary say where they came from, and what was assumed or not understood. */
#pragma once

#include "formats/read/tags/osm-tags.h"

typedef enum { OW_CLASS_UNKNOWN, OW_CLASS_LOCAL, OW_CLASS_MAIN } OwClass;

/* Goes by the words in a text such as "Minor Arterial" or "highway.residential". */
OwClass ow_class_from_text(const char *text);

/* The km/h in the unit that a text such as "speed_mph" or "Speed (ft/min)" names; 0 for none. */
double ow_speed_unit_from_text(const char *text);

/* A speed in such a unit as km/h, to one decimal; 0 if no road has such a speed. */
double ow_speed_convert(double speed, double unit);

typedef struct OwClasses OwClasses;

/* For a file whose unit of speed, if a column names none, is @unit; 0 if that is not known. Then
 * km/h is assumed if @may_assume, and otherwise the column is ignored. */
OwClasses *ow_classes_new(double unit, gboolean may_assume);
void ow_classes_free(OwClasses *classes);

/* Whether a value under this name can matter. One hash lookup. */
gboolean ow_classes_want(OwClasses *classes, const char *name);

/* @value may be NULL. Of several for one road, that with the most telling name counts. */
void ow_classes_offer(OwClasses *classes, const char *name, const char *value);

/* Puts the class and speed offered into @verdict, if it is a road, and starts on the next road. If
 * OpenStreetMap's tags have judged it, only a speed that names its unit counts, as OSMnx's does. */
void ow_classes_take(OwClasses *classes, OwOsmVerdict *verdict, gboolean is_judged);

void ow_classes_note(const OwClasses *classes, OwImport *import);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwClasses, ow_classes_free)

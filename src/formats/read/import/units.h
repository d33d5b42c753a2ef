/* The unit of the lengths that a file states.
 *
 * A reader stores lengths as they stand. If the header or the configuration names their unit, it
 * sets OwImport.length_unit. If nothing does, it sets OwImport.has_loose_unit: the unit is then the
 * one in the options, or else an assumption that the summary states. With neither, the format has
 * its lengths in metres. */
#pragma once

#include "base/base.h"

/* The metres in a unit such as "km", "Miles" or "foot"; 0 if @word is NULL or no unit. */
double ow_unit_from_word(const char *word);

/* The same for the last word of a heading such as "length_km", "Length (ft)" or "LengthMiles". */
double ow_unit_from_heading(const char *heading);

/* The unit in which lengths must be if roads are drawn @ratio metres long for each; or 0. */
double ow_unit_from_ratio(double ratio);

/* The summary's sentence for a unit, translated and static; NULL if it has no name. */
const char *ow_unit_get_note(double metres);

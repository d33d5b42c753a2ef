/* The verdict on a set's conditions that users are given. */
#pragma once

#include "sift/verdict.h"

/* As ow_layout_set_judge(), but a limit on a sum of road costs is judged by the least value of that
 * sum, which can be found at any width. @progress must have a deadline. */
OwVerdict ow_judge_conditions(const OwLayoutSet *set, OwProgress *progress);

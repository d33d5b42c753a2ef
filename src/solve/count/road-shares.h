/* The number of layouts together with the share in which each road runs forward. */
#pragma once

#include "solve/count/count.h"

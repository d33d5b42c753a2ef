#include "optimise/suggest.h"

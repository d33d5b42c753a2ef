#include "app/state/suggester.h"

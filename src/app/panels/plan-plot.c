#include "app/panels/panel.h"

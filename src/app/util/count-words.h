#pragma once

#include "words/count-words.h"

// The server's basic headers. The standard ones come first, because the server's redefine snprintf,
// qsort and more. Other server headers go after this one, inside extern "C".
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>

extern "C" {
#include "postgres.h"

// From version 16 the server defines this itself, for modules that hide their other symbols.
#if PG_VERSION_NUM < 160000
#undef PGDLLEXPORT
#define PGDLLEXPORT __attribute__((visibility("default")))
#else
#include "varatt.h"
#endif

#include "fmgr.h"
}

static_assert(sizeof(Datum) == 8, "cells are passed by value, which needs a 64-bit server");

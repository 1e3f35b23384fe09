#pragma once

// The release that these headers belong to, for a game that supports several.

// NOLINTBEGIN(modernize-macro-to-enum): they are for #if.
#define FXDB_VERSION_MAJOR 0
#define FXDB_VERSION_MINOR 1
#define FXDB_VERSION_PATCH 0
// NOLINTEND(modernize-macro-to-enum)
#define FXDB_VERSION_STRING "0.1.0"

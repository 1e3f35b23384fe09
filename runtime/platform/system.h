#pragma once

// Exactly one of these is defined. Every platform file is in every build, and is empty on the
// systems that it is not for.

#if defined(_WIN32)
#define FXDB_SYSTEM_WINDOWS
#elif defined(__unix__) || defined(__APPLE__)
#define FXDB_SYSTEM_POSIX
#else
/// The C++ standard library alone, as under WASI.
#define FXDB_SYSTEM_PLAIN
#endif

#pragma once

// Marks a method whose result points into its object, so that a compiler that knows the attribute
// warns when the result outlives a temporary.
#if __has_cpp_attribute(clang::lifetimebound)
#define FXDB_LIFETIME_BOUND [[clang::lifetimebound]]
#else
#define FXDB_LIFETIME_BOUND
#endif

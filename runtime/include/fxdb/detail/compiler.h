#pragma once

// The compiler extensions that public headers use. Not part of the public API.

// Marks a method whose result points into its object, so that a compiler that knows the attribute
// warns when the result outlives a temporary.
#if __has_cpp_attribute(clang::lifetimebound) && !defined(FXDB_USE_FALLBACKS)
#define FXDB_LIFETIME_BOUND [[clang::lifetimebound]]
#else
#define FXDB_LIFETIME_BOUND
#endif

// The name of the enclosing function, with its template arguments.
#if defined(__GNUC__) && !defined(FXDB_USE_FALLBACKS)
#define FXDB_FUNCTION_NAME __PRETTY_FUNCTION__
#else
#include <source_location>
#define FXDB_FUNCTION_NAME std::source_location::current().function_name()
#endif

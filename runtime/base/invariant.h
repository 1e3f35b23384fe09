#pragma once

#include <cstdio>
#include <cstdlib>

namespace fxdb::detail {

#ifdef FXDB_CHECK_INVARIANTS
inline constexpr bool kChecksInvariants = true;
#else
inline constexpr bool kChecksInvariants = false;
#endif

/// Aborts, because an exception would be caught and reported as some script's error.
[[noreturn]] inline void failInvariant(const char* condition, const char* file, int line) {
  std::fprintf(stderr, "%s:%d: fxdb's invariant does not hold: %s\n", file, line, condition);
  std::abort();
}

}  // namespace fxdb::detail

/// For fxdb's own mistakes, never for bad input. The condition is compiled in every build, but is
/// evaluated only where FXDB_CHECK_INVARIANTS is defined.
#define FXDB_ASSERT(condition)                       \
  (!::fxdb::detail::kChecksInvariants || (condition) \
       ? void()                                      \
       : ::fxdb::detail::failInvariant(#condition, __FILE__, __LINE__))

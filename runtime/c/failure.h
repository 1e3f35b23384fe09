#pragma once

// Inside the C interface a failure is thrown, and `guard` makes it a code at the boundary.

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "fxdb/fxdb.h"
#include "fxdb/result.h"

namespace fxdb::c {

[[noreturn]] void fail(fxdb_status code, std::string message);
/// As "'name' problem", for a parameter or a path.
[[noreturn]] void failFor(fxdb_status code, std::string_view name, std::string_view problem);

/// `otherwise` is for an error that has no code of its own.
void check(const std::optional<Error>& error, fxdb_status otherwise = FXDB_OTHER);

template <typename T>
T unwrap(Result<T> result, fxdb_status otherwise = FXDB_OTHER) {
  if (!result) {
    check(Error{result.error(), result.code()}, otherwise);
  }
  return *std::move(result);
}

/// Makes the exception in flight this thread's latest failure.
fxdb_status recordException() noexcept;

template <typename Work>
fxdb_status guard(const Work& work) noexcept {
  try {
    work();
    return FXDB_OK;
  } catch (...) {
    return recordException();
  }
}

/// How many failures this thread has had.
std::uint64_t failureCount();
/// The message for a status that a callback returned, which started at that count of failures.
std::string explainStatus(fxdb_status status, std::uint64_t countBefore);

}  // namespace fxdb::c

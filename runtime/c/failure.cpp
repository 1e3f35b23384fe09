#include "runtime/c/failure.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <exception>
#include <new>

#include "runtime/c/arguments.h"
#include "runtime/format/names.h"

namespace fxdb::c {
namespace {

static_assert(FXDB_SCRIPT_FAILED == static_cast<int>(ErrorCode::ScriptFailed),
              "a status has the number of its ErrorCode");

struct Failure {
  fxdb_status code;
  std::string message;
};

constexpr std::size_t kLongestMessage = 8191;

/// It owns no memory, so recording cannot fail, and no thread has to run a destructor in a library
/// that may have been unloaded.
struct LatestFailure {
  std::uint64_t count;
  fxdb_status code;
  std::array<char, kLongestMessage + 1> message;
};

thread_local LatestFailure latest;

fxdb_status record(fxdb_status code, std::string_view message) {
  std::size_t size = std::min(message.size(), kLongestMessage);
  while (size > 0 && size < message.size() && detail::isContinuationByte(message[size])) {
    --size;
  }
  std::memcpy(latest.message.data(), message.data(), size);
  latest.message[size] = '\0';
  latest.code = code;
  ++latest.count;
  return code;
}

}  // namespace

void fail(fxdb_status code, std::string message) { throw Failure{code, std::move(message)}; }

void failFor(fxdb_status code, std::string_view name, std::string_view problem) {
  fail(code, detail::concat("'", name, "' ", problem));
}

void check(const std::optional<Error>& error, fxdb_status otherwise) {
  if (error) {
    const bool hasCode = error->code > ErrorCode::Other;
    fail(hasCode ? static_cast<fxdb_status>(error->code) : otherwise, error->message);
  }
}

fxdb_status recordException() noexcept {
  try {
    throw;
  } catch (const Failure& failure) {
    return record(failure.code, failure.message);
  } catch (const std::bad_alloc&) {
    return record(FXDB_OUT_OF_MEMORY, "the system has no more memory");
  } catch (const std::exception& exception) {
    return record(FXDB_OTHER, exception.what());
  } catch (...) {
    return record(FXDB_OTHER, "a callback threw an exception");
  }
}

std::uint64_t failureCount() { return latest.count; }

std::string explainStatus(fxdb_status status, std::uint64_t countBefore) {
  if (latest.count != countBefore && latest.code == status) {
    return latest.message.data();
  }
  return detail::concat("the binding returned the status ", std::to_string(status));
}

}  // namespace fxdb::c

using namespace fxdb::c;

const char* fxdb_version() { return FXDB_VERSION_STRING; }

const char* fxdb_last_error() { return latest.message.data(); }

fxdb_status fxdb_fail(const char* text, size_t size) {
  return guard([&] { fail(FXDB_HOST_FAILED, std::string(readText(text, size))); });
}

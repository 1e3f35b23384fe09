#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <vector>

#include "runtime/pack/pack_data.h"

namespace fxdb::content_tests {

/// What tests reached, in terms that every pack of the same content shares.
struct Reach {
  void addCallback(const detail::PackData& pack, const fb::Callback& callback);
  void addEvent(const detail::PackData& pack, const fb::Callback& callback);
  void add(Reach other);

  std::set<std::string> functions;
  std::set<std::string> events;
  /// By the places of their scripts, so a base's callback counts through whatever borrows it.
  std::set<std::string> callbacks;
};

template <typename T>
struct Covered {
  std::vector<T> reached;
  std::vector<T> missed;
};

struct CallbackPlace {
  std::string entry;
  std::string key;
  std::string file;
  std::uint32_t line = 0;
};

struct Coverage {
  Covered<std::string> functions;
  Covered<std::string> events;
  Covered<CallbackPlace> callbacks;
};

/// `content` is without the tests' own entries.
Coverage measureCoverage(const Pack& content, const Reach& reach);

}  // namespace fxdb::content_tests

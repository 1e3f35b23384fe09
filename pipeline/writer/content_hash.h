#pragma once

#include <optional>
#include <vector>

#include "pipeline/content/content.h"
#include "pipeline/content/hasher.h"

namespace fxdb::pipeline {

/// Hashes meaning: names rather than numbers, and no field that has its default. So a hash outlives
/// additions to the API, and does not depend on how or where the content was written.
class ContentHasher {
 public:
  explicit ContentHasher(const Content& content);

  Hash128 ofEntry(const EntrySource& entry);
  Hash128 ofData(Datum datum);
  std::uint64_t ofProgram(std::uint32_t program);

 private:
  void addData(Datum datum, Hasher& hasher);
  void addRecord(Datum record, Hasher& hasher);
  void addCallbacks(const std::vector<Callback>& callbacks, Hasher& hasher);
  Hash128 ofEffect(std::uint32_t index);

  const Content& content_;
  std::vector<std::optional<Hash128>> effects_;
  std::vector<std::optional<std::uint64_t>> programs_;
};

}  // namespace fxdb::pipeline

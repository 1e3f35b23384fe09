#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "pipeline/api/api.h"
#include "tests/support/workspace.h"

namespace fxdb::test::fuzz {

/// Throws if what must hold of any input does not.
void require(bool holds, std::string_view promise);

/// For choices that should differ from one input to the next, and be the same for one.
std::uint64_t seedOf(std::string_view input);

/// What comes before the first `==>` line is the file `firstName`. Names that could leave the root
/// are left out.
Files splitFiles(std::string_view input, const std::string& firstName);

/// Builds against an API that is read once.
class Builder {
 public:
  /// An empty path means the battle API.
  explicit Builder(const std::string& apiFile, std::vector<std::string_view> languages = {});

  /// Nothing if the content has errors, unless it is to keep going.
  std::optional<Pack> build(const Files& files, bool keepGoing = false,
                            bool optimises = true) const;

  std::optional<Pack> buildRoots(const std::vector<Files>& roots, bool keepGoing = false,
                                 bool optimises = true) const;

  /// Requires that the pack can be unpacked, and built again to the same hash.
  void checkRoundTrip(const Pack& pack) const;

 private:
  pipeline::SourceFiles files_;
  std::unique_ptr<pipeline::Api> api_;
};

/// Renders its diagnostics in each format, and opens its pack.
std::optional<Pack> packOf(const Result<Compilation>& compilation);

}  // namespace fxdb::test::fuzz

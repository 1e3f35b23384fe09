#pragma once

// What an id names, at the place where it is written.

#include <cstdint>
#include <string>
#include <vector>

#include "pipeline/editor/mentions.h"

namespace fxdb::pipeline::navigation {

struct Named {
  bool hasKind(std::uint32_t kind) const;
  /// Whether they can be the same entry, or are the same id of no entry.
  bool overlaps(const Named& other) const;

  /// At the end of any aliases.
  std::string id;
  /// Those that have such an entry. There are several only where nothing tells them apart.
  std::vector<std::uint32_t> kinds = {};
  bool isThroughAlias = false;
};

Named resolveId(const Content& content, const Mention& mention);

/// The key that defines an entry, or that did until a root removed it. It has no file if none did.
Span findEntryKey(const Content& content, std::uint32_t kind, Symbol id);

/// All in the project that are one of some ids or an alias of one, and the unread statements.
FileIndex findIdMentions(const Analysis& analysis, const std::vector<std::string>& ids);

}  // namespace fxdb::pipeline::navigation

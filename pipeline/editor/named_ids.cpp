#include "pipeline/editor/named_ids.h"

#include <algorithm>
#include <iterator>
#include <set>

namespace fxdb::pipeline::navigation {
namespace {

/// A script that compares with any effect's id means what it would by giving that id to the game.
void keepFirstFound(const Api& api, Named& named) {
  const auto isCandidate = [&](std::uint32_t kind) { return named.hasKind(kind); };
  for (const ApiLookup& lookup : api.lookups) {
    if (std::ranges::count_if(lookup.kinds, isCandidate) == std::ssize(named.kinds)) {
      named.kinds = {*std::ranges::find_if(lookup.kinds, isCandidate)};
      return;
    }
  }
}

}  // namespace

bool Named::hasKind(std::uint32_t kind) const { return std::ranges::count(kinds, kind) != 0; }

bool Named::overlaps(const Named& other) const {
  const auto isShared = [this](std::uint32_t kind) { return hasKind(kind); };
  return id == other.id &&
         ((kinds.empty() && other.kinds.empty()) || std::ranges::any_of(other.kinds, isShared));
}

Span findEntryKey(const Content& content, std::uint32_t kind, Symbol id) {
  const std::uint64_t key = Content::keyOf(kind, id);
  if (const auto entry = content.entryIndex.find(key); entry != content.entryIndex.end()) {
    return content.entries[entry->second].key;
  }
  const auto earlier = content.earlierLayers.find(key);
  return earlier == content.earlierLayers.end() ? Span() : earlier->second.back().key;
}

Named resolveId(const Content& content, const Mention& mention) {
  using Role = Mention::Role;
  const Symbol written = content.strings.find(mention.name);
  const auto hasEntry = [&](std::uint32_t kind, Symbol id) {
    return findEntryKey(content, kind, id).file != nullptr;
  };
  if (mention.role == Role::Definition || mention.role == Role::Patch ||
      (mention.role == Role::Copy && hasEntry(mention.kinds[0], written))) {
    return {mention.name, {mention.kinds[0]}};
  }
  const Symbol id = content.followAliases(written);
  Named named{id == kNone ? mention.name : std::string(content.strings[id])};
  named.isThroughAlias = id != written || mention.role == Role::AliasKey;
  const bool isOfAnyKind = mention.kinds.empty();
  for (const std::uint32_t kind : isOfAnyKind ? content.kindsOf(kNone) : mention.kinds) {
    if (hasEntry(kind, id) && (isOfAnyKind || named.kinds.empty())) {
      named.kinds.push_back(kind);
    }
  }
  if (named.kinds.size() > 1 && mention.scope != kNone) {
    keepFirstFound(content.api, named);
  }
  return named;
}

FileIndex findIdMentions(const Analysis& analysis, const std::vector<std::string>& ids) {
  const Content& content = *analysis.content;
  std::set<std::string_view> wanted(ids.begin(), ids.end());
  for (const auto& [alias, end] : content.aliasEnds) {
    if (std::ranges::find(ids, content.strings[end]) != ids.end()) {
      wanted.insert(content.strings[alias]);
    }
  }
  const auto isWanted = [&](std::string_view name) { return wanted.contains(name); };
  FileIndex all;
  for (const SourceFile& file : *analysis.files) {
    const FileIndex index = indexFile(analysis, file, isWanted);
    std::ranges::copy_if(index.mentions, std::back_inserter(all.mentions),
                         [](const Mention& each) { return each.sort == Mention::Sort::Id; });
    all.unread.insert(all.unread.end(), index.unread.begin(), index.unread.end());
  }
  return all;
}

}  // namespace fxdb::pipeline::navigation

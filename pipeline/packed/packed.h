#pragma once

// Reading a pack back, for the commands that show or compare one.

#include <functional>
#include <optional>
#include <span>
#include <string>

#include "fxdb/pack.h"
#include "pipeline/syntax/tree.h"
#include "runtime/pack/pack_data.h"

namespace fxdb::pipeline {

using detail::PackAccess;
using detail::PackData;

/// `KIND:ID`. The error suggests what may have been meant.
Result<Entry> findEntry(const Pack& pack, std::string_view name);

/// Whether the pack has such a kind, written in another language than fxlang.
inline bool isLanguageKind(const Pack& pack, std::string_view kind) {
  const PackData& data = PackAccess::data(pack);
  const std::uint32_t index = data.findKind(kind);
  return index != kNone && data.text(data.kinds[index].file()).empty();
}

std::string nameOf(Entry entry);
std::string keyOf(const PackData& pack, const fb::Callback& callback);

/// With delegates merged.
using detail::callbacksOf;

/// Visits every effect within a value, with its path, such as `secondary_effects[0].effect`.
void forEachEffect(Field field, const std::string& path,
                   const std::function<void(const std::string&, Effect)>& visit);

/// The path of one of a value's parts.
std::string pathTo(Field parent, std::size_t position, const std::string& parentPath);

inline bool isStripped(const PackData& pack) { return pack.root->sources() == nullptr; }

/// The nodes that hold a game's own API files, the main one first. None in a stripped pack.
std::span<const fb::TreeNode> apiFileNodes(const PackData& pack);

/// Nothing in a stripped pack, or if the stored nodes do not form a program.
std::optional<Node> readTree(const PackData& pack, std::uint32_t script);

}  // namespace fxdb::pipeline

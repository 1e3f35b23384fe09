#pragma once

// The tree of named fields that is the body of a saved battle. See schema/battle_save.fbs.

#include <flatbuffers/flatbuffers.h>

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/save/save_file.h"

namespace fxdb::battle::core {

inline constexpr detail::SaveSort kBattleSort = {"battle", 1};

struct TreeField {
  enum class Kind : std::uint8_t { Nothing, Number, Text, Group };

  std::uint32_t name = 0;
  Kind kind = Kind::Nothing;
  std::int64_t value = 0;
};

class TreeWriter {
 public:
  void nothing(std::string_view name) { add(name, TreeField::Kind::Nothing, 0); }
  void number(std::string_view name, std::int64_t value) {
    add(name, TreeField::Kind::Number, value);
  }
  void text(std::string_view name, std::string_view value);
  /// Gives what `close` takes.
  std::size_t open(std::string_view name);
  void close(std::size_t group, bool keepIfEmpty = true);

  void finish(flatbuffers::FlatBufferBuilder& builder) const;

 private:
  void add(std::string_view name, TreeField::Kind kind, std::int64_t value);
  std::uint32_t positionOf(std::string_view text);

  std::vector<TreeField> fields_;
  std::vector<std::string> texts_;
  std::map<std::string, std::uint32_t, std::less<>> shared_;
};

/// Whatever is wrong with the tree abandons the rule. An absent field reads as 0, as an empty text
/// or as an empty group.
class TreeReader {
 public:
  /// A position in the tree.
  enum class Node : std::uint32_t { Root = 0, Absent = UINT32_MAX };

  /// The file must outlive it.
  explicit TreeReader(const detail::SaveFile& file);

  Node find(Node group, std::string_view name);
  std::vector<Node> elements(Node group);
  std::int64_t number(Node node) const;
  std::string_view text(Node node) const;
  /// A field that nothing has asked for would be lost in silence.
  void requireAllRead() const;

 private:
  const TreeField& fieldOfKind(Node node, TreeField::Kind kind) const;
  /// The position after a field and all that is inside it.
  std::size_t endOf(std::size_t position) const;
  void checkText(std::int64_t position, std::vector<bool>& isUsed) const;

  std::vector<TreeField> fields_;
  std::vector<std::string_view> texts_;
  std::vector<bool> isRead_;
};

}  // namespace fxdb::battle::core

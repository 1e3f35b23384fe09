#pragma once

// What changed between two packs, in a form that each output format renders.

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace fxdb::pipeline {

enum class ChangeType : std::uint8_t { Added, Removed, Changed, Renamed };

struct ScriptLine {
  enum class Side : std::uint8_t { Both, Old, New };

  std::size_t depth = 0;
  std::string text;
  Side side = Side::Both;
};

struct Shown {
  std::string json;
  std::string text;

  friend bool operator==(const Shown&, const Shown&) = default;
};

struct Detail {
  enum class Form : std::uint8_t { Value, SetMember, Callback };

  Form form = Form::Value;
  std::string path;
  /// Absent on the side that lacks it.
  std::optional<Shown> before = {};
  std::optional<Shown> after = {};
  /// A callback's statements, aligned. Empty if either pack is stripped.
  std::vector<ScriptLine> lines = {};
  /// The delegate through which it changed, if it was not edited itself.
  std::string delegate = {};
};

struct Change {
  /// The delegates through which it changed, if it has no change of its own.
  std::vector<std::string> onlyThrough() const;

  ChangeType type = ChangeType::Changed;
  /// A kind of entry, `alias` or `table`.
  std::string kind;
  std::string id;
  /// For people: its name field, or its id.
  std::string name = {};
  /// Of a renamed entry.
  std::string oldId = {};
  std::vector<Detail> details = {};
  /// An id that a game could look up before finds nothing now.
  bool isBreaking = false;
};

struct Difference {
  std::size_t count(ChangeType type) const;
  std::size_t countBreaking() const;
  bool isEmpty() const { return changes.empty() && demands.empty(); }
  /// "2 added, 1 changed; 1 breaking".
  std::string summary() const;

  std::string oldName;
  std::string newName;
  /// By kind, then id.
  std::vector<Change> changes = {};
  /// What the new pack needs of a game that the old one did not. Each is breaking.
  std::vector<std::string> demands = {};
  /// What could not be compared.
  std::vector<std::string> notes = {};
};

std::string_view spell(ChangeType type);

}  // namespace fxdb::pipeline

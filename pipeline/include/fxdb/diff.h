#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "fxdb/pack.h"
#include "fxdb/result.h"

namespace fxdb {

/// One statement of a script that changed.
struct ScriptLine {
  enum class Side : std::uint8_t { Both, Old, New };

  /// The number of blocks around it.
  std::size_t depth = 0;
  std::string text;
  Side side = Side::Both;
};

struct ShownValue {
  std::string json;
  /// For people. Empty for a script.
  std::string text;

  friend bool operator==(const ShownValue&, const ShownValue&) = default;
};

/// One value, member of a set, or callback that differs.
struct ChangeDetail {
  enum class Form : std::uint8_t { Value, SetMember, Callback };

  Form form = Form::Value;
  /// Within the entry or table, such as `secondary_effects[0].chance`.
  std::string path;
  /// Each is absent on the side that lacks it.
  std::optional<ShownValue> before = {};
  std::optional<ShownValue> after = {};
  /// A callback's statements, aligned. Empty if either pack is stripped.
  std::vector<ScriptLine> lines = {};
  /// The delegate through which it changed, if it was not edited itself.
  std::string delegate = {};
  /// For players, in the API's labels and units: "secondary effect chance", then "15% → 30%".
  /// Either may be empty.
  std::string label = {};
  std::string wording = {};
  /// It means nothing to a player, so patch notes give it only along with the scripts.
  bool isTechnical = false;
};

enum class ChangeType : std::uint8_t { Added, Removed, Changed, Renamed };

/// What happened to one entry, table or alias.
struct Change {
  ChangeType type = ChangeType::Changed;
  /// A kind of entry, `alias` or `table`.
  std::string kind;
  std::string id;
  /// For people: its name field, or its id.
  std::string name = {};
  /// Empty unless it was renamed.
  std::string oldId = {};
  std::vector<ChangeDetail> details = {};
  /// An id that a game could look up before finds nothing now.
  bool isBreaking = false;
  /// What patch notes list it under, such as "Moves".
  std::string heading = {};
  /// What an added entry or table holds, apart from its name, its defaults and what the API's
  /// labels leave out.
  std::vector<ChangeDetail> contents = {};
};

/// It owns all its text, and so may outlive the packs.
struct Difference {
  bool isEmpty() const { return changes.empty() && demands.empty(); }
  /// The breaking changes and the demands.
  std::size_t countBreaking() const;

  std::string oldName;
  std::string newName;
  /// Entries by kind and id, then tables, then aliases.
  std::vector<Change> changes = {};
  /// In words, what the new pack needs of a game that the old one did not.
  std::vector<std::string> demands = {};
  /// In words, what could not be compared.
  std::vector<std::string> notes = {};
};

struct DiffSide {
  /// What titles, notes and errors call it.
  std::string name;
  /// Absent for a side with nothing on it.
  std::optional<Pack> pack = {};
};

/// A list that is not empty keeps only the changes that match it, and leaves out the demands.
struct DiffOptions {
  /// Kinds of entry, `alias` or `table`.
  std::vector<std::string> kinds = {};
  /// Ids or names, in which `*` and `?` are wildcards. A renamed entry matches by either id.
  std::vector<std::string> ids = {};
};

/// Compares the meaning of two packs, whose APIs may differ. Fails for a kind that neither has, and
/// for a pack that cannot be written out.
Result<Difference> diff(const DiffSide& before, const DiffSide& after,
                        const DiffOptions& options = {});

enum class DiffFormat : std::uint8_t {
  Text,
  /// The counts for each kind.
  Stat,
  Json,
  /// Patch notes.
  Markdown,
  /// One page that needs no other file.
  Html,
};

struct RenderDiffOptions {
  DiffFormat format = DiffFormat::Text;
  /// Use a terminal's escape codes in Text and Stat.
  bool colour = false;
  /// Give scripts and technical details in Markdown.
  bool scripts = false;
};

/// What `fxdb diff` prints. Only the JSON is for programs: the wording of the others may change.
std::string renderDiff(const Difference& difference, const RenderDiffOptions& options = {});

}  // namespace fxdb

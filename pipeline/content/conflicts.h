#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "pipeline/diagnostics/report.h"

namespace fxdb::pipeline {

/// Notes that two mods change one thing, which `name` names.
void reportConflict(std::string_view name, Span winner, Span loser, Report& report);

/// A mod's change to one value.
struct Edit {
  Span where;
  std::size_t root = 0;
  bool isRemoval = false;
};

/// What mods have done to a value and its parts, to tell when one undoes another's work.
class EditHistory {
 public:
  EditHistory() = default;
  EditHistory(const EditHistory&) = delete;
  EditHistory& operator=(const EditHistory&) = delete;

  EditHistory& part(const std::string& identity);

  /// For an edit that overwrites the value, and so wins over the earlier ones. `old` is where the
  /// value was written, if it had one. False if no other mod had a hand in it.
  bool overwrite(const Edit& edit, std::optional<Span> old, std::string_view name, Report& report);
  /// For an edit that builds on the value.
  void adjust(const Edit& edit) { edits_.push_back(edit); }
  /// For adding or dropping a member of a list. False if no other mod has done either.
  bool toggle(const Edit& edit, std::string_view name, Report& report);

 private:
  void collect(std::vector<Edit>& edits) const;

  const EditHistory* whole_ = nullptr;
  std::vector<Edit> edits_;
  std::map<std::string, std::unique_ptr<EditHistory>> parts_;
};

}  // namespace fxdb::pipeline

#include "pipeline/content/conflicts.h"

#include "pipeline/base/utf8.h"

namespace fxdb::pipeline {

void reportConflict(std::string_view name, Span winner, Span loser, Report& report) {
  report
      .add(Code::ModConflict, winner,
           concat("two mods change ", quote(name), "; this one wins over ", loser.file->path(), ":",
                  std::to_string(loser.file->position(loser.offset).line)))
      .note(loser, "this is overridden")
      .help("the root that is given later wins");
}

EditHistory& EditHistory::part(const std::string& identity) {
  std::unique_ptr<EditHistory>& found = parts_[identity];
  if (!found) {
    found = std::make_unique<EditHistory>();
    found->whole_ = this;
  }
  return *found;
}

void EditHistory::collect(std::vector<Edit>& edits) const {
  edits.insert(edits.end(), edits_.begin(), edits_.end());
  for (const auto& [identity, history] : parts_) {
    history->collect(edits);
  }
}

bool EditHistory::overwrite(const Edit& edit, std::optional<Span> old, std::string_view name,
                            Report& report) {
  std::vector<Edit> lost;
  collect(lost);
  // A mod that replaced or removed something larger has set this too.
  for (const EditHistory* outer = whole_; outer != nullptr && lost.empty(); outer = outer->whole_) {
    for (Edit each : outer->edits_) {
      if (old || each.isRemoval) {
        each.where = old && old->file == each.where.file ? *old : each.where;
        lost.push_back(each);
      }
    }
  }
  std::erase_if(lost, [&](const Edit& each) { return each.root == edit.root; });
  for (const Edit& each : lost) {
    reportConflict(name, edit.where, each.where, report);
  }
  parts_.clear();
  edits_ = {edit};
  return !lost.empty();
}

bool EditHistory::toggle(const Edit& edit, std::string_view name, Report& report) {
  const bool isShared = !edits_.empty() && edits_.back().root != edit.root;
  if (isShared && edits_.back().isRemoval != edit.isRemoval) {
    reportConflict(name, edit.where, edits_.back().where, report);
  }
  edits_ = {edit};
  return isShared;
}

}  // namespace fxdb::pipeline

#pragma once

#include <map>
#include <memory>
#include <vector>

#include "pipeline/driver/read_ahead.h"
#include "pipeline/editor/survey.h"

namespace fxdb::pipeline {

/// One file of a survey with its new text, and the others parsed as they are needed.
struct EditedSources {
  JsonDocument& documentOf(std::size_t file);

  const Survey& survey;
  /// Among the files that were read.
  std::size_t edited;
  const LoadedFile& loaded;
  std::map<std::size_t, std::unique_ptr<JsonDocument>> documents = {};
};

/// Content in which the edited file and some entries are read and checked as in a build, in the
/// same order. Every other entry is a stand-in that has only its id.
class Excerpt {
 public:
  Excerpt(EditedSources& sources, const EntryNames& entries, Report& report);

  const Content& content() const { return content_; }
  const ValueUses& uses() const { return uses_; }

 private:
  void readFiles();
  void readEntriesOf(std::size_t file);
  void addStandIn(std::uint32_t entry);
  void adoptIds();
  void adoptOwnAliases();
  Symbol adopt(Symbol symbol) { return content_.strings.add(whole_.strings[symbol]); }

  EditedSources& sources_;
  const Survey& survey_;
  const Content& whole_;
  Report& report_;
  Content content_;
  RestOfContent rest_;
  /// By kind: the fields of a stand-in.
  std::vector<Datum> blanks_;
  ValueUses uses_;
};

}  // namespace fxdb::pipeline

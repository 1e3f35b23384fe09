#include "tools/simulation/balance/reverter.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "pipeline/driver/compile_internals.h"
#include "pipeline/driver/root_stack.h"
#include "pipeline/inspect/source_writer.h"
#include "pipeline/packed/packed.h"

namespace fxdb::simulation::balance {
namespace {

using pipeline::EntriesText;
using pipeline::JsonWriter;

constexpr const char* kRootName = "<new pack>";

/// Its delegates are merged in, as they may have changed too and other entries share them.
EntriesText textOf(Entry entry, std::string_view id) {
  JsonWriter json(JsonWriter::Style::Indented);
  pipeline::writeEntry(entry, json.beginObject().key(id), pipeline::Delegates::Merged);
  return {std::string(entry.kind()), pipeline::nameOf(entry), json.endObject().text()};
}

/// The entry, and those that it needs and that the new pack has dropped.
std::vector<EntriesText> formerTexts(const Subject& subject, const Pack& before,
                                     const Pack& after) {
  std::vector<Entry> entries = {*subject.former};
  std::vector<EntriesText> texts = {textOf(*subject.former, subject.heading.id)};
  const std::vector<std::string> kinds = before.kinds();
  for (std::size_t index = 0; index < entries.size(); ++index) {
    for (const std::string& word : teams::wordsOf(before, entries[index])) {
      for (const std::string& kind : kinds) {
        const std::optional<Entry> named = before.find(kind, word);
        if (named && !after.find(kind, named->id()) && std::ranges::count(entries, *named) == 0) {
          entries.push_back(*named);
          texts.push_back(textOf(*named, named->id()));
        }
      }
    }
  }
  return texts;
}

void revertTable(std::string_view name, const Pack& before, const Pack& after,
                 pipeline::PackRoot& root) {
  const detail::PackData& data = detail::PackAccess::data(after);
  JsonWriter json(JsonWriter::Style::Indented);
  pipeline::writeField(before.table(name), {}, json);
  for (const fb::DataTable& table : detail::spanOf(data.root->tables())) {
    const auto file = std::ranges::find(root.files, data.text(table.file()), &TextFile::name);
    if (data.text(table.name()) == name && file != root.files.end()) {
      file->text = json.text();
    }
  }
}

}  // namespace

Result<Pack> Reverter::revert(const Subject& subject) {
  for (const Pack* pack : {&before_, &after_}) {
    if (pipeline::isStripped(detail::PackAccess::data(*pack))) {
      return Error{"a pack is stripped"};
    }
  }
  if (!root_) {
    root_ = pipeline::unpackRoot(after_, kRootName);
  }
  if (!*root_) {
    return Error{root_->error()};
  }
  pipeline::RootStack roots{{kRootName}, 0, {}};
  pipeline::PackRoot& root = roots.packs.emplace(0, **root_).first->second;
  std::vector<EntriesText> texts;
  if (subject.former) {
    texts = formerTexts(subject, before_, after_);
  } else {
    revertTable(subject.heading.id, before_, after_, root);
  }
  Result<Compilation> built =
      pipeline::compileWith({.roots = roots.paths}, {.lastRoot = texts, .roots = &roots});
  if (!built) {
    return Error{built.error()};
  }
  if (!built->pack) {
    const auto first =
        std::ranges::find(built->diagnostics, Severity::Error, &Diagnostic::severity);
    const std::string cause = first == built->diagnostics.end() ? "" : ": " + first->message;
    return Error{"its old form does not build with the new content" + cause};
  }
  return Pack::fromBytes(std::move(*built->pack), Trust::Trusted);
}

}  // namespace fxdb::simulation::balance

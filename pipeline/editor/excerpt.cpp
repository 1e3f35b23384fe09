#include "pipeline/editor/excerpt.h"

#include <algorithm>
#include <set>

#include "pipeline/check/checker.h"
#include "pipeline/content/aliases.h"
#include "pipeline/content/content_reader.h"
#include "pipeline/content/field_reader.h"
#include "pipeline/content/layers.h"
#include "pipeline/driver/scripts.h"

namespace fxdb::pipeline {

JsonDocument& EditedSources::documentOf(std::size_t file) {
  if (file == edited) {
    return *loaded.document;
  }
  std::unique_ptr<JsonDocument>& document = documents[file];
  if (!document) {
    Report silent = Report::silent();
    document = JsonDocument::parse(*survey.workings.filesRead[file].text, silent);
  }
  return *document;
}

Excerpt::Excerpt(EditedSources& sources, const EntryNames& entries, Report& report)
    : sources_(sources),
      survey_(sources.survey),
      whole_(*survey_.workings.content),
      report_(report),
      content_(whole_.api),
      rest_{whole_, survey_.workings.uses, survey_.stateWrites, entries} {
  readDefaults(content_, report_);
  content_.respellings = whole_.respellings;
  for (const ApiKind& kind : whole_.api.kinds) {
    blanks_.push_back(content_.data.addRecord(kind.record, content_.defaults[kind.record]));
  }
  rest_.standIns.assign(whole_.entries.size(), kNone);
  content_.entries.reserve(whole_.entries.size());
  content_.entryIndex.reserve(whole_.entries.size());
  readFiles();
  adoptIds();
  if (!content_.budget.isExceeded()) {
    resolveAliases(content_, report_);
    resolveLayers(content_, report_);
  }
  if (!content_.budget.isExceeded()) {
    liftAliases(content_, report_);
    checkReferences(content_, report_);
    adoptOwnAliases();
    prepareScripts(content_, report_, &rest_);
    uses_ = checkScripts(content_, report_, &rest_);
  }
}

void Excerpt::readFiles() {
  const std::vector<FileRead>& files = survey_.workings.filesRead;
  const ContentFile& edited = files[sources_.edited].role;
  std::set<std::size_t> needed;
  for (const std::string& name : rest_.excerpted) {
    for (auto [each, end] = survey_.filesOf.equal_range(name); each != end; ++each) {
      needed.insert(each->second);
    }
  }
  for (std::size_t index = 0; index < files.size() && !content_.budget.isExceeded(); ++index) {
    const FileRead& file = files[index];
    const bool isEditedTable = edited.holds == ContentFile::Holds::Table &&
                               file.role.holds == edited.holds && file.role.index == edited.index;
    if (index != sources_.edited && !file.isRead) {
      content_.hasUnreadFile = true;
    } else if (index == sources_.edited || isEditedTable ||
               file.role.holds == ContentFile::Holds::Aliases) {
      readContentFile(content_, file.role, sources_.documentOf(index), file.root, report_);
    } else if (needed.contains(index)) {
      readEntriesOf(index);
    } else {
      for (std::uint32_t entry = file.firstEntry; entry < file.endEntry; ++entry) {
        addStandIn(entry);
      }
    }
  }
}

void Excerpt::readEntriesOf(std::size_t file) {
  const FileRead& read = survey_.workings.filesRead[file];
  JsonDocument& document = sources_.documentOf(file);
  std::uint32_t next = read.firstEntry;
  for (const JsonMember& member : document.root().members()) {
    const std::string_view key = member.key.text();
    if (key == kSchemaKey || (key == kPatchKey && !member.value.isObject())) {
      continue;
    }
    const std::string id = toId(key);
    // One that a later root replaces was never added.
    const bool wasAdded = next < read.endEntry && whole_.strings[whole_.entries[next].id] == id;
    if (rest_.excerpted.contains(nameOfEntry(whole_.api, read.role.index, id))) {
      readEntry(content_, read.role.index, member, document, read.root, report_);
    } else if (wasAdded) {
      addStandIn(next);
    }
    next += wasAdded ? 1 : 0;
  }
}

void Excerpt::addStandIn(std::uint32_t entry) {
  const EntrySource& real = whole_.entries[entry];
  EntrySource standIn{real.kind, adopt(real.id), real.key, real.root};
  standIn.fields = real.fields == Datum() ? real.fields : blanks_[real.kind];
  standIn.isGone = real.isGone;
  const std::uint64_t key = Content::keyOf(real.kind, standIn.id);
  const std::uint64_t realKey = Content::keyOf(real.kind, real.id);
  rest_.standIns[entry] = size32(content_.entries);
  if (whole_.entryIndex.contains(realKey)) {
    content_.entryIndex[key] = size32(content_.entries);
  } else if (const auto removal = whole_.removals.find(realKey); removal != whole_.removals.end()) {
    content_.removals.emplace(key, removal->second);
  }
  content_.entries.push_back(standIn);
}

void Excerpt::adoptIds() {
  const SourceFile* outdated = survey_.workings.filesRead[sources_.edited].text;
  for (const LocalId& local : whole_.written.localIds) {
    if (local.entry == kNone ? local.file != outdated : rest_.standIns[local.entry] != kNone) {
      content_.localIds.insert(adopt(local.id));
    }
  }
  content_.lossyNames.adoptDefinitions(whole_.lossyNames, outdated);
}

void Excerpt::adoptOwnAliases() {
  for (Reference reference : survey_.ownAliases) {
    reference.id = adopt(reference.id);
    reference.entry = rest_.standIns[reference.entry];
    if (reference.entry != kNone) {
      content_.references.push_back(reference);
    }
  }
}

}  // namespace fxdb::pipeline

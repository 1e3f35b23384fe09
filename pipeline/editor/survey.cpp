#include "pipeline/editor/survey.h"

#include <algorithm>
#include <utility>

#include "pipeline/api/meaning.h"
#include "pipeline/base/limits.h"
#include "pipeline/check/checker.h"

namespace fxdb::pipeline {
namespace {

void linkToNamed(const Content& content, const std::string& from, const ValueMeaning& meaning,
                 Symbol id, EntryLinks& links) {
  for (const std::uint32_t kind : content.kindsOf(meaning.lookup)) {
    if (const std::uint32_t entry = content.findEntry(kind, id); entry != kNone) {
      links.emplace(from, content.nameOf(content.entries[entry]));
      return;
    }
  }
}

bool hasFamily(const ValueMeaning& meaning) {
  return meaning.lookup != kNone && meaning.sorts != 0;
}

void noteCopies(const Content& content, const FileRead& file, Survey& survey) {
  Report silent = Report::silent();
  const std::unique_ptr<JsonDocument> document = JsonDocument::parse(*file.text, silent);
  for (const auto& [key, value] : document->root().members()) {
    for (std::string& source : findCopied(content, file.role.index, value)) {
      survey.sources.emplace(nameOfEntry(content.api, file.role.index, toId(key.text())),
                             std::move(source));
    }
  }
}

void noteLayers(const Content& content, Survey& survey) {
  const std::vector<FileRead>& files = survey.workings.filesRead;
  survey.entriesIn.resize(files.size());
  std::set<std::size_t> withCopies;
  const auto note = [&](std::string name, std::size_t file, Layer::Form form) {
    survey.filesOf.emplace(name, file);
    survey.entriesIn[file].push_back(std::move(name));
    if (form == Layer::Form::Copy) {
      withCopies.insert(file);
    }
  };
  std::map<const SourceFile*, std::size_t> indexOf;
  for (std::size_t file = 0; file < files.size(); ++file) {
    indexOf.emplace(files[file].text, file);
    for (std::uint32_t entry = files[file].firstEntry; entry < files[file].endEntry; ++entry) {
      note(content.nameOf(content.entries[entry]), file, content.entries[entry].form);
    }
  }
  for (const auto& [key, layers] : content.earlierLayers) {
    const auto kind = static_cast<std::uint32_t>(key >> 32U);
    const std::string_view id = content.strings[static_cast<Symbol>(key)];
    for (const Layer& layer : layers) {
      if (const auto file = indexOf.find(layer.key.file); file != indexOf.end()) {
        note(nameOfEntry(content.api, kind, id), file->second, layer.form);
      }
    }
  }
  for (const std::size_t file : withCopies) {
    noteCopies(content, files[file], survey);
  }
}

bool hasEffectInTable(const Content& content) {
  return std::any_of(content.effects.begin() + 1, content.effects.end(),
                     [&](const EffectSource& effect) {
                       return effect.entryName.empty() && !effect.delegates.empty();
                     });
}

/// Ids are then looked up a second time.
bool hasAliasLiftedByLanguage(const Content& content) {
  return std::ranges::any_of(content.entries, [&](const EntrySource& entry) {
    return !content.api.kinds[entry.kind].language.empty() &&
           content.removals.contains(Content::keyOf(kNone, entry.id));
  });
}

}  // namespace

Survey::Survey(Workings checked) : workings(std::move(checked)) {
  const Content& content = *workings.content;
  if (!content.budget.isExceeded()) {
    Report silent = Report::silent();
    sorts.emplace(content, workings.uses, silent, nullptr);
  }
  allowsExcerpts = !content.budget.isExceeded() && !hasEffectInTable(content) &&
                   !hasAliasLiftedByLanguage(content) &&
                   workings.findingsOfJson.size() <= kMaxDiagnostics;
  if (!allowsExcerpts) {
    return;
  }
  idSuggestions = content.idSuggestions;
  sources = findImports(content);
  noteLayers(content, *this);
  for (const auto& [entry, source] : sources) {
    dependants.emplace(source, entry);
  }
  named = findNamed(content, workings.uses);
  stateWrites = findStateWrites(content, workings.uses.size());
  for (const Reference& reference : content.references) {
    const Symbol owner = reference.entry == kNone ? kNone : content.entries[reference.entry].id;
    if (owner != reference.id && owner == content.followAliases(reference.id)) {
      ownAliases.push_back(reference);
    }
  }
}

std::string nameOfEntry(const Api& api, std::uint32_t kind, std::string_view id) {
  return concat(api.kinds[kind].name, ":", id);
}

EntryLinks findImports(const Content& content) {
  EntryLinks links;
  for (const EffectSource& effect : content.effects) {
    for (const std::vector<Delegate>* delegates : {&effect.delegates, &effect.droppedDelegates}) {
      for (const Delegate& delegate : *delegates) {
        links.emplace(effect.entryName,
                      nameOfEntry(content.api, content.api.delegates[delegate.source].kind,
                                  content.strings[content.followAliases(delegate.id)]));
      }
    }
  }
  return links;
}

EntryLinks findNamed(const Content& content, const ValueUses& uses) {
  EntryLinks links;
  for (const WrittenValue& field : content.written.values) {
    if (hasFamily(*field.meaning) && field.value.tag() == DatumTag::Text && field.entry != kNone) {
      linkToNamed(content, content.nameOf(content.entries[field.entry]), *field.meaning,
                  field.value.payload(), links);
    }
  }
  for (std::size_t program = 0; program < uses.size(); ++program) {
    for (const ValueUse& use : uses[program]) {
      if (hasFamily(*use.meaning) && use.node != nullptr) {
        const std::string& entry = content.programs[program].subject.entry;
        // Otherwise it is the running effect, whose id another kind of entry may have too.
        const std::string id = use.node->is(NodeKind::String) ? toId(use.node->text)
                                                              : entry.substr(entry.find(':') + 1);
        linkToNamed(content, entry, *use.meaning, content.strings.find(id), links);
      }
    }
  }
  return links;
}

std::vector<std::string> findCopied(const Content& content, std::uint32_t kind, const Json& layer) {
  const Json* source = layer.find(kCopyKey);
  if (source == nullptr || !source->isString()) {
    return {};
  }
  const std::string id = toId(source->text());
  std::vector<std::string> names = {nameOfEntry(content.api, kind, id)};
  if (const Symbol symbol = content.strings.find(id); content.followAliases(symbol) != symbol) {
    names.push_back(nameOfEntry(content.api, kind, content.strings[content.followAliases(symbol)]));
  }
  return names;
}

}  // namespace fxdb::pipeline

#include "pipeline/base/utf8.h"
#include "pipeline/check/checker.h"

namespace fxdb::pipeline {
namespace {

void checkAlias(const Content& content, Symbol name, const Alias& alias, Report& report) {
  const std::string_view target = content.strings[alias.target];
  if (!content.aliases.contains(alias.target) && !content.names(kNone, alias.target) &&
      !report.ignores(Code::DanglingId)) {
    Finding& finding =
        report.add(Code::DanglingId, alias.value, content.describeDangling(kNone, target));
    content.adviseOnDangling(kNone, target, finding);
  }
  for (std::uint32_t kind = 0; kind < content.api.kinds.size(); ++kind) {
    const auto hidden = content.entryIndex.find(Content::keyOf(kind, name));
    if (hidden == content.entryIndex.end()) {
      continue;
    }
    const EntrySource& entry = content.entries[hidden->second];
    const SubjectScope subject(report, {content.nameOf(entry)});
    // The later of the two is the one to change.
    const bool aliasIsLater = alias.root > entry.root;
    report
        .add(Code::HiddenEntry, aliasIsLater ? alias.key : entry.key,
             concat(quote(content.nameOf(entry)),
                    " can never be found, because an alias sends its id to ", quote(target)))
        .note(aliasIsLater ? entry.key : alias.key,
              aliasIsLater ? "the entry is here" : "the alias is here");
  }
}

}  // namespace

void checkReferences(const Content& content, Report& report) {
  // By id: the last lookup that found it. Learnsets name the same few moves again and again.
  std::vector<std::uint32_t> foundBy(content.strings.size(), kNone);
  for (const Reference& reference : content.references) {
    if (foundBy[reference.id] == reference.lookup ||
        content.names(reference.lookup, reference.id)) {
      foundBy[reference.id] = reference.lookup;
      continue;
    }
    if (report.ignores(Code::DanglingId)) {
      continue;
    }
    // A broken alias is reported once, where it is defined.
    if (content.aliases.contains(reference.id) && !content.names(kNone, reference.id)) {
      continue;
    }
    const SubjectScope subject(
        report, {reference.entry == kNone ? "" : content.nameOf(content.entries[reference.entry])});
    const std::string_view id = content.strings[reference.id];
    Finding& finding = report.add(Code::DanglingId, reference.where(),
                                  content.describeDangling(reference.lookup, id));
    content.adviseOnDangling(reference.lookup, id, finding);
  }
  for (const auto& [name, alias] : content.aliases) {
    checkAlias(content, name, alias, report);
  }
  content.lossyNames.checkDeferredUses(report);
}

}  // namespace fxdb::pipeline

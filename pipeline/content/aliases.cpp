#include "pipeline/content/aliases.h"

#include <unordered_set>

#include "pipeline/base/utf8.h"
#include "pipeline/content/conflicts.h"
#include "pipeline/content/content_reader.h"
#include "pipeline/diagnostics/suggest.h"

namespace fxdb::pipeline {
namespace {

void dropRemovedAliases(Content& content, Report& report) {
  constexpr std::size_t kMostSuggestions = 100;
  std::size_t suggestions = 0;
  for (const auto& [name, alias] : content.aliases) {
    if (alias.target != kNone || content.removals.contains(Content::keyOf(kNone, name)) ||
        content.hasUnreadFile) {
      continue;
    }
    Suggester suggester(content.strings[name]);
    if (++suggestions <= kMostSuggestions) {
      for (const auto& [otherName, other] : content.aliases) {
        if (other.target != kNone) {
          suggester.consider(content.strings[otherName]);
        }
      }
    }
    report
        .add(Code::UselessPatch, alias.key,
             concat("no earlier root has the alias ", quote(content.strings[name]), " to remove"))
        .help(suggester.help());
  }
  std::erase_if(content.aliases, [](const auto& alias) { return alias.second.target == kNone; });
}

}  // namespace

void readAlias(Content& content, const JsonMember& member, const SourceFile& file, std::size_t root,
               Report& report) {
  // Aliases merge one by one anyway.
  if (member.key.text() == kPatchKey && member.value.isTrue()) {
    return;
  }
  const bool hasOneKey = member.value.members().size() == 1;
  const Json* removal = hasOneKey ? member.value.find(kRemoveKey) : nullptr;
  const Json* wrapped = hasOneKey ? member.value.find(kSetKey) : nullptr;
  const Json& target = wrapped == nullptr ? member.value : *wrapped;
  const Span key = member.key.span(file);
  const Span value = target.span(file);
  if (!target.isString() && (removal == nullptr || !removal->isTrue())) {
    report
        .add(Code::WrongFieldType, value,
             concat("an alias needs a string, not ", target.describeType()))
        .help(target.isObject() || target.isNull() ? R"(to remove one, write {"$remove": true})"
                                                   : "");
    return;
  }
  const Symbol name = content.strings.addId(member.key.text());
  if (!content.budget.spend(Quota::Entries, 1, key, report) ||
      !requireId(name, content, key, report)) {
    return;
  }
  content.lossyNames.define(LossyNames::kAliases, member.key.text(), key, root, report);
  const auto [known, isNew] = content.aliases.try_emplace(name);
  Alias& alias = known->second;
  if (!isNew && alias.root != root) {
    if (alias.target == kNone) {
      content.removals.emplace(Content::keyOf(kNone, name), alias.key);
    }
    if (root > 0) {
      reportConflict(content.strings[name], alias.key, key, report);
    }
    return;
  }
  if (!isNew) {
    reportRepeatedId("the alias " + quote(content.strings[name]), member.key.text(), key, alias.key,
                     report);
  }
  alias = {target.isString() ? content.strings.addId(target.text()) : kNone, key, value, root};
  content.lossyNames.deferUse(content.allKinds, target.text(), value, report);
}

void resolveAliases(Content& content, Report& report) {
  dropRemovedAliases(content, report);
  content.aliasEnds.clear();
  std::unordered_set<Symbol> looping;
  for (const auto& [start, alias] : content.aliases) {
    std::unordered_set<Symbol> chain;
    Symbol end = start;
    while (content.aliases.contains(end) && !content.aliasEnds.contains(end) &&
           !looping.contains(end) && chain.insert(end).second) {
      end = content.aliases.at(end).target;
    }
    if (chain.contains(end)) {
      report.add(Code::Cycle, content.aliases.at(end).key,
                 concat("the alias ", quote(content.strings[end]), " leads back to itself"));
    }
    if (chain.contains(end) || looping.contains(end)) {
      looping.merge(chain);
      continue;
    }
    end = content.followAliases(end);
    for (const Symbol link : chain) {
      content.aliasEnds.emplace(link, end);
    }
  }
  std::erase_if(content.aliases, [&](const auto& alias) { return looping.contains(alias.first); });
}

bool liftAliases(Content& content, Report& report) {
  const std::size_t before = content.aliases.size();
  for (const EntrySource& entry : content.entries) {
    const auto alias = entry.root == 0 ? content.aliases.end() : content.aliases.find(entry.id);
    if (alias == content.aliases.end() || alias->second.root >= entry.root ||
        entry.fields == Datum()) {
      continue;
    }
    if (alias->second.root > 0) {
      reportConflict(content.strings[entry.id], entry.key, alias->second.key, report);
    }
    content.removals.emplace(Content::keyOf(kNone, entry.id), entry.key);
    content.aliases.erase(alias);
  }
  if (content.aliases.size() == before) {
    return false;
  }
  resolveAliases(content, report);
  return true;
}

}  // namespace fxdb::pipeline

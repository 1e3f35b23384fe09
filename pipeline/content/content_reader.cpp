#include "pipeline/content/content_reader.h"

#include <unordered_set>

#include "pipeline/base/utf8.h"
#include "pipeline/content/field_reader.h"

namespace fxdb::pipeline {
namespace {

/// Editors look for this key at the top of a file.
constexpr std::string_view kSchemaKey = "$schema";

void reportRepeatedId(std::string_view what, std::string_view name, Span where, Span first,
                      Report& report) {
  report.add(Code::DuplicateId, where, concat(what, " is defined twice"))
      .note(first, "first defined here")
      .help(std::string(
          isBeyondAscii(name) ? kIdRule : "to replace an entry, put the new one in a later root"));
}

bool requireId(Symbol id, const Content& content, Span where, Report& report) {
  if (content.strings[id].empty()) {
    report.add(Code::WrongFieldType, where, "this gives an empty id").help(std::string(kIdRule));
  }
  return !content.strings[id].empty();
}

void readAlias(Content& content, const JsonMember& member, const SourceFile& file, std::size_t root,
               Report& report) {
  const Span key = member.key.span(file);
  const Span value = member.value.span(file);
  if (!member.value.isString()) {
    report.add(Code::WrongFieldType, value,
               concat("an alias needs a string, not ", member.value.describeType()));
    return;
  }
  const Symbol name = content.strings.addId(member.key.text());
  if (!content.budget.spend(Quota::Entries, 1, key, report) ||
      !requireId(name, content, key, report)) {
    return;
  }
  content.lossyNames.define(LossyNames::kAliases, member.key.text(), key, root, report);
  const auto [known, isNew] = content.aliases.try_emplace(name);
  if (!isNew && known->second.root != root) {
    return;
  }
  if (!isNew) {
    reportRepeatedId("the alias " + quote(content.strings[name]), member.key.text(), key,
                     known->second.key, report);
  }
  known->second = {content.strings.addId(member.value.text()), key, value, root};
  content.lossyNames.deferUse(content.allKinds, member.value.text(), value, report);
}

void readTable(Content& content, std::uint32_t table, JsonDocument& document, Report& report) {
  if (content.tables[table] != Datum()) {
    return;
  }
  Json json = document.root();
  std::vector<JsonMember> members(json.members().begin(), json.members().end());
  if (std::erase_if(members, [](const JsonMember& each) { return each.key.text() == kSchemaKey; }) >
      0) {
    json = {JsonType::Object, json.offset(), members.data(), members.size()};
  }
  const ApiTable& declared = content.api.tables[table];
  content.tables[table] = FieldReader(content, document, report)
                              .read(declared.type, json, {kNone, declared.name})
                              .orAbsent();
}

/// False if a later root has the id. Within one root it is an error, and the last one stands.
bool claimId(Content& content, const EntrySource& entry, std::string_view name, Report& report) {
  content.lossyNames.define(entry.kind, name, entry.key, entry.root, report);
  const std::uint32_t index = size32(content.entries);
  const auto [known, isNew] =
      content.entryIndex.try_emplace(Content::keyOf(entry.kind, entry.id), index);
  if (isNew) {
    return true;
  }
  EntrySource& other = content.entries[known->second];
  if (other.root == entry.root) {
    reportRepeatedId(quote(content.nameOf(entry)), name, entry.key, other.key, report);
  } else if (other.root > entry.root && other.fields != Datum()) {
    return false;
  }
  other.fields = {};
  content.dropEffects(other.firstEffect, other.endEffect);
  known->second = index;
  return true;
}

}  // namespace

bool claimEntry(Content& content, const EntrySource& entry, std::string_view name, Report& report) {
  return content.budget.spend(Quota::Entries, 1, entry.key, report) &&
         requireId(entry.id, content, entry.key, report) && claimId(content, entry, name, report);
}

void readEntry(Content& content, std::uint32_t kind, const JsonMember& member,
               JsonDocument& document, std::size_t root, Report& report) {
  const SourceFile& file = document.file();
  const EntrySource claimed{kind, content.strings.addId(member.key.text()), member.key.span(file),
                            root};
  if (!claimEntry(content, claimed, member.key.text(), report)) {
    return;
  }
  const std::uint32_t index = size32(content.entries);
  EntrySource& entry = content.entries.emplace_back(claimed);
  const SubjectScope scope(report, {content.nameOf(entry)});
  const ApiKind& declared = content.api.kinds[kind];
  if (!member.value.isObject()) {
    report
        .add(Code::WrongFieldType, member.value.span(file),
             concat("an entry needs an object, not ", member.value.describeType()))
        .help(concat("the file must map each id to its ", declared.name));
    return;
  }
  const Json* fallback = member.value.find(kFallbackKey);
  entry.usesFallback = declared.fallbackField != kNone && fallback != nullptr && fallback->isTrue();
  entry.firstEffect = size32(content.effects);
  entry.fields = FieldReader(content, document, report, index)
                     .readRecord(declared.record, member.value, member.key, declared.fallbackField)
                     .orAbsent();
  entry.endEffect = size32(content.effects);
  if (entry.fields == Datum()) {
    content.dropEffects(entry.firstEffect, entry.endEffect);
  }
}

void readContentFile(Content& content, const ContentFile& file, JsonDocument& document,
                     std::size_t root, Report& report) {
  if (file.holds == ContentFile::Holds::Table) {
    readTable(content, file.index, document, report);
    return;
  }
  const Json& top = document.root();
  if (!top.isObject()) {
    report.add(
        Code::WrongFieldType, top.span(document.file()),
        concat("the file must hold an object with ids as its keys, not ", top.describeType()));
  }
  for (const JsonMember& member : top.members()) {
    if (content.budget.isExceeded()) {
      break;
    }
    if (member.key.text() == kSchemaKey) {
      continue;
    }
    if (file.holds == ContentFile::Holds::Aliases) {
      readAlias(content, member, document.file(), root, report);
    } else {
      readEntry(content, file.index, member, document, root, report);
    }
  }
}

void resolveAliases(Content& content, Report& report) {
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

}  // namespace fxdb::pipeline

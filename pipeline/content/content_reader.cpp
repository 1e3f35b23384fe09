#include "pipeline/content/content_reader.h"

#include <algorithm>

#include "pipeline/base/utf8.h"
#include "pipeline/content/aliases.h"
#include "pipeline/content/field_reader.h"

namespace fxdb::pipeline {
namespace {

void readTable(Content& content, std::uint32_t table, JsonDocument& document, std::size_t root,
               Report& report) {
  Json json = document.root();
  std::vector<Layer>& layers = content.tableLayers[table];
  layers.push_back({json.span(document.file()), root, layerFormOf(json)});
  const auto isWhole = [](const Layer& layer) { return layer.form == Layer::Form::Whole; };
  if (content.tables[table] != Datum() || !std::ranges::all_of(layers, isWhole)) {
    return;
  }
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
  } else if (other.root > entry.root &&
             (other.fields != Datum() || other.form != Layer::Form::Whole)) {
    content.earlierLayers[known->first].push_back({entry.key, entry.root, entry.form});
    return false;
  }
  other.fields = {};
  content.dropEffects(other.firstEffect, other.endEffect);
  known->second = index;
  return true;
}

}  // namespace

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

bool claimEntry(Content& content, const EntrySource& entry, std::string_view name, Report& report) {
  return content.budget.spend(Quota::Entries, 1, entry.key, report) &&
         requireId(entry.id, content, entry.key, report) && claimId(content, entry, name, report);
}

void readEntry(Content& content, std::uint32_t kind, const JsonMember& member,
               JsonDocument& document, std::size_t root, Report& report) {
  const SourceFile& file = document.file();
  EntrySource claimed{kind, content.strings.addId(member.key.text()), member.key.span(file), root};
  claimed.form = layerFormOf(member.value);
  if (!claimEntry(content, claimed, member.key.text(), report)) {
    return;
  }
  content.entries.push_back(claimed);
  if (claimed.form == Layer::Form::Whole) {
    readFieldsOfEntry(content, size32(content.entries) - 1, member, document, report);
  }
}

void readFieldsOfEntry(Content& content, std::uint32_t index, const JsonMember& member,
                       JsonDocument& document, Report& report) {
  const SourceFile& file = document.file();
  EntrySource& entry = content.entries[index];
  const SubjectScope scope(report, {content.nameOf(entry)});
  const ApiKind& declared = content.api.kinds[entry.kind];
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
    readTable(content, file.index, document, root, report);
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
    } else if (member.key.text() == kPatchKey && !member.value.isObject()) {
      report
          .add(Code::BadPatch, member.key.span(document.file()),
               "a file of entries cannot be a patch as a whole")
          .help("put '$patch' in each entry that is one");
    } else {
      readEntry(content, file.index, member, document, root, report);
    }
  }
}

}  // namespace fxdb::pipeline

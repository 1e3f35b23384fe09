#include <array>

#include "pipeline/base/json_writer.h"
#include "pipeline/diff/render.h"

namespace fxdb::pipeline {
namespace {

void writeStrings(const std::vector<std::string>& strings, JsonWriter& json) {
  json.beginArray();
  for (const std::string& string : strings) {
    json.string(string);
  }
  json.endArray();
}

void writeDetail(const ChangeDetail& detail, JsonWriter& json) {
  static constexpr std::array<std::string_view, 3> kSides = {"kept", "removed", "added"};
  json.beginObject().key("path").string(detail.path);
  json.key("old").raw(detail.before ? detail.before->json : "null");
  json.key("new").raw(detail.after ? detail.after->json : "null");
  if (!detail.delegate.empty()) {
    json.key("delegate").string(detail.delegate);
  }
  if (!detail.lines.empty()) {
    json.key("statements").beginArray();
    for (const ScriptLine& line : detail.lines) {
      json.beginObject().key("change").string(kSides[static_cast<std::size_t>(line.side)]);
      json.key("depth").count(line.depth).key("text").string(line.text).endObject();
    }
    json.endArray();
  }
  json.endObject();
}

/// A rename is two rows, the removal and the addition, so that a reader which knows nothing of
/// renames still sees every id that came and went.
void writeRow(const Change& change, ChangeType type, JsonWriter& json) {
  const bool isRenamed = change.type == ChangeType::Renamed;
  const bool isOldHalf = isRenamed && type == ChangeType::Removed;
  json.beginObject()
      .key("kind")
      .string(change.kind)
      .key("id")
      .string(isOldHalf ? change.oldId : change.id);
  json.key("change").string(spell(type)).key("name").string(change.name);
  json.key("breaking").boolean(change.isBreaking && (!isRenamed || isOldHalf));
  if (isRenamed) {
    json.key(isOldHalf ? "renamed_to" : "renamed_from")
        .string(isOldHalf ? change.id : change.oldId);
  }
  if (const std::vector<std::string> delegates = onlyThrough(change); !delegates.empty()) {
    writeStrings(delegates, json.key("only_through"));
  }
  json.key("details").beginArray();
  for (std::size_t index = 0; !isOldHalf && index < change.details.size(); ++index) {
    writeDetail(change.details[index], json);
  }
  json.endArray().endObject();
}

}  // namespace

std::string renderDiffJson(const Difference& difference) {
  JsonWriter json(JsonWriter::Style::Indented);
  json.beginObject().key("changes").beginArray();
  for (const Change& change : difference.changes) {
    if (change.type == ChangeType::Renamed) {
      writeRow(change, ChangeType::Removed, json);
    }
    writeRow(change, change.type == ChangeType::Renamed ? ChangeType::Added : change.type, json);
  }
  json.endArray();
  writeStrings(difference.demands, json.key("demands"));
  writeStrings(difference.notes, json.key("notes"));
  json.key("breaking").count(difference.countBreaking());
  json.key("summary").string(summarise(difference));
  return json.endObject().text() + "\n";
}

}  // namespace fxdb::pipeline

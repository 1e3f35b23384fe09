#include "pipeline/writer/api_files.h"

#include <set>

#include "pipeline/api/load_api.h"
#include "pipeline/base/json_writer.h"
#include "pipeline/json/copy_json.h"

namespace fxdb::pipeline {
namespace {

std::string withIncludes(const Json& file, std::span<const TextFile> included) {
  JsonWriter json(JsonWriter::Style::Indented);
  json.beginObject();
  for (const JsonMember& member : file.members()) {
    json.key(member.key.text());
    if (member.key.text() != "include") {
      copyJson(member.value, json);
      continue;
    }
    json.beginArray(true);
    for (const TextFile& each : included) {
      json.string(each.name);
    }
    json.endArray();
  }
  return json.endObject().text() + "\n";
}

std::string findFreeStem(const Api& api) {
  std::set<std::string> taken = {toLower(api.aliasesFile)};
  for (const ApiKind& kind : api.kinds) {
    taken.insert(toLower(kind.folder));
    for (const std::string& file : kind.files) {
      taken.insert(toLower(file));
    }
  }
  for (const ApiTable& table : api.tables) {
    taken.insert(toLower(table.file));
  }
  std::string stem = "api";
  while (taken.contains(stem) || taken.contains(stem + ".json")) {
    stem += '_';
  }
  return stem;
}

}  // namespace

std::vector<TextFile> filesOfApi(const Api& api) {
  std::vector<const Json*> own;
  for (const std::unique_ptr<JsonDocument>& document : api.documents) {
    if (!document->file().path().starts_with(kBuiltInFolder)) {
      own.push_back(&document->root());
    }
  }
  if (own.empty()) {
    return {};
  }
  const std::string stem = findFreeStem(api);
  std::vector<TextFile> files = {{stem + ".json", ""}};
  for (std::size_t index = 1; index < own.size(); ++index) {
    const std::string name = concat(stem, "/part-", std::to_string(index), ".json");
    files.push_back({name, withIncludes(*own[index], {})});
  }
  // The main file includes all the others, in the order in which they were read.
  files[0].text = withIncludes(*own[0], std::span(files).subspan(1));
  return files;
}

}  // namespace fxdb::pipeline

#include "pipeline/content/layer_files.h"

#include <algorithm>
#include <vector>

namespace fxdb::pipeline {

std::optional<JsonMember> LayerFiles::open(const Layer& layer) {
  const SourceFile& file = *layer.key.file;
  std::unique_ptr<JsonDocument>& document = documents_[&file];
  if (!budget_.spend(Quota::PatchedBytes, document ? 0 : file.text().size(), layer.key, report_)) {
    return std::nullopt;
  }
  if (!document) {
    Report silent = Report::silent();
    document = JsonDocument::parse(file, silent);
  }
  const Json& top = document->root();
  if (layer.key.offset != top.offset()) {
    const JsonMember& entry =
        *std::ranges::lower_bound(top.members(), layer.key.offset, {},
                                  [](const JsonMember& each) { return each.key.offset(); });
    return JsonMember{mixer_.adopt(entry.key, file), mixer_.adopt(entry.value, file)};
  }
  const Json table = mixer_.adopt(top, file);
  std::vector<JsonMember> members(table.members().begin(), table.members().end());
  std::erase_if(members, [](const JsonMember& each) { return each.key.text() == kSchemaKey; });
  return JsonMember{table, table.isObject() ? mixer_.object(members, table) : table};
}

std::size_t weighJson(const Json& json) {
  constexpr std::size_t kBytesToAValue = 16;
  std::size_t weight = 1 + (json.text().size() / kBytesToAValue);
  for (const Json& item : json.items()) {
    weight += weighJson(item);
  }
  for (const auto& [key, value] : json.members()) {
    weight += weighJson(key) + weighJson(value);
  }
  return weight;
}

}  // namespace fxdb::pipeline

#include "pipeline/diff/renames.h"

#include <functional>
#include <map>
#include <set>

#include "pipeline/inspect/source_writer.h"
#include "pipeline/packed/packed.h"

namespace fxdb::pipeline {
namespace {

/// Entries that say less than this beside their names, such as plain items, are too alike to pair.
constexpr std::size_t kLeastEvidence = 60;

/// Empty where there is no evidence.
using Fingerprint = std::function<std::string(Entry)>;

std::string nameField(Entry entry) { return std::string(entry["name"].text().value_or("")); }

std::string everythingButName(Entry entry) {
  const Field fields = entry.fields();
  const auto declared = PackAccess::packOf(entry)->fieldsOf(PackAccess::datum(fields));
  JsonWriter json(JsonWriter::Style::Compact);
  json.beginObject();
  for (std::size_t index = 0; index < fields.size(); ++index) {
    const std::string_view key = fields.keyAt(index).text().value_or("");
    if (key != "name" && PackAccess::datum(fields.at(index)).word() != declared[index].fallback()) {
      writeField(fields.at(index), {}, json.key(key));
    }
  }
  const std::string text = json.endObject().text();
  return text.size() < kLeastEvidence ? "" : text;
}

void pairBy(const Fingerprint& ofOld, const Fingerprint& ofNew, std::vector<Entry>& removed,
            std::vector<Entry>& added, std::vector<std::pair<Entry, Entry>>& renames) {
  if (removed.empty() || added.empty()) {
    return;
  }
  std::map<std::string, std::pair<std::vector<Entry>, std::vector<Entry>>> groups;
  for (const Entry entry : removed) {
    groups[ofOld(entry)].first.push_back(entry);
  }
  for (const Entry entry : added) {
    groups[ofNew(entry)].second.push_back(entry);
  }
  std::set<std::string_view> paired;
  for (const auto& [fingerprint, group] : groups) {
    if (!fingerprint.empty() && group.first.size() == 1 && group.second.size() == 1) {
      renames.emplace_back(group.first[0], group.second[0]);
      paired.insert({group.first[0].id(), group.second[0].id()});
    }
  }
  const auto isPaired = [&](Entry entry) { return paired.contains(entry.id()); };
  std::erase_if(removed, isPaired);
  std::erase_if(added, isPaired);
}

}  // namespace

std::vector<std::pair<Entry, Entry>> takeRenames(std::vector<Entry>& removed,
                                                 std::vector<Entry>& added, const Pack& newPack) {
  const auto aliasTarget = [&](Entry entry) {
    const std::optional<Entry> target = newPack.find(entry.kind(), entry.id());
    return std::string(target ? target->id() : "");
  };
  std::vector<std::pair<Entry, Entry>> renames;
  pairBy(aliasTarget, [](Entry entry) { return std::string(entry.id()); }, removed, added, renames);
  pairBy(&Entry::contentHash, &Entry::contentHash, removed, added, renames);
  pairBy(nameField, nameField, removed, added, renames);
  pairBy(everythingButName, everythingButName, removed, added, renames);
  return renames;
}

}  // namespace fxdb::pipeline

#include "tools/cli/templates.h"

#include <array>
#include <string_view>
#include <utility>

#include "pipeline/driver/project.h"
#include "pipeline/packed/packed.h"
#include "tools/cli/output.h"

namespace fxdb::cli {
namespace {

/// By their paths in fxdb's sources. They are built in, so the command needs no folder beside it.
constexpr auto kTemplateFiles = std::to_array<std::pair<std::string_view, std::string_view>>({
#include "template_files.inc"
});

void copyTemplateFolder(std::string_view from, std::string_view to, Template& result) {
  for (const auto& [path, text] : kTemplateFiles) {
    if (path.starts_with(from)) {
      result.files.push_back({concat(to, path.substr(from.size())), std::string(text)});
    }
  }
}

TextFile makeProjectFile(const std::vector<std::string>& roots, std::string_view output,
                         std::string_view api = {}) {
  JsonWriter json(JsonWriter::Style::Indented);
  json.beginObject().key("roots").beginArray(true);
  for (const std::string& root : roots) {
    json.string(root);
  }
  json.endArray();
  if (!api.empty()) {
    json.key("api").string(api);
  }
  json.key("output").string(output).endObject();
  return {std::string(pipeline::kProjectFileName), json.text() + "\n"};
}

/// Builds as it is, and shows in a comment how to change an entry.
TextFile makeEmptyChanges(std::string_view file, std::string_view id) {
  JsonWriter key(JsonWriter::Style::Compact);
  return {
      concat("mod/", file),
      concat("{\n  // New entries go here. To change one of the game's, give only what differs:",
             "\n  // ", key.string(id).text(), R"(: {"$patch": true, "FIELD": VALUE})", "\n}\n")};
}

}  // namespace

Template battleTemplate() {
  Template result{{makeProjectFile({"content"}, "game.fxdb")},
                  {"fxdb build", "fxdb battle content/teams/duel.json --play wren"}};
  copyTemplateFolder("content/", "content/", result);
  return result;
}

Template gameTemplate() {
  const std::string program = pipeline::kIsWindows ? R"(build\duel)" : "build/duel";
  Template result{{makeProjectFile({"content"}, "duel.fxdb", "api.json")},
                  {"fxdb build", "cmake -S . -B build", "cmake --build build",
                   "echo start turn turn turn turn turn | " + program}};
  copyTemplateFolder("docs/duel/", "", result);
  return result;
}

Template starterModTemplate() {
  Template result{{makeProjectFile({"game", "mod"}, "modded.fxdb")},
                  {"fxdb build", "fxdb battle game/teams/duel.json --play tamsin"}};
  copyTemplateFolder("content/", "game/", result);
  copyTemplateFolder("docs/mod/", "mod/", result);
  return result;
}

Result<Template> modTemplate(const std::string& packPath, const std::string& root) {
  const Result<Pack> pack = openPackFile(packPath);
  if (!pack) {
    return Error{pack.error()};
  }
  // Whether a pack can be built upon is the compiler's to say.
  const Result<Compilation> trial = compile({.roots = {packPath}, .keepGoing = true});
  if (!trial) {
    return Error{trial.error()};
  }
  const detail::PackData& data = detail::PackAccess::data(*pack);
  for (const fb::Kind& kind : data.kinds) {
    const std::vector<Entry> entries = pack->entries(data.text(kind.name()));
    if (!entries.empty() && !data.text(kind.file()).empty()) {
      return Template{{makeProjectFile({root, "mod"}, "modded.fxdb"),
                       makeEmptyChanges(data.text(kind.file()), entries.front().id())},
                      {"fxdb build", "fxdb info"}};
    }
  }
  return Error{packPath + ": this pack has no entry in JSON for a mod to start from"};
}

}  // namespace fxdb::cli

#include "pipeline/api/load_api.h"

#include <algorithm>
#include <set>

#include "pipeline/api/api_reader.h"
#include "pipeline/api/fxscript_section.h"
#include "pipeline/api/meaning.h"
#include "pipeline/api/settings.h"
#include "pipeline/api/synonyms.h"
#include "pipeline/base/embedded_files.h"
#include "pipeline/base/files.h"
#include "pipeline/json/encoding.h"
#include "pipeline/platform/path.h"

namespace fxdb::pipeline {
namespace {

constexpr std::size_t kMaxApiFiles = 1000;
constexpr std::string_view kModuleFolder = "languages/";

void appendMeaning(const Json& json, std::string& text) {
  text += concat(json.describeType(), json.text());
  text += '\0';
  for (const Json& item : json.items()) {
    appendMeaning(item, text);
  }
  for (const auto& [key, value] : json.members()) {
    if ((key.text() != "description" || !value.isString()) && key.text() != "include") {
      text += key.text();
      appendMeaning(value, text);
    }
  }
  text += '\1';
}

/// These sections change nothing that a game binds, so they do not make the API another.
void appendFileMeaning(const Json& file, std::string& text) {
  std::vector<JsonMember> members(file.members().begin(), file.members().end());
  const auto isUnbound = [](const JsonMember& member) {
    const std::string_view key = member.key.text();
    return key == "former" || key == "meaning" || key == "synonyms" || key == "labels" ||
           key == "binds_everything";
  };
  const auto isRemark = [](const JsonMember& member) {
    return member.key.text() == "description" || member.key.text() == "$schema";
  };
  if (std::erase_if(members, isUnbound) == 0 || !std::ranges::all_of(members, isRemark)) {
    appendMeaning({JsonType::Object, 0, members.data(), members.size()}, text);
  }
}

class ApiLoader {
 public:
  ApiLoader(SourceFiles& files, Report& report, std::vector<std::string>* inputs = nullptr)
      : files_(files), report_(report), inputs_(inputs), errorsBefore_(report.errorCount()) {
    load("standard.json", true);
  }

  /// From here on, files that are not built in come from these.
  void usePack(const std::string& path, std::span<const TextFile> packed) {
    shownFolder_ = path + "/";
    packed_ = packed;
  }

  Result<std::unique_ptr<Api>> loadAll(const Path& main, bool builtIn,
                                       std::span<const std::string_view> languages) {
    if (std::optional<Error> error = load(main, builtIn)) {
      return *error;
    }
    for (const std::string_view language : languages) {
      load(concat(kModuleFolder, language, ".json"), true);
    }
    return finish();
  }

  std::optional<Error> load(const Path& path, bool builtIn) {
    const std::string name = path.normal();
    const std::string shown = builtIn ? concat(kBuiltInFolder, name) : shownFolder_ + name;
    if (!loaded_.insert(shown).second) {
      return std::nullopt;
    }
    if (loaded_.size() > kMaxApiFiles) {
      return Error{concat("an API can have at most ", std::to_string(kMaxApiFiles), " files")};
    }
    if (inputs_ != nullptr && !builtIn) {
      inputs_->push_back(name);
    }
    Result<std::string> bytes =
        builtIn ? std::string(embeddedFile("schema/" + name)) : readOwn(name);
    if (!bytes) {
      return Error{bytes.error()};
    }
    const SourceFile* file = addDecoded(files_, shown, name, std::move(*bytes), report_);
    if (auto document = file == nullptr ? nullptr : JsonDocument::parse(*file, report_)) {
      loadIncludes(*api_->documents.emplace_back(std::move(document)), path, builtIn);
    }
    return std::nullopt;
  }

  std::unique_ptr<Api> finish() {
    if (report_.errorCount() == errorsBefore_) {
      read();
    }
    return report_.errorCount() == errorsBefore_ ? std::move(api_) : nullptr;
  }

 private:
  Result<std::string> readOwn(const std::string& name) const {
    if (shownFolder_.empty()) {
      return readFile(name);
    }
    const auto found = std::ranges::find(packed_, name, &TextFile::name);
    if (found == packed_.end()) {
      return Error{concat(shownFolder_, name, ": the pack does not hold this file")};
    }
    return found->text;
  }

  void loadIncludes(JsonDocument& document, const Path& path, bool builtIn) {
    const Declaration top(report_, document, &document.root(), &document.root());
    for (const Declaration& included : top["include"].items()) {
      if (const auto error = load(path.parent() / included.text(), builtIn)) {
        included.fail(error->message);
      }
    }
  }

  void read() {
    api_->olderSpellings = ApiReader(*api_, report_).setting("older_spellings").flag();
    if (api_->olderSpellings) {
      load(kOlderSpellingsFile, true);
    }
    ApiReader reader(*api_, report_);
    std::string meaning;
    for (const Declaration& file : reader.files()) {
      file.describe({"$schema",
                     "name",
                     "include",
                     "older_spellings",
                     "enumerations",
                     "records",
                     "kinds",
                     "tables",
                     "aliases",
                     "lookups",
                     "delegates",
                     "default_delegate",
                     "prefixes",
                     "unprefixed_words",
                     "types",
                     "variables",
                     "tags",
                     "tag_sets",
                     "functions",
                     "contexts",
                     "events",
                     "fxscript",
                     "former",
                     "synonyms",
                     "meaning",
                     "labels",
                     "binds_everything"});
      // Adding a file in another language does not make it another game's API.
      if (!file.document().file().path().starts_with(concat(kBuiltInFolder, kModuleFolder))) {
        appendFileMeaning(*file.json(), meaning);
      }
    }
    const Declaration& main = reader.files().at(1);
    api_->name = main.require("name").text();
    api_->description = main["description"].text();
    api_->hash = detail::hash128(meaning.data(), meaning.size());
    declareTypes(reader);
    declareRecords(reader);
    readTypeMembers(reader);
    readContentSections(reader);
    readScriptSections(reader);
    if (report_.errorCount() == errorsBefore_) {
      readFormerNames(reader);
      readMeaning(reader);
      checkSettings(reader);
      checkSynonyms(reader);
    }
    // Read again when there are scripts; here for its mistakes.
    fxscript::readVocabulary(*api_, report_);
  }

  SourceFiles& files_;
  Report& report_;
  std::vector<std::string>* inputs_;
  std::size_t errorsBefore_;
  std::unique_ptr<Api> api_ = std::make_unique<Api>();
  std::set<std::string> loaded_;
  std::string shownFolder_;
  std::span<const TextFile> packed_;
};

}  // namespace

Result<std::unique_ptr<Api>> loadApi(const std::string& path, SourceFiles& files, Report& report,
                                     std::span<const std::string_view> languages,
                                     std::vector<std::string>* inputs) {
  return ApiLoader(files, report, inputs)
      .loadAll(path.empty() ? "battle/api.json" : path, path.empty(), languages);
}

Result<std::unique_ptr<Api>> loadPackedApi(const std::string& packPath,
                                           std::span<const TextFile> packed, SourceFiles& files,
                                           Report& report,
                                           std::span<const std::string_view> languages) {
  ApiLoader loader(files, report);
  loader.usePack(packPath, packed);
  return loader.loadAll(packed.front().name, false, languages);
}

std::unique_ptr<Api> loadBuiltInApi(std::string_view name, SourceFiles& files, Report& report) {
  ApiLoader loader(files, report);
  loader.load(name, true);
  return loader.finish();
}

}  // namespace fxdb::pipeline

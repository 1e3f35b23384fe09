#include "fxdb/compiler.h"

#include <algorithm>

#include "pipeline/api/load_api.h"
#include "pipeline/base/log.h"
#include "pipeline/base/output_files.h"
#include "pipeline/base/unsaved_files.h"
#include "pipeline/base/utf8.h"
#include "pipeline/check/checker.h"
#include "pipeline/content/aliases.h"
#include "pipeline/content/content_reader.h"
#include "pipeline/content/field_reader.h"
#include "pipeline/content/layers.h"
#include "pipeline/diagnostics/render.h"
#include "pipeline/diagnostics/waivers.h"
#include "pipeline/driver/compile_internals.h"
#include "pipeline/driver/read_ahead.h"
#include "pipeline/driver/root_stack.h"
#include "pipeline/driver/scripts.h"
#include "pipeline/driver/severities.h"
#include "pipeline/driver/strays.h"
#include "pipeline/languages/language.h"
#include "pipeline/platform/file_system.h"
#include "pipeline/writer/pack_writer.h"
#include "runtime/pack/verify.h"

namespace fxdb {
namespace pipeline {
namespace {

/// Also of a path that ends in a slash or in dots.
std::string lastNameIn(const Path& path) {
  return withStoredName((absolutePath(path) / "").normal().parent()).name();
}

class Compiler {
 public:
  Compiler(const CompileOptions& options, const CompileInternals& internals)
      : options_(options), internals_(internals), report_(allowedCodes(options)) {}

  Result<Compilation> run() {
    Result<RootStack> roots = internals_.roots == nullptr ? openRoots(options_, result_.inputs)
                                                          : Result<RootStack>(*internals_.roots);
    if (!roots) {
      return Error{roots.error()};
    }
    roots_ = std::make_shared<const RootStack>(std::move(*roots));
    if (const std::optional<Error> error = internals_.api == nullptr ? readApi() : std::nullopt) {
      return *error;
    }
    if (internals_.api == nullptr) {
      return finish(nullptr);
    }
    const Result<Content*> content = compileRoots(roots_->paths.size());
    return content ? finish(*content) : Error{content.error()};
  }

  /// For a run that failed, and so gave no Compilation.
  const std::vector<std::string>& inputsSoFar() const { return result_.inputs; }

 private:
  /// Takes the first `count` roots. Gives null after an error that no option can get past.
  Result<Content*> compileRoots(std::size_t count) {
    Content& content = content_.emplace(*internals_.api);
    readDefaults(content, report_);
    content.respellings = Respellings(content.api, report_);
    if (report_.errorCount() > 0) {
      return static_cast<Content*>(nullptr);
    }
    log_.finished("read the API");
    hasReadRoots_ = true;
    const std::size_t total = count + (internals_.lastRoot.empty() ? 0 : 1);
    for (std::size_t root = total; root-- > 0 && !content.budget.isExceeded();) {
      if (const std::optional<Error> error = readRoot(content, root)) {
        return *error;
      }
      if (root + 1 == count) {
        entriesOfLastRoot_ = content.entries.size();
      }
    }
    if (!hasFiles_ && !content.budget.isExceeded()) {
      return Error{roots_->paths[0] + ": there is no content here, only tests"};
    }
    if (!content.budget.isExceeded()) {
      resolveAliases(content, report_);
      resolveLayers(content, report_);
    }
    if (!content.budget.isExceeded()) {
      log_.finished(concat("read ", std::to_string(content.entries.size()), " entries"));
      checkAndLower(content);
      log_.finished(concat("compiled ", std::to_string(content.code.scripts.size()), " scripts"));
    }
    return content.budget.isExceeded() ? nullptr : &content;
  }

  /// One with the same API and roots, for compiling some of those by themselves.
  std::unique_ptr<Compiler> makeSibling() const {
    auto sibling = std::make_unique<Compiler>(options_, internals_);
    sibling->roots_ = roots_;
    sibling->internals_.lastRoot = {};
    sibling->internals_.workings = nullptr;
    return sibling;
  }

  /// Leaves no API if it has mistakes.
  std::optional<Error> readApi() {
    const PackRoot* pack = options_.apiFile.empty() ? roots_->packAt(0) : nullptr;
    if (pack != nullptr && !pack->apiFiles) {
      return Error{concat(pack->path, ": ", pack->apiFiles.error(), "; give the API with --api")};
    }
    const std::vector<std::string_view> languages = roots_->languages();
    Result<std::unique_ptr<Api>> api =
        pack == nullptr || pack->apiFiles->empty()
            ? loadApi(options_.apiFile, files_, report_, languages, &result_.inputs)
            : loadPackedApi(pack->path, *pack->apiFiles, files_, report_, languages);
    if (!api) {
      return Error{api.error()};
    }
    api_ = std::move(*api);
    internals_.api = api_.get();
    return pack != nullptr && pack->isApiRecovered ? adoptRecoveredApi(*pack) : std::nullopt;
  }

  std::optional<Error> adoptRecoveredApi(const PackRoot& pack) {
    if (api_ == nullptr || makeSibling()->signatureOfFirstRoot() != pack.signature) {
      return Error{pack.path +
                   ": this older pack does not hold all of its API; give the API with --api"};
    }
    // So that the game's saves still load.
    api_->hash = pack.apiHash;
    return std::nullopt;
  }

  PackSignature signatureOfFirstRoot() {
    const Result<Content*> content = compileRoots(1);
    if (!content || *content == nullptr) {
      return {};
    }
    const Result<Pack> pack = Pack::fromBytes(serialisePack(**content, std::move(hashes_), true));
    return pack ? signatureOf(*pack) : PackSignature();
  }

  /// A mod can break the base's text too, so the place of a finding does not say whose it is.
  void dropFindingsOfBase() {
    const std::unique_ptr<Compiler> base = makeSibling();
    if (base->compileRoots(roots_->baseCount)) {
      roots_->dropFindingsOfBase(base->report_.diagnostics(), result_.diagnostics);
    }
  }

  void checkAndLower(Content& content) {
    liftAliases(content, report_);
    checkReferences(content, report_);
    prepareScripts(content, report_);
    if (internals_.workings != nullptr) {
      internals_.workings->uses = checkScripts(content, report_);
      internals_.workings->findingsOfJson = report_.diagnostics();
    } else {
      Background<ContentHashes> hashing = hashPlainEntries(content);
      compileScripts(content, report_, internals_.optimises);
      hashes_ = hashing.get();
    }
    for (const Language& language : allLanguages()) {
      if (content.api.findEvent(language.name) != kNone && !content.budget.isExceeded()) {
        const std::vector<LanguageRoot>& found = languageRoots_[language.name];
        std::vector<LanguageRoot> inOrder(found.rbegin(), found.rend());
        language.compile(inOrder);
      }
    }
    // Only now are the entries in the other languages known.
    if (!languageRoots_.empty() && liftAliases(content, report_)) {
      checkReferences(content, report_);
    }
    reportStrays(strays_, files_, report_);
    for (const SourceFile& file : files_) {
      applyWaivers(file, report_);
    }
  }

  Result<Root> scanLastRoot(const Api& api) const {
    Root root;
    for (const EntriesText& file : internals_.lastRoot) {
      const auto found =
          std::ranges::find(api.kinds, file.kind, [](const auto& each) { return each.name; });
      const auto kind = static_cast<std::uint32_t>(found - api.kinds.begin());
      if (found == api.kinds.end()) {
        return Error{concat(file.path, ": the API has no kind ", quote(file.kind))};
      }
      root.files.push_back({ContentFile::Holds::Entries, kind, file.path, file.path, &file.text});
    }
    return root;
  }

  /// The first root has no name, so that a pack does not depend on the folder it was built in.
  std::string nameOfRoot(std::size_t index) const {
    return index == 0 ? "" : lastNameIn(roots_->paths[index]);
  }

  void noteOrigins(const Content& content, Origins& origins) const {
    origins.nameOfLastRoot = nameOfRoot(roots_->paths.size() - 1);
    for (const std::uint32_t index : content.sortedEntries()) {
      if (const EntrySource& entry = content.entries[index]; index < entriesOfLastRoot_) {
        origins.entriesOfLastRoot.emplace_back(content.api.kinds[entry.kind].name,
                                               content.strings[entry.id]);
      }
    }
    // The API's files come first, and one of them may have the name of a file of content.
    for (const SourceFile& file : files_) {
      origins.paths[{file.root(), file.name()}] = file.path();
    }
  }

  std::optional<Error> readRoot(Content& content, std::size_t index) {
    const bool isInMemory = index == roots_->paths.size();
    Result<Root> root = isInMemory ? scanLastRoot(content.api) : roots_->scan(content.api, index);
    if (!root) {
      return Error{root.error()};
    }
    result_.inputs.insert(result_.inputs.end(), root->folders.begin(), root->folders.end());
    result_.inputs.insert(result_.inputs.end(), root->examined.begin(), root->examined.end());
    strays_.insert(strays_.end(), root->strays.begin(), root->strays.end());
    const std::string rootName = isInMemory ? "" : nameOfRoot(index);
    hasFiles_ = hasFiles_ || !root->files.empty() || roots_->packAt(index) != nullptr;
    for (ContentFile& file : root->files) {
      if (file.text == nullptr) {
        result_.inputs.push_back(file.path);
        // The thread that reads ahead does not see the buffers.
        file.text = UnsavedFiles::find(file.path);
      }
    }
    ReadAhead reader(root->files);
    for (const ContentFile& file : root->files) {
      if (content.budget.isExceeded()) {
        break;
      }
      const std::unique_ptr<LoadedFile> loaded = reader.take();
      if (loaded->error) {
        return loaded->error;
      }
      for (SourceFile& each : loaded->holder) {
        each.setRoot(rootName);
        if (index < roots_->baseCount) {
          report_.exemptFromLimit(each);
        }
      }
      files_.splice(files_.end(), loaded->holder);
      report_.addAll(loaded->findings);
      readLoaded(content, file, *loaded, index);
    }
    return std::nullopt;
  }

  void readLoaded(Content& content, const ContentFile& file, const LoadedFile& loaded,
                  std::size_t root) {
    if (loaded.text != nullptr && file.holds == ContentFile::Holds::OtherLanguage) {
      content.budget.spend(Quota::LanguageBytes, loaded.text->text().size(), loaded.text->whole(),
                           report_);
      languageRoot(content, file, root).files.push_back(loaded.text);
      return;
    }
    const std::uint32_t firstEntry = size32(content.entries);
    if (loaded.document) {
      readContentFile(content, file, *loaded.document, root, report_);
    } else {
      content.hasUnreadFile = true;
    }
    if (internals_.workings != nullptr) {
      internals_.workings->filesRead.push_back({{file.holds, file.index, file.path, file.name},
                                                root,
                                                loaded.text,
                                                loaded.document != nullptr,
                                                firstEntry,
                                                size32(content.entries)});
    }
  }

  LanguageRoot& languageRoot(Content& content, const ContentFile& file, std::size_t index) {
    std::vector<LanguageRoot>& roots = languageRoots_[languageOfFile(file.name)->name];
    if (roots.empty() || roots.back().index != index) {
      const std::string folder = file.path.substr(0, file.path.size() - file.name.size());
      roots.push_back({content, report_, files_, result_.inputs, index, folder});
    }
    return roots.back();
  }

  /// `content` is null after an error that no option can get past: in the API, or of its budget.
  Result<Compilation> finish(Content* content) {
    result_.diagnostics = report_.diagnostics();
    if (roots_->baseCount > 0 && !result_.diagnostics.empty() && hasReadRoots_) {
      dropFindingsOfBase();
    }
    roots_->dropForeignEdits(result_.diagnostics);
    result_.notes = settleSeverities(options_, result_.diagnostics);
    if (internals_.workings != nullptr) {
      internals_.workings->content = hasReadRoots_ ? &*content_ : nullptr;
      internals_.workings->files = &files_;
      internals_.workings->roots = roots_.get();
      return std::move(result_);
    }
    if (content == nullptr || (countErrors(result_.diagnostics) > 0 && !options_.keepGoing)) {
      return std::move(result_);
    }
    if (internals_.origins != nullptr) {
      noteOrigins(*content, *internals_.origins);
    }
    std::vector<std::uint8_t> bytes = serialisePack(*content, std::move(hashes_), options_.strip);
    // The last guard against content that outgrows the format.
    if (const std::optional<Error> error = detail::verifyBytes(bytes)) {
      return Error{"the content exceeds what a pack can hold: " + error->message};
    }
    log_.finished(concat("packed ", std::to_string(bytes.size()), " bytes"));
    result_.pack = std::move(bytes);
    return std::move(result_);
  }

  const CompileOptions& options_;
  CompileInternals internals_;
  std::shared_ptr<const RootStack> roots_;
  bool hasReadRoots_ = false;
  bool hasFiles_ = false;
  /// That root is read first, so its entries come first. A patched one takes another `root` later.
  std::size_t entriesOfLastRoot_ = 0;
  SourceFiles files_;
  Report report_;
  std::unique_ptr<Api> api_;
  std::optional<Content> content_;
  /// By language, with the last root first.
  std::map<std::string_view, std::vector<LanguageRoot>> languageRoots_;
  std::vector<Stray> strays_;
  ContentHashes hashes_;
  PhaseLog log_;
  Compilation result_;
};

}  // namespace

Result<Compilation> compileWith(const CompileOptions& options, const CompileInternals& internals) {
  if (options.roots.empty()) {
    return Error{"no root was given"};
  }
  if (const std::optional<Error> error = checkCodes(options)) {
    return *error;
  }
  const auto compiler = std::make_shared<Compiler>(options, internals);
  if (internals.memory != nullptr) {
    *internals.memory = compiler;
  }
  Result<Compilation> result = compiler->run();
  if (internals.inputs != nullptr) {
    *internals.inputs = result ? result->inputs : compiler->inputsSoFar();
  }
  return result;
}

}  // namespace pipeline

Result<Compilation> compile(const CompileOptions& options) {
  return pipeline::compileWith(options, {});
}

std::optional<Error> writePack(const std::string& path, const std::vector<std::uint8_t>& pack) {
  return pipeline::replaceFile(path, {reinterpret_cast<const char*>(pack.data()), pack.size()});
}

}  // namespace fxdb

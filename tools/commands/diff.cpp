#include <fnmatch.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "pipeline/base/utf8.h"
#include "pipeline/diagnostics/render.h"
#include "pipeline/diagnostics/suggest.h"
#include "pipeline/diff/compare.h"
#include "pipeline/diff/render.h"
#include "pipeline/packed/packed.h"
#include "tools/cli/output.h"

namespace fxdb::cli {
namespace {

using pipeline::Change;
using pipeline::Difference;
using pipeline::DiffSide;

/// What git passes for the side on which a file does not exist.
constexpr std::string_view kNothing = "/dev/null";

bool isSource(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::is_directory(path, ignored) || pipeline::toLower(path).ends_with(".json");
}

class Diff : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.add("OLD", oldPath_, "A pack, or a folder of content", Arguments::Need::Required);
    arguments.add("NEW", newPath_, "The same", Arguments::Need::Required);
    arguments.format(format_, {"text", "json", "markdown", "html"});
    arguments.add("--stat", stat_, "Show only the counts for each kind");
    arguments.exclusive("--stat", "--format");
    arguments.add("--kind", kinds_, "Show only this kind, or 'alias' or 'table'");
    arguments.add("--id", ids_, "Show only this id; * and ? are wildcards");
    arguments.choice("--fail-on", failOn_, {"any", "breaking", "none"},
                     "Which changes give status 1 (default: any)");
    arguments.add("--api", options_.apiFile, "The API file for a folder (default: the battle API)");
    arguments.add("--keep-going", options_.keepGoing, "Compare a folder even if it has errors");
    arguments.example("fxdb diff released.fxdb content --format markdown");
  }

  Status run() override {
    const std::optional<DiffSide> before = load(oldPath_);
    const std::optional<DiffSide> after = before ? load(newPath_) : std::nullopt;
    if (!before || !after) {
      return Status::CouldNotRun;
    }
    for (const std::string& kind : kinds_) {
      if (!knownKinds_.contains(kind)) {
        const std::vector<std::string> known(knownKinds_.begin(), knownKinds_.end());
        return fail(concat("there is no kind ", pipeline::quote(kind), "; there are ",
                           pipeline::listWords(known, "and")));
      }
    }
    Difference difference = pipeline::comparePacks(*before, *after);
    if (!kinds_.empty() || !ids_.empty()) {
      std::erase_if(difference.changes, [this](const Change& change) { return !isWanted(change); });
      difference.demands.clear();
    }
    render(difference);
    const bool fails = failOn_ == "any" ? !difference.isEmpty()
                                        : failOn_ == "breaking" && difference.countBreaking() > 0;
    return fails ? Status::No : Status::Done;
  }

 private:
  std::optional<DiffSide> load(const std::string& path) {
    if (path == kNothing) {
      return DiffSide{path, std::nullopt};
    }
    const std::optional<Pack> pack = isSource(path) ? build(path) : openPackToShow(path);
    if (!pack) {
      return std::nullopt;
    }
    const detail::PackData& data = detail::PackAccess::data(*pack);
    for (const fb::Kind& kind : data.kinds) {
      knownKinds_.emplace(data.text(kind.name()));
    }
    return DiffSide{path, pack};
  }

  std::optional<Pack> build(const std::string& root) {
    options_.roots = {root};
    Result<Compilation> compilation = compile(options_);
    if (!compilation) {
      fail(compilation.error());
      return std::nullopt;
    }
    std::erase_if(compilation->diagnostics,
                  [](const Diagnostic& each) { return each.severity != Severity::Error; });
    printNotice(pipeline::renderText(compilation->diagnostics, noticePalette().enabled));
    if (!compilation->pack) {
      fail(root + ": this has errors; mend them, or give --keep-going to compare what can be read");
      return std::nullopt;
    }
    return requireInspectable(Pack::fromBytes(std::move(*compilation->pack), Trust::Trusted), root);
  }

  bool isWanted(const Change& change) const {
    const auto matches = [&](const std::string& pattern) {
      const std::string id = pattern.find_first_of("*?") == std::string::npos
                                 ? pipeline::toId(pattern)
                                 : pipeline::toLower(pattern);
      return ::fnmatch(id.c_str(), pipeline::toId(change.id).c_str(), 0) == 0 ||
             (!change.oldId.empty() && ::fnmatch(id.c_str(), change.oldId.c_str(), 0) == 0);
    };
    return (kinds_.empty() || std::ranges::count(kinds_, change.kind) != 0) &&
           (ids_.empty() || std::ranges::any_of(ids_, matches));
  }

  void render(const Difference& difference) const {
    if (format_ == "json") {
      printJson([&](JsonWriter& json) { pipeline::renderDiffJson(difference, json); });
    } else if (format_ == "markdown") {
      print(pipeline::renderDiffMarkdown(difference));
    } else if (format_ == "html") {
      print(pipeline::renderDiffHtml(difference));
    } else {
      print((stat_ ? pipeline::renderDiffStat : pipeline::renderDiffText)(difference,
                                                                          outputPalette()));
    }
  }

  std::string oldPath_;
  std::string newPath_;
  std::string format_;
  std::string failOn_ = "any";
  std::vector<std::string> kinds_;
  std::vector<std::string> ids_;
  bool stat_ = false;
  CompileOptions options_;
  std::set<std::string> knownKinds_ = {"alias", "table"};
};

}  // namespace

CommandInfo diffCommand() {
  return {"diff", "Show what changed between two packs or folders", std::make_unique<Diff>()};
}

}  // namespace fxdb::cli

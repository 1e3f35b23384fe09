#include "fxdb/diff.h"

#include "fxdb/compiler.h"
#include "tools/cli/output.h"
#include "tools/cli/pack_or_root.h"
#include "tools/cli/project_defaults.h"

namespace fxdb::cli {
namespace {

/// What git passes for the side on which a file does not exist.
constexpr std::string_view kNothing = "/dev/null";

class Diff : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.add("OLD", oldPath_, "A pack, or a folder or file of content",
                  Arguments::Need::Required);
    arguments.add("NEW", newPath_, "The same (default: the project's output)");
    arguments.format(format_, {"text", "json", "markdown", "html"});
    arguments.add("--stat", stat_, "Show only the counts for each kind");
    arguments.exclusive("--stat", "--format");
    arguments.add("--scripts", scripts_, "Also show scripts and technical details in Markdown");
    arguments.add("--kind KIND", filter_.kinds, "Show only this kind, or 'alias' or 'table'");
    arguments.add("--id ID", filter_.ids, "Show only this id; * and ? are wildcards");
    arguments.choice("--fail-on CHANGES", failOn_, {"any", "breaking", "none"},
                     "Which changes give status 1 (default: any)");
    arguments.add("--api FILE", options_.apiFile,
                  "The API file for a root (default: the battle API)");
    arguments.add("--keep-going", options_.keepGoing, "Compare a root even if it has errors");
    arguments.example("fxdb diff released.fxdb content --format markdown");
  }

  Status run() override {
    if (newPath_.empty() && !(choosePack(newPath_, "NEW") && chooseApi(options_.apiFile))) {
      return Status::CouldNotRun;
    }
    const Result<DiffSide> before = load(oldPath_);
    if (!before) {
      return fail(before.error());
    }
    const Result<DiffSide> after = load(newPath_);
    if (!after) {
      return fail(after.error());
    }
    const Result<Difference> difference = diff(*before, *after, filter_);
    if (!difference) {
      return fail(difference.error());
    }
    print(renderDiff(*difference,
                     {.format = format(), .colour = outputPalette().enabled, .scripts = scripts_}));
    const bool fails = failOn_ == "any" ? !difference->isEmpty()
                                        : failOn_ == "breaking" && difference->countBreaking() > 0;
    return fails ? Status::No : Status::Done;
  }

 private:
  Result<DiffSide> load(const std::string& path) {
    if (path == kNothing) {
      return DiffSide{path};
    }
    const Result<Pack> pack = openOrBuild(path, options_);
    if (!pack) {
      return Error{pack.error()};
    }
    return DiffSide{path, *pack};
  }

  DiffFormat format() const {
    if (format_ == "json") {
      return DiffFormat::Json;
    }
    if (format_ == "markdown") {
      return DiffFormat::Markdown;
    }
    if (format_ == "html") {
      return DiffFormat::Html;
    }
    return stat_ ? DiffFormat::Stat : DiffFormat::Text;
  }

  std::string oldPath_;
  std::string newPath_;
  std::string format_;
  std::string failOn_ = "any";
  DiffOptions filter_;
  bool stat_ = false;
  bool scripts_ = false;
  CompileOptions options_;
};

}  // namespace

CommandInfo diffCommand() {
  return {"diff", "Show what changed between two packs or folders", std::make_unique<Diff>()};
}

}  // namespace fxdb::cli

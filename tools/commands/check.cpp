#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "pipeline/diagnostics/render.h"
#include "pipeline/driver/fixes.h"
#include "tools/cli/compile_options.h"

namespace fxdb::cli {
namespace {

using pipeline::MadeFix;

/// One fix can uncover the next, and a file shows one mistake in its JSON at a time.
constexpr int kMostFixRounds = 200;

std::string describeFix(const MadeFix& fix) {
  std::string change = fmt::format("`{}` is now `{}`", fix.before, fix.after);
  if (fix.before.empty() || fix.after.empty()) {
    change =
        fmt::format("{} `{}{}`", fix.after.empty() ? "removed" : "added", fix.before, fix.after);
  }
  return pipeline::printable(fmt::format("{}:{}:{}: fixed: {} [{}]", fix.location.file,
                                         fix.location.line, fix.location.column, change, fix.code));
}

void writeFixes(const std::vector<MadeFix>& fixes, JsonWriter& json) {
  json.key("fixed").beginArray();
  for (const MadeFix& fix : fixes) {
    json.beginObject().key("code").string(fix.code).key("file").string(fix.location.file);
    json.key("line").integer(fix.location.line).key("column").integer(fix.location.column);
    json.key("before").string(fix.before).key("after").string(fix.after).endObject();
  }
  json.endArray();
}

class Check : public Command {
 public:
  void declare(Arguments& arguments) override {
    compile_.declare(arguments);
    arguments.add("--fix", fixes_, "Make the fixes that are certain, and report what is left");
    arguments.example("fxdb check content --strict");
  }

  Status run() override {
    if (!compile_.findProject()) {
      return Status::CouldNotRun;
    }
    Result<Compilation> compilation = compile_.compile(compile_.readProject());
    for (int round = 0; fixes_ && round < kMostFixRounds && compilation && fix(*compilation);
         ++round) {
      compilation = compile_.compile(compile_.readProject());
    }
    if (!compilation) {
      return fail(compilation.error());
    }
    compile_.report(*compilation, [this](JsonWriter& json) {
      if (fixes_) {
        writeFixes(made_, json);
      }
    });
    if (compile_.format == "text") {
      summariseFixes(*compilation);
    }
    for (const std::string& failure : failures_) {
      fail(failure);
    }
    if (!failures_.empty()) {
      return Status::CouldNotRun;
    }
    return compilation->pack ? Status::Done : Status::No;
  }

 private:
  /// False if nothing has changed.
  bool fix(const Compilation& compilation) {
    const pipeline::FixRound round = pipeline::applyFixes(pipeline::allFindings(compilation));
    for (const MadeFix& each : round.made) {
      made_.push_back(each);
      if (compile_.format != "json") {
        printNotice(describeFix(each) + "\n");
      }
    }
    for (const Error& failure : round.failures) {
      failures_.insert(failure.message);
    }
    return !round.made.empty();
  }

  void summariseFixes(const Compilation& compilation) const {
    if (fixes_) {
      printNotice(fmt::format("{} {} made\n", made_.size(), made_.size() == 1 ? "fix" : "fixes"));
    }
    const auto left = std::ranges::count_if(
        compilation.diagnostics, [](const Diagnostic& each) { return !each.edits.empty(); });
    if (left > 0 && failures_.empty()) {
      printNotice(fmt::format("'fxdb check --fix' can fix {} of these\n", left));
    }
  }

  CompileArguments compile_;
  bool fixes_ = false;
  std::vector<MadeFix> made_;
  std::set<std::string> failures_;
};

}  // namespace

CommandInfo checkCommand() {
  return {"check", "Report the mistakes in content without writing a pack",
          std::make_unique<Check>()};
}

}  // namespace fxdb::cli

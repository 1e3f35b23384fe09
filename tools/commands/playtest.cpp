#include "tools/simulation/playtest/playtest.h"

#include <fmt/format.h>

#include <array>

#include "fxdb/simulation.h"
#include "pipeline/diagnostics/render.h"
#include "pipeline/driver/compile_internals.h"
#include "tools/cli/compile_options.h"
#include "tools/platform/terminal.h"

namespace fxdb::cli {
namespace {

namespace playtest = simulation::playtest;

class Playtest : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.add("ROOT", compile_.options.roots,
                  "Folders, files or packs; the entries of the last are tested (default: those of "
                  "the nearest fxdb.json)");
    arguments.add("--api FILE", compile_.options.apiFile,
                  "An API file that extends the battle API (default: the project's or a pack's)");
    arguments.add("--keep-going", compile_.options.keepGoing,
                  "Play even if the content has errors that a build reports");
    arguments.add("--battles", options_.battles,
                  "How many to play (default: 25 for each callback, and at least 3000)");
    arguments.add("--threads", options_.threads,
                  "How many to play at once (default: one for each core)");
    arguments.add("--seed", options_.seed, "Seeds the teams, the choices and the luck");
    arguments.add("--save FILE", savePath_, "Write a short battle for each error, one a line");
    arguments.format(format_);
    arguments.example("fxdb playtest content my-mod --save errors.jsonl");
  }

  Status run() override {
    using simulation::SimulationOptions;
    if (options_.battles > SimulationOptions::kMaxBattles ||
        options_.threads > SimulationOptions::kMaxThreads) {
      return fail(fmt::format("--battles must be at most {}, and --threads at most {}",
                              SimulationOptions::kMaxBattles, SimulationOptions::kMaxThreads));
    }
    const std::optional<Pack> pack = compile_.findProject() ? build() : std::nullopt;
    if (!pack) {
      return Status::CouldNotRun;
    }
    const Result<playtest::Report> report = play(*pack);
    if (!report) {
      return fail(report.error());
    }
    if (format_ == "json") {
      printJson([&](JsonWriter& json) { writeReport(*report, json); });
    } else {
      printReport(*report);
    }
    if (const std::optional<Error> error = save(*report)) {
      return fail(error->message);
    }
    return report->findings.empty() ? Status::Done : Status::No;
  }

 private:
  /// Gives none after printing why. Warnings are left to `check`.
  std::optional<Pack> build() {
    compile_.origins = &origins_;
    Result<Compilation> compilation = compile_.compile(compile_.readProject());
    if (!compilation) {
      fail(compilation.error());
      return std::nullopt;
    }
    std::erase_if(compilation->diagnostics,
                  [](const Diagnostic& each) { return each.severity != Severity::Error; });
    printNotice(pipeline::renderText(compilation->diagnostics, noticePalette().enabled));
    if (!compilation->pack) {
      fail("content with errors is played only with --keep-going");
      return std::nullopt;
    }
    if (const auto error = pipeline::checkOutputs(std::array{savePath_}, compilation->inputs)) {
      fail(error->message);
      return std::nullopt;
    }
    const Result<Pack> pack = Pack::fromBytes(std::move(*compilation->pack));
    if (!pack) {
      fail(pack.error());
      return std::nullopt;
    }
    return *pack;
  }

  Result<playtest::Report> play(const Pack& pack) {
    std::vector<Entry> entries;
    for (const auto& [kind, id] : origins_.entriesOfLastRoot) {
      if (const std::optional<Entry> entry = pack.find(kind, id)) {
        entries.push_back(*entry);
      }
    }
    options_.root = origins_.nameOfLastRoot;
    if (isTerminal(stderr)) {
      options_.onProgress = [](std::uint64_t finished, std::uint64_t all) {
        printNotice(finished == all ? "\r\x1b[K" : fmt::format("\r{} of {}", finished, all));
      };
    }
    return playtest::run(pack, entries, options_);
  }

  std::optional<Error> save(const playtest::Report& report) const {
    std::string lines;
    for (const playtest::Finding& finding : report.findings) {
      lines += finding.recording;
    }
    return savePath_.empty() ? std::nullopt : writeOutput(savePath_, lines);
  }

  /// With its root as typed.
  std::string fileOf(const ScriptError& place) const {
    const auto found = origins_.paths.find({place.root, place.file});
    return found == origins_.paths.end() ? place.file : found->second;
  }

  std::string prefixOf(const ScriptError& place) const {
    if (place.file.empty()) {
      return "";
    }
    return pipeline::printable(fmt::format("{}:{}:{}: ", fileOf(place), place.line, place.column));
  }

  void printReport(const playtest::Report& report) const {
    using pipeline::printable;
    const pipeline::Palette palette = outputPalette();
    for (const playtest::Finding& finding : report.findings) {
      const ScriptError& error = finding.error;
      print(fmt::format("{}{} {} ({}{}{})\n", palette.bold(prefixOf(error)), palette.red("error:"),
                        printable(error.message), printable(error.effect),
                        error.effect.empty() ? "" : ", ", printable(error.event)));
      print(fmt::format(
          "  in {} of the battles; '{}' shows it {}\n", finding.count, printable(finding.name),
          finding.turns == 0 ? "at its start" : fmt::format("in turn {}", finding.turns)));
    }
    for (const playtest::Probe& probe : report.neverRan) {
      print(fmt::format("{}{} {}\n", palette.bold(prefixOf(probe.place)),
                        palette.yellow("never ran:"),
                        printable(fmt::format("{}:{} {} {}", probe.entry.kind(), probe.entry.id(),
                                              probe.field, probe.key))));
    }
    print(fmt::format("Battles: {}. Turns: {}. Callbacks that ran: {} of {}. Errors: {}.\n",
                      report.battles, report.turns, report.callbacks - report.neverRan.size(),
                      report.callbacks, report.findings.size()));
    if (!report.findings.empty() && savePath_.empty()) {
      printNotice("fxdb: note: --save FILE writes those battles, for 'fxdb battle --resume'\n");
    }
  }

  void writePlace(const ScriptError& place, JsonWriter& json) const {
    json.key("file").string(fileOf(place)).key("line").count(place.line);
    json.key("column").count(place.column);
  }

  void writeReport(const playtest::Report& report, JsonWriter& json) const {
    json.key("battles").count(report.battles).key("turns").count(report.turns);
    json.key("callbacks").count(report.callbacks).key("errors").beginArray();
    for (const playtest::Finding& finding : report.findings) {
      const ScriptError& error = finding.error;
      json.beginObject().key("entry").string(error.effect).key("event").string(error.event);
      writePlace(error, json);
      json.key("message").string(error.message).key("count").count(finding.count);
      const std::string_view line = finding.recording;
      json.key("battle").raw(line.substr(0, line.find('\n'))).endObject();
    }
    json.endArray().key("never_ran").beginArray();
    for (const playtest::Probe& probe : report.neverRan) {
      json.beginObject().key("entry").string(concat(probe.entry.kind(), ":", probe.entry.id()));
      json.key("callback").string(probe.key).key("field").string(probe.field);
      writePlace(probe.place, json);
      json.endObject();
    }
    json.endArray();
  }

  CompileArguments compile_;
  pipeline::Origins origins_;
  playtest::Options options_;
  std::string savePath_;
  std::string format_;
};

}  // namespace

CommandInfo playtestCommand() {
  return {"playtest", "Play varied battles around each entry, and report script errors",
          std::make_unique<Playtest>()};
}

}  // namespace fxdb::cli

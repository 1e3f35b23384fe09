#include "fxdb/teams.h"

#include "pipeline/base/files.h"
#include "pipeline/json/copy_json.h"
#include "tools/cli/output.h"
#include "tools/simulation/paste/team_files.h"

namespace fxdb::cli {
namespace {

using simulation::paste::FoundTeam;

void writeFoundTeams(const std::vector<FoundTeam>& teams, JsonWriter& json) {
  json.key("teams").beginArray();
  for (const FoundTeam& team : teams) {
    json.beginObject().key("name").string(team.name).key("format").string(team.format);
    pipeline::copyJson(*team.input.json(), json.key("team"));
    json.endObject();
  }
  json.endArray();
}

class ConvertTeams : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.add("FILE", filePath_, "A paste, a battle file, or this command's JSON",
                  Arguments::Need::Required);
    arguments.add("--pack PACK", packPath_, "Check the teams' names against this pack");
    arguments.format(format_, {"paste", "json"});
    arguments.example("fxdb teams content/teams/singles.json > singles.txt");
  }

  Status run() override {
    simulation::ReadTeamsOptions options;
    options.onWarning = [](std::string_view warning) {
      printNotice(pipeline::printable(warning) + "\n");
    };
    if (!packPath_.empty()) {
      options.pack = openPack(packPath_);
      if (!options.pack) {
        return Status::CouldNotRun;
      }
    }
    const Result<std::string> bytes = pipeline::readFile(filePath_);
    if (!bytes) {
      return fail(bytes.error());
    }
    try {
      show(simulation::paste::findTeams(filePath_, *bytes, options,
                                        simulation::core::NamedFiles::Read));
    } catch (const simulation::core::BadInput& mistake) {
      return fail(mistake.what());
    }
    return Status::Done;
  }

 private:
  void show(const std::vector<FoundTeam>& teams) const {
    if (format_ == "json") {
      printJson([&](JsonWriter& json) { writeFoundTeams(teams, json); });
      return;
    }
    const simulation::Paste written =
        simulation::writePaste(simulation::paste::readFoundTeams(teams));
    print(written.text);
    for (const std::string& loss : written.losses) {
      printNotice(pipeline::printable(concat(filePath_, ": warning: ", loss)) + "\n");
    }
  }

  std::string filePath_;
  std::string packPath_;
  std::string format_;
};

}  // namespace

CommandInfo teamsCommand() {
  return {"teams", "Write a file's teams as a Showdown paste, or as JSON",
          std::make_unique<ConvertTeams>()};
}

}  // namespace fxdb::cli

#include "tools/cli/setup_options.h"

#include <utility>

#include "tools/cli/output.h"
#include "tools/simulation/record_access.h"

namespace fxdb::cli {

void SetupOptions::declare(Arguments& arguments) {
  arguments.add("--against FILE", pairing_.against, "If FILE is a paste: the other side's paste");
  arguments.choice("--battle-type TYPE", pairing_.battleType, {"Singles", "Doubles", "Triples"},
                   "If FILE is a paste: the type (default: Singles)");
  arguments.add("--rule RULE", pairing_.rules, "If FILE is a paste: a rule to play by");
}

std::vector<simulation::BattleRecord> SetupOptions::read(const std::string& path,
                                                         const std::string& output) const {
  if (path.empty()) {
    fail("--against, --battle-type and --rule need the FILE of a paste");
    return {};
  }
  const auto warn = [](std::string_view warning) {
    printNotice(pipeline::printable(warning) + "\n");
  };
  std::vector<simulation::BattleRecord> records;
  try {
    for (auto& parsed : simulation::paste::readSetups(path, pairing_, warn)) {
      if (const auto error = pipeline::checkOutputs({&output, 1}, parsed.text->pastePaths)) {
        fail(error->message);
        return {};
      }
      records.push_back(simulation::core::RecordAccess::wrap(std::move(parsed)));
    }
  } catch (const simulation::core::BadInput& mistake) {
    fail(mistake.what());
    return {};
  }
  return records;
}

}  // namespace fxdb::cli

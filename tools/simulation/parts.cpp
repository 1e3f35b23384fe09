#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "fxdb/simulation_parts.h"
#include "fxdb/version.h"
#include "pipeline/base/utf8.h"
#include "runtime/format/layout.h"
#include "tools/simulation/json_values.h"
#include "tools/simulation/player_names.h"
#include "tools/simulation/record_access.h"
#include "tools/simulation/simulation.h"

namespace fxdb::simulation {
namespace {

/// It does not depend on the files' paths or layout, which differ between machines.
std::string hashSetups(std::span<const BattleRecord> setups) {
  pipeline::JsonWriter json(pipeline::JsonWriter::Style::Compact);
  json.beginArray();
  for (const BattleRecord& setup : setups) {
    core::copyMembers(*core::RecordAccess::parsed(setup).input().json(), {"name"},
                      json.beginObject());
    json.endObject();
  }
  return fmt::format("{:016x}", detail::hash64(json.endArray().text()));
}

std::map<std::string, std::string> describeRun(const Pack& pack,
                                               std::span<const BattleRecord> setups,
                                               const SimulationOptions& options) {
  return {{"version", FXDB_VERSION_STRING},
          {"pack", pack.contentHash()},
          {"setups", hashSetups(setups)},
          {"seed", std::to_string(options.seed)},
          {"max_turns", std::to_string(options.maxTurns)},
          {"switches", options.switches ? "true" : "false"},
          {"players",
           core::spellPlayer(options.players[0]) + "," + core::spellPlayer(options.players[1])}};
}

std::optional<Error> checkSameRun(const SimulationPart& one, const SimulationPart& other) {
  auto ours = one.run;
  auto theirs = other.run;
  ours["battles"] = std::to_string(one.runBattles);
  theirs["battles"] = std::to_string(other.runBattles);
  for (const auto& [key, value] : theirs) {
    ours.try_emplace(key);
  }
  for (const auto& [key, value] : ours) {
    if (value != theirs[key]) {
      return Error{
          fmt::format("{} and {} are parts of different runs: {} is {} in one and {} in "
                      "the other",
                      one.name, other.name, pipeline::quote(key), pipeline::quote(value),
                      pipeline::quote(theirs[key]))};
    }
  }
  return std::nullopt;
}

std::optional<Error> checkCounts(const SimulationPart& part) {
  const Totals& totals = part.totals;
  if (part.first > part.runBattles || totals.battles > part.runBattles - part.first) {
    return Error{part.name + ": its battles go past the end of the run"};
  }
  if (std::max({totals.wins[0], totals.wins[1], totals.ties}) > totals.battles ||
      totals.wins[0] + totals.wins[1] + totals.ties != totals.battles) {
    return Error{part.name + ": its wins and ties do not add up to its battles"};
  }
  return std::nullopt;
}

std::uint64_t endOfPart(const SimulationPart& part) { return part.first + part.totals.battles; }

/// `parts` are in order, and none is empty.
std::optional<Error> checkCoverage(const std::vector<const SimulationPart*>& parts,
                                   std::uint64_t runBattles) {
  std::string gaps;
  std::uint64_t next = 0;
  const auto noteGapUpTo = [&](std::uint64_t end) {
    gaps += next < end ? fmt::format("{}{}:{}", gaps.empty() ? "" : ", ", next, end) : "";
  };
  for (std::size_t index = 0; index < parts.size(); ++index) {
    const SimulationPart& part = *parts[index];
    if (part.first < next) {
      return Error{fmt::format("{} and {} both hold the battles {}:{}", parts[index - 1]->name,
                               part.name, part.first, std::min(next, endOfPart(part)))};
    }
    noteGapUpTo(part.first);
    next = endOfPart(part);
  }
  noteGapUpTo(runBattles);
  return gaps.empty() ? std::nullopt : std::optional(Error{"no part holds the battles " + gaps});
}

}  // namespace

Result<SimulationPart> simulatePart(const Pack& pack, std::span<const BattleRecord> setups,
                                    const SimulationOptions& options) {
  Result<Totals> totals = simulate(pack, setups, options);
  if (!totals) {
    return Error{totals.error()};
  }
  const std::uint64_t first = options.range ? options.range->first : 0;
  return SimulationPart{fmt::format("the part from {}", first), describeRun(pack, setups, options),
                        options.battles, first, *std::move(totals)};
}

Result<Totals> mergeParts(std::span<const SimulationPart> parts) {
  if (parts.empty()) {
    return Error{"there is no part to merge"};
  }
  std::vector<const SimulationPart*> ordered;
  for (const SimulationPart& part : parts) {
    for (const std::optional<Error>& error : {checkSameRun(parts[0], part), checkCounts(part)}) {
      if (error) {
        return *error;
      }
    }
    if (part.totals.battles != 0) {
      ordered.push_back(&part);
    }
  }
  std::ranges::stable_sort(ordered, {}, &SimulationPart::first);
  if (const std::optional<Error> error = checkCoverage(ordered, parts[0].runBattles)) {
    return *error;
  }
  Totals totals;
  for (const SimulationPart* part : ordered) {
    core::addTo(totals, part->totals);
  }
  return totals;
}

}  // namespace fxdb::simulation

#include "tools/simulation/totals_json.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <string>
#include <vector>

#include "fxdb/simulation_parts.h"
#include "tools/simulation/input.h"

namespace fxdb::simulation::core {
namespace {

void writeScriptError(const ScriptError& error, pipeline::JsonWriter& json) {
  json.beginObject().key("effect").string(error.effect).key("event").string(error.event);
  json.key("root").string(error.root).key("file").string(error.file);
  json.key("line").count(error.line).key("column").count(error.column);
  json.key("message").string(error.message);
  json.key("code").count(static_cast<std::uint8_t>(error.code)).endObject();
}

template <typename T = std::uint64_t>
T requireCount(const Input& object, std::string_view key) {
  return object.require(key).number<T>().value_or(0);
}

ScriptError readScriptError(const Input& input) {
  return {input.require("effect").text(),
          input.require("event").text(),
          input.require("file").text(),
          requireCount<std::uint32_t>(input, "line"),
          requireCount<std::uint32_t>(input, "column"),
          input.require("message").text(),
          input.require("root").text(),
          static_cast<ErrorCode>(requireCount<std::uint8_t>(input, "code"))};
}

std::uint64_t readDigest(const Input& input) {
  const std::string text = input.text();
  const char* end = text.data() + text.size();
  std::uint64_t digest = 0;
  if (text.size() != 16 || std::from_chars(text.data(), end, digest, 16).ptr != end) {
    input.fail("'digest' must be 16 hexadecimal digits");
  }
  return digest;
}

Totals readTotals(const Input& input) {
  const std::vector<Input> wins = input.require("wins").items();
  if (wins.size() != 2 || !wins[0] || !wins[1]) {
    input["wins"].fail("'wins' must be two numbers");
  }
  return {
      requireCount(input, "battles"),
      requireCount(input, "turns"),
      {wins[0].number<std::uint64_t>().value_or(0), wins[1].number<std::uint64_t>().value_or(0)},
      requireCount(input, "ties"),
      requireCount(input, "script_errors"),
      readDigest(input.require("digest"))};
}

SimulationPart readPart(const Input& input, const std::string& name) {
  const Input place = input["part"];
  if (!place) {
    input.fail(
        "this is no part of a run; 'fxdb simulate --range FIRST:END --format json' gives one");
  }
  SimulationPart part{name,
                      {},
                      requireCount(place, "run_battles"),
                      requireCount(place, "first"),
                      readTotals(input)};
  for (const Input& member : place.require("run").members()) {
    part.run[std::string(member.key())] = member.text();
  }
  for (const Input& error : place.require("errors").items()) {
    part.totals.errors.push_back(readScriptError(error));
  }
  return part;
}

}  // namespace

std::pair<double, double> winRateInterval(std::uint64_t wins, std::uint64_t battles) {
  if (battles == 0) {
    return {0, 1};
  }
  constexpr double kZ = 1.959964;
  const auto n = static_cast<double>(battles);
  const double share = static_cast<double>(wins) / n;
  const double centre = share + (kZ * kZ / (2 * n));
  const double spread = kZ * std::sqrt((share * (1 - share) / n) + (kZ * kZ / (4 * n * n)));
  const double scale = 1 + (kZ * kZ / n);
  return {std::max((centre - spread) / scale, 0.0), std::min((centre + spread) / scale, 1.0)};
}

void writeTotals(const Totals& totals, pipeline::JsonWriter& json) {
  json.key("battles").count(totals.battles).key("turns").count(totals.turns);
  json.key("wins").beginArray(true).count(totals.wins[0]).count(totals.wins[1]).endArray();
  json.key("win_rate_intervals").beginArray();
  for (const std::uint64_t wins : totals.wins) {
    const auto [low, high] = winRateInterval(wins, totals.battles);
    json.beginArray(true).raw(fmt::format("{:.4f}", low));
    json.raw(fmt::format("{:.4f}", high)).endArray();
  }
  json.endArray().key("ties").count(totals.ties).key("script_errors").count(totals.scriptErrors);
  json.key("digest").string(fmt::format("{:016x}", totals.digest));
}

}  // namespace fxdb::simulation::core

namespace fxdb::simulation {

std::string writePart(const SimulationPart& part) {
  pipeline::JsonWriter json(pipeline::JsonWriter::Style::Indented);
  core::writeTotals(part.totals, json.beginObject());
  json.key("part").beginObject().key("first").count(part.first);
  json.key("run_battles").count(part.runBattles).key("run").beginObject();
  for (const auto& [key, value] : part.run) {
    json.key(key).string(value);
  }
  json.endObject().key("errors").beginArray();
  for (const ScriptError& error : part.totals.errors) {
    core::writeScriptError(error, json);
  }
  return json.endArray().endObject().endObject().text() + "\n";
}

Result<SimulationPart> parsePart(std::string_view text, const std::string& name) {
  try {
    const auto parsed = core::parseText(name, core::decodeText(name, std::string(text)), 0, {});
    return core::readPart({*parsed, &parsed->document->root(), "the part"}, name);
  } catch (const core::BadInput& mistake) {
    return Error{mistake.what()};
  }
}

}  // namespace fxdb::simulation

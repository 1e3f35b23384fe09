#include "tools/cli/battles.h"

#include <charconv>

#include "pipeline/base/utf8.h"
#include "tools/cli/output.h"
#include "tools/simulation/simulation.h"

namespace fxdb::cli {
namespace {

void printBattleWarning(std::string_view warning) {
  printNotice(pipeline::printable(warning) + "\n");
}

std::optional<battle::ComputerOptions> readComputerPlayer(std::string_view text) {
  using battle::Strategy;
  for (const auto& [name, strategy] : {std::pair("random", Strategy::Random),
                                       {"greedy", Strategy::Greedy},
                                       {"search", Strategy::Search}}) {
    if (text == name) {
      return battle::ComputerOptions{strategy};
    }
  }
  constexpr std::string_view kWithBudget = "search:";
  if (!text.starts_with(kWithBudget)) {
    return std::nullopt;
  }
  std::uint32_t turns = 0;
  const char* last = text.data() + text.size();
  const auto [end, error] = std::from_chars(text.data() + kWithBudget.size(), last, turns);
  if (error != std::errc() || end != last || turns == 0) {
    return std::nullopt;
  }
  return battle::ComputerOptions{Strategy::Search, turns};
}

std::optional<std::uint64_t> readBattleNumber(std::string_view text) {
  std::uint64_t number = 0;
  const char* last = text.data() + text.size();
  const auto [end, error] = std::from_chars(text.data(), last, number);
  return error == std::errc() && end == last ? std::optional(number) : std::nullopt;
}

}  // namespace

std::optional<battle::Engine> createEngine(const Pack& pack, const std::string& packPath) {
  const Result<battle::Engine> engine = battle::Engine::create(pack);
  if (!engine) {
    fail(concat(packPath, ": ", engine.error()));
    return std::nullopt;
  }
  return *engine;
}

std::vector<simulation::BattleRecord> readBattleFile(const std::string& path) {
  auto records = simulation::readBattles(path, {.onWarning = printBattleWarning});
  if (!records) {
    fail(records.error());
    return {};
  }
  return *std::move(records);
}

void printWarnings(const Pack& pack, const battle::Engine& engine,
                   const simulation::BattleRecord& record) {
  for (const std::string& warning : record.warnings(pack, engine)) {
    printBattleWarning(warning);
  }
}

std::optional<std::array<battle::ComputerOptions, 2>> readPlayers(std::string_view text) {
  const std::size_t comma = text.find(',');
  const auto first = readComputerPlayer(text.substr(0, comma));
  const auto second =
      comma == std::string_view::npos ? first : readComputerPlayer(text.substr(comma + 1));
  if (!first || !second) {
    fail(
        concat("--players takes one or two of random, greedy, search and search:TURNS, such as "
               "'greedy,search:200', not ",
               pipeline::quote(text)));
    return std::nullopt;
  }
  return std::array{*first, *second};
}

std::optional<simulation::BattleRange> readRange(std::string_view text) {
  const std::size_t colon = text.find(':');
  const auto first = readBattleNumber(text.substr(0, colon));
  const auto end = readBattleNumber(colon == std::string_view::npos ? "" : text.substr(colon + 1));
  if (!first || !end || *first >= *end) {
    fail(concat("--range takes two numbers, the lower first, such as '0:500', not ",
                pipeline::quote(text)));
    return std::nullopt;
  }
  return simulation::BattleRange{*first, *end};
}

void printScriptErrors(const std::vector<ScriptError>& errors) {
  std::vector<ScriptError> distinct;
  simulation::core::mergeErrors(distinct, errors);
  for (const ScriptError& error : distinct) {
    printBattleWarning("fxdb: script error: " + error.describe());
  }
}

}  // namespace fxdb::cli

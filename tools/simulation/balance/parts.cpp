#include "tools/simulation/balance/parts.h"

#include <algorithm>
#include <tuple>

#include "pipeline/base/json_writer.h"
#include "pipeline/base/utf8.h"
#include "tools/simulation/input.h"

namespace fxdb::simulation::balance {
namespace {

using core::BadInput;
using core::Input;
using pipeline::concat;

constexpr std::uint64_t kPartVersion = 1;
constexpr auto kStrategies = std::to_array<std::string_view>({"random", "greedy", "search"});

struct Part {
  std::string name;
  Ledger ledger;
};

std::uint64_t readCount(const Input& object, std::string_view key, std::uint64_t least = 0,
                        std::uint64_t most = UINT64_MAX) {
  const Input value = object.require(key);
  const std::uint64_t count = value.number<std::uint64_t>().value_or(0);
  if (count < least || count > most) {
    value.fail(concat(pipeline::quote(key), " must be from ", std::to_string(least), " to ",
                      std::to_string(most)));
  }
  return count;
}

Ledger::Row readRow(const Input& input, const BattleRange& range) {
  Ledger::Row row{{.kind = input.require("kind").text(),
                   .id = input.require("id").text(),
                   .name = input.require("name").text(),
                   .obstacle = input.require("obstacle").text(),
                   .note = input.require("note").text()},
                  input.require("outcomes").text()};
  if (row.outcomes.size() > range.end - range.first ||
      row.outcomes.find_first_not_of(kOutcomeLetters) != std::string::npos) {
    input["outcomes"].fail("these outcomes are damaged");
  }
  return row;
}

BalanceReport readHeading(const Input& input) {
  BalanceReport heading{.seed = readCount(input, "seed")};
  for (const Input& hash : input.require("packs").items()) {
    heading.contentHashes.push_back(hash.text());
  }
  const std::vector<Input> players = input.require("players").items();
  if (players.size() != heading.players.size()) {
    input["players"].fail("there must be two players");
  }
  for (std::size_t side = 0; side < players.size(); ++side) {
    heading.players[side].strategy = static_cast<battle::Strategy>(
        players[side].require("strategy").choice({kStrategies.begin(), kStrategies.end()}));
    heading.players[side].searchTurns =
        static_cast<std::uint32_t>(readCount(players[side], "search_turns", 0, UINT32_MAX));
  }
  return heading;
}

Ledger readLedger(const Input& input) {
  if (input["balance_part"].number<std::uint64_t>() != kPartVersion) {
    input.fail("this is not what `fxdb balance --range` of this release writes");
  }
  Ledger ledger{readHeading(input), {}, input.require("digest").text(), {}};
  StoppingRule& rule = ledger.rule;
  rule.isRanking = input.require("ranking").flag();
  rule.maxPairs = readCount(input, "battles", 1, BalanceOptions::kMaxBattles);
  rule.margin = static_cast<int>(readCount(input, "margin", 0, kWhole));
  rule.confidence = static_cast<int>(readCount(input, "confidence", 1, kWhole - 1));
  rule.comparisons = readCount(input, "comparisons", 1);
  ledger.range.first = readCount(input, "first", 0, rule.maxPairs - 1);
  ledger.range.end = readCount(input, "end", ledger.range.first + 1, rule.maxPairs);
  for (const Input& row : input.require("entries").items()) {
    ledger.rows.push_back(readRow(row, ledger.range));
  }
  return ledger;
}

Part readPart(const TextFile& file) {
  core::InputText text(file.name, file.text, 0);
  pipeline::Report report;
  text.document = pipeline::JsonDocument::parse(text.file, report);
  if (text.document == nullptr) {
    const Diagnostic first = report.diagnostics().at(0);
    throw BadInput(concat(file.name, ":", std::to_string(first.location.line), ":",
                          std::to_string(first.location.column), ": ", first.message));
  }
  return {file.name, readLedger({text, &text.document->root(), "the part"})};
}

void requireSameRun(const Part& first, const Part& other) {
  const auto labelOf = [](const Ledger::Row& row) {
    return std::tie(row.entry.kind, row.entry.id);
  };
  const Ledger& left = first.ledger;
  const Ledger& right = other.ledger;
  if (left.heading.contentHashes != right.heading.contentHashes) {
    throw BadInput(concat(other.name, ": this was played with other packs than ", first.name));
  }
  if (left.digest != right.digest || left.rule != right.rule ||
      !std::ranges::equal(left.rows, right.rows, {}, labelOf, labelOf)) {
    throw BadInput(concat(other.name, ": this was played with other options than ", first.name,
                          ", or by another release"));
  }
}

void requireNoGap(std::uint64_t end, std::uint64_t next) {
  if (end < next) {
    throw BadInput(
        concat("no part has the range ", std::to_string(end), ":", std::to_string(next)));
  }
}

void append(Ledger& whole, const Ledger& next) {
  for (std::size_t index = 0; index < whole.rows.size(); ++index) {
    // Nothing can follow outcomes that end early, as the stopping rule takes them in order.
    if (whole.rows[index].outcomes.size() == whole.range.end) {
      whole.rows[index].outcomes += next.rows[index].outcomes;
    }
  }
  whole.range.end = next.range.end;
}

}  // namespace

std::string writePart(const Ledger& ledger) {
  pipeline::JsonWriter json(pipeline::JsonWriter::Style::Indented);
  json.beginObject().key("balance_part").count(kPartVersion);
  json.key("first").count(ledger.range.first).key("end").count(ledger.range.end);
  json.key("packs").beginArray();
  for (const std::string& hash : ledger.heading.contentHashes) {
    json.string(hash);
  }
  json.endArray().key("players").beginArray();
  for (const auto& player : ledger.heading.players) {
    json.beginObject().key("strategy");
    json.string(kStrategies.at(static_cast<std::size_t>(player.strategy)));
    json.key("search_turns").count(player.searchTurns).endObject();
  }
  json.endArray().key("seed").count(ledger.heading.seed).key("digest").string(ledger.digest);
  const StoppingRule& rule = ledger.rule;
  json.key("ranking").boolean(rule.isRanking).key("battles").count(rule.maxPairs);
  json.key("margin").integer(rule.margin).key("confidence").integer(rule.confidence);
  json.key("comparisons").count(rule.comparisons).key("entries").beginArray();
  for (const auto& [entry, outcomes] : ledger.rows) {
    json.beginObject().key("kind").string(entry.kind).key("id").string(entry.id);
    json.key("name").string(entry.name).key("obstacle").string(entry.obstacle);
    json.key("note").string(entry.note).key("outcomes").string(outcomes).endObject();
  }
  return json.endArray().endObject().text() + "\n";
}

Ledger mergeParts(std::span<const TextFile> parts) {
  if (parts.empty()) {
    throw BadInput("there is no part to merge");
  }
  std::vector<Part> sorted;
  for (const TextFile& file : parts) {
    sorted.push_back(readPart(file));
    requireSameRun(sorted.front(), sorted.back());
  }
  std::ranges::stable_sort(sorted, {}, [](const Part& part) { return part.ledger.range.first; });
  Ledger whole = sorted[0].ledger;
  requireNoGap(0, whole.range.first);
  for (std::size_t index = 1; index < sorted.size(); ++index) {
    const Ledger& next = sorted[index].ledger;
    if (next.range.first < whole.range.end) {
      throw BadInput(
          concat(sorted[index].name, ": its range overlaps that of ", sorted[index - 1].name));
    }
    requireNoGap(whole.range.end, next.range.first);
    append(whole, next);
  }
  requireNoGap(whole.range.end, whole.rule.maxPairs);
  return whole;
}

}  // namespace fxdb::simulation::balance

#include "tools/simulation/narrator.h"

#include <algorithm>

#include "pipeline/base/utf8.h"
#include "runtime/battle/data/names.h"

namespace fxdb::simulation::core {
namespace {

using battle::core::leadingNumber;
using pipeline::concat;

struct Sentence {
  std::string_view header;
  /// `{key}` is a field, and a part in brackets is left out if one of its fields is. An empty
  /// pattern says nothing.
  std::string_view pattern;
};

constexpr auto kSentences = std::to_array<Sentence>({
    {"info", "[Rule: {rule}]"},
    {"side", ""},
    {"player", ""},
    {"teamsize", ""},
    {"maxsidelength", ""},
    {"time", ""},
    {"continue", ""},
    {"residual", ""},
    {"battlestart", ""},
    {"teampreviewstart", ""},
    {"teampreview", ""},
    {"animatemove", ""},
    {"specieschange", ""},
    {"mon", "{player} brings {species}, level {level}."},
    {"switch", "{player} sends out {name}. {health}"},
    {"drag", "{player}'s {name} is dragged in. {health}"},
    {"appear", "A wild {name} appears. {health}"},
    {"replace", "It was {player}'s {name} all along. {health}"},
    {"switchout", "{mon} goes back."},
    {"move", "{mon} uses {name}[ through {from}]."},
    {"prepare", "{mon} prepares {move}."},
    {"cant", "{mon} cannot move[: {from}]."},
    {"damage", "  {mon} is hurt[ by {from}]. {health}"},
    {"heal", "  {mon} recovers[ through {from}]. {health}"},
    {"sethp", "  {mon}'s health changes. {health}"},
    {"faint", "  {mon} faints."},
    {"revive", "  {mon} is revived."},
    {"miss", "  It misses {mon}."},
    {"fail", "  It fails[ because of {from}]."},
    {"immune", "  {mon} is not affected[, thanks to {from}]."},
    {"block", "  {effect} is blocked[ by {from}]."},
    {"supereffective", "  It is very effective against {mon}."},
    {"resisted", "  {mon} resists it."},
    {"crit", "  A critical hit."},
    {"ohko", "  A knockout in one blow."},
    {"hitcount", "  Hits: {hits}."},
    {"boost", "  {mon} gains {by} in {stat}[ through {from}]."},
    {"unboost", "  {mon} loses {by} in {stat}[ through {from}]."},
    {"clearboosts", "  {mon}'s stat changes are gone."},
    {"clearallboosts", "  All stat changes are gone."},
    {"status", "  {mon} suffers {status}[ from {from}]."},
    {"curestatus", "  {mon} is rid of {status}."},
    {"start", "  {effect} takes hold[ of {mon}]."},
    {"end", "  {effect} ends[ for {mon}]."},
    {"activate", "  {effect} takes effect[ for {mon}]."},
    {"singleturn", "  {effect} is up[ for {mon}] this turn."},
    {"singlemove", "  {effect} is up[ for {mon}] until it moves again."},
    {"ability", "  {mon} shows its ability, {ability}."},
    {"abilityend", "  {mon}'s {ability} stops working."},
    {"item", "  {mon} holds {item}."},
    {"itemend", "  {mon} no longer has its {item}[, through {from}]."},
    {"sidestart", "  {effect} is set on {side}'s side."},
    {"sideend", "  {effect} is gone from {side}'s side."},
    {"fieldstart", "  {effect} spreads over the field."},
    {"fieldend", "  {effect} is gone from the field."},
    {"weather", "  The weather: {weather}."},
    {"clearweather", "  The weather clears."},
    {"typechange", "  {mon}'s type is now {types}."},
    {"formechange", "  {mon} changes into {species}."},
    {"transform", "  {mon} transforms into {species}."},
    {"mega", "{mon} Mega Evolves into {species}."},
    {"dynamax", "{mon} Dynamaxes."},
    {"tera", "{mon} Terastallizes into the {type} type."},
    {"useitem", "{player} uses {name}[ on {target}]."},
    {"catch", "  {player} catches {mon}."},
    {"catchfailed", "  {mon} breaks free."},
    {"escaped", "{player} gets away."},
    {"cannotescape", "{player} cannot get away."},
    {"forfeited", "{player} gives up."},
    {"turnlimit", "The battle has gone on too long."},
    {"turn", "\nTurn {turn}"},
    {"win", "\n{side} wins."},
    {"tie", "\nIt is a tie."},
    {"debug", "  Script error[ in {effect}], {event}: {error}"},
});

}  // namespace

Narrator::Narrator(const battle::Setup& setup, pipeline::Palette palette)
    : palette_(palette), sideNames_{setup.sides[0].name, setup.sides[1].name} {
  for (const battle::SideSetup& side : setup.sides) {
    for (const battle::PlayerSetup& player : side.players) {
      playerNames_[player.id] = player.name;
    }
  }
}

std::string Narrator::tell(std::span<const std::string> lines) const {
  std::string story;
  for (std::size_t index = 0; index < lines.size(); ++index) {
    // The exact version of a split line comes first, and the public one is passed over.
    const bool isSplit = lines[index].starts_with("split|") && index + 2 < lines.size();
    const std::string sentence = tell(Line(lines[index + (isSplit ? 1 : 0)]));
    story += sentence.empty() ? "" : sentence + "\n";
    index += isSplit ? 2 : 0;
  }
  return story;
}

std::string Narrator::tell(const Line& line) const {
  if (line.header == "trace") {
    return tellTrace(line);
  }
  if (line.has("silent") || line.has("residual")) {
    return "";
  }
  const auto* sentence = std::ranges::find(kSentences, line.header, &Sentence::header);
  if (sentence == kSentences.end()) {
    return palette_.dim("  " + pipeline::printable(line.text));
  }
  const std::string told = fill(sentence->pattern, line);
  if (line.header == "debug" || line.header == "faint") {
    return palette_.red(told);
  }
  return sentence->pattern.starts_with('\n') ? palette_.bold(told) : told;
}

std::string Narrator::tellTrace(const Line& line) const {
  std::string inputs;
  for (const auto& [key, value] : line.fields) {
    inputs += key.starts_with('$') ? concat(" ", key, "=", value) : "";
  }
  const auto indent =
      static_cast<std::size_t>(4 + (2 * std::clamp(leadingNumber(line["depth"]), 0, 32)));
  return palette_.dim(
      pipeline::printable(concat(std::string(indent, ' '), line["effect"], " ", line["event"],
                                 line["at"].empty() ? "" : concat(" (", line["at"], ")"), inputs,
                                 line.has("result") ? " => " : "", line["result"])));
}

std::string Narrator::fill(std::string_view pattern, const Line& line) const {
  std::string text;
  std::size_t optionalFrom = 0;
  bool isMissing = false;
  for (std::size_t at = 0; at < pattern.size(); ++at) {
    if (pattern[at] == '[') {
      optionalFrom = text.size();
      isMissing = false;
    } else if (pattern[at] == ']') {
      text.resize(isMissing ? optionalFrom : text.size());
    } else if (pattern[at] == '{') {
      const std::string_view key = pattern.substr(at + 1, pattern.find('}', at) - at - 1);
      const std::string value =
          key == "health" ? healthBar(line[key], palette_) : pipeline::printable(word(key, line));
      isMissing = isMissing || value.empty();
      text += value;
      at += key.size() + 1;
    } else {
      text += pattern[at];
    }
  }
  return text;
}

std::string Narrator::word(std::string_view key, const Line& line) const {
  const std::string_view value = line[key];
  if (key == "mon" || key == "target") {
    return monName(value);
  }
  if (key == "player") {
    return playerName(value);
  }
  if (key == "side") {
    return sideNames_[value == "0" ? 0 : 1];
  }
  if (const auto stat = battle::core::parse<battle::Boost>(value); stat && key == "stat") {
    constexpr std::array kNames = {"Attack", "Defense",  "Special Attack", "Special Defense",
                                   "Speed",  "accuracy", "evasion"};
    return kNames[battle::core::indexOf(*stat)];
  }
  if (key == "from") {
    return std::string(value.substr(value.find(':') + 1));
  }
  for (const char* kind :
       {"move", "ability", "item", "condition", "status", "weather", "type", "clause", "species"}) {
    if (key == "effect" && value.empty() && line.has(kind)) {
      return std::string(line[kind]);
    }
  }
  return std::string(value);
}

std::string Narrator::playerName(std::string_view id) const {
  const auto found = playerNames_.find(id);
  return found == playerNames_.end() ? std::string(id) : found->second;
}

std::string Narrator::monName(std::string_view position) const {
  // A name may have commas, but a player's id has none.
  std::string_view rest = position;
  for (std::size_t comma = rest.rfind(','); comma != std::string_view::npos;
       comma = rest.rfind(',')) {
    if (const std::string_view id = rest.substr(comma + 1); playerNames_.contains(id)) {
      return concat(playerName(id), "'s ", rest.substr(0, comma));
    }
    rest = rest.substr(0, comma);
  }
  return std::string(position);
}

std::string healthBar(std::string_view health, pipeline::Palette palette) {
  constexpr int kWidth = 20;
  const std::int64_t hp = leadingNumber(health);
  const std::int64_t maxHp = std::max(leadingNumber(health.substr(health.find('/') + 1)), 1);
  const auto filled = static_cast<std::size_t>(
      std::clamp<std::int64_t>(((hp * kWidth) + maxHp - 1) / maxHp, 0, kWidth));
  const char* low = hp * 5 > maxHp ? "33" : "31";
  return concat("[", palette.paint(hp * 2 > maxHp ? "32" : low, std::string(filled, '#')),
                std::string(kWidth - filled, '.'), "] ", pipeline::printable(health));
}

}  // namespace fxdb::simulation::core

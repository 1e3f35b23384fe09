#include "tools/simulation/paste/mon_reader.h"

#include <algorithm>
#include <charconv>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "pipeline/base/utf8.h"
#include "pipeline/diagnostics/suggest.h"
#include "tools/simulation/paste/lines.h"

namespace fxdb::simulation::paste {
namespace {

using battle::Stat;
using battle::core::spell;
using pipeline::concat;
using pipeline::quote;

/// Besides kStatLabels.
constexpr auto kOtherStatLabels = std::to_array<std::pair<std::string_view, Stat>>({
    {"Attack", Stat::Atk},
    {"Defense", Stat::Def},
    {"Special Attack", Stat::SpA},
    {"SAtk", Stat::SpA},
    {"SpAtk", Stat::SpA},
    {"Special", Stat::SpA},
    {"Spc", Stat::SpA},
    {"Special Defense", Stat::SpD},
    {"SDef", Stat::SpD},
    {"SpDef", Stat::SpD},
    {"Speed", Stat::Spe},
});

/// The IVs that Showdown lowers by one for a type of Hidden Power, if a paste gives none.
constexpr auto kLoweredIvs = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"Bug", "atk def spd"},
    {"Dragon", "atk"},
    {"Electric", "spa"},
    {"Fighting", "def spa spd spe"},
    {"Fire", "atk spa spe"},
    {"Flying", "hp atk def spa spd"},
    {"Ghost", "def spd"},
    {"Grass", "atk spa"},
    {"Ground", "spa spd"},
    {"Ice", "atk def"},
    {"Poison", "def spa spd"},
    {"Psychic", "atk spe"},
    {"Rock", "def spd spe"},
    {"Steel", "spd"},
    {"Water", "atk def spa"},
});

template <typename Names>
std::string suggestOrList(std::string_view written, const Names& names) {
  const std::string help = pipeline::Suggester(written).considerAll(names).help();
  const std::vector<std::string> all(names.begin(), names.end());
  return help.empty() ? concat("it must be ", pipeline::listWords(all, "or")) : help;
}

class MonReader {
 public:
  MonReader(const Places& places, const JsonMaker& make, std::string_view firstLine)
      : places_(places), make_(make), offset_(places.of(firstLine)) {
    readFirstLine(firstLine);
  }

  void readLine(std::string_view line) {
    if (const std::size_t bullet = bulletLength(line)) {
      readMove(trim(line.substr(bullet)));
    } else if (const Detail* known = detailOf(line)) {
      refuseRepeat(known->key, line, known->label);
      add(known->key, readValue(*known, trim(line.substr(line.find(':') + 1))));
    } else if (const std::string_view nature = natureIn(line); !nature.empty()) {
      refuseRepeat("nature", line, "Nature");
      add("nature", readEnumerator<battle::Nature>(nature, "nature"));
    } else {
      refuseLine(line);
    }
  }

  Json finish() {
    const auto isUnhappy = [](const Json& move) {
      return detail::toId(move.text()) == kUnhappyMove;
    };
    const unsigned happiness = std::ranges::any_of(moves_, isUnhappy) ? 0 : kDefaultHappiness;
    addDefault("level", make_.number(kDefaultLevel, offset_));
    addDefault("friendship", make_.number(happiness, offset_));
    addDefault("dynamax_level", make_.number(kDefaultDynamaxLevel, offset_));
    addDefault("ivs", defaultIvs());
    if (!moveType_.empty()) {
      addMoveType();
    }
    if (!moves_.empty()) {
      add("moves", make_.array(moves_, moves_.front().offset()));
    }
    return make_.object(members_, offset_);
  }

 private:
  Json text(std::string_view part) const { return make_.string(part, places_.of(part)); }
  void add(std::string_view key, const Json& value) {
    members_.push_back(make_.member(key, value));
  }

  const Json* find(std::string_view key) const {
    const auto found = std::ranges::find_if(
        members_, [key](const JsonMember& member) { return member.key.text() == key; });
    return found == members_.end() ? nullptr : &found->value;
  }

  void addDefault(std::string_view key, const Json& value) {
    if (find(key) == nullptr) {
      add(key, value);
    }
  }

  void refuseRepeat(std::string_view key, std::string_view line, std::string_view label) const {
    if (find(key) != nullptr) {
      places_.fail(line, concat(quote(label), " is given twice for this Mon"));
    }
  }

  [[noreturn]] void refuseLine(std::string_view line) const {
    std::string_view rest = line;
    const bool hasColon = line.find(':') != std::string_view::npos;
    const std::string_view label = takePart(rest, hasColon ? ':' : ' ');
    const std::string best =
        pipeline::Suggester(label).considerAll(kDetails, &Detail::label).best();
    std::string help = hasColon ? "" : "a move starts with '- ', and a Mon follows a blank line";
    if (const auto nature = battle::core::parse<battle::Nature>(label)) {
      help = concat("did you mean '", spell(*nature), " Nature'?");
    } else if (!best.empty()) {
      help = concat("did you mean '", best, ":'?");
    }
    places_.fail(line,
                 concat(hasColon ? "the key " : "the line ", quote(hasColon ? label : line),
                        " means nothing here"),
                 help);
  }

  /// `Nickname (Species) (F) @ Item`, from the right, since a nickname can be anything.
  void readFirstLine(std::string_view line) {
    if (line.find('|') != std::string_view::npos) {
      places_.fail(line, "a line with '|' is in Showdown's packed format",
                   "export the team as text");
    }
    std::string_view item;
    if (const std::size_t at = line.rfind(" @ "); at != std::string_view::npos) {
      item = trim(line.substr(at + 3));
      line = trim(line.substr(0, at));
    }
    std::string_view gender;
    if (line.ends_with(" (M)") || line.ends_with(" (F)")) {
      gender = line.substr(line.size() - 2, 1);
      line = trim(line.substr(0, line.size() - 4));
    }
    std::string_view species = line;
    if (const std::size_t open = line.rfind(" (");
        open != std::string_view::npos && line.ends_with(')')) {
      species = trim(line.substr(open + 2, line.size() - open - 3));
      line = trim(line.substr(0, open));
    }
    if (species.empty()) {
      places_.fail(species, "the species is missing");
    }
    add("name", text(line));
    add("species", text(species));
    if (!gender.empty()) {
      add("gender", text(gender));
    }
    if (!item.empty() && detail::toId(item) != kNoItem) {
      add("item", text(item));
    }
  }

  void readMove(std::string_view move) {
    if (detail::equalsIgnoringCase(move.substr(0, kTypedMove.size()), kTypedMove)) {
      const std::string_view rest = trim(move.substr(kTypedMove.size()));
      const bool hasBrackets = rest.starts_with('[') && rest.ends_with(']');
      if (hasBrackets || battle::core::parse<battle::Type>(rest)) {
        if (!moveType_.empty()) {
          places_.fail(move, concat(quote(kTypedMove), " is given twice for this Mon"));
        }
        moveType_ = hasBrackets ? trim(rest.substr(1, rest.size() - 2)) : rest;
        readEnumerator<battle::Type>(moveType_, "type");
        move = move.substr(0, kTypedMove.size());
      }
    }
    // A bare dash is an empty slot.
    if (!move.empty()) {
      moves_.push_back(text(move));
    }
  }

  void addMoveType() {
    const Json type = readEnumerator<battle::Type>(moveType_, "type");
    addDefault("hidden_power_type", type);
    if (const std::string_view given = find("hidden_power_type")->text(); given != type.text()) {
      places_.fail(moveType_, concat("this Mon's 'Hidden Power:' line says ", quote(given)));
    }
  }

  Json defaultIvs() const {
    std::string_view lowered;
    for (const auto& [type, stats] : kLoweredIvs) {
      lowered = detail::equalsIgnoringCase(type, moveType_) ? stats : lowered;
    }
    std::vector<JsonMember> ivs;
    for (const char* stat : battle::core::Spelling<Stat>::kNames) {
      const unsigned iv = kDefaultIv - (lowered.find(stat) == std::string_view::npos ? 0U : 1U);
      ivs.push_back(make_.member(stat, make_.number(iv, offset_)));
    }
    return make_.object(ivs, offset_);
  }

  Json readValue(const Detail& known, std::string_view value) const {
    if (value.empty()) {
      places_.fail(value, concat(quote(known.label), " has no value"));
    }
    switch (known.kind) {
      case Detail::Kind::Level:
        return readNumber(value, known.label, 1, UINT8_MAX);
      case Detail::Kind::Byte:
        return readNumber(value, known.label, 0, UINT8_MAX);
      case Detail::Kind::Flag:
        return readFlag(value, known.label);
      case Detail::Kind::Type:
        return readEnumerator<battle::Type>(value, "type");
      case Detail::Kind::Nature:
        return readEnumerator<battle::Nature>(value, "nature");
      case Detail::Kind::Evs:
        return readSpread(value, known.label, 0);
      case Detail::Kind::Ivs:
        return readSpread(value, known.label, kDefaultIv);
      case Detail::Kind::Name:
        break;
    }
    return text(value);
  }

  Json readNumber(std::string_view value, std::string_view label, unsigned least,
                  unsigned most) const {
    unsigned number = 0;
    const char* last = value.data() + value.size();
    const auto [end, error] = std::from_chars(value.data(), last, number);
    if (error != std::errc() || end != last || number < least || number > most) {
      places_.fail(value,
                   concat(quote(label), " must be a whole number from ", std::to_string(least),
                          " to ", std::to_string(most), ", not ", quote(value)));
    }
    return make_.number(number, places_.of(value));
  }

  Json readFlag(std::string_view value, std::string_view label) const {
    const bool isSet = detail::equalsIgnoringCase(value, "Yes");
    if (!isSet && !detail::equalsIgnoringCase(value, "No")) {
      places_.fail(value, concat(quote(label), " must be Yes or No, not ", quote(value)));
    }
    return {isSet ? pipeline::JsonType::True : pipeline::JsonType::False, places_.of(value)};
  }

  template <typename Enum>
  Json readEnumerator(std::string_view value, std::string_view noun) const {
    const std::optional<Enum> found = battle::core::parse<Enum>(value);
    if (!found) {
      places_.fail(value, concat("there is no ", noun, " ", quote(value)),
                   suggestOrList(value, battle::core::Spelling<Enum>::kNames));
    }
    return make_.string(spell(*found), places_.of(value));
  }

  Stat readStat(std::string_view label) const {
    if (label == "Spd") {
      places_.warn(label, "'Spd' is Speed, as in Showdown; write 'Spe', or else 'SpD'");
      return Stat::Spe;
    }
    std::optional<Stat> stat = battle::core::parse<Stat>(label);
    pipeline::Suggester suggester(label);
    suggester.considerAll(kStatLabels);
    for (const auto& [other, meant] : kOtherStatLabels) {
      stat = detail::equalsIgnoringCase(label, other) ? meant : stat;
      suggester.consider(other);
    }
    if (!stat) {
      places_.fail(label, concat("there is no stat ", quote(label)),
                   suggester.best().empty() ? suggestOrList(label, kStatLabels) : suggester.help());
    }
    return *stat;
  }

  /// `252 HP / 4 Def`.
  Json readSpread(std::string_view value, std::string_view label, unsigned fallback) const {
    const std::uint32_t offset = places_.of(value);
    std::array<std::optional<Json>, kStatLabels.size()> given;
    while (!value.empty()) {
      const std::string_view part = takePart(value, '/');
      const std::size_t digits = std::min(part.find_first_not_of("0123456789"), part.size());
      const std::string_view name = trim(part.substr(digits));
      if (digits == 0 || name.empty() ||
          name.find_first_of("0123456789") != std::string_view::npos) {
        places_.fail(part,
                     concat(quote(label), " are written as '4 HP / 30 Atk', not as ", quote(part)));
      }
      std::optional<Json>& number = given[static_cast<std::size_t>(readStat(name))];
      if (number) {
        places_.fail(name, concat("the stat ", quote(name), " is given twice"));
      }
      number = readNumber(part.substr(0, digits), name, 0, UINT16_MAX);
    }
    std::vector<JsonMember> stats;
    for (std::size_t index = 0; index < given.size(); ++index) {
      if (given[index] || fallback != 0) {
        stats.push_back(make_.member(spell(static_cast<Stat>(index)),
                                     given[index].value_or(make_.number(fallback, offset))));
      }
    }
    return make_.object(stats, offset);
  }

  const Places& places_;
  const JsonMaker& make_;
  std::uint32_t offset_;
  std::vector<JsonMember> members_;
  std::vector<Json> moves_;
  /// The `Fire` of `- Hidden Power [Fire]`.
  std::string_view moveType_;
};

}  // namespace

Json readMonLines(std::span<const std::string_view> lines, const Places& places,
                  const JsonMaker& make) {
  MonReader reader(places, make, lines.front());
  for (const std::string_view line : lines.subspan(1)) {
    reader.readLine(line);
  }
  return reader.finish();
}

}  // namespace fxdb::simulation::paste

#include <charconv>
#include <set>

#include "runtime/battle/data/fields.h"
#include "runtime/battle/setup/setup.h"

namespace fxdb::battle::core {
namespace {

using detail::concat;
using detail::toId;

std::optional<std::uint32_t> toNumber(std::string_view text) {
  text.remove_prefix(text.starts_with('+') ? 1 : 0);
  std::uint32_t number = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
  return error == std::errc() && end == text.end() ? std::optional(number) : std::nullopt;
}

/// Expands compound rules layer by layer. A deeper layer overrides a shallower one's value.
class Resolver {
 public:
  Resolver(Dex& dex, Format& format) : dex_(dex), format_(format) {}

  void resolve(std::vector<std::string> layer) {
    // Only the set-up's own list can repeal, and a repeal holds at every depth.
    for (const std::string& rule : layer) {
      if (trimmed(rule).starts_with('!')) {
        closed_.insert(dex_.idOf(rule));
      }
    }
    while (!layer.empty()) {
      inLayer_.clear();
      for (const std::string& rule : layer) {
        add(trimmed(rule));
      }
      layer = std::exchange(nextLayer_, {});
    }
  }

 private:
  void add(std::string_view text) {
    if (text.empty()) {
      abandon("a rule is empty");
    }
    if (text[0] == '-' || text[0] == '+') {
      (text[0] == '-' ? format_.banned : format_.allowed).push_back(toId(text));
      return;
    }
    const std::size_t equals = text.find('=');
    const Id id = dex_.idOf(text.substr(0, equals));
    if (text[0] == '!' || closed_.contains(id) || !inLayer_.insert(id).second) {
      return;
    }
    Rule rule{id, dex_.find(EffectKind::Clause, id),
              equals == std::string_view::npos ? "" : trimmed(text.substr(equals + 1))};
    // As in battler, a compound rule gives way to its members: its own callbacks and log line are
    // lost.
    if (rule.clause && expand(rule)) {
      return;
    }
    if (rule.clause && rule.value.empty()) {
      rule.value = dex_[rule.clause].fields["default_value"].text().value_or("");
    }
    Rule* stored = findIf(format_.rules, [&](const Rule& each) { return each.id == id; });
    (stored == nullptr ? format_.rules.emplace_back() : *stored) = std::move(rule);
  }

  bool expand(const Rule& rule) {
    const Field members = dex_[rule.clause].fields["rules"];
    for (std::size_t index = 0; index < members.size(); ++index) {
      nextLayer_.emplace_back(members.at(index).text().value_or(""));
    }
    if (members.size() > 0) {
      closed_.insert(rule.id);
    }
    return members.size() > 0;
  }

  Dex& dex_;
  Format& format_;
  /// Repealed, or expanded already.
  std::set<Id> closed_;
  std::set<Id> inLayer_;
  std::vector<std::string> nextLayer_;
};

void readBuiltInRules(const Dex& dex, Format& format) {
  const auto find = [&](std::string_view id) {
    return findIf(format.rules, [&](const Rule& rule) { return dex.text(rule.id) == id; });
  };
  const auto has = [&](std::string_view id) { return find(id) != nullptr; };
  const auto number = [&](std::string_view id,
                          std::uint32_t largest = INT32_MAX) -> std::optional<int> {
    const std::optional<std::uint32_t> value = has(id) ? toNumber(find(id)->value) : std::nullopt;
    return value && *value <= largest ? std::optional(static_cast<int>(*value)) : std::nullopt;
  };
  format.teamPreview = has("teampreview");
  format.bagItems = has("bagitems");
  format.primalReversion = has("primalreversion");
  format.mechanics = {has("megaevolution"), has("zmoves"), has("ultraburst"), has("dynamax"),
                      has("terastallization")};
  format.playersPerSide = number("playersperside");
  format.pickedTeamSize = number("pickedteamsize");
  if (has("pickedteamsize") && find("pickedteamsize")->value == "Auto") {
    format.pickedTeamSize = std::array{3, 4, 6, 3}[indexOf(format.type)];
  }
  format.minTeamSize = number("minteamsize").value_or(format.minTeamSize);
  format.maxTeamSize = number("maxteamsize").value_or(format.maxTeamSize);
  format.maxMoveCount = number("maxmovecount").value_or(format.maxMoveCount);
  format.minLevel = number("minlevel").value_or(format.minLevel);
  format.maxLevel = number("maxlevel").value_or(format.maxLevel);
  format.defaultLevel = number("defaultlevel").value_or(format.maxLevel);
  format.forceLevel = number("forcelevel");
  format.adjustLevelDown = number("adjustleveldown");
  format.evLimit = number("evlimit").value_or(format.evLimit);
  format.reach = number("adjacencyreach", UINT8_MAX).value_or(format.reach);
  format.obedienceCap = number("obediencecap", UINT8_MAX).value_or(format.obedienceCap);
}

void checkNumbers(const Format& format) {
  const auto refuseIf = [](bool isWrong, const char* reason) {
    if (isWrong) {
      abandon(concat("the rules do not fit together: ", reason));
    }
  };
  const auto isOutOfRange = [&](std::optional<int> level) {
    return level && (*level < format.minLevel || *level > format.maxLevel);
  };
  const int least = format.minTeamSize;
  refuseIf(format.maxTeamSize > 6, "Max Team Size is above 6");
  refuseIf(format.maxLevel > UINT8_MAX, "Max Level is above 255");
  refuseIf(least > 0 && least < format.slotsPerPlayer,
           "Min Team Size is too small for the battle type");
  refuseIf(format.pickedTeamSize.value_or(INT32_MAX) < format.slotsPerPlayer,
           "Picked Team Size is too small for the battle type");
  refuseIf(least > 0 && least < format.pickedTeamSize.value_or(0),
           "Min Team Size is below Picked Team Size");
  refuseIf(format.maxTeamSize < least, "Max Team Size is below Min Team Size");
  refuseIf(format.maxLevel < format.minLevel, "Max Level is below Min Level");
  refuseIf(isOutOfRange(format.defaultLevel), "Default Level is outside Min Level and Max Level");
  refuseIf(isOutOfRange(format.forceLevel), "Force Level is outside Min Level and Max Level");
  refuseIf(isOutOfRange(format.adjustLevelDown),
           "Adjust Level Down is outside Min Level and Max Level");
  refuseIf(format.evLimit >= 252 * 6, "EV Limit is too high to have any effect");
}

/// Null if the value suits the clause.
const char* neededValue(Field clause, std::string_view value) {
  const std::string_view type = clause["value_type"].text().value_or("");
  if (value.empty()) {
    return isSet(clause["requires_value"]) ? "a value" : nullptr;
  }
  if (type == "Type") {
    return parse<Type>(value) ? nullptr : "a type";
  }
  if (type == "PositiveInteger") {
    return toNumber(value).value_or(0) > 0 ? nullptr : "a whole number from 1";
  }
  return type.empty() || toNumber(value) ? nullptr : "a whole number from 0";
}

}  // namespace

std::string trimmed(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t");
  return first == std::string_view::npos
             ? ""
             : std::string(text.substr(first, text.find_last_not_of(" \t") - first + 1));
}

Format resolveRules(Dex& dex, BattleType type, const std::vector<std::string>& rules) {
  Format format;
  format.type = type;
  format.slotsPerPlayer = slotsPerPlayerIn(type);
  Resolver(dex, format).resolve(rules);
  readBuiltInRules(dex, format);
  checkNumbers(format);
  for (const Rule& rule : format.rules) {
    if (!rule.clause) {
      continue;
    }
    const EffectInfo& clause = dex[rule.clause];
    if (const char* needed = neededValue(clause.fields, rule.value)) {
      abandon(concat("the rule '", dex.text(clause.name), "' needs ", needed));
    }
    format.hearing |= clause.hearing;
  }
  return format;
}

std::optional<std::uint32_t> numberOf(const Rule& rule) { return toNumber(rule.value); }

}  // namespace fxdb::battle::core

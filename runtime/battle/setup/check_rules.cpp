// A rule that names nothing is ignored in battle, as in battler. This says so.

#include <set>

#include "runtime/battle/data/names.h"
#include "runtime/battle/setup/setup.h"
#include "runtime/pack/pack_data.h"

namespace fxdb::battle::core {
namespace {

using detail::concat;
using detail::toId;

class RuleChecker {
 public:
  RuleChecker(Dex& dex, const Pack& pack, std::vector<SetupWarning>& warnings)
      : dex_(dex), pack_(pack), warnings_(warnings) {}

  /// A mistake in a clause is reported at the set-up's rule that leads to it.
  void checkWithMembers(const std::string& given) {
    given_ = given;
    pending_ = {{trimmed(given), {}}};
    // Checking a clause adds its members.
    std::size_t next = 0;
    while (next < pending_.size()) {
      current_ = pending_[next++];
      check(current_.text);
    }
  }

 private:
  struct Listed {
    std::string text;
    /// None for the set-up's own rule.
    EffectRef clause;
  };

  void warn(std::string_view problem, const char* kind = "") {
    const std::string within =
        current_.clause ? concat("in the clause '", dex_.text(dex_[current_.clause].id), "', ")
                        : "";
    warnings_.push_back(
        {.message = concat(within, problem), .name = given_, .kind = current_.clause ? "" : kind});
  }

  void check(std::string_view text) {
    if (text.starts_with('-') || text.starts_with('+')) {
      return checkBan(text);
    }
    const std::size_t equals = text.find('=');
    const std::string id = toId(text.substr(0, equals));
    const EffectRef clause = dex_.find(EffectKind::Clause, id);
    if (!clause && std::ranges::count(kBuiltInRules, id) == 0) {
      warn(concat("there is no clause or built-in rule '", id, "', so this does nothing"),
           "clause");
    } else if (!text.starts_with('!')) {
      checkValue(id, clause,
                 equals == std::string_view::npos ? "" : trimmed(text.substr(equals + 1)));
      addMembers(clause);
    } else if (current_.clause) {
      warn(concat("'", text, "' does nothing: only a set-up can repeal a rule"));
    }
  }

  void addMembers(EffectRef clause) {
    if (clause && expanded_.insert(clause.bits()).second) {
      const Field members = dex_[clause].fields["rules"];
      for (std::size_t index = 0; index < members.size(); ++index) {
        pending_.push_back({trimmed(members.at(index).text().value_or("")), clause});
      }
    }
  }

  /// `create` checks the values that a clause declares.
  void checkValue(std::string_view id, EffectRef clause, std::string value) {
    const auto* builtIn = std::ranges::find(kBuiltInRules, id);
    if (builtIn == kBuiltInRules.end()) {
      return;
    }
    if (builtIn < kBuiltInRules.begin() + kBuiltInSwitches) {
      if (!value.empty() && !(clause && dex_[clause].fields["value_type"])) {
        warn(concat("'", current_.text, "' turns the rule on, whatever its value"));
      }
      return;
    }
    if (clause && value.empty()) {
      value = dex_[clause].fields["default_value"].text().value_or("");
    }
    const std::uint32_t largest =
        id == "adjacencyreach" || id == "obediencecap" ? UINT8_MAX : INT32_MAX;
    const bool isAuto = id == "pickedteamsize" && value == "Auto";
    if (!isAuto && numberOf({.clause = clause, .value = value}).value_or(UINT32_MAX) > largest) {
      warn(concat("'", current_.text, "' does nothing: it needs a whole number from 0",
                  largest == UINT8_MAX ? " to 255" : ""));
    }
  }

  void checkBan(std::string_view text) {
    static constexpr auto kGroups = std::to_array<std::string_view>(
        {"allmons", "allitems", "allmoves", "allabilities", "allevents"});
    const std::string id = toId(text);
    bool isMeant = std::ranges::count(kGroups, id) > 0 || isFlag("species", id);
    std::string_view realId;
    for (const EffectKind kind :
         {EffectKind::Species, EffectKind::Ability, EffectKind::Item, EffectKind::Move}) {
      const std::string_view name = kKindNames[indexOf(kind)];
      const std::string prefix = concat(name, "tag");
      isMeant = isMeant || (kind != EffectKind::Species && id.starts_with(prefix) &&
                            isFlag(name, id.substr(prefix.size())));
      if (const EffectRef entry = dex_.find(kind, id)) {
        realId = dex_.text(dex_[entry].id);
        isMeant = isMeant || realId == id;
      }
    }
    if (!isMeant && !isBaseSpecies(id)) {
      warn(concat("'", text, "' does nothing: ",
                  realId.empty() ? "it names no species, ability, item, move or flag"
                                 : concat("it is an alias, so write '", realId, "'")));
    }
  }

  bool isFlag(std::string_view kind, std::string_view id) const {
    const detail::PackData& data = detail::PackAccess::data(pack_);
    const std::optional<detail::TypeId> type = data.findType(concat(kind, "_flag"));
    return type &&
           std::ranges::any_of(detail::spanOf(data.type(*type).values()),
                               [&](detail::Symbol flag) { return toId(data.text(flag)) == id; });
  }

  bool isBaseSpecies(std::string_view id) const {
    return std::ranges::any_of(pack_.entries("species"), [&](Entry species) {
      return toId(species["base_species"].text().value_or("")) == id;
    });
  }

  Dex& dex_;
  const Pack& pack_;
  std::vector<SetupWarning>& warnings_;
  std::string given_;
  std::vector<Listed> pending_;
  Listed current_;
  std::set<std::uint32_t> expanded_;
};

}  // namespace

void checkRules(Dex& dex, const Pack& pack, const std::vector<std::string>& rules,
                std::vector<SetupWarning>& warnings) {
  RuleChecker checker(dex, pack, warnings);
  for (const std::string& rule : rules) {
    checker.checkWithMembers(rule);
  }
}

}  // namespace fxdb::battle::core

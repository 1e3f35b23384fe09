#include "runtime/battle/bindings/table.h"
#include "runtime/battle/data/fields.h"
#include "runtime/battle/script/engine_state.h"
#include "runtime/battle/setup/setup.h"

namespace fxdb::battle::core {
namespace {

Flags flagAt(std::size_t position) { return Flags{1} << (position % 64); }

/// The VM has already made the argument an enumerator of the declared kind of flag.
Flags flagArgument(const HostCall& s) { return flagAt(detail::lowHalf(s[1])); }

bool hasFlag(HostCall& s, EffectKind kind) {
  return (s.game.info(s.require(0, kind)).flags & flagArgument(s)) != 0;
}

Value allMoves(HostCall& s) {
  Flags wanted = 0;
  Flags unwanted = 0;
  for (const Value argument : s.rest()) {
    const auto filter = fromValue<std::string_view>(s.game, argument);
    const std::size_t colon = filter.find(':');
    const std::optional<std::size_t> flag =
        readEnumerator(s.game, ApiType::MoveFlag, toValue(s.game, filter.substr(colon + 1)));
    const std::string_view test = filter.substr(0, colon);
    if (!flag || (test != "with_flag" && test != "without_flag")) {
      abandon(detail::concat("'", filter, "' is not with_flag: or without_flag: and a move flag"));
    }
    (test == "with_flag" ? wanted : unwanted) |= flagAt(*flag);
  }
  std::vector<Value>& found = s.game.engine->vm->cellBuffer;
  found.clear();
  for (const EffectRef move : s.game.dex->allMoves()) {
    if (const Flags flags = s.game.info(move).flags;
        (flags & wanted) == wanted && (flags & unwanted) == 0) {
      found.push_back(toValue(s.game, move));
    }
  }
  s.game.engine->vm->spend(std::ssize(s.game.dex->allMoves()));
  return makeList(s.game, found);
}

Value specialItemData(HostCall& s) { return specialDataOf(s.game, s.require(0, EffectKind::Item)); }

Id baseSpeciesOf(Game& game, EffectRef species) {
  return game.dex->idOf(game.info(species).fields["base_species"]);
}

int chartEffectiveness(HostCall& s) {
  int sum = 0;
  for (const Type defender : s.get<TypeList>(1)) {
    const Matchup matchup = s.game.dex->matchup(s.get<Type>(0), defender);
    sum += matchup == Matchup::Immune ? 0 : static_cast<int>(matchup);
  }
  return sum;
}

bool chartImmunity(HostCall& s) {
  return std::ranges::any_of(s.get<TypeList>(1), [&](Type defender) {
    return s.game.dex->matchup(s.get<Type>(0), defender) == Matchup::Immune;
  });
}

Value localValue(HostCall& s) {
  const Field value = s.game.dex->attribute(s.game.definitionOf(s.effect(0)),
                                            "local_data")["values"][s.get<std::string_view>(1)];
  const std::optional<std::string_view> text = value.text();
  return text ? s.game.engine->machine->value(*text) : toValue(s.game, value.fraction());
}

const Rule* ruleOf(HostCall& s) { return s.game.format().find(s.id(0, EffectKind::Clause)); }

std::optional<Type> ruleType(HostCall& s) {
  const Rule* rule = ruleOf(s);
  if (rule != nullptr && !parse<Type>(rule->value)) {
    abandon(detail::concat("the rule's value '", rule->value, "' is not a type"));
  }
  return rule == nullptr ? std::nullopt : parse<Type>(rule->value);
}

bool hasRegistered(HostCall& s) {
  const std::string_view id = s.game.dex->text(s.id(1, EffectKind::Species));
  return std::ranges::any_of(s.game.settings->players[s.get<Player*>(0)->index].dex,
                             [&](const std::string& name) { return detail::toId(name) == id; });
}

}  // namespace

void bindDataFunctions(BindingTable& table) {
  table.function("get_move", [](HostCall& s) { return s.find(0, EffectKind::Move); });
  table.function("get_ability", [](HostCall& s) { return s.find(0, EffectKind::Ability); });
  table.function("get_item", [](HostCall& s) { return s.find(0, EffectKind::Item); });
  table.function("get_species", [](HostCall& s) { return s.find(0, EffectKind::Species); });
  table.function("get_all_moves", [](HostCall& s) { return allMoves(s); });
  table.function("move_has_flag", [](HostCall& s) {
    return (s.game.moveData(s.anyMove(0))->flags & flagArgument(s)) != 0;
  });
  table.function("add_move_flag", [](HostCall& s) { s.move(0).data.flags |= flagArgument(s); });
  table.function("remove_move_flag", [](HostCall& s) { s.move(0).data.flags &= ~flagArgument(s); });
  table.function("ability_has_flag", [](HostCall& s) { return hasFlag(s, EffectKind::Ability); });
  table.function("item_has_flag", [](HostCall& s) { return hasFlag(s, EffectKind::Item); });
  table.function("species_has_flag", [](HostCall& s) { return hasFlag(s, EffectKind::Species); });
  table.function("special_item_data", [](HostCall& s) { return specialItemData(s); });
  table.function("lookup_base_species", [](HostCall& s) {
    return baseSpeciesOf(s.game, s.require(0, EffectKind::Species));
  });
  table.function("base_species",
                 [](HostCall& s) { return baseSpeciesOf(s.game, s.mon().baseSpecies); });
  table.function("has_species_registered", [](HostCall& s) { return hasRegistered(s); });
  table.function("all_types", [](HostCall& s) { return s.game.dex->attackingTypes(); });
  table.function("type_chart_effectiveness", [](HostCall& s) { return chartEffectiveness(s); });
  table.function("type_chart_immunity", [](HostCall& s) { return chartImmunity(s); });
  table.function("value_from_local_data", [](HostCall& s) { return localValue(s); });
  table.function("effect_has_event_callback", [](HostCall& s) {
    return s.game.info(s.get<EffectRef>(0)).hearing.own.has(s.event(1));
  });
  table.function("clause_integer_value", [](HostCall& s) {
    return ruleOf(s) == nullptr ? std::nullopt : numberOf(*ruleOf(s));
  });
  table.function("clause_type_value", [](HostCall& s) { return ruleType(s); });
}

}  // namespace fxdb::battle::core

#include <filesystem>
#include <fstream>
#include <set>
#include <sstream>

#include "runtime/battle/bindings/table.h"
#include "runtime/battle/script/engine_state.h"
#include "runtime/binding/bindings.h"
#include "runtime/vm/standard_library.h"
#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

namespace core = battle::core;

using Names = std::vector<std::string>;

/// The text of the engine's sources, but for the observer, whose subscripts are keys of the log.
std::string engineSource() {
  std::ostringstream text;
  for (const auto& file :
       std::filesystem::recursive_directory_iterator(projectFile("runtime/battle"))) {
    const bool isSource = file.path().extension() == ".cpp" || file.path().extension() == ".h";
    if (isSource && file.path().filename() != "observer.cpp") {
      text << std::ifstream(file.path()).rdbuf();
    }
  }
  return text.str();
}

/// Each `name` of a `["name"]`.
std::set<std::string> subscriptsIn(const std::string& source) {
  std::set<std::string> names;
  for (std::size_t at = source.find("[\""); at != std::string::npos; at = source.find("[\"", at)) {
    at += 2;
    names.insert(source.substr(at, source.find('"', at) - at));
  }
  return names;
}

/// A pack checks only the names that its scripts use. This checks all that the API declares.
class BattleVocabulary : public testing::Test {
 protected:
  BattleVocabulary() {
    battle::core::BindingTable table(host, engine);
    bindEverything(table);
  }

  Names valuesOf(std::string_view enumeration) const {
    Names names;
    for (const detail::Symbol value : *data.type(data.findType(enumeration).value()).values()) {
      names.emplace_back(data.text(value));
    }
    return names;
  }

  /// Of all records, or of one.
  Names declaredFields(std::string_view recordName = {}) const {
    Names names;
    for (const fb::Record* record : *data.api->records()) {
      const std::string_view name = data.text(record->name());
      if (recordName.empty() ? name != "$settings" : name == recordName) {
        for (const fb::Field* field : *record->fields()) {
          names.emplace_back(data.text(field->name()));
        }
      }
    }
    return names;
  }

  /// The engine casts an enumerator's position in the API to its own enumeration.
  template <typename Enum>
  void expectPositions(std::string_view enumeration, const std::map<Enum, std::string>& meant) {
    Names byPosition(meant.size());
    for (const auto& [value, name] : meant) {
      byPosition.at(core::indexOf(value)) = name;
    }
    EXPECT_EQ(valuesOf(enumeration), byPosition);
  }

  Pack pack = buildPack(moveFile(""));
  const detail::PackData& data = detail::PackAccess::data(pack);
  battle::core::EngineState engine{pack};
  Host host;
  detail::Bindings& bindings = detail::MachineAccess::bindings(host);
};

TEST_F(BattleVocabulary, EveryFunctionIsBoundAndEveryBindingDeclared) {
  std::vector<std::string> unbound;
  for (const fb::Function* function : *data.api->functions()) {
    const std::string name(data.text(function->name()));
    if (bindings.functions.erase(name) == 0 && detail::findStandardFunction(name) == nullptr) {
      unbound.push_back(name);
    }
  }
  EXPECT_EQ(data.api->functions()->size(), 248U);
  EXPECT_THAT(unbound, IsEmpty());
  EXPECT_THAT(bindings.functions, IsEmpty());
}

TEST_F(BattleVocabulary, EveryMemberIsBound) {
  std::vector<std::string> unbound;
  for (const fb::NamedType* type : *data.api->types()) {
    const std::string typeName(data.text(type->name()));
    for (const fb::Member& member : detail::spanOf(type->members())) {
      const std::string name(data.text(member.name()));
      const detail::Bindings::Member& bound = bindings.members[typeName][name];
      const bool isLacking = (member.readable() && bound.read.thunk == nullptr) ||
                             (member.writable() && bound.write.thunk == nullptr);
      if (isLacking && type->form() != fb::Form::Record) {
        unbound.push_back(typeName + "." + name);
      }
    }
  }
  EXPECT_THAT(unbound, IsEmpty());
}

TEST_F(BattleVocabulary, TheEngineAndTheApiNameTheSameEvents) {
  std::vector<std::string_view> declared;
  for (const fb::Event* event : *data.api->events()) {
    declared.push_back(data.text(event->name()));
  }
  EXPECT_THAT(declared, testing::UnorderedElementsAreArray(battle::core::kEventNames));
}

TEST_F(BattleVocabulary, TheEngineAndTheApiNameTheSameTags) {
  Names declared;
  for (const detail::Symbol tag : *data.api->tags()) {
    declared.push_back(detail::toId(data.text(tag)));
  }
  Names known;
  for (const std::string_view tag : core::kTagNames) {
    known.push_back(detail::toId(tag));
  }
  EXPECT_THAT(declared, testing::UnorderedElementsAreArray(known));
}

// A field that a record lacks reads as absent, so a misspelt name would go unnoticed in play.
TEST_F(BattleVocabulary, EveryFieldThatTheEngineReadsIsDeclared) {
  std::set<std::string> undeclared = subscriptsIn(engineSource());
  for (const std::string& field : declaredFields()) {
    undeclared.erase(field);
  }
  // That one is a move, looked up in a learnset.
  EXPECT_THAT(undeclared, ElementsAre("sketch"));
}

TEST_F(BattleVocabulary, EveryDeclaredFieldIsReadOrIsForTheGameAlone) {
  const std::string source = engineSource();
  std::set<std::string> unread;
  for (const std::string& field : declaredFields()) {
    if (source.find('"' + field + '"') == std::string::npos) {
      unread.insert(field);
    }
  }
  EXPECT_THAT(unread, ElementsAre("base_friendship", "can_hatch", "class", "color", "description",
                                  "egg_groups", "evolution_data", "hatch_time", "height",
                                  "holding_item", "knows_move", "method", "trade_for"));
}

TEST_F(BattleVocabulary, TablesHaveTheirFieldsInTheOrderOfTheirKeys) {
  EXPECT_EQ(declaredFields("stat_table"), valuesOf("stat"));
  EXPECT_EQ(declaredFields("boost_table"), valuesOf("boost"));
}

TEST_F(BattleVocabulary, LevelingRatesAndRecoilBasesAreInTheEnginesOrder) {
  using Rate = core::LevelingRate;
  expectPositions<Rate>("leveling_rate", {{Rate::Erratic, "Erratic"},
                                          {Rate::Fast, "Fast"},
                                          {Rate::MediumFast, "Medium Fast"},
                                          {Rate::MediumSlow, "Medium Slow"},
                                          {Rate::Slow, "Slow"},
                                          {Rate::Fluctuating, "Fluctuating"}});
  using Base = core::Recoil::Base;
  expectPositions<Base>("recoil_base", {{Base::Damage, "Damage"},
                                        {Base::UserMaxHp, "UserMaxHp"},
                                        {Base::UserBaseMaxHp, "UserBaseMaxHp"}});
}

TEST_F(BattleVocabulary, EachConditionTypeHasItsWordInTheLog) {
  const Names types = valuesOf("condition_type");
  ASSERT_EQ(types.size(), core::kConditionLogPrefixes.size());
  for (std::size_t index = 0; index < types.size(); ++index) {
    const bool hasNoWord = types[index] == "Built-in" || types[index] == "Volatile";
    EXPECT_STREQ(core::kConditionLogPrefixes[index],
                 hasNoWord ? nullptr : detail::toId(types[index]).c_str());
  }
}

TEST_F(BattleVocabulary, TheEnumeratorsThatTheRulesKnowByNameAreDeclared) {
  using testing::UnorderedElementsAre;
  EXPECT_THAT(valuesOf("move_role"), UnorderedElementsAre("Target", "User"));
  EXPECT_THAT(valuesOf("item_target"),
              UnorderedElementsAre("Party", "Active", "Foe", "IsolatedFoe"));
  EXPECT_THAT(valuesOf("clause_value_type"),
              UnorderedElementsAre("Type", "PositiveInteger", "NonNegativeInteger"));
  const core::WellKnown& known = engine.dex.known();
  EXPECT_THAT((std::array{known.charge, known.contact, known.maxMove, known.zMove, known.ball}),
              Not(Contains(0U)));
}

}  // namespace
}  // namespace fxdb::test

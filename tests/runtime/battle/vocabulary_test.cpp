#include "runtime/battle/bindings/table.h"
#include "runtime/battle/script/engine_state.h"
#include "runtime/binding/bindings.h"
#include "runtime/vm/standard_library.h"
#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

/// A pack checks only the names that its scripts use. This checks all that the API declares.
class BattleVocabulary : public testing::Test {
 protected:
  BattleVocabulary() {
    battle::core::BindingTable table(host, engine);
    bindEverything(table);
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

}  // namespace
}  // namespace fxdb::test

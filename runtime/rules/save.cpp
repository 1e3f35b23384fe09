#include "runtime/rules/save.h"

#include "rules_save_generated.h"
#include "runtime/save/host_saves.h"
#include "runtime/save/save_writer.h"
#include "runtime/vm/machine_numbers.h"
#include "runtime/vm/vm.h"

namespace fxdb::detail {
namespace {

constexpr SaveSort kRulesSort = {"rules"};

flatbuffers::Offset<fb::rules::Entity> writeEntity(flatbuffers::FlatBufferBuilder& builder,
                                                   const RuleEntity& entity) {
  std::vector<flatbuffers::Offset<fb::rules::TimedEffect>> effects;
  effects.reserve(entity.effects.size());
  for (const auto& [name, effect] : entity.effects) {
    effects.push_back(fb::rules::CreateTimedEffect(builder, builder.CreateString(name),
                                                   withPlainNan(effect.factor),
                                                   withPlainNan(effect.time)));
  }
  return fb::rules::CreateEntity(
      builder, withPlainNan(entity.hp), withPlainNan(entity.xp), withPlainNan(entity.lvl),
      withPlainNan(entity.speed), withPlainNan(entity.strength), withPlainNan(entity.wisdom),
      withPlainNan(entity.criticalStrike), builder.CreateVector(effects));
}

/// Nothing if it is damaged. `bytesLeft` stops a save that refers to one long name many times.
std::optional<RuleEntity> readEntity(const fb::rules::Entity& saved, std::size_t& bytesLeft) {
  RuleEntity entity{.hp = saved.hp().value_or(0),
                    .xp = saved.xp().value_or(0),
                    .lvl = saved.lvl().value_or(0),
                    .speed = saved.speed().value_or(0),
                    .strength = saved.strength().value_or(0),
                    .wisdom = saved.wisdom().value_or(0),
                    .criticalStrike = saved.critical_strike().value_or(0)};
  for (const fb::rules::TimedEffect* effect : *saved.effects()) {
    const TimedEffect timed{effect->factor().value_or(0), effect->time().value_or(0)};
    if (effect->name()->size() > bytesLeft ||
        !entity.effects.emplace(effect->name()->str(), timed).second) {
      return std::nullopt;
    }
    bytesLeft -= effect->name()->size();
  }
  return entity;
}

}  // namespace

Result<std::vector<std::byte>> writeRulesSave(const Vm& vm, std::span<const RuleEntity> entities) {
  flatbuffers::FlatBufferBuilder builder;
  std::vector<flatbuffers::Offset<fb::rules::Entity>> written;
  // Sealing refuses a body past the limit, which is well below where offsets overflow.
  for (std::size_t each = 0; each < entities.size() && builder.GetSize() <= kMaxSaveSize; ++each) {
    written.push_back(writeEntity(builder, entities[each]));
  }
  builder.Finish(fb::rules::CreateSave(builder, vm.random.state(), builder.CreateVector(written)));
  return SaveWriter(vm).seal(kRulesSort, builder);
}

Result<Loaded> readRulesSave(Vm& vm, std::span<const std::byte> bytes,
                             std::vector<RuleEntity>& entities, const LoadOptions& options) {
  const Result<SaveFile> file = SaveFile::open(bytes, kRulesSort);
  if (!file) {
    return Error{file.error(), file.code()};
  }
  const auto* save = file->body<fb::rules::Save>();
  if (save == nullptr) {
    return damagedSave("its structure is invalid");
  }
  std::vector<RuleEntity> read;
  std::size_t bytesLeft = file->size();
  for (const fb::rules::Entity* saved : *save->entities()) {
    std::optional<RuleEntity> entity = readEntity(*saved, bytesLeft);
    if (!entity) {
      return damagedSave("the name of an effect is repeated");
    }
    read.push_back(std::move(*entity));
  }
  vm.random = Random(save->random());
  entities = std::move(read);
  return judgeLoad(*file, {}, options);
}

}  // namespace fxdb::detail

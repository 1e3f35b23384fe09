// Effects by names that do not depend on the order in which a Dex decoded them.

#include "runtime/battle/data/dex.h"
#include "runtime/format/names.h"
#include "runtime/pack/pack_data.h"
#include "runtime/save/format.h"

namespace fxdb::battle::core {

Entry Dex::entryOf(EffectRef effect) const {
  return detail::PackAccess::entry(pack_, (effect.bits() / 2) - 1);
}

EffectRef Dex::ownedBy(std::uint32_t owner) {
  return EffectRef((2 * (detail::ownerEntry(owner) + 1)) +
                   (detail::ownerField(owner) != 0 ? 1 : 0));
}

std::string Dex::pathOf(EffectRef effect) const {
  if (!isEntry(effect)) {
    const std::scoped_lock lock(additions_);
    return extraPaths_[effect.bits() - firstExtra_];
  }
  const Entry entry = entryOf(effect);
  return detail::concat(entry.kind(), ":", entry.id(), effect.bits() % 2 == 0 ? "" : "/condition");
}

std::string Dex::copyText(Id id) const {
  if (isInPack(id)) {
    return std::string(text(id));
  }
  const std::scoped_lock lock(additions_);
  return std::string(text(id));
}

EffectRef Dex::atPath(std::string_view path) {
  const std::string_view kindName = path.substr(0, path.find(':'));
  std::string_view rest = path.substr(std::min(kindName.size() + 1, path.size()));
  if (kindName == "unknown") {
    return condition(intern(rest));
  }
  const auto takeStep = [&rest] {
    const std::string_view step = rest.substr(0, rest.find('/'));
    rest.remove_prefix(std::min(step.size() + 1, rest.size()));
    return step;
  };
  const auto* kind = std::ranges::find(kKindNames, kindName);
  EffectRef effect = kind == kKindNames.end()
                         ? EffectRef{}
                         : find(static_cast<EffectKind>(kind - kKindNames.begin()), takeStep());
  constexpr std::string_view kLocal = "local:";
  while (effect && !rest.empty()) {
    const std::string_view step = takeStep();
    if (step.starts_with(kLocal)) {
      effect = localMove(effect, idOf(step.substr(kLocal.size())));
    } else {
      effect = step == "condition" ? conditionOf(effect) : EffectRef{};
    }
  }
  if (!effect) {
    abandon("there is no effect " + detail::quoteName(path));
  }
  return effect;
}

EffectRef Dex::adoptRare(const Dex& from, EffectRef effect) {
  return isEntry(effect) ? load((effect.bits() / 2) - 1, effect.bits() % 2 != 0)
                         : atPath(from.pathOf(effect));
}

}  // namespace fxdb::battle::core

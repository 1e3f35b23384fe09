#include "runtime/save/effect_path.h"

#include <set>
#include <utility>

#include "runtime/pack/pack_data.h"

namespace fxdb::detail {
namespace {

/// A path goes on through an effect into its fields.
Field partsOf(Field field) {
  const std::optional<Effect> effect = field.effect();
  if (!effect) {
    return field;
  }
  const PackData& pack = *PackAccess::packOf(field);
  const Datum fields(pack.effects[PackAccess::index(*effect)].fields());
  return PackAccess::field(pack, PackAccess::owner(field), fields);
}

std::optional<std::string> keyOfPart(Field whole, std::size_t position) {
  const Field key = whole.keyAt(position);
  if (const std::optional<std::string_view> text = key.text()) {
    return std::string(*text);
  }
  const std::optional<std::int64_t> number = key.integer();
  return number ? std::optional(std::to_string(*number)) : std::nullopt;
}

Field takeStep(Field whole, const PathStep& step) {
  for (std::size_t position = 0; position < whole.size(); ++position) {
    if (keyOfPart(whole, position) == step.key &&
        (step.key || std::cmp_equal(position, step.position))) {
      return whole.at(position);
    }
  }
  return whole.at(whole.size());
}

struct EffectSearch {
  bool findsIn(Field whole, std::size_t position) {
    const std::optional<std::string> key = keyOfPart(whole, position);
    path.push_back({key, key ? 0 : static_cast<std::int64_t>(position)});
    const Field part = whole.at(position);
    if (part.effect() == wanted) {
      return true;
    }
    const Field inner = partsOf(part);
    if (inner.size() > 0 && searched.insert(PackAccess::datum(inner).word()).second) {
      for (std::size_t each = 0; each < inner.size(); ++each) {
        if (findsIn(inner, each)) {
          return true;
        }
      }
    }
    path.pop_back();
    return false;
  }

  Effect wanted;
  std::vector<PathStep> path = {};
  /// A pack stores equal blocks once.
  std::set<std::uint32_t> searched = {};
};

}  // namespace

std::optional<std::vector<PathStep>> pathToEffect(Effect effect) {
  EffectSearch search{effect};
  if (!search.findsIn(effect.entry().fields(), ownerField(PackAccess::owner(effect)))) {
    return std::nullopt;
  }
  return std::move(search.path);
}

std::optional<Effect> effectAtPath(Entry entry, std::span<const PathStep> path) {
  Field field = entry.fields();
  for (const PathStep& step : path) {
    field = takeStep(partsOf(field), step);
  }
  return field.effect();
}

}  // namespace fxdb::detail

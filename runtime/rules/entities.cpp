#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "fxdb/rules.h"

namespace fxdb {
namespace {

/// An advance needs one slice for each effect that ends, and one more. Only a rule that rewrites
/// times can ask for others.
constexpr std::size_t kSpareSlices = 1000;

constexpr auto kStatistics = std::to_array<std::pair<std::string_view, double RuleEntity::*>>({
    {"hp", &RuleEntity::hp},
    {"xp", &RuleEntity::xp},
    {"lvl", &RuleEntity::lvl},
    {"speed", &RuleEntity::speed},
    {"strength", &RuleEntity::strength},
    {"wisdom", &RuleEntity::wisdom},
    {"critical_strike", &RuleEntity::criticalStrike},
});

/// False for NaN too.
bool isActive(const TimedEffect& effect) { return effect.time > 0; }

/// `hp` or `poison.time`. Null if the entity has no such thing.
double* findIn(RuleEntity& entity, std::string_view path) {
  for (const auto& [name, statistic] : kStatistics) {
    if (name == path) {
      return &(entity.*statistic);
    }
  }
  const std::size_t dot = path.rfind('.');
  const auto effect = entity.effects.find(path.substr(0, dot));
  if (dot == std::string_view::npos || effect == entity.effects.end()) {
    return nullptr;
  }
  const std::string_view property = path.substr(dot + 1);
  if (property == "factor") {
    return &effect->second.factor;
  }
  return property == "time" ? &effect->second.time : nullptr;
}

/// Also removes the effects that have run out.
void age(RuleEntity& entity, double seconds) {
  for (auto& [name, effect] : entity.effects) {
    effect.time -= seconds;
  }
  std::erase_if(entity.effects, [](const auto& named) { return !isActive(named.second); });
}

double nextSlice(const RuleEntity& entity, double left) {
  for (const auto& [name, effect] : entity.effects) {
    left = std::min(left, effect.time);
  }
  return left;
}

ScriptError timeError(std::string message, ErrorCode code) {
  ScriptError error;
  error.effect = "rule:time";
  error.event = "Rules";
  error.message = std::move(message);
  error.code = code;
  return error;
}

class EntityVariables : public RuleVariables {
 public:
  EntityVariables(RuleEntity& me, RuleEntity& dmg) : me_(&me), dmg_(&dmg) {}
  EntityVariables(RuleEntity& me, double dt) : me_(&me), dt_(dt) {}

  std::optional<double> read(std::string_view name) override {
    if (const double* place = find(name)) {
      return *place;
    }
    return name == "dt" ? dt_ : std::nullopt;
  }

  bool write(std::string_view name, double value) override {
    double* place = find(name);
    if (place != nullptr) {
      *place = value;
    }
    return place != nullptr;
  }

 private:
  double* find(std::string_view name) const {
    const std::string_view path = name.substr(name.find('.') + 1);
    if (name.starts_with("me.")) {
      return findIn(*me_, path);
    }
    return dmg_ != nullptr && name.starts_with("dmg.") ? findIn(*dmg_, path) : nullptr;
  }

  RuleEntity* me_;
  RuleEntity* dmg_ = nullptr;
  std::optional<double> dt_;
};

EntityVariables encounter(RuleEntity& me, RuleEntity& dmg) {
  age(me, 0);
  age(dmg, 0);
  return {me, dmg};
}

}  // namespace

std::optional<ScriptError> Rules::damageReceived(RuleEntity& me, RuleEntity& dmg) {
  EntityVariables variables = encounter(me, dmg);
  return runIfPresent("dmg_recv", variables);
}

std::optional<ScriptError> Rules::entityKilled(RuleEntity& me, RuleEntity& dmg) {
  EntityVariables variables = encounter(me, dmg);
  return runIfPresent("entity_killed", variables);
}

std::optional<ScriptError> Rules::advance(RuleEntity& me, double seconds) {
  if (!std::isfinite(seconds) || seconds < 0) {
    return timeError("the time to advance by must be finite and not negative",
                     ErrorCode::InvalidArgument);
  }
  age(me, 0);
  std::optional<ScriptError> firstError;
  for (std::size_t slices = me.effects.size() + kSpareSlices; seconds > 0; --slices) {
    const double dt = slices == 0 ? seconds : nextSlice(me, seconds);
    EntityVariables variables(me, dt);
    std::optional<ScriptError> error = runIfPresent("time", variables);
    if (!error && slices == 0) {
      error = timeError("the rule keeps renewing an effect, so the rest ran as one slice",
                        ErrorCode::StepLimit);
    }
    if (!firstError) {
      firstError = std::move(error);
    }
    age(me, dt);
    seconds -= dt;
  }
  return firstError;
}

}  // namespace fxdb

#include <charconv>

#include "pipeline/base/utf8.h"
#include "tools/cli/output.h"
#include "tools/commands/run_request.h"
#include "tools/mock_hosts/mock_scene.h"

namespace fxdb::cli {
namespace {

using pipeline::quote;
using spells::Creature;

struct Casting {
  spells::MockScene scene;
  spells::Location location = scene.world.creatures.at(scene.caster).state.location;
  std::string argument;
};

/// Null if nothing has that name.
std::int32_t* findNumber(Casting& casting, const std::string& name) {
  Creature& caster = casting.scene.world.creatures.at(casting.scene.caster);
  for (const auto& [prefix, tally] : {std::pair<std::string, spells::Tally*>("item", &caster.items),
                                      {"skill", &caster.skills},
                                      {"equipped", &caster.equipment},
                                      {"var", &caster.integers}}) {
    if (name == prefix) {
      return &tally->otherwise;
    }
    if (name.starts_with(prefix + ".")) {
      return &tally->given[name.substr(prefix.size() + 1)];
    }
  }
  const std::map<std::string, std::int32_t*> plain = {{"sp", &caster.state.mana},
                                                      {"spellpower", &caster.state.spellpower},
                                                      {"x", &casting.location.x},
                                                      {"y", &casting.location.y}};
  if (plain.contains(name)) {
    return plain.at(name);
  }
  return caster.stats.given.contains(name) ? &caster.stats.given[name] : nullptr;
}

std::optional<Error> applySetting(Casting& casting, const std::string& setting) {
  const std::size_t equals = setting.find('=');
  if (equals == std::string::npos) {
    return Error{concat(quote(setting), " is not of the form NAME=VALUE")};
  }
  const std::string name = setting.substr(0, equals);
  const std::string value = setting.substr(equals + 1);
  if (name == "argument" || name == "map") {
    (name == "map" ? casting.location.map : casting.argument) = value;
    return std::nullopt;
  }
  std::int32_t* number = findNumber(casting, name);
  if (number == nullptr) {
    return Error{concat("a spell has no setting ", quote(name),
                        "; try argument, map, x, y, sp, spellpower, a statistic such as hp, "
                        "item.NAME, equipped.NAME, skill.NUMBER or var.NAME")};
  }
  const auto [end, problem] = std::from_chars(value.data(), value.data() + value.size(), *number);
  if (problem != std::errc() || end != value.data() + value.size()) {
    return Error{concat(quote(name), " needs a 32-bit integer, not ", quote(value))};
  }
  return std::nullopt;
}

std::vector<std::string> reasonsOf(const spells::Cast& cast) {
  if (cast.result == spells::CastResult::NotASpell) {
    return {"the line's first word is no invocation"};
  }
  std::vector<std::string> reasons;
  for (ScriptError reason : cast.reasons) {
    reason.effect.clear();
    if (std::ranges::find(reasons, reason.describe()) == reasons.end()) {
      reasons.push_back(reason.describe());
    }
  }
  return reasons;
}

void printTimeline(const spells::MockWorld& world, const spells::Cast& cast, bool asJson) {
  if (asJson) {
    return printJson([&](JsonWriter& json) {
      json.key("cast").boolean(cast.result == spells::CastResult::Cast);
      json.key("timeline").beginArray();
      for (const spells::Happening& happening : world.timeline) {
        json.beginObject();
        json.key("time").integer(happening.time);
        json.key("text").string(happening.text);
        json.endObject();
      }
      json.endArray();
      json.key("reasons").beginArray();
      for (const std::string& reason : reasonsOf(cast)) {
        json.string(reason);
      }
      json.endArray();
    });
  }
  constexpr std::size_t kTimeWidth = 6;
  for (const spells::Happening& happening : world.timeline) {
    const std::string time = std::to_string(happening.time);
    print(concat(std::string(kTimeWidth - std::min(time.size(), kTimeWidth), ' '), time, " ms  ",
                 pipeline::printable(happening.text), "\n"));
  }
  for (const std::string& reason : reasonsOf(cast)) {
    print(concat(pipeline::printable(reason), "\n"));
  }
}

}  // namespace

Status runSpell(const RunRequest& request) {
  if (!request.start.empty()) {
    return fail("a spell has no events to choose from");
  }
  Casting casting;
  for (const std::string& setting : request.settings) {
    if (const std::optional<Error> error = applySetting(casting, setting)) {
      return fail(error->message);
    }
  }
  spells::MockScene& scene = casting.scene;
  spells::MockWorld& world = scene.world;
  scene.moveCaster(casting.location);
  Result<spells::Engine> engine =
      spells::Engine::create(request.pack, world, {.seed = request.seed});
  if (!engine) {
    return fail(engine.error(), Status::No);
  }
  const std::string line = concat(engine->spellInvocation(request.entry.id()).value_or(""),
                                  casting.argument.empty() ? "" : " ", casting.argument);
  world.record(concat("caster says ", world.describe(line)));
  const spells::Cast cast = engine->cast(scene.caster, line);
  const bool wasCast = cast.result == spells::CastResult::Cast;
  world.record(wasCast ? concat("caster may cast again in ",
                                std::to_string(engine->cooldown(scene.caster)), " ms")
                       : "the spell is not cast");
  const bool hasEnded = scene.playOut(*engine);
  if (wasCast) {
    world.record(hasEnded ? "the spell is over" : "the spell is still running");
  }
  printTimeline(world, cast, request.asJson);
  if (world.timeline.size() == spells::MockWorld::kMostRecords) {
    printNotice("note: the timeline was cut short\n");
  }
  for (const ScriptError& error : world.errors) {
    fail(error.describe());
  }
  return wasCast && world.errors.empty() ? Status::Done : Status::No;
}

}  // namespace fxdb::cli

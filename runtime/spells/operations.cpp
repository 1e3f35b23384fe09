#include <array>

#include "runtime/spells/library.h"

namespace fxdb::spells {
namespace {

using Use = const Application&;

void perform(Use call) { call.scheduler.world.perform(call.name, call.arguments); }

/// For one that may kill or remove an entity.
void performAndCount(Use call) {
  perform(call);
  for (const Value& argument : call.arguments) {
    if (const auto* entity = std::get_if<Entity>(&argument)) {
      call.scheduler.loseIfDead(*entity);
    }
  }
}

void startStatus(Use call) {
  call.scheduler.startStatus(call.entity(0), call.integer(1), call.integer(6));
  perform(call);
}

void stopStatus(Use call) {
  call.scheduler.endStatus(call.entity(0), call.integer(1));
  perform(call);
}

void overrideAttack(Use call) {
  call.scheduler.overrideAttack(call.entity(0), call.integer(1));
  perform(call);
}

constexpr auto kOperations = std::to_array<Builtin<void>>({
    {"sfx", "wii", perform},
    {"message", "es", perform},
    {"emote", "ei", perform},
    {"itemheal", "eii", performAndCount},
    {"instaheal", "eii", performAndCount},
    {"injure", "eeii", performAndCount},
    {"aggravate", "eie", perform},
    {"shroud", "ei", perform},
    {"unshroud", "e", perform},
    {"move", "ed", perform},
    {"warp", "el", perform},
    {"spawn", "aeiiii", perform},
    {"banish", "e", performAndCount},
    {"messenger_npc", "lissi", perform},
    {"status_change", "eiiiiii", startStatus},
    {"stop_status_change", "ei", stopStatus},
    {"override_attack", "piiiiii", overrideAttack},
    {"create_item", "eti", perform},
    {"drop_item", "ltii", perform},
    {"drop_item_for", "ltiiei", perform},
    {"set_script_variable", "esi", perform},
    {"set_script_str", "ess", perform},
    {"set_hair_colour", "ei", perform},
    {"set_hair_style", "ei", perform},
    {"gain_experience", "eiii", perform},
});

}  // namespace

std::span<const Builtin<void>> operations() { return kOperations; }

}  // namespace fxdb::spells

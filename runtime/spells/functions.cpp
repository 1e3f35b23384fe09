#include <array>
#include <charconv>
#include <cmath>

#include "runtime/format/names.h"
#include "runtime/spells/geometry.h"
#include "runtime/spells/library.h"

namespace fxdb::spells {
namespace {

using Use = const Application&;

Value askWorld(Use call) { return call.scheduler.world.ask(call.name, call.arguments); }

Value askOfPlayer(Use call) { return call.scheduler.isPlayer(call.entity(0)) ? askWorld(call) : 0; }

Value askInvisible(Use call) {
  constexpr std::int32_t kInvisible = 4096;
  return call.scheduler.world.ask("status_option",
                                  std::array<Value, 2>{call.entity(0), kInvisible});
}

Value squareRoot(Use call) {
  return call.integer(0) < 0 ? Value(Fail{})
                             : static_cast<std::int32_t>(std::sqrt(call.integer(0)));
}

Value drawInteger(Use call) {
  const std::int64_t limit = call.integer(0);
  const std::int64_t drawn = call.scheduler.draw(static_cast<std::uint32_t>(std::abs(limit)));
  return saturate(limit < 0 ? -drawn : drawn);
}

Value drawDirection(Use call) {
  Scheduler& scheduler = call.scheduler;
  return static_cast<Direction>(call.integer(0) != 0 ? scheduler.draw(8) : 2 * scheduler.draw(4));
}

std::int32_t characterCount(std::string_view text) {
  return saturate(
      std::ranges::count_if(text, [](char byte) { return !detail::isContinuationByte(byte); }));
}

std::size_t bytesOfFirst(std::string_view text, std::int32_t characters) {
  std::size_t bytes = 0;
  for (; characters > 0 && bytes < text.size(); --characters) {
    ++bytes;
    while (bytes < text.size() && detail::isContinuationByte(text[bytes])) {
      ++bytes;
    }
  }
  return bytes;
}

Value substring(Use call) {
  std::string_view text = call.text(0);
  text.remove_prefix(bytesOfFirst(text, call.integer(1)));
  return std::string(text.substr(0, bytesOfFirst(text, call.integer(2))));
}

Value offsetOf(Use call) {
  const std::string_view text = call.text(0);
  const std::size_t offset = text.find(call.text(1));
  return offset == std::string::npos ? Value(Fail{}) : characterCount(text.substr(0, offset));
}

Value towards(Use call) {
  if (call.location(0).map != call.location(1).map) {
    return Fail{};
  }
  return directionTowards(call.location(0), call.location(1), call.integer(2) != 0);
}

Value walkAway(Use call) {
  Location reached = call.location(0);
  for (std::int32_t left = call.integer(2); left > 0; --left) {
    call.scheduler.spend(1);
    Location next = stepFrom(reached, call.at<Direction>(1));
    if (!call.scheduler.world.isPassable(next)) {
      break;
    }
    reached = std::move(next);
  }
  return reached;
}

double sizeOf(const Rectangle& part) {
  return static_cast<double>(std::max(part.width, 0)) * std::max(part.height, 0);
}

Location drawField(Scheduler& scheduler, const Area& area, double size) {
  double left = size * scheduler.draw(UINT32_MAX) / UINT32_MAX;
  const Rectangle* part = area.data();
  while (part != &area.back() && left >= sizeOf(*part)) {
    left -= sizeOf(*part++);
  }
  const auto offset = [&](std::int32_t start, std::int32_t length) {
    return saturate(std::int64_t{start} + scheduler.draw(static_cast<std::uint32_t>(length)));
  };
  return {part->corner.map, offset(part->corner.x, part->width),
          offset(part->corner.y, part->height)};
}

Value drawLocation(Use call) {
  constexpr int kTries = 32;
  const Area& area = call.at<Area>(0);
  double size = 0;
  for (const Rectangle& part : area) {
    size += sizeOf(part);
  }
  if (size == 0) {
    return Fail{};
  }
  Location drawn = drawField(call.scheduler, area, size);
  for (int tries = 1; tries < kTries && !call.scheduler.world.isPassable(drawn); ++tries) {
    drawn = drawField(call.scheduler, area, size);
  }
  return drawn;
}

/// In a name such as `009-1.gat`. 0 if there is none.
std::int32_t numberInMapName(Use call, std::size_t offset, std::size_t length) {
  const std::string& map = call.location(0).map;
  const std::string digits = map.substr(std::min(offset, map.size()), length);
  std::int32_t number = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), number);
  return number;
}

Value findAnchor(Use call) {
  const Variables& anchors = call.scheduler.book.anchors;
  const auto found = anchors.find(call.text(0));
  Value area = found == anchors.end() ? Fail{} : found->second;
  return convert(call.scheduler, 'a', area) ? area : Fail{};
}

Value nameOf(Use call) {
  const Value& subject = call.arguments[0];
  const bool isNamed = is<Entity>(subject) || is<Spell>(subject) || is<Invocation>(subject);
  return isNamed ? Value(toText(call.scheduler, subject)) : Fail{};
}

bool isOfPlayer(Use call) { return call.subject().kind == EntityKind::Player; }

constexpr auto kFunctions = std::to_array<Builtin<Value>>({
    {"max", "ii", [](Use call) -> Value { return std::max(call.integer(0), call.integer(1)); }},
    {"min", "ii", [](Use call) -> Value { return std::min(call.integer(0), call.integer(1)); }},
    {"not", "i", [](Use call) { return truth(call.integer(0) == 0); }},
    {"neg", "i", [](Use call) -> Value { return ~call.integer(0); }},
    {"sqrt", "i", squareRoot},
    {"random", "i", drawInteger},
    {"random_dir", "i", drawDirection},
    {"if_then_else", "i__", [](Use call) { return call.arguments[call.integer(0) != 0 ? 1 : 2]; }},
    {"failed", "_", [](Use call) { return truth(is<Fail>(call.arguments[0])); }},
    {"strlen", "s", [](Use call) -> Value { return characterCount(call.text(0)); }},
    {"substr", "sii", substring},
    {"strstr", "ss", offsetOf},
    {"contains_string", "ss", [](Use call) { return truth(!is<Fail>(offsetOf(call))); }},
    {"is_in", "la", [](Use call) { return truth(covers(call.at<Area>(1), call.location(0))); }},
    {"rbox", "li",
     [](Use call) -> Value { return Area{squareAround(call.location(0), call.integer(1))}; }},
    {"distance", "ll",
     [](Use call) -> Value { return squareDistance(call.location(0), call.location(1)); }},
    {"rdistance", "ll",
     [](Use call) -> Value { return straightDistance(call.location(0), call.location(1)); }},
    {"dir_towards", "lli", towards},
    {"awayfrom", "ldi", walkAway},
    {"random_location", "a", drawLocation},
    {"map_nr", "l", [](Use call) -> Value { return numberInMapName(call, 0, 3); }},
    {"map_level", "l", [](Use call) -> Value { return numberInMapName(call, 4, 1); }},
    {"is_exterior", "l", [](Use call) { return truth(numberInMapName(call, 4, 1) == 1); }},
    {"anchor", "s", findAnchor},
    {"spell_index", "S",
     [](Use call) -> Value { return static_cast<std::int32_t>(call.at<Spell>(0)); }},
    {"name_of", ".", nameOf},
    {"location", "e", [](Use call) -> Value { return call.subject().location; }},
    {"hash_entity", "e",
     [](Use call) -> Value { return static_cast<std::int32_t>(call.entity(0)); }},
    {"is_pc", "e", [](Use call) { return truth(isOfPlayer(call)); }},
    {"is_dead", "e", [](Use call) { return truth(isOfPlayer(call) && call.subject().isDead); }},
    {"sp", "e", [](Use call) -> Value { return isOfPlayer(call) ? call.subject().mana : 0; }},
    {"max_sp", "e", askOfPlayer},
    {"skill", "ei", askOfPlayer},
    {"is_gm_invisible", "e", askInvisible},
    {"str", "e", askWorld},
    {"agi", "e", askWorld},
    {"vit", "e", askWorld},
    {"int", "e", askWorld},
    {"dex", "e", askWorld},
    {"luk", "e", askWorld},
    {"hp", "e", askWorld},
    {"max_hp", "e", askWorld},
    {"def", "e", askWorld},
    {"mdef", "e", askWorld},
    {"level", "e", askWorld},
    {"element", "e", askWorld},
    {"element_level", "e", askWorld},
    {"dir", "e", askWorld},
    {"mob_id", "e", askWorld},
    {"is_married", "e", askWorld},
    {"partner", "e", askWorld},
    {"pc", "s", askWorld},
    {"npc", "s", askWorld},
    {"count_item", "pt", askWorld},
    {"is_equipped", "pt", askWorld},
    {"script_int", "ps", askWorld},
    {"script_str", "ps", askWorld},
    {"running_status_update", "ei", askWorld},
    {"status_option", "ei", askWorld},
    {"has_shroud", "e", askWorld},
    {"line_of_sight", "ll", askWorld},
    {"extract_healer_experience", "ei", askWorld},
});

}  // namespace

std::span<const Builtin<Value>> functions() { return kFunctions; }

}  // namespace fxdb::spells

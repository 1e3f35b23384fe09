#include "runtime/spells/conversions.h"

#include <array>

#include "runtime/format/names.h"

namespace fxdb::spells {
namespace {

bool convertToLocation(Value& value) {
  const auto* area = std::get_if<Area>(&value);
  if (area != nullptr && area->size() == 1 && area->front() == Rectangle{area->front().corner}) {
    value = Location(area->front().corner);
  }
  return is<Location>(value);
}

bool convertToArea(Value& value) {
  if (const auto* location = std::get_if<Location>(&value)) {
    value = Area{{*location}};
  }
  return is<Area>(value);
}

}  // namespace

bool isFailure(const Scheduler& scheduler, const Value& value) {
  if (const auto* entity = std::get_if<Entity>(&value)) {
    return !scheduler.world.inspect(*entity);
  }
  if (const auto* invocation = std::get_if<Invocation>(&value)) {
    return scheduler.find(*invocation) == nullptr;
  }
  return is<Fail>(value);
}

std::int32_t toAmount(const Scheduler& scheduler, const Value& value) {
  if (const auto* number = std::get_if<std::int32_t>(&value)) {
    return *number;
  }
  return is<std::monostate>(value) || isFailure(scheduler, value) ? 0 : 1;
}

std::string toPlainText(const Value& value) {
  constexpr std::array kDirections = {"south", "south-west", "west", "north-west",
                                      "north", "north-east", "east", "south-east"};
  if (const auto* text = std::get_if<std::string>(&value)) {
    return *text;
  }
  if (const auto* number = std::get_if<std::int32_t>(&value)) {
    return std::to_string(*number);
  }
  if (const auto* direction = std::get_if<Direction>(&value)) {
    return kDirections.at(static_cast<std::size_t>(*direction));
  }
  if (const auto* location = std::get_if<Location>(&value)) {
    return detail::concat("<\"", location->map, "\", ", std::to_string(location->x), ", ",
                          std::to_string(location->y), ">");
  }
  if (is<Area>(value)) {
    return "%area";
  }
  return is<std::monostate>(value) ? "UNDEF" : "";
}

std::string toText(const Scheduler& scheduler, const Value& value) {
  if (const auto* entity = std::get_if<Entity>(&value)) {
    return scheduler.world.inspect(*entity).value_or(EntityState{}).name;
  }
  if (const auto* spell = std::get_if<Spell>(&value)) {
    return scheduler.book.spells.at(static_cast<std::size_t>(*spell)).name;
  }
  const auto* invocation = std::get_if<Invocation>(&value);
  const Instance* instance = invocation == nullptr ? nullptr : scheduler.find(*invocation);
  return instance == nullptr ? toPlainText(value) : toText(scheduler, instance->spell);
}

bool convert(const Scheduler& scheduler, char type, Value& value) {
  if (isFailure(scheduler, value)) {
    value = Fail{};
    return type == '_';
  }
  if (type == '_' || type == '.' || is<std::monostate>(value)) {
    return type == '_' || type == '.';
  }
  switch (type) {
    case 'i':
      value = toAmount(scheduler, value);
      return true;
    case 't':
      return is<std::int32_t>(value) || is<std::string>(value);
    case 's':
      value = toText(scheduler, value);
      return true;
    case 'd':
      return is<Direction>(value);
    case 'w':
      if (const auto* invocation = std::get_if<Invocation>(&value)) {
        value = scheduler.locate(*scheduler.find(*invocation));
      }
      return is<Entity>(value) || convertToLocation(value);
    case 'l':
      return convertToLocation(value);
    case 'a':
      return convertToArea(value);
    case 'p':
      return is<Entity>(value) && scheduler.isPlayer(std::get<Entity>(value));
    case 'S':
      return is<Spell>(value);
    default:
      return is<Entity>(value);
  }
}

}  // namespace fxdb::spells

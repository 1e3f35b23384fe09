#include <array>
#include <compare>

#include "runtime/spells/geometry.h"
#include "runtime/spells/library.h"
#include "runtime/vm/script_failure.h"

namespace fxdb::spells {
namespace {

constexpr std::size_t kMaxTextBytes = std::size_t{1} << 16U;
constexpr std::size_t kMaxAreaParts = 1024;

/// Computes in 64 bits, and wraps to 32.
template <typename Compute>
Value wrapping(const Application& call) {
  return static_cast<std::int32_t>(Compute()(std::int64_t{call.integer(0)}, call.integer(1)));
}

template <typename Compute>
Value dividing(const Application& call) {
  return call.integer(1) == 0 ? Fail{} : wrapping<Compute>(call);
}

unsigned shiftCount(const Application& call) {
  return static_cast<unsigned>(call.integer(1)) & 31U;
}

Value unite(const Application& call) {
  Area united;
  for (Value& side : call.arguments) {
    convert(call.scheduler, 'a', side);
    united.insert(united.end(), std::get<Area>(side).begin(), std::get<Area>(side).end());
  }
  if (united.size() > kMaxAreaParts) {
    throw detail::ScriptFailure("an area would have more than 1024 parts");
  }
  return united;
}

bool isPlace(const Value& value) { return is<Area>(value) || is<Location>(value); }

Value add(const Application& call) {
  if (std::ranges::all_of(call.arguments, is<std::int32_t>)) {
    return wrapping<std::plus<>>(call);
  }
  if (std::ranges::all_of(call.arguments, isPlace)) {
    return unite(call);
  }
  std::string joined = toText(call.scheduler, call.arguments[0]);
  joined += toText(call.scheduler, call.arguments[1]);
  if (joined.size() > kMaxTextBytes) {
    throw detail::ScriptFailure("a string would be longer than 65536 bytes");
  }
  return joined;
}

std::strong_ordering compare(const Application& call) {
  const Value& left = call.arguments[0];
  const Value& right = call.arguments[1];
  if (is<std::string>(left) || is<std::string>(right)) {
    return toText(call.scheduler, left) <=> toText(call.scheduler, right);
  }
  const auto rank = [](const Value& value) {
    return is<std::int32_t>(value) ? std::get<std::int32_t>(value) : 1;
  };
  return rank(left) <=> rank(right);
}

/// A location is the area of its one field, and the parts of a union have no order.
bool areSamePlace(const Application& call) {
  for (Value& side : call.arguments) {
    convert(call.scheduler, 'a', side);
  }
  const auto& left = call.at<Area>(0);
  const auto& right = call.at<Area>(1);
  call.scheduler.spend(left.size() * right.size());
  return std::ranges::is_permutation(left, right);
}

bool areEqual(const Application& call) {
  if (std::ranges::all_of(call.arguments, isPlace)) {
    return areSamePlace(call);
  }
  const Value& left = call.arguments[0];
  const Value& right = call.arguments[1];
  return left.index() == right.index() ? left == right : std::is_eq(compare(call));
}

Location cornerOf(const Application& call) {
  return {call.text(0), call.integer(1), call.integer(2)};
}

Value areaOn(const Application& call, const std::optional<Rectangle>& part) {
  return part && call.scheduler.world.hasMap(call.text(0)) ? Value(Area{*part}) : Fail{};
}

Value member(const Application& call) {
  const auto* invocation = std::get_if<Invocation>(call.arguments.data());
  return invocation == nullptr
             ? Fail{}
             : call.scheduler.read(*call.scheduler.find(*invocation), call.text(1));
}

using Use = const Application&;

constexpr auto kOperators = std::to_array<Builtin<Value>>({
    {"or", "ii", wrapping<std::logical_or<>>},
    {"and", "ii", wrapping<std::logical_and<>>},
    {"greater", "..", [](Use call) { return truth(std::is_gt(compare(call))); }},
    {"at_least", "..", [](Use call) { return truth(std::is_gteq(compare(call))); }},
    {"equal", "..", [](Use call) { return truth(areEqual(call)); }},
    {"unequal", "..", [](Use call) { return truth(!areEqual(call)); }},
    {"add", "..", add},
    {"subtract", "ii", wrapping<std::minus<>>},
    {"multiply", "ii", wrapping<std::multiplies<>>},
    {"divide", "ii", dividing<std::divides<>>},
    {"remainder", "ii", dividing<std::modulus<>>},
    {"shift_left", "ii", [](Use call) -> Value { return call.integer(0) << shiftCount(call); }},
    {"shift_right", "ii", [](Use call) -> Value { return call.integer(0) >> shiftCount(call); }},
    {"bit_and", "ii", wrapping<std::bit_and<>>},
    {"bit_xor", "ii", wrapping<std::bit_xor<>>},
    {"bit_or", "ii", wrapping<std::bit_or<>>},
    {"direction", "i",
     [](Use call) -> Value { return static_cast<Direction>(std::clamp(call.integer(0), 0, 7)); }},
    {"field", "sii", [](Use call) { return areaOn(call, Rectangle{cornerOf(call)}); }},
    {"rectangle", "siiii",
     [](Use call) {
       return areaOn(call, Rectangle{cornerOf(call), call.integer(3), call.integer(4)});
     }},
    {"bar", "siidii",
     [](Use call) {
       return areaOn(
           call, barFrom(cornerOf(call), call.at<Direction>(3), call.integer(4), call.integer(5)));
     }},
    {"member", ".s", member},
});

}  // namespace

std::span<const Builtin<Value>> operators() { return kOperators; }

}  // namespace fxdb::spells

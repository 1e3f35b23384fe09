#include "runtime/vm/expectation.h"

#include <algorithm>
#include <bit>

namespace fxdb::detail {

Expectation Expectation::within(std::int64_t min, std::int64_t max) const {
  const auto highest = static_cast<std::int64_t>(static_cast<std::uint64_t>(lowest) + width);
  min = std::max(min, lowest);
  max = std::min(max, highest);
  if (min > max) {
    return {};
  }
  return {meta, min, static_cast<std::uint64_t>(max) - static_cast<std::uint64_t>(min)};
}

std::int64_t metaOfNamedType(const PackData& pack, TypeId type) {
  switch (pack.type(type).form()) {
    case fb::Form::Enumeration:
      return metaFor(ValueKind::Enumerator, type);
    case fb::Form::Handle:
      return metaFor(ValueKind::Handle, type);
    case fb::Form::Effect:
      return metaFor(ValueKind::Effect, type);
    case fb::Form::State:
      return metaFor(ValueKind::State, type);
    default:
      return kImpossibleMeta;
  }
}

Expectation expectationOf(const PackData& pack, const fb::Shape& shape) {
  if (allows(shape, kNumberType)) {
    const Expectation integer{metaOf(Value::integer(0))};
    return shape.integer() ? integer.within(shape.min(), shape.max()) : integer;
  }
  const std::uint64_t named = shape.types_low() >> kFirstNamedType << kFirstNamedType;
  const auto first = static_cast<TypeId>(named != 0 ? std::countr_zero(named)
                                                    : 64 + std::countr_zero(shape.types_high()));
  if (first < pack.typeCount()) {
    return {metaOfNamedType(pack, first)};
  }
  if (allows(shape, kBooleanType)) {
    return {metaOf(Value::boolean(true))};
  }
  return allows(shape, kStringType) && !shape.id() ? Expectation{metaOf(symbolValue(0))}
                                                   : Expectation{};
}

}  // namespace fxdb::detail

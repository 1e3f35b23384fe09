#include "runtime/binding/signatures.h"

#include "runtime/format/names.h"

namespace fxdb::detail {
namespace {

using Category = NativeType::Category;

constexpr std::string_view kUndeclared = "not in the pack's API";

/// kUndefinedType for nothing, and for a C++ type that the host never registered.
TypeId typeOfNative(const Linkage& linkage, const NativeType& native) {
  switch (native.category) {
    case Category::Boolean:
      return kBooleanType;
    case Category::Number:
      return kNumberType;
    case Category::String:
      return kStringType;
    case Category::List:
      return kListType;
    case Category::Effect:
      return kEffectType;
    case Category::Registered:
      return native.key < linkage.natives.size() ? linkage.natives[native.key].type
                                                 : kUndefinedType;
    default:
      return kUndefinedType;
  }
}

std::string describe(const PackData& pack, const Linkage& linkage, const NativeType& native) {
  const TypeId type = typeOfNative(linkage, native);
  if (type == kUndefinedType) {
    return native.category == Category::Nothing ? "nothing"
                                                : "a C++ type that stands for no type of the API";
  }
  return concat(pack.typeName(type), native.optional ? "?" : "");
}

/// A parameter must take every value that the VM may pass.
bool canTake(const PackData& pack, const Linkage& linkage, const NativeType& native,
             const Declared& declared) {
  if (native.category == Category::Any) {
    return true;
  }
  if (!native.optional && (declared.mayBeAbsent || allows(declared.shape, kUndefinedType))) {
    return false;
  }
  for (std::size_t type = kBooleanType; type < pack.typeCount(); ++type) {
    if (allows(declared.shape, static_cast<TypeId>(type)) &&
        type != typeOfNative(linkage, native)) {
      return false;
    }
  }
  return true;
}

bool canGive(const Linkage& linkage, const NativeType& native, const fb::Shape& shape) {
  const TypeId type = typeOfNative(linkage, native);
  if (native.category == Category::Registered && type == kUndefinedType) {
    return false;
  }
  return native.category == Category::Any ||
         (allows(shape, type) && (!native.optional || allows(shape, kUndefinedType)));
}

}  // namespace

std::optional<std::string> findMismatch(const PackData& pack, const Linkage& linkage,
                                        const Callable& callable,
                                        std::span<const Declared> parameters,
                                        const fb::Shape* result) {
  if (!callable.untyped && callable.parameters.size() != parameters.size()) {
    return concat("the binding takes ", std::to_string(callable.parameters.size()),
                  " arguments, but the API passes ", std::to_string(parameters.size()));
  }
  for (std::size_t index = 0; index < callable.parameters.size(); ++index) {
    const Declared& declared = parameters[index];
    if (!canTake(pack, linkage, callable.parameters[index], declared)) {
      return concat("'", declared.name, "' is ", pack.text(declared.shape.text()),
                    declared.mayBeAbsent ? " and may be left out" : "", ", but the binding takes ",
                    describe(pack, linkage, callable.parameters[index]));
    }
  }
  if (result != nullptr && !canGive(linkage, callable.result, *result)) {
    return concat("the result is ", pack.text(result->text()), ", but the binding gives ",
                  describe(pack, linkage, callable.result));
  }
  return std::nullopt;
}

std::optional<std::string> findEventMismatch(const Pack& pack, const Linkage& linkage,
                                             std::string_view name,
                                             std::span<const NativeType> arguments) {
  const std::optional<Event> found = pack.event(name);
  if (!found) {
    return std::string(kUndeclared);
  }
  const PackData& data = PackAccess::data(pack);
  const fb::Event& event = data.event(PackAccess::index(*found));
  const auto declared = spanOf(event.arguments());
  if (arguments.size() > declared.size() && !event.custom_inputs()) {
    return concat("the host passes ", std::to_string(arguments.size()), " values, but the API has ",
                  std::to_string(declared.size()));
  }
  for (std::size_t index = 0; index < declared.size(); ++index) {
    const fb::Shape& shape = data.shapes[declared[index].shape()];
    const NativeType passed = index < arguments.size() ? arguments[index] : NativeType{};
    if (!canGive(linkage, passed, shape)) {
      return concat("'", data.text(declared[index].name()), "' is ", data.text(shape.text()),
                    ", but the host passes ", describe(data, linkage, passed));
    }
  }
  return std::nullopt;
}

std::optional<std::string> findFieldMismatch(const PackData& pack, const Linkage& linkage,
                                             std::string_view kind, std::string_view name,
                                             const NativeType& type) {
  const std::uint32_t index = pack.findKind(kind);
  if (index == kNone) {
    return std::string(kUndeclared);
  }
  for (const fb::Field& field :
       spanOf(pack.api->records()->Get(pack.kinds[index].record())->fields())) {
    if (pack.text(field.name()) != name) {
      continue;
    }
    if (canTake(pack, linkage, type, {name, pack.shapes[field.shape()]})) {
      return std::nullopt;
    }
    return concat("it is ", pack.text(pack.shapes[field.shape()].text()), ", but the host reads ",
                  describe(pack, linkage, type));
  }
  return std::string(kUndeclared);
}

}  // namespace fxdb::detail

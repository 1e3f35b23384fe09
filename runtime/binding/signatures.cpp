#include "runtime/binding/signatures.h"

#include <algorithm>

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
    case Category::Registered: {
      const NativeBinding* bound = linkage.natives.find(native.key);
      return bound == nullptr ? kUndefinedType : bound->type;
    }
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

/// The first type of the shape that a C++ type cannot take, if there is one.
std::optional<TypeId> findUntaken(const PackData& pack, const Linkage& linkage,
                                  const NativeType& native, const fb::Shape& shape) {
  const TypeId taken = typeOfNative(linkage, native);
  for (TypeId type = kBooleanType; type < pack.typeCount(); ++type) {
    if (!allows(shape, type) || type == taken) {
      continue;
    }
    // A game cannot make the handles of a type that it does not bind.
    if (!extendsType(pack, type, taken) ||
        (linkage.natives.ofType(type) != nullptr && !linkage.natives.upcast(type, taken, 0))) {
      return type;
    }
  }
  return std::nullopt;
}

std::string explainUntaken(const PackData& pack, const Linkage& linkage, const NativeType& native,
                           const fb::Shape& shape) {
  const std::optional<TypeId> type = findUntaken(pack, linkage, native, shape);
  if (!type || !extendsType(pack, *type, typeOfNative(linkage, native))) {
    return "";
  }
  return concat(", and the C++ type of ", pack.typeName(*type),
                " is not known to convert to that: bind it with type<Derived, Base>");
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
  return !findUntaken(pack, linkage, native, declared.shape);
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

bool extendsType(const PackData& pack, TypeId type, TypeId base) {
  if (base < kFirstNamedType || type <= base || pack.type(base).form() != fb::Form::Handle ||
      pack.type(type).family() != pack.type(base).family()) {
    return false;
  }
  // A pack records only the top of a chain, but whatever takes a type takes those that extend it.
  return std::ranges::all_of(pack.shapes, [&](const fb::Shape& shape) {
    return !allows(shape, base) || allows(shape, type);
  });
}

std::optional<std::string> findMemberMismatch(const PackData& pack, const Linkage& linkage,
                                              const fb::Member& member, const NativeType& type) {
  const fb::Shape& shape = pack.shapes[member.shape()];
  if (canTake(pack, linkage, type, {{}, shape}) && canGive(linkage, type, shape)) {
    return std::nullopt;
  }
  return concat("it is ", pack.text(shape.text()), ", but the struct has ",
                describe(pack, linkage, type));
}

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
                    describe(pack, linkage, callable.parameters[index]),
                    explainUntaken(pack, linkage, callable.parameters[index], declared.shape));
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

#include "tools/mock_hosts/mock_values.h"

#include <algorithm>
#include <charconv>

#include "pipeline/base/utf8.h"
#include "pipeline/packed/packed.h"
#include "runtime/vm/conversions.h"
#include "runtime/vm/equality.h"

namespace fxdb::mock {

using detail::concat;
using detail::kNone;
using detail::TypeId;

namespace {

/// No API has a type with this id.
constexpr TypeId kMarkerType = detail::kFirstNamedType - 1;
constexpr std::size_t kLongestPath = 200;

std::string_view trim(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
  return text.substr(0, text.find_last_not_of(' ') + 1);
}

std::string_view withoutSigil(std::string_view name) {
  return name.substr(name.starts_with('$') ? 1 : 0);
}

std::optional<Value> parseNumber(std::string_view text) {
  Fraction number;
  auto [end, error] = std::from_chars(text.begin(), text.end(), number.numerator);
  if (error == std::errc() && end != text.end() && *end == '/') {
    end = std::from_chars(end + 1, text.end(), number.denominator).ptr;
  }
  const Value value = Value::number(number);
  return error == std::errc() && end == text.end() && !text.ends_with('/') && value.isNumber()
             ? std::optional(value)
             : std::nullopt;
}

}  // namespace

Result<MockValues> MockValues::parse(std::span<const std::string> settings) {
  MockValues values;
  for (const std::string_view setting : settings) {
    const std::size_t equals = setting.find('=');
    const std::string name(withoutSigil(trim(setting.substr(0, equals))));
    if (equals == std::string_view::npos || name.empty()) {
      return Error{"--set needs NAME=VALUE, not " + pipeline::quote(setting)};
    }
    values.settings_[name] = {std::string(trim(setting.substr(equals + 1)))};
  }
  return values;
}

Result<Value> MockValues::get(const std::string& path, const fb::Shape& shape) {
  for (const auto* known : {&written_, &given_, &madeUp_}) {
    if (const auto found = known->find(path); found != known->end()) {
      return found->second;
    }
  }
  const std::string_view type = vm_->pack.text(shape.text());
  const auto setting = settings_.find(path);
  if (setting == settings_.end()) {
    const std::optional<Value> thing = makeUp(path, shape);
    return thing ? Result(*thing)
                 : Error{concat("the script needs ", path, ", of type ", type,
                                ": give it with --set ", path, "=VALUE")};
  }
  setting->second.used = true;
  const std::optional<Value> value = parseValue(setting->second.text, &shape);
  if (!value) {
    return Error{concat("--set ", path, " needs a value of type ", type, ", not ",
                        pipeline::quote(setting->second.text))};
  }
  return given_[path] = *value;
}

Value MockValues::getUntyped(const std::string& path) {
  const auto setting = settings_.find(path);
  if (setting == settings_.end()) {
    return {};
  }
  setting->second.used = true;
  return given_[path] = parseValue(setting->second.text, nullptr).value_or(Value{});
}

void MockValues::set(const std::string& path, Value value) { written_[path] = value; }

std::optional<TypeId> MockValues::thingTypeOf(const fb::Shape& shape) const {
  for (TypeId type = detail::kFirstNamedType; type < vm_->pack.typeCount(); ++type) {
    if (detail::allows(shape, type) && vm_->pack.type(type).form() != fb::Form::Enumeration) {
      return type;
    }
  }
  return std::nullopt;
}

std::optional<Value> MockValues::makeUp(const std::string& path, const fb::Shape& shape) {
  const std::optional<TypeId> type = thingTypeOf(shape);
  if (!type || detail::allows(shape, detail::kStringType) || path.size() > kLongestPath) {
    return std::nullopt;
  }
  if (const auto known = madeUp_.find(path); known != madeUp_.end()) {
    return known->second;
  }
  const fb::Form form = vm_->pack.type(*type).form();
  if (form == fb::Form::Record) {
    return madeUp_[path] = makeRecord(path, *type);
  }
  return madeUp_[path] = form == fb::Form::State ? makeState(path) : makeThing(path, *type);
}

Value MockValues::makeThing(const std::string& path, TypeId type) {
  const Value thing = detail::makeValue(ValueKind::Handle, type, std::ssize(paths_));
  name(path, thing);
  return thing;
}

Value MockValues::makeRecord(const std::string& path, TypeId type) {
  std::vector<Value> cells;
  for (const fb::Member& member : detail::spanOf(vm_->pack.type(type).members())) {
    const std::string part = concat(path, ".", vm_->pack.text(member.name()));
    const Result<Value> given =
        settings_.contains(part) ? get(part, vm_->pack.shapes[member.shape()]) : Error{};
    cells.push_back(given ? *given : makeThing(part, kMarkerType));
  }
  return vm_->checked(vm_->heap.makeContainer(ValueKind::Record, type, cells));
}

Value MockValues::makeState(const std::string& path) {
  const Value state = vm_->states->create();
  name(path, state);
  const auto declared = detail::spanOf(vm_->pack.type(detail::kStateType).members());
  for (const auto& [key, setting] : settings_) {
    const std::string_view own =
        key.starts_with(path + ".") ? std::string_view(key).substr(path.size() + 1) : "";
    const bool isDeclared = std::ranges::any_of(
        declared, [&](const fb::Member& member) { return vm_->pack.text(member.name()) == own; });
    if (!own.empty() && own.find('.') == std::string_view::npos && !isDeclared) {
      vm_->machine->set(state, own, getUntyped(key));
    }
  }
  return state;
}

/// With no shape, the text alone decides the type.
std::optional<Value> MockValues::parseValue(std::string_view text, const fb::Shape* shape) {
  if (text.starts_with('[') && text.ends_with(']')) {
    return parseList(text.substr(1, text.size() - 2), shape);
  }
  Value value;
  if (text == "true" || text == "false") {
    value = Value::boolean(text == "true");
  } else if (const std::optional<Value> number = parseNumber(text)) {
    value = *number;
  } else if (const std::optional<Value> thing = parseThing(text, shape)) {
    return thing;
  } else if (text != "undefined") {
    const bool isQuoted = text.size() > 1 && text.starts_with('\'') && text.ends_with('\'');
    value = vm_->machine->value(isQuoted ? text.substr(1, text.size() - 2) : text);
  }
  const bool fits =
      shape == nullptr || isOpaqueHandle(*shape) || detail::convert(*vm_, *shape, value);
  return fits ? std::optional(value) : std::nullopt;
}

/// A handle with no members, such as an accuracy, is played by whatever plain value is given.
bool MockValues::isOpaqueHandle(const fb::Shape& shape) const {
  for (TypeId type = detail::kFirstNamedType; type < vm_->pack.typeCount(); ++type) {
    const fb::NamedType& declared = vm_->pack.type(type);
    if (detail::allows(shape, type) && declared.form() == fb::Form::Handle &&
        declared.members()->size() == 0) {
      return true;
    }
  }
  return false;
}

std::optional<Value> MockValues::parseList(std::string_view items, const fb::Shape* shape) {
  if (shape != nullptr && !detail::allows(*shape, detail::kListType)) {
    return std::nullopt;
  }
  const bool hasElement = shape != nullptr && shape->element() != kNone;
  std::vector<Value> values;
  while (!trim(items).empty()) {
    const std::string_view text = items.substr(0, items.find(','));
    const std::optional<Value> item =
        trim(text).starts_with('[')
            ? std::nullopt
            : parseValue(trim(text), hasElement ? &vm_->pack.shapes[shape->element()] : nullptr);
    if (!item) {
      return std::nullopt;
    }
    values.push_back(*item);
    items.remove_prefix(std::min(text.size() + 1, items.size()));
  }
  return vm_->makeList(values);
}

/// `KIND:ID` is that entry's effect, and any other word names a thing.
std::optional<Value> MockValues::parseThing(std::string_view text, const fb::Shape* shape) {
  const std::string path(withoutSigil(text));
  if (text == "undefined" || (shape == nullptr && !text.starts_with('$'))) {
    return std::nullopt;
  }
  if (shape == nullptr || (text.starts_with('$') && madeUp_.contains(path))) {
    const auto known = madeUp_.find(path);
    return known == madeUp_.end() ? std::nullopt : std::optional(known->second);
  }
  std::optional<Value> effect;
  if (const Result<Entry> entry = pipeline::findEntry(vm_->owningPack, text);
      entry && detail::allows(*shape, detail::kEffectType)) {
    for (std::size_t field = 0; !effect && field < entry->fields().size(); ++field) {
      if (const std::optional<Effect> own = entry->fields().at(field).effect()) {
        effect = detail::effectValue(*own);
      }
    }
  }
  return effect || text.find(':') != std::string_view::npos ? effect : makeUp(path, *shape);
}

std::string MockValues::pathOf(Value value) const {
  const auto found = std::ranges::find_if(
      paths_, [&](const auto& named) { return detail::sameBits(named.first, value); });
  return found == paths_.end() ? "" : found->second;
}

bool MockValues::isMarker(Value value) { return detail::typeOf(value) == kMarkerType; }

Value MockValues::standIn(const fb::Shape& shape) {
  const std::array candidates = {Value{}, Value::boolean(false),
                                 Value::integer(shape.integer() ? shape.max() : 0),
                                 vm_->makeString(""), vm_->makeList({})};
  for (const Value candidate : candidates) {
    if (detail::allows(shape, detail::typeOf(candidate))) {
      return candidate;
    }
  }
  for (TypeId type = detail::kFirstNamedType; type < vm_->pack.typeCount(); ++type) {
    if (detail::allows(shape, type)) {
      return makeThing("", type);
    }
  }
  return vm_->checked(vm_->heap.makeContainer(ValueKind::Object, detail::kObjectType, {}));
}

std::map<std::string, Value> MockValues::variables() {
  std::map<std::string, Value> all = written_;
  for (const auto& [value, path] : paths_) {
    for (const std::string& key : vm_->machine->keys(value)) {
      all.emplace(concat(path, ".", key), vm_->machine->get(value, key));
    }
  }
  all.insert(given_.begin(), given_.end());
  return all;
}

bool MockValues::wasChanged(const std::string& path) {
  const auto given = given_.find(path);
  return given == given_.end() || written_.contains(path) ||
         detail::compareForEquality(*vm_, given->second, variables().at(path)) !=
             detail::Equality::Equal;
}

std::vector<std::string> MockValues::unusedSettings() const {
  std::vector<std::string> names;
  for (const auto& [path, setting] : settings_) {
    if (!setting.used) {
      names.push_back(path);
    }
  }
  return names;
}

}  // namespace fxdb::mock

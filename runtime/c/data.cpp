#include "runtime/c/data.h"

#include <array>
#include <utility>

#include "runtime/c/arguments.h"
#include "runtime/c/path.h"
#include "runtime/pack/pack_data.h"

namespace fxdb::c {
namespace {

using detail::PackAccess;

std::int32_t kindOfField(Field field) {
  using enum detail::DatumTag;
  switch (PackAccess::datum(field).tag()) {
    case Boolean:
      return FXDB_DATA_BOOLEAN;
    case Integer:
    case Wide:
      return FXDB_DATA_NUMBER;
    case Text:
    case Enumerator:
      return FXDB_DATA_TEXT;
    case Effect:
      return FXDB_DATA_EFFECT;
    case List:
    case Set:
      return FXDB_DATA_LIST;
    case Map:
    case Record:
      return FXDB_DATA_MAP;
    default:
      return FXDB_DATA_ABSENT;
  }
}

/// An effect's parts are those of its record of fields.
Field containerOf(Field field) {
  const std::optional<Effect> effect = field.effect();
  if (!effect) {
    return field;
  }
  const detail::PackData& pack = *PackAccess::packOf(field);
  return PackAccess::field(pack, PackAccess::owner(*effect),
                           detail::Datum(pack.effects[PackAccess::index(*effect)].fields()));
}

bool hasKeys(const Part& part) {
  return part.kind() == FXDB_DATA_MAP || part.kind() == FXDB_DATA_EFFECT;
}

[[noreturn]] void failAsNot(const char* path, std::string_view wanted) {
  fail(FXDB_WRONG_TYPE, std::string("the data at '") + path + "' is not " + std::string(wanted));
}

Body<fxdb_data> findContainer(const fxdb_data* data, const char* path) {
  Body<fxdb_data> found = findData(data, path);
  if (found.part.kind() != FXDB_DATA_LIST && !hasKeys(found.part)) {
    failAsNot(path, "a list or a map");
  }
  return found;
}

Body<fxdb_data> findContainerWith(const fxdb_data* data, const char* path, std::size_t position) {
  Body<fxdb_data> found = findContainer(data, path);
  if (position >= found.part.count()) {
    failFor(FXDB_OUT_OF_RANGE, "position", "is past the last part");
  }
  return found;
}

}  // namespace

void NodeMap::add(std::string_view key, Node value) {
  keys.push_back(textNode(key));
  values.push_back(std::move(value));
}

Node textNode(std::string_view text) { return {std::string(text)}; }

Node integerNode(std::int64_t number) { return {Fraction{number, 1}}; }

Node namesNode(const std::vector<std::string>& names) {
  NodeList list;
  for (const std::string& name : names) {
    list.push_back(textNode(name));
  }
  return {std::move(list)};
}

Node errorNode(const ScriptError& error) {
  NodeMap map;
  map.add("code", integerNode(static_cast<std::int64_t>(error.code)));
  map.add("message", textNode(error.message));
  map.add("effect", textNode(error.effect));
  map.add("event", textNode(error.event));
  map.add("root", textNode(error.root));
  map.add("file", textNode(error.file));
  map.add("line", integerNode(error.line));
  map.add("column", integerNode(error.column));
  map.add("text", textNode(error.describe()));
  return {std::move(map)};
}

Part::Part(const Node& node) : node_(&node) {
  if (const auto* field = held<Field>()) {
    field_ = *field;
  }
}

std::int32_t Part::kind() const {
  // In the order of a Node's alternatives.
  static constexpr std::array kKinds = {FXDB_DATA_ABSENT, FXDB_DATA_BOOLEAN, FXDB_DATA_NUMBER,
                                        FXDB_DATA_TEXT,   FXDB_DATA_LIST,    FXDB_DATA_MAP,
                                        FXDB_DATA_VALUE};
  if (field_) {
    return kindOfField(*field_);
  }
  return kKinds[node_ == nullptr ? 0 : node_->held.index()];
}

std::optional<bool> Part::boolean() const {
  if (const auto* truth = held<bool>()) {
    return *truth;
  }
  return field_ ? field_->boolean() : std::nullopt;
}

std::optional<Fraction> Part::fraction() const {
  if (const auto* number = held<Fraction>()) {
    return *number;
  }
  return field_ ? field_->fraction() : std::nullopt;
}

std::optional<std::string_view> Part::text() const {
  if (const auto* string = held<std::string>()) {
    return *string;
  }
  return field_ ? field_->text() : std::nullopt;
}

std::optional<Effect> Part::effect() const { return field_ ? field_->effect() : std::nullopt; }

std::size_t Part::count() const {
  if (const auto* list = held<NodeList>()) {
    return list->size();
  }
  if (const auto* map = held<NodeMap>()) {
    return map->values.size();
  }
  return field_ ? containerOf(*field_).size() : 0;
}

Part Part::at(std::size_t position) const {
  if (field_) {
    return Part(containerOf(*field_).at(position));
  }
  const auto* map = held<NodeMap>();
  return Part((map == nullptr ? std::get<NodeList>(node_->held) : map->values)[position]);
}

Part Part::keyAt(std::size_t position) const {
  return field_ ? Part(containerOf(*field_).keyAt(position))
                : Part(std::get<NodeMap>(node_->held).keys[position]);
}

Part Part::step(std::string_view key) const {
  const std::size_t size = count();
  if (!hasKeys(*this)) {
    const std::size_t position = parseStep<std::size_t>(key).value_or(size);
    return position < size ? at(position) : Part();
  }
  const std::optional<std::int64_t> number = parseStep<std::int64_t>(key);
  for (std::size_t position = 0; position < size; ++position) {
    const Part each = keyAt(position);
    if (each.text() == key || (number && each.fraction() == Fraction{*number, 1})) {
      return at(position);
    }
  }
  return {};
}

Part Part::follow(std::string_view path) const {
  Part part = *this;
  for (Path left(path); !left.isDone();) {
    part = part.step(left.takeStep());
  }
  return part;
}

fxdb_data* giveData(Node root, std::optional<Pack> pack) {
  using Tree = Body<fxdb_data>::Tree;
  const auto tree = std::make_shared<const Tree>(Tree{std::move(root), std::move(pack)});
  return give<fxdb_data>({tree, Part(tree->root)});
}

fxdb_data* giveBytes(const std::vector<std::byte>& bytes) {
  return giveData(textNode({reinterpret_cast<const char*>(bytes.data()), bytes.size()}));
}

Body<fxdb_data> findData(const fxdb_data* data, const char* path) {
  const auto body = use(data, "data");
  const Part part = body->part.follow(readName(path, "path"));
  if (part.kind() == FXDB_DATA_ABSENT) {
    fail(FXDB_NOT_FOUND, std::string("the data has nothing at '") + path + "'");
  }
  return {body->tree, part};
}

}  // namespace fxdb::c

using namespace fxdb::c;

fxdb_status fxdb_data_kind(const fxdb_data* data, const char* path, int32_t* kind) {
  return guard([&] {
    auto& result = output(kind, "kind");
    result = use(data, "data")->part.follow(readName(path, "path")).kind();
  });
}

fxdb_status fxdb_data_integer(const fxdb_data* data, const char* path, int64_t* number) {
  return guard([&] {
    auto& result = output(number, "number");
    const auto found = findData(data, path);
    if (const std::optional<bool> truth = found.part.boolean()) {
      result = *truth ? 1 : 0;
      return;
    }
    // A field keeps the terms that it was written with, such as 4/2.
    const auto fraction = found.part.fraction();
    const fxdb::Value reduced = fraction ? fxdb::Value::number(*fraction) : fxdb::Value();
    if (!reduced.isInteger()) {
      failAsNot(path, "an integer");
    }
    result = reduced.asInteger();
  });
}

fxdb_status fxdb_data_fraction(const fxdb_data* data, const char* path, int64_t* numerator,
                               int64_t* denominator) {
  return guard([&] {
    auto& above = output(numerator, "numerator");
    auto& below = output(denominator, "denominator");
    const auto fraction = findData(data, path).part.fraction();
    if (!fraction) {
      failAsNot(path, "a number");
    }
    above = fraction->numerator;
    below = fraction->denominator;
  });
}

fxdb_status fxdb_data_text(const fxdb_data* data, const char* path, fxdb_text* text) {
  return guard([&] {
    auto& result = output(text, "text");
    const auto found = findData(data, path);
    const std::optional<std::string_view> string = found.part.text();
    if (!string) {
      failAsNot(path, "text");
    }
    result = lend(*string);
  });
}

fxdb_status fxdb_data_count(const fxdb_data* data, const char* path, size_t* count) {
  return guard([&] {
    auto& result = output(count, "count");
    result = findContainer(data, path).part.count();
  });
}

fxdb_status fxdb_data_part(const fxdb_data* data, const char* path, fxdb_data** part) {
  return guard([&] {
    auto& result = output(part, "part");
    result = give(findData(data, path));
  });
}

fxdb_status fxdb_data_at(const fxdb_data* data, const char* path, size_t position,
                         fxdb_data** part) {
  return guard([&] {
    auto& result = output(part, "part");
    const auto found = findContainerWith(data, path, position);
    result = give<fxdb_data>({found.tree, found.part.at(position)});
  });
}

fxdb_status fxdb_data_key(const fxdb_data* data, const char* path, size_t position,
                          fxdb_data** key) {
  return guard([&] {
    auto& result = output(key, "key");
    const auto found = findContainerWith(data, path, position);
    if (!hasKeys(found.part)) {
      failAsNot(path, "a map");
    }
    result = give<fxdb_data>({found.tree, found.part.keyAt(position)});
  });
}

#include "runtime/save/save_reader.h"

#include <unordered_set>

#include "runtime/format/names.h"
#include "runtime/save/effect_path.h"
#include "runtime/vm/vm.h"
#include "save_generated.h"

namespace fxdb::detail {
namespace {

/// How often a caller may read all of a save.
constexpr std::int64_t kReadings = 4;

std::string_view viewOf(const flatbuffers::String* text) {
  return text == nullptr ? std::string_view("") : text->string_view();
}

std::vector<const fb::save::SavedValue*> savedParts(const fb::save::SavedValue& saved) {
  if (saved.parts() == nullptr) {
    return {};
  }
  return {saved.parts()->begin(), saved.parts()->end()};
}

std::string_view bytesOfCells(std::span<const Value> cells) {
  return {reinterpret_cast<const char*>(cells.data()), cells.size_bytes()};
}

std::optional<TypeId> findSavedType(const PackData& pack, const fb::save::SavedValue& saved,
                                    fb::Form form) {
  const std::optional<TypeId> type = pack.findType(viewOf(saved.type()));
  return type && pack.type(*type).form() == form ? type : std::nullopt;
}

}  // namespace

Error overMemoryLimit(const Vm& vm) {
  return {concat("the save's values exceed the memory limit of ", std::to_string(vm.limits.memory),
                 " bytes, or nest more than ", std::to_string(kMaxValueDepth), " deep"),
          ErrorCode::MemoryLimit};
}

SaveReader::SaveReader(Vm& vm, const SaveFile& file, ValueOf valueOf)
    : vm_(vm),
      file_(file),
      valueOf_(std::move(valueOf)),
      workLeft_(kReadings * static_cast<std::int64_t>(file.size())),
      heap_(vm.limits.memory) {}

Value SaveReader::readValue(std::uint32_t position, std::string_view place) {
  const StateStore::Stored stored = readFrozen(position, place);
  return isOnHeap(stored.value) ? made(vm_.heap.thaw(stored.value, stored.blob)) : stored.value;
}

StateStore::Stored SaveReader::readFrozen(std::uint32_t position, std::string_view place) {
  place_ = place;
  if (position >= file_.root().values()->size()) {
    return {fail(damagedSave("it refers to a value that it lacks")), {}};
  }
  return freeze(*file_.root().values()->Get(position));
}

void SaveReader::readState(std::uint32_t position, StateStore& store, Value state,
                           std::string_view place) {
  if (position >= file_.stateCount()) {
    fail(damagedSave("it refers to a state that it lacks"));
    return;
  }
  std::unordered_set<Symbol> seen;
  for (const Saved* saved : *file_.root().states()->Get(position)->values()) {
    place_ = concat("the key ", quoteName(viewOf(saved->key())), " of ", place);
    const StateStore::Stored stored = freeze(*saved);
    if (store.bytesInBlobs() + stored.blob.size_bytes() > vm_.limits.memory) {
      fail(overMemoryLimit(vm_));
    }
    if (error_) {
      return;
    }
    const Symbol key = keyFor(viewOf(saved->key()));
    if (!seen.insert(key).second) {
      fail(damagedSave("a state has a key twice"));
      return;
    }
    store.add(state, key, stored);
  }
}

StateStore::Stored SaveReader::freeze(const Saved& saved) {
  heap_.resetKeeping({});
  blob_.clear();
  last_ = read(saved);
  const Value frozen = error_ ? Value{} : heap_.freeze(last_, blob_);
  return {frozen, blob_};
}

Value SaveReader::read(const Saved& saved) {
  using fb::save::Kind;
  if (!spendOn(saved)) {
    return {};
  }
  switch (saved.kind()) {
    case Kind::Undefined:
      return {};
    case Kind::Boolean:
      return Value::boolean(saved.integer() != 0);
    case Kind::Number:
      return readNumber(saved);
    case Kind::Float:
      return makeValue(ValueKind::Float, kFloatType, saved.integer());
    case Kind::Text:
      return makeText(viewOf(saved.text()));
    case Kind::List:
      return readList(saved);
    case Kind::Object:
      return readObject(saved);
    case Kind::Record:
      return readRecord(saved);
    case Kind::Enumerator:
      return readEnumerator(saved);
    case Kind::Effect:
      return readEffect(saved);
    case Kind::Handle:
    case Kind::State:
      return readHosted(saved);
  }
  return fail(damagedSave("a value is of no known kind"));
}

Value SaveReader::readNumber(const Saved& saved) {
  if (saved.denominator() <= 0) {
    return fail(damagedSave("a number's denominator is not positive"));
  }
  return saved.denominator() == 1 ? Value::integer(saved.integer())
                                  : Value::number({saved.integer(), saved.denominator()});
}

Value SaveReader::readList(const Saved& saved) {
  std::vector<Value> items;
  for (const Saved* part : savedParts(saved)) {
    items.push_back(read(*part));
  }
  const Value constant = findConstantList(items);
  return constant.isUndefined() ? made(heap_.makeContainer(ValueKind::List, kListType, items))
                                : constant;
}

Value SaveReader::readObject(const Saved& saved) {
  std::vector<Value> cells;
  std::unordered_set<std::string_view> seen;
  for (const Saved* part : savedParts(saved)) {
    const Value value = read(*part);
    if (error_ || !seen.insert(viewOf(part->key())).second) {
      return fail(damagedSave("an object has a key twice"));
    }
    cells.push_back(makeText(viewOf(part->key())));
    cells.push_back(value);
  }
  return made(heap_.makeContainer(ValueKind::Object, kObjectType, cells));
}

Value SaveReader::readRecord(const Saved& saved) {
  const std::string typeName = quoteName(viewOf(saved.type()));
  const std::optional<TypeId> type = findSavedType(vm_.pack, saved, fb::Form::Record);
  if (!type) {
    return misfit(concat("the pack has no record type ", typeName));
  }
  const auto members = spanOf(vm_.pack.type(*type).members());
  std::vector<Value> cells(members.size());
  for (const Saved* part : savedParts(saved)) {
    if (hiddenCell_ && part->key() == nullptr) {
      cells.push_back(hiddenCell_(*type, read(*part)));
      continue;
    }
    const std::string_view name = viewOf(part->key());
    const auto member = std::ranges::find(
        members, name, [this](const fb::Member& each) { return vm_.pack.text(each.name()); });
    if (member == members.end()) {
      spendOn(*part);
      addMisfit(concat("the record type ", typeName, " has no member ", quoteName(name)));
      continue;
    }
    Value& cell = cells[static_cast<std::size_t>(member - members.begin())];
    if (!cell.isUndefined()) {
      return fail(damagedSave("a record has a member twice"));
    }
    cell = read(*part);
    checkShape(member->shape(), cell, concat("the member ", quoteName(name), " of ", typeName));
  }
  return made(heap_.makeContainer(ValueKind::Record, *type, cells));
}

Value SaveReader::readEnumerator(const Saved& saved) {
  const PackData& pack = vm_.pack;
  const std::optional<TypeId> type = findSavedType(pack, saved, fb::Form::Enumeration);
  if (!type) {
    return misfit(concat("the pack has no enumeration ", quoteName(viewOf(saved.type()))));
  }
  const std::string_view name = viewOf(saved.text());
  for (std::uint32_t value = 0; value < pack.type(*type).values()->size(); ++value) {
    if (pack.enumeratorName(*type, value) == name) {
      return enumeratorValue(*type, value);
    }
  }
  // A renamed enumerator may have kept this name as another spelling.
  for (const fb::Spelling& spelling : pack.spellings) {
    if (spelling.type() == *type && equalsIgnoringCase(pack.text(spelling.text()), name)) {
      return enumeratorValue(*type, spelling.value());
    }
  }
  return misfit(
      concat("the enumeration ", quoteName(pack.typeName(*type)), " has no ", quoteName(name)));
}

Value SaveReader::readEffect(const Saved& saved) {
  const std::string_view kind = viewOf(saved.type());
  const std::string_view id = viewOf(saved.text());
  const std::optional<Entry> entry = vm_.owningPack.find(kind, id);
  if (!entry) {
    return misfit(concat("the pack has no entry ", quoteName(concat(kind, ":", id))));
  }
  std::vector<PathStep> path;
  std::string written;
  for (const Saved* part : savedParts(saved)) {
    if (!spendOn(*part)) {
      return {};
    }
    PathStep& step = path.emplace_back(PathStep{.position = part->integer()});
    if (part->key() != nullptr) {
      step.key = part->key()->str();
    }
    written += concat(written.empty() ? "" : ".", step.key.value_or(std::to_string(step.position)));
  }
  if (const std::optional<Effect> effect = effectAtPath(*entry, path)) {
    return effectValue(*effect);
  }
  return misfit(concat("the entry ", quoteName(concat(kind, ":", id)), " has no effect at ",
                       quoteName(written)));
}

Value SaveReader::readHosted(const Saved& saved) {
  const bool isState = saved.kind() == fb::save::Kind::State;
  std::optional<TypeId> type = isState ? kStateType : vm_.pack.findType(viewOf(saved.type()));
  if (!isState && type != kEffectType) {
    type = findSavedType(vm_.pack, saved, fb::Form::Handle);
  }
  if (!type) {
    return misfit(concat("the pack has no handle type ", quoteName(viewOf(saved.type()))));
  }
  const HostId id{saved.integer(), std::string(viewOf(saved.text()))};
  const ValueKind kind = isState ? ValueKind::State : ValueKind::Handle;
  const Value value = valueOf_ ? valueOf_(kind, *type, id) : Value{};
  if (value.isUndefined()) {
    const auto number = static_cast<std::uint64_t>(id.number);
    addMisfit(concat("there is no ", quoteName(vm_.pack.typeName(*type)), " with the id ",
                     id.text.empty() ? std::to_string(number) : quoteName(id.text)));
  }
  return value;
}

Value SaveReader::makeText(std::string_view text) {
  const Symbol symbol = vm_.pack.findSymbol(text);
  return symbol == kNone ? made(heap_.makeString(text)) : symbolValue(symbol);
}

/// The pack's own lists take no memory, and what was within the limit must be so again.
Value SaveReader::findConstantList(std::span<const Value> items) {
  if (constantLists_.empty()) {
    constantLists_.emplace("", constantList(0, 0));
    for (const Value constant : vm_.pack.constants) {
      if (constant.kind() == ValueKind::List) {
        constantLists_.emplace(bytesOfCells(vm_.cells(constant)), constant);
      }
    }
  }
  const auto found = constantLists_.find(bytesOfCells(items));
  return found == constantLists_.end() ? Value{} : found->second;
}

Symbol SaveReader::keyFor(std::string_view name) {
  if (const Symbol symbol = vm_.pack.findSymbol(name); symbol != kNone) {
    return symbol;
  }
  const auto next = [this] {
    return static_cast<Symbol>(vm_.pack.symbolCount() + extraKeys_.size());
  };
  while (extraKeys_.size() < vm_.extraKeys.size()) {
    extraKeys_.emplace(vm_.extraKeys[extraKeys_.size()], next());
  }
  const auto [found, isNew] = extraKeys_.emplace(name, next());
  if (isNew) {
    vm_.extraKeys.emplace_back(name);
  }
  return found->second;
}

Value SaveReader::made(Value value) {
  return value.isUndefined() ? fail(overMemoryLimit(vm_)) : value;
}

bool SaveReader::spendOn(const Saved& saved) {
  // The least that a value takes: its table's first word, and the offset to it.
  workLeft_ -= 8;
  for (const flatbuffers::String* text : {saved.key(), saved.text(), saved.type()}) {
    workLeft_ -= viewOf(text).size() > kMaxSharedText ? std::ssize(viewOf(text)) : 0;
  }
  if (workLeft_ < 0) {
    fail(damagedSave("it uses the same part over and over"));
  }
  return !error_;
}

void SaveReader::checkShape(std::uint32_t shape, Value value, std::string_view subject) {
  const fb::Shape& declared = vm_.pack.shapes[shape];
  if (checksTypes_ && !hasShape(declared, value)) {
    addMisfit(concat(subject, " is now declared as ", vm_.pack.text(declared.text()),
                     ", which the saved ", vm_.pack.typeName(typeOf(value)), " does not fit"));
  }
}

bool SaveReader::hasShape(const fb::Shape& shape, Value value) const {
  if (!allows(shape, typeOf(value))) {
    return value.isUndefined();
  }
  if (value.isNumber() && shape.integer()) {
    return value.isInteger() && value.asInteger() >= shape.min() &&
           value.asInteger() <= shape.max();
  }
  if (value.kind() != ValueKind::List || shape.element() == kNone) {
    return true;
  }
  return std::ranges::all_of(
      isOnHeap(value) ? heap_.cells(value) : vm_.cells(value),
      [&](Value item) { return hasShape(vm_.pack.shapes[shape.element()], item); });
}

void SaveReader::addMisfit(std::string_view reason) {
  if (!error_) {
    misfits_.push_back(concat(place_, ": ", reason));
  }
}

Value SaveReader::misfit(std::string_view reason) {
  addMisfit(reason);
  return {};
}

Value SaveReader::fail(Error error) {
  if (!error_) {
    error_ = std::move(error);
  }
  return {};
}

}  // namespace fxdb::detail

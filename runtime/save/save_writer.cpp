#include "runtime/save/save_writer.h"

#include "runtime/format/names.h"
#include "runtime/save/effect_path.h"
#include "runtime/save/save_file.h"
#include "runtime/vm/host_values.h"
#include "runtime/vm/machine_numbers.h"
#include "runtime/vm/vm.h"
#include "save_generated.h"

namespace fxdb::detail {

struct SaveWriter::Draft {
  fb::save::Kind kind = fb::save::Kind::Undefined;
  std::int64_t integer = 0;
  std::int64_t denominator = 1;
  std::string text = {};
  std::string_view type = {};
  std::vector<Written> parts = {};
};

std::uint32_t SaveWriter::addValue(Value value, std::string_view place) {
  if (isForeignValue(vm_, value)) {
    place_ = place;
    fail(ErrorCode::Foreign, "it comes from another Machine");
    return addFrozen({}, place);
  }
  std::vector<Value> blob;
  const Value frozen = vm_.heap.freeze(value, blob);
  if (frozen.isUndefined() && !value.isUndefined()) {
    place_ = place;
    fail(ErrorCode::Expired, "it was built before the last run, and can no longer be read");
  }
  return addFrozen({frozen, blob}, place);
}

std::uint32_t SaveWriter::addFrozen(StateStore::Stored stored, std::string_view place) {
  place_ = place;
  values_.push_back(write(stored, std::nullopt));
  return static_cast<std::uint32_t>(values_.size() - 1);
}

std::uint32_t SaveWriter::addState(const StateStore& store, Value state, std::string_view place) {
  const std::size_t symbols = vm_.pack.symbolCount();
  std::vector<Written> written;
  for (const auto& [key, stored] : store.contents(state)) {
    const std::string_view name = key < symbols ? vm_.pack.text(key) : vm_.extraKeys[key - symbols];
    place_ = concat("the key ", quoteName(name), " of ", place);
    written.push_back(write(stored, name));
  }
  if (hasRoomFor(std::span(written).size_bytes())) {
    states_.push_back(fb::save::CreateSavedState(builder_, builder_.CreateVector(written)));
  }
  return static_cast<std::uint32_t>(states_.size() - 1);
}

SaveWriter::Written SaveWriter::write(StateStore::Stored stored, Key key) {
  using fb::save::Kind;
  if (error_) {
    return {};
  }
  const Value value = stored.value;
  Draft draft;
  switch (value.kind()) {
    case ValueKind::Undefined:
      break;
    case ValueKind::Boolean:
      draft = {Kind::Boolean, value.asBoolean() ? 1 : 0};
      break;
    case ValueKind::Number:
      draft = {Kind::Number, value.asFraction().numerator, value.asFraction().denominator};
      break;
    case ValueKind::Float:
      draft = {Kind::Float, payloadOf(Value::floating(withPlainNan(value.asFloat())))};
      break;
    case ValueKind::String:
      draft.kind = Kind::Text;
      draft.text = textOf(stored);
      break;
    case ValueKind::Enumerator:
      draft.kind = Kind::Enumerator;
      draft.type = vm_.pack.typeName(typeOf(value));
      draft.text = vm_.pack.enumeratorName(typeOf(value), lowHalf(value));
      break;
    case ValueKind::List:
    case ValueKind::Object:
    case ValueKind::Record:
      draftContainer(stored, draft);
      break;
    case ValueKind::Effect:
    case ValueKind::Handle:
    case ValueKind::State:
      if (!draftEffect(value, draft)) {
        draftHosted(value, draft);
      }
      break;
  }
  return finish(draft, key);
}

SaveWriter::Written SaveWriter::finish(const Draft& draft, Key key) {
  if (!hasRoomFor(key.value_or("").size() + draft.text.size() + draft.type.size() +
                  std::span(draft.parts).size_bytes())) {
    return {};
  }
  // One at a time, since compilers evaluate arguments in different orders.
  const flatbuffers::Offset<flatbuffers::String> absent;
  const auto name = key ? writeText(*key) : absent;
  const auto text = draft.text.empty() ? absent : writeText(draft.text);
  const auto type = draft.type.empty() ? absent : writeText(draft.type);
  flatbuffers::Offset<flatbuffers::Vector<Written>> parts;
  if (!draft.parts.empty()) {
    parts = builder_.CreateVector(draft.parts);
  }
  return fb::save::CreateSavedValue(builder_, draft.kind, name, draft.integer, draft.denominator,
                                    text, type, parts);
}

void SaveWriter::draftContainer(StateStore::Stored stored, Draft& draft) {
  const Value value = stored.value;
  const std::span<const Value> cells =
      isOnHeap(value) ? stored.blob.subspan(lowHalf(value) + 1, highHalf(value)) : vm_.cells(value);
  if (value.kind() == ValueKind::List) {
    draft.kind = fb::save::Kind::List;
    for (const Value cell : cells) {
      draft.parts.push_back(write({cell, stored.blob}, std::nullopt));
    }
  } else if (value.kind() == ValueKind::Object) {
    draft.kind = fb::save::Kind::Object;
    for (std::size_t key = 0; key + 1 < cells.size(); key += 2) {
      draft.parts.push_back(
          write({cells[key + 1], stored.blob}, textOf({cells[key], stored.blob})));
    }
  } else {
    draft.kind = fb::save::Kind::Record;
    draft.type = vm_.pack.typeName(typeOf(value));
    const auto members = spanOf(vm_.pack.type(typeOf(value)).members());
    for (std::size_t cell = 0; cell < std::min(cells.size(), members.size()); ++cell) {
      if (!cells[cell].isUndefined()) {
        draft.parts.push_back(
            write({cells[cell], stored.blob}, vm_.pack.text(members[cell].name())));
      }
    }
    for (std::size_t cell = members.size(); hiddenCell_ && cell < cells.size(); ++cell) {
      const Value hidden = hiddenCell_(typeOf(value), cells[cell]);
      draft.parts.push_back(write({hidden, stored.blob}, std::nullopt));
    }
  }
}

bool SaveWriter::draftEffect(Value value, Draft& draft) {
  if (value.kind() != ValueKind::Effect) {
    return false;
  }
  const Effect effect = PackAccess::effect(vm_.pack, lowHalf(value), highHalf(value));
  const std::optional<std::vector<PathStep>> path = pathToEffect(effect);
  if (!path) {
    return false;
  }
  draft.kind = fb::save::Kind::Effect;
  draft.type = effect.entry().kind();
  draft.text = effect.entry().id();
  for (const PathStep& step : *path) {
    draft.parts.push_back(finish({.integer = step.position}, step.key));
  }
  return true;
}

void SaveWriter::draftHosted(Value value, Draft& draft) {
  const std::string_view type = vm_.pack.typeName(typeOf(value));
  std::optional<HostId> id = idOf_ ? idOf_(value) : std::nullopt;
  if (!id) {
    fail(ErrorCode::NotFound,
         concat("it holds a value of the type ", quoteName(type), " that was given no id"));
    return;
  }
  const bool isState = value.kind() == ValueKind::State;
  draft.kind = isState ? fb::save::Kind::State : fb::save::Kind::Handle;
  draft.type = isState ? std::string_view() : type;
  draft.integer = id->number;
  draft.text = std::move(id->text);
}

std::string_view SaveWriter::textOf(StateStore::Stored string) const {
  if (!isOnHeap(string.value)) {
    return vm_.text(string.value);
  }
  return {reinterpret_cast<const char*>(string.blob.data() + lowHalf(string.value)),
          highHalf(string.value)};
}

flatbuffers::Offset<flatbuffers::String> SaveWriter::writeText(std::string_view text) {
  const char* start = text.empty() ? "" : text.data();
  return text.size() <= kMaxSharedText ? builder_.CreateSharedString(start, text.size())
                                       : builder_.CreateString(start, text.size());
}

bool SaveWriter::hasRoomFor(std::size_t bytes) {
  // For the tables, lengths and padding around what is counted.
  constexpr std::size_t kMargin = 1024;
  if (!error_ && builder_.GetSize() + bytes + kMargin > kMaxSaveSize) {
    error_ =
        Error{"the save would be larger than the 1 GB that a save can be", ErrorCode::MemoryLimit};
  }
  return !error_;
}

void SaveWriter::fail(ErrorCode code, std::string_view reason) {
  if (!error_) {
    error_ = Error{concat("cannot save ", place_, ": ", reason), code};
  }
}

Result<std::vector<std::byte>> SaveWriter::seal(SaveSort sort,
                                                const flatbuffers::FlatBufferBuilder& body) {
  if (!hasRoomFor(body.GetSize() + std::span(values_).size_bytes() +
                  std::span(states_).size_bytes())) {
    return *error_;
  }
  builder_.ForceVectorAlignment(body.GetSize(), 1, kBodyAlignment);
  const auto bytes = builder_.CreateVector(body.GetBufferPointer(), body.GetSize());
  const auto states = builder_.CreateVector(states_);
  const auto values = builder_.CreateVector(values_);
  const auto name = writeText(sort.name);
  const fb::Hash& content = *vm_.pack.root->content_hash();
  const fb::save::ContentHash hash(content.high(), content.low());
  fb::save::FinishSaveBuffer(
      builder_, fb::save::CreateSave(builder_, kSaveVersion, name, sort.version, &hash, values,
                                     states, bytes));
  return withChecksum({builder_.GetBufferPointer(), builder_.GetSize()});
}

}  // namespace fxdb::detail

#pragma once

#include <flatbuffers/flatbuffers.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "fxdb/result.h"
#include "runtime/save/format.h"
#include "runtime/vm/state_store.h"

namespace fxdb::detail {

class Vm;

/// Writes values and effect states by meaning, and seals them in an envelope with a body. The body
/// is a FlatBuffer of the caller's, which refers to them by the positions that `add...` give.
class SaveWriter {
 public:
  /// Asked about each handle and State value, and about an Effect value that is in no field of its
  /// entry. It must not call the writer. Giving nothing makes `seal` fail.
  using IdOf = std::function<std::optional<HostId>(Value value)>;

  /// The Vm is there for its pack, its heap and its extra keys, and is not changed.
  explicit SaveWriter(const Vm& vm, IdOf idOf = {}) : vm_(vm), idOf_(std::move(idOf)) {}

  void keepHiddenCells(HiddenCell translate) { hiddenCell_ = std::move(translate); }

  /// For a value that the Vm can read now. `place` is for the message of a failure.
  std::uint32_t addValue(Value value, std::string_view place = "a value");
  /// For a value in the form that Heap::freeze gives.
  std::uint32_t addFrozen(StateStore::Stored stored, std::string_view place = "a value");
  /// The state must exist in the store.
  std::uint32_t addState(const StateStore& store, Value state, std::string_view place = "a state");

  /// Takes the body's finished builder. Fails if anything that was added cannot be saved.
  Result<std::vector<std::byte>> seal(SaveSort sort, const flatbuffers::FlatBufferBuilder& body);

 private:
  using Written = flatbuffers::Offset<fb::save::SavedValue>;
  using Key = std::optional<std::string_view>;
  struct Draft;

  Written write(StateStore::Stored stored, Key key);
  Written finish(const Draft& draft, Key key);
  void draftContainer(StateStore::Stored stored, Draft& draft);
  bool draftEffect(Value value, Draft& draft);
  void draftHosted(Value value, Draft& draft);
  std::string_view textOf(StateStore::Stored string) const;
  flatbuffers::Offset<flatbuffers::String> writeText(std::string_view text);
  bool hasRoomFor(std::size_t bytes);
  void fail(ErrorCode code, std::string_view reason);

  const Vm& vm_;
  IdOf idOf_;
  HiddenCell hiddenCell_;
  flatbuffers::FlatBufferBuilder builder_;
  std::vector<Written> values_;
  std::vector<flatbuffers::Offset<fb::save::SavedState>> states_;
  std::string place_;
  std::optional<Error> error_;
};

}  // namespace fxdb::detail

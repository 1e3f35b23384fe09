#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "fxdb/result.h"
#include "runtime/save/save_file.h"
#include "runtime/vm/heap.h"
#include "runtime/vm/state_store.h"

namespace fxdb::fb {
struct Shape;
}

namespace fxdb::detail {

class Vm;

Error overMemoryLimit(const Vm& vm);

/// Reads a save's values and effect states by their names, in the terms of a Vm's pack.
///
/// What that pack lacks reads as undefined, and is listed in `misfits`. Damage, a position out of
/// range and a breach of the memory limit set `error`, after which all reads as undefined. So read
/// everything into a spare place, test both, and only then put it to use.
class SaveReader {
 public:
  /// Gives the value for what SaveWriter::IdOf named, or undefined if there is none. `kind` is
  /// Handle or State. The id is the user's data, and can be anything.
  using ValueOf = std::function<Value(ValueKind kind, TypeId type, const HostId& id)>;

  SaveReader(Vm& vm, const SaveFile& file, ValueOf valueOf = {});

  void keepHiddenCells(HiddenCell translate) { hiddenCell_ = std::move(translate); }

  /// Builds it on the Vm's heap. `place` is for messages.
  Value readValue(std::uint32_t position, std::string_view place = "a value");
  /// In the form that Heap::freeze gives. The blob lasts until the next read.
  StateStore::Stored readFrozen(std::uint32_t position, std::string_view place = "a value");
  /// Fills a state that exists and is empty. Keys that the pack lacks join the Vm's extra keys.
  void readState(std::uint32_t position, StateStore& store, Value state,
                 std::string_view place = "a state");

  const std::optional<Error>& error() const { return error_; }
  /// Each as "PLACE: what is wrong".
  const std::vector<std::string>& misfits() const { return misfits_; }
  /// Adds one for the place that was read last.
  void addMisfit(std::string_view reason);
  /// From now on a record's member that is not of its declared type is kept, but is a misfit.
  void checkDeclaredTypes() { checksTypes_ = true; }
  /// The same test for the value that was read last.
  void checkLastAgainst(std::uint32_t shape) { checkShape(shape, last_, "it"); }

 private:
  using Saved = fb::save::SavedValue;

  StateStore::Stored freeze(const Saved& saved);
  Value read(const Saved& saved);
  Value readNumber(const Saved& saved);
  Value readList(const Saved& saved);
  Value readObject(const Saved& saved);
  Value readRecord(const Saved& saved);
  Value readEnumerator(const Saved& saved);
  Value readEffect(const Saved& saved);
  Value readHosted(const Saved& saved);
  Value makeText(std::string_view text);
  Value findConstantList(std::span<const Value> items);
  Symbol keyFor(std::string_view name);
  void checkShape(std::uint32_t shape, Value value, std::string_view subject);
  bool hasShape(const fb::Shape& shape, Value value) const;
  Value made(Value value);
  bool spendOn(const Saved& saved);
  Value misfit(std::string_view reason);
  Value fail(Error error);

  Vm& vm_;
  const SaveFile& file_;
  ValueOf valueOf_;
  HiddenCell hiddenCell_;
  bool checksTypes_ = false;
  /// In bytes. A save that refers to one part over and over runs out.
  std::int64_t workLeft_;
  /// Not the Vm's, whose values a load must leave readable.
  Heap heap_;
  Value last_;
  std::vector<Value> blob_;
  /// By the bytes of their elements.
  std::unordered_map<std::string_view, Value> constantLists_;
  std::unordered_map<std::string, Symbol> extraKeys_;
  std::string place_;
  std::vector<std::string> misfits_;
  std::optional<Error> error_;
};

}  // namespace fxdb::detail

#include "runtime/fxscript/save.h"

#include <algorithm>
#include <set>
#include <utility>

#include "fxscript_save_generated.h"
#include "runtime/format/names.h"
#include "runtime/save/host_saves.h"
#include "runtime/save/save_writer.h"

namespace fxdb::fxscript {
namespace {

namespace saved = fb::fxscript;

constexpr detail::SaveSort kFxscriptSort = {"fxscript"};
/// The addresses below belong to the host.
constexpr std::int64_t kFirstVariable = std::int64_t{1} << 24U;
constexpr std::int64_t kAddressCount = std::int64_t{1} << 32U;

/// A variable, an array or a host identifier.
struct Name {
  bool isVariable() const { return address >= kFirstVariable; }

  std::string_view text;
  std::int64_t address = 0;
  std::int64_t size = 1;
};

/// Sorted by address, and then by name.
std::vector<Name> namesOf(Entry script) {
  std::vector<Name> names;
  const Field addresses = script["addresses"];
  for (std::size_t index = 0; index < addresses.size(); ++index) {
    const std::string_view text = addresses.keyAt(index).text().value_or("");
    const Name name{text, addresses.at(index).integer().value_or(-1),
                    script["sizes"][text].integer().value_or(1)};
    if (name.address >= 0 && name.size > 0 && name.size < kAddressCount - name.address) {
      names.push_back(name);
    }
  }
  std::ranges::sort(names, {}, [](const Name& name) { return std::pair(name.address, name.text); });
  return names;
}

/// Null if the address has no name.
const Name* nameAt(const std::vector<Name>& names, std::int64_t address) {
  const auto after = std::ranges::upper_bound(names, address, {}, &Name::address);
  if (after == names.begin() || address >= std::prev(after)->address + std::prev(after)->size) {
    return nullptr;
  }
  return &*std::prev(after);
}

/// Nothing if they overlap, or if they take more room than the save has by sharing their text.
std::optional<std::vector<Name>> readNames(const saved::Save& save, std::size_t bytesLeft) {
  std::vector<Name> names;
  std::set<std::string_view> seen;
  std::int64_t end = 0;
  for (const saved::Name* each : *save.names()) {
    const Name name{each->name()->string_view(), each->address(), each->size()};
    if (name.address < end || name.size == 0 || name.address + name.size > kAddressCount ||
        name.text.size() > bytesLeft || !seen.insert(name.text).second) {
      return std::nullopt;
    }
    end = name.address + name.size;
    bytesLeft -= name.text.size();
    names.push_back(name);
  }
  return names;
}

bool areCellsValid(const saved::Save& save) {
  // The verifier holds a vector only to the alignment of its length.
  const auto start = reinterpret_cast<std::uintptr_t>(save.cells()->Data());
  if (save.cells()->size() > 0 && start % alignof(saved::Cell) != 0) {
    return false;
  }
  std::int64_t last = -1;
  for (const saved::Cell* cell : *save.cells()) {
    if (cell->address() <= last || cell->address() >= kAddressCount || cell->value() == 0) {
      return false;
    }
    last = cell->address();
  }
  return true;
}

struct SavedMemory {
  Cells cells = {};
  std::vector<std::string> misfits = {};
};

/// Carries cells from the layout of a save to that of a script.
class Relocation {
 public:
  Relocation(std::vector<Name> before, Entry script)
      : before_(std::move(before)), after_(namesOf(script)) {
    for (const Name& name : after_) {
      byText_.emplace(name.text, &name);
    }
  }

  SavedMemory carry(const saved::Save& save) {
    // Those that go by name are first, so that they win an address that two cells want.
    for (const bool byName : {true, false}) {
      for (const saved::Cell* cell : *save.cells()) {
        const Name* name = nameAt(before_, cell->address());
        const bool isNamed =
            name != nullptr && (name->isVariable() || successorOf(*name) != nullptr);
        if (isNamed && byName) {
          carryNamed(*name, *cell);
        } else if (!isNamed && !byName) {
          carryUnnamed(*cell);
        }
      }
    }
    return std::move(memory_);
  }

 private:
  /// A variable never stands for a host identifier, nor the other way round.
  const Name* successorOf(const Name& name) const {
    const auto found = byText_.find(name.text);
    const bool isThere = found != byText_.end() && found->second->isVariable() == name.isVariable();
    return isThere ? found->second : nullptr;
  }

  void carryNamed(const Name& name, const saved::Cell& cell) {
    const Name* successor = successorOf(name);
    const std::int64_t offset = cell.address() - name.address;
    const std::string place = detail::quoteName(name.text);
    if (successor == nullptr) {
      note(place, "the script no longer has this variable");
    } else if (offset >= successor->size) {
      note(place, "the array is shorter now, and values past its end are left out");
    } else {
      store(place, successor->address + offset, cell.value());
    }
  }

  void carryUnnamed(const saved::Cell& cell) {
    const Name* name = nameAt(after_, cell.address());
    if (name != nullptr && name->isVariable()) {
      return note(detail::quoteName(name->text),
                  "it now lies where the save has cells with no name, which are left out");
    }
    store("the cell " + std::to_string(cell.address()), cell.address(), cell.value());
  }

  void store(std::string_view place, std::int64_t address, std::int64_t value) {
    if (!memory_.cells.emplace(address, value).second) {
      return note(place, "another name now has its address, so its value is left out");
    }
    // Nothing tells a pointer from a number, so it is kept as it is.
    const Name* target = nameAt(before_, value);
    if (target != nullptr && target->isVariable()) {
      const Name* successor = successorOf(*target);
      if (successor == nullptr || successor->address != target->address) {
        note(place, detail::concat("it may point to ", detail::quoteName(target->text),
                                   ", which is no longer at that address"));
      }
    }
  }

  /// Once for an array, not for each of its cells.
  void note(std::string_view place, std::string_view reason) {
    std::string misfit = detail::concat(place, ": ", reason);
    if (noted_.insert(misfit).second) {
      memory_.misfits.push_back(std::move(misfit));
    }
  }

  std::vector<Name> before_;
  std::vector<Name> after_;
  std::map<std::string_view, const Name*> byText_;
  std::set<std::string> noted_;
  SavedMemory memory_;
};

}  // namespace

Result<std::vector<std::byte>> writeSave(const detail::Vm& vm, Entry script, const Cells& cells) {
  if (cells.size() > detail::kMaxSaveSize / sizeof(saved::Cell)) {
    return Error{"the memory has more cells than a save can hold", ErrorCode::MemoryLimit};
  }
  flatbuffers::FlatBufferBuilder builder;
  std::vector<flatbuffers::Offset<saved::Name>> names;
  std::int64_t end = 0;
  for (const Name& name : namesOf(script)) {
    // Two identifiers may share an address.
    if (name.address >= end) {
      end = name.address + name.size;
      names.push_back(saved::CreateName(builder, builder.CreateString(name.text),
                                        static_cast<std::uint32_t>(name.address),
                                        static_cast<std::uint32_t>(name.size)));
    }
  }
  std::vector<saved::Cell> written;
  written.reserve(cells.size());
  for (const auto& [address, value] : cells) {
    written.emplace_back(address, value);
  }
  const auto id = builder.CreateString(script.id());
  const auto nameList = builder.CreateVector(names);
  const auto cellList = builder.CreateVectorOfStructs(written);
  builder.Finish(saved::CreateSave(builder, id, nameList, cellList));
  return detail::SaveWriter(vm).seal(kFxscriptSort, builder);
}

Result<Loaded> readSave(std::span<const std::byte> bytes, Entry script, Cells& cells,
                        std::size_t capacity, const LoadOptions& options) {
  const Result<detail::SaveFile> file = detail::SaveFile::open(bytes, kFxscriptSort);
  if (!file) {
    return Error{file.error(), file.code()};
  }
  const auto* save = file->body<saved::Save>();
  if (save == nullptr) {
    return detail::damagedSave("its structure is invalid");
  }
  std::optional<std::vector<Name>> names = readNames(*save, file->size());
  if (!names || !areCellsValid(*save)) {
    return detail::damagedSave("its names or its cells are out of order or out of range");
  }
  SavedMemory memory = Relocation(std::move(*names), script).carry(*save);
  if (const std::string_view id = save->script()->string_view(); id != script.id()) {
    memory.misfits.push_back(detail::concat("the script ", detail::quoteName(script.id()),
                                            ": the save was made for ", detail::quoteName(id)));
  }
  if (memory.cells.size() > capacity) {
    return Error{detail::concat("the save has ", std::to_string(memory.cells.size()),
                                " cells, and the memory has room for ", std::to_string(capacity)),
                 ErrorCode::MemoryLimit};
  }
  Result<Loaded> loaded = detail::judgeLoad(*file, std::move(memory.misfits), options);
  if (loaded) {
    cells = std::move(memory.cells);
  }
  return loaded;
}

}  // namespace fxdb::fxscript

// An input is one byte that picks a pack, and then Patches. So it stays small, and the checksum,
// which is made anew, never stands in the way.

#include <cstring>

#include "runtime/pack/pack_data.h"
#include "tests/fuzz/building.h"
#include "tests/fuzz/exercise.h"
#include "tests/fuzz/targets.h"

namespace fxdb::test::fuzz {
namespace {

using Bytes = std::vector<std::uint8_t>;
using Section = std::span<const std::byte>;

struct Patch {
  enum class Way : std::uint8_t { Set, Add, CopyFromNearby, FlipBit };

  std::uint8_t section;
  /// The way in its low two bits, and above them whether it changes 1, 2 or 4 bytes.
  std::uint8_t form;
  /// Within the section, in units of that many bytes.
  std::uint16_t place;
  std::uint32_t value;
};

std::vector<Section> sectionsOf(const Pack& pack) {
  const detail::PackData& data = detail::PackAccess::data(pack);
  const fb::Sources& sources = *data.root->sources();
  const Section file = std::as_bytes(data.file.bytes);
  const auto around = [&](const void* place) {
    const auto offset =
        static_cast<std::size_t>(static_cast<const std::byte*>(place) - file.data());
    return file.subspan(offset, std::min<std::size_t>(1 << 15, file.size() - offset));
  };
  using std::as_bytes;
  return {file,
          around(data.api),
          around(&data.event(0)),
          around(data.api->events()->Get(data.api->events()->size() - 1)),
          as_bytes(data.code),
          as_bytes(data.code),
          as_bytes(data.constants),
          as_bytes(data.scripts),
          as_bytes(data.callSites),
          as_bytes(data.members),
          as_bytes(data.data),
          as_bytes(data.data),
          as_bytes(data.entries),
          as_bytes(data.entryIndex),
          as_bytes(data.effects),
          as_bytes(data.effectEvents),
          as_bytes(data.callbacks),
          as_bytes(data.shapes),
          as_bytes(data.kinds),
          as_bytes(data.spellings),
          as_bytes(data.stringBytes),
          as_bytes(data.stringOffsets),
          as_bytes(detail::spanOf(sources.nodes()))};
}

struct Original {
  explicit Original(const std::string& name)
      : pack(*Pack::open(projectFile("tests/compatibility/format-1/" + name))),
        sections(sectionsOf(pack)) {}

  void apply(const Patch& patch, Bytes& bytes) const {
    const Section section = sections[patch.section % sections.size()];
    const std::size_t width = std::size_t{1} << std::min(patch.form / 4 % 4, 2);
    const std::size_t units = section.size() / width;
    std::uint8_t* first = bytes.data() + (section.data() - sections[0].data());
    std::uint8_t* target = first + (patch.place % units * width);
    std::uint32_t word = 0;
    std::memcpy(&word, target, width);
    switch (static_cast<Patch::Way>(patch.form % 4)) {
      case Patch::Way::Set:
        word = patch.value;
        break;
      case Patch::Way::Add:
        word += static_cast<std::int8_t>(patch.value);
        break;
      case Patch::Way::CopyFromNearby:
        std::memcpy(&word, first + ((std::size_t{patch.place} + patch.value) % units * width),
                    width);
        break;
      case Patch::Way::FlipBit:
        word ^= 1U << (patch.value % (8 * width));
    }
    std::memcpy(target, &word, width);
  }

  Pack pack;
  std::vector<Section> sections;
};

/// A diff looks only at what has another hash, and a forger could change those too.
void disturbHashes(const Original& original, Bytes& bytes, std::uint64_t seed) {
  const detail::PackData& data = detail::PackAccess::data(original.pack);
  const auto disturb = [&](const void* hash) {
    ++bytes[static_cast<const std::uint8_t*>(hash) - data.file.bytes.data()];
  };
  disturb(data.root->content_hash());
  for (std::size_t count = 0; count < std::min<std::size_t>(data.entries.size(), 24); ++count) {
    disturb(&data.entries[(seed % 9973 + count) % data.entries.size()]);
  }
  for (const fb::Script& script : data.scripts) {
    disturb(&script);
  }
}

}  // namespace

void runPack(std::string_view input) {
  static const Original arena("arena.fxdb");
  static const Original starter("starter.fxdb");
  const std::uint64_t seed = seedOf(input);
  const bool isBattle = !input.empty() && input[0] % 4 == 0;
  const Original& original = isBattle ? starter : arena;
  const auto file = detail::PackAccess::data(original.pack).file.bytes;
  Bytes bytes(file.begin(), file.end());
  disturbHashes(original, bytes, seed);
  for (std::size_t offset = 1; offset + sizeof(Patch) <= input.size(); offset += sizeof(Patch)) {
    Patch patch{};
    std::memcpy(&patch, input.data() + offset, sizeof patch);
    original.apply(patch, bytes);
  }
  const std::size_t size = bytes.size() - detail::kChecksumSize;
  const detail::Hash128 checksum = detail::hash128(bytes.data(), size);
  std::memcpy(bytes.data() + size, &checksum, detail::kChecksumSize);

  const Result<Pack> pack = Pack::fromBytes(std::move(bytes));
  if (!pack) {
    return;
  }
  fight(*pack, seed);
  runInArena(*pack);
  runOtherLanguages(*pack);
  // The starter game takes far longer to show than to play.
  if (!isBattle || seed % 8 == 0) {
    show(*pack);
    compare(original.pack, *pack);
    runOnMockHost(*pack, seed, 2);
  }
}

}  // namespace fxdb::test::fuzz

#pragma once

#include <flatbuffers/flatbuffers.h>

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "fxdb/result.h"
#include "runtime/save/format.h"

namespace fxdb::detail {

struct PackData;

/// A save whose envelope has been verified. It has its own, aligned copy of the bytes.
class SaveFile {
 public:
  /// Checks the identifier, the checksum, both versions, the structure and the sort.
  static Result<SaveFile> open(std::span<const std::byte> bytes, SaveSort sort);

  /// Verifies the body as a FlatBuffer with this root table. Null if it is none.
  template <typename Root>
  const Root* body() const {
    const std::span<const std::uint8_t> bytes = bodyBytes();
    flatbuffers::Verifier verifier = verifierFor(bytes);
    return verifier.VerifyBuffer<Root>(nullptr) ? flatbuffers::GetRoot<Root>(bytes.data())
                                                : nullptr;
  }

  /// Whether the pack has the content hash of the one that the save was made with.
  bool isOf(const PackData& pack) const;
  /// That hash, as Pack::contentHash writes it.
  std::string contentHash() const;
  std::uint32_t stateCount() const;
  std::size_t size() const { return words_.size() * sizeof(std::uint64_t); }
  const fb::save::Save& root() const;

 private:
  static flatbuffers::Verifier verifierFor(std::span<const std::uint8_t> bytes);
  std::span<const std::uint8_t> bodyBytes() const;

  std::vector<std::uint64_t> words_;
};

/// "the save is damaged: " and the reason.
Error damagedSave(std::string_view reason);

/// Appends the checksum to a finished envelope.
std::vector<std::byte> withChecksum(std::span<const std::uint8_t> buffer);

}  // namespace fxdb::detail

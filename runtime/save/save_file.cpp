#include "runtime/save/save_file.h"

#include <cstring>

#include "runtime/format/names.h"
#include "runtime/pack/pack_data.h"
#include "runtime/vm/heap.h"
#include "save_generated.h"

namespace fxdb::detail {
namespace {

constexpr std::size_t kSaveHeaderSize = 8;

std::optional<Error> checkSeal(std::span<const std::byte> bytes) {
  if (bytes.empty()) {
    return Error{"the file is empty, not a save", ErrorCode::Damaged};
  }
  if (bytes.size() < kSaveHeaderSize || !fb::save::SaveBufferHasIdentifier(bytes.data())) {
    return Error{"not a save: it does not start with the FXSV identifier", ErrorCode::Damaged};
  }
  if (bytes.size() <= kSaveHeaderSize + kChecksumSize) {
    return Error{"the save is truncated", ErrorCode::Damaged};
  }
  if (bytes.size() > kMaxSaveSize) {
    return Error{"the file is larger than the 1 GB that a save can be", ErrorCode::Damaged};
  }
  const std::size_t size = bytes.size() - kChecksumSize;
  const Hash128 hash = hash128(bytes.data(), size);
  if (std::memcmp(&hash, bytes.data() + size, kChecksumSize) != 0) {
    return Error{"the checksum does not match: the save is truncated or has been altered",
                 ErrorCode::Damaged};
  }
  return std::nullopt;
}

/// Reads the one field that every version shares, without assuming the rest. 0 if it cannot.
std::uint32_t readSaveVersion(std::span<const std::uint8_t> buffer) {
  flatbuffers::Verifier verifier(buffer.data(), buffer.size());
  if (verifier.VerifyOffset(0) == 0) {
    return 0;
  }
  const auto* root = flatbuffers::GetRoot<flatbuffers::Table>(buffer.data());
  constexpr auto kField = fb::save::Save::VT_VERSION;
  const bool isThere = root->VerifyTableStart(verifier) &&
                       root->VerifyField<std::uint32_t>(verifier, kField, sizeof(std::uint32_t));
  return isThere ? root->GetField<std::uint32_t>(kField, 0) : 0;
}

Error newerSave(std::string_view what, std::uint32_t version, std::uint32_t known) {
  return {concat("the save has ", what, " version ", std::to_string(version),
                 ", newer than the version ", std::to_string(known),
                 " that this fxdb reads; update fxdb"),
          ErrorCode::NewerVersion};
}

}  // namespace

Error damagedSave(std::string_view reason) {
  return {concat("the save is damaged: ", reason), ErrorCode::Damaged};
}

std::vector<std::byte> withChecksum(std::span<const std::uint8_t> buffer) {
  const Hash128 hash = hash128(buffer.data(), buffer.size());
  std::vector<std::byte> bytes(buffer.size() + kChecksumSize);
  std::ranges::copy(std::as_bytes(buffer), bytes.begin());
  std::memcpy(bytes.data() + buffer.size(), &hash, kChecksumSize);
  return bytes;
}

Result<SaveFile> SaveFile::open(std::span<const std::byte> bytes, SaveSort sort) {
  if (std::optional<Error> error = checkSeal(bytes)) {
    return *error;
  }
  const std::size_t size = bytes.size() - kChecksumSize;
  SaveFile file;
  file.words_.resize((size / sizeof(std::uint64_t)) + 1);
  std::memcpy(file.words_.data(), bytes.data(), size);
  const std::span buffer(reinterpret_cast<const std::uint8_t*>(file.words_.data()), size);

  const std::uint32_t version = readSaveVersion(buffer);
  if (version > kSaveVersion) {
    return newerSave("format", version, kSaveVersion);
  }
  flatbuffers::Verifier verifier = verifierFor(buffer);
  if (version == 0 || !fb::save::VerifySaveBuffer(verifier) || file.root().sort_version() == 0 ||
      reinterpret_cast<std::uintptr_t>(file.bodyBytes().data()) % kBodyAlignment != 0) {
    return damagedSave("its structure is invalid");
  }
  if (const std::string_view name = file.root().sort()->string_view(); name != sort.name) {
    return Error{concat("this is a save of the sort ", quoteName(name), ", not '", sort.name, "'"),
                 ErrorCode::Mismatch};
  }
  if (file.root().sort_version() > sort.version) {
    return newerSave(sort.name, file.root().sort_version(), sort.version);
  }
  return file;
}

flatbuffers::Verifier SaveFile::verifierFor(std::span<const std::uint8_t> bytes) {
  // Beside containers there are the root, a state, a scalar and the steps to an effect.
  constexpr auto kDepth = static_cast<flatbuffers::uoffset_t>(kMaxValueDepth + 4);
  // A table takes four bytes at least, so only a save that shares tables can have more.
  const auto tables = static_cast<flatbuffers::uoffset_t>(bytes.size() / 4);
  return {bytes.data(), bytes.size(), kDepth, tables};
}

const fb::save::Save& SaveFile::root() const { return *fb::save::GetSave(words_.data()); }

std::span<const std::uint8_t> SaveFile::bodyBytes() const { return spanOf(root().body()); }

std::uint32_t SaveFile::stateCount() const { return root().states()->size(); }

std::string SaveFile::contentHash() const {
  return toHex(fb::Hash(root().content_hash()->high(), root().content_hash()->low()));
}

bool SaveFile::isOf(const PackData& pack) const {
  return contentHash() == toHex(*pack.root->content_hash());
}

}  // namespace fxdb::detail

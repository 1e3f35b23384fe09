#include "runtime/pack/verify.h"

#include <algorithm>
#include <array>
#include <cstring>

#include "runtime/format/names.h"
#include "runtime/platform/pages.h"

namespace fxdb::detail {
namespace {

constexpr std::size_t kHeaderSize = 8;

bool checksumMatches(std::span<const std::uint8_t> file) {
  const std::size_t size = file.size() - kChecksumSize;
  populatePages(file.data(), file.size(), PageUse::Reading);
  const Hash128 hash = hash128(file.data(), size);
  return std::memcmp(&hash, file.data() + size, kChecksumSize) == 0;
}

/// Reads the one field that every version shares, without assuming the rest.
std::optional<std::uint32_t> readVersion(std::span<const std::uint8_t> buffer) {
  flatbuffers::Verifier verifier(buffer.data(), buffer.size());
  if (verifier.VerifyOffset(0) == 0) {
    return std::nullopt;
  }
  const auto* root = flatbuffers::GetRoot<flatbuffers::Table>(buffer.data());
  constexpr auto kField = fb::Pack::VT_VERSION;
  if (!root->VerifyTableStart(verifier) ||
      !root->VerifyField<std::uint32_t>(verifier, kField, sizeof(std::uint32_t))) {
    return std::nullopt;
  }
  return root->GetField<std::uint32_t>(kField, 0);
}

bool isEverythingAligned(const PackData& pack) {
  return isAligned(pack.idStrings) && isAligned(pack.shapes) && isAligned(pack.entries) &&
         isAligned(spanOf(pack.root->tables())) && isAligned(pack.effectEvents) &&
         isAligned(pack.scripts) && isAligned(pack.constants) && isAligned(pack.callSites);
}

}  // namespace

bool canStartAPack(std::span<const std::uint8_t> start) {
  return start.size() < kHeaderSize ||
         (fb::PackBufferHasIdentifier(start.data()) && start.size() < FLATBUFFERS_MAX_BUFFER_SIZE);
}

std::optional<Error> verifyEnvelope(std::span<const std::uint8_t> file, Trust trust) {
  if (file.empty()) {
    return Error{"the file is empty, not a pack", ErrorCode::Damaged};
  }
  if (file.size() < kHeaderSize || !fb::PackBufferHasIdentifier(file.data())) {
    return Error{"not a pack: it does not start with the FXDB identifier", ErrorCode::Damaged};
  }
  if (file.size() < kHeaderSize + kChecksumSize) {
    return Error{"the pack is truncated", ErrorCode::Damaged};
  }
  if (file.size() >= FLATBUFFERS_MAX_BUFFER_SIZE) {
    return Error{"the file is larger than the 2 GB that a pack can be", ErrorCode::Damaged};
  }
  if (trust == Trust::Verify && !checksumMatches(file)) {
    return Error{"the checksum does not match: the pack is truncated or has been altered",
                 ErrorCode::Damaged};
  }
  const auto buffer = file.first(file.size() - kChecksumSize);
  const std::optional<std::uint32_t> version = readVersion(buffer);
  if (version > kPackVersion) {
    return Error{concat("the pack has format version ", std::to_string(*version),
                        ", newer than the version ", std::to_string(kPackVersion),
                        " that this fxdb reads; update fxdb"),
                 ErrorCode::NewerVersion};
  }
  flatbuffers::Verifier verifier(buffer.data(), buffer.size());
  if (version != kPackVersion || (trust == Trust::Verify && !fb::VerifyPackBuffer(verifier))) {
    return Error{"the pack is damaged: its structure is invalid", ErrorCode::Damaged};
  }
  return std::nullopt;
}

std::optional<Error> verifyContents(const PackData& pack) {
  struct Check {
    std::string_view part;
    bool (*passes)(const PackData&);
  };
  static constexpr std::array<Check, 6> kChecks = {{
      {"alignment", isEverythingAligned},
      {"string table", verifyStrings},
      {"API", verifyApi},
      {"data", verifyData},
      {"code", verifyCode},
      {"source information", verifySources},
  }};
  for (const Check& check : kChecks) {
    if (!check.passes(pack)) {
      return Error{concat("the pack is damaged: its ", check.part, " is invalid"),
                   ErrorCode::Damaged};
    }
  }
  return std::nullopt;
}

std::optional<Error> verifyBytes(std::span<const std::uint8_t> file) {
  const std::optional<Error> error = verifyEnvelope(file, Trust::Verify);
  return error ? error : verifyContents(PackData({file, nullptr}));
}

bool verifyStrings(const PackData& pack) {
  if (pack.stringOffsets.empty() || !std::ranges::is_sorted(pack.stringOffsets) ||
      pack.stringOffsets.back() > pack.stringBytes.size()) {
    return false;
  }
  const std::size_t count = pack.symbolCount();
  // An empty slot wraps to 0.
  const auto isTooHigh = [limit = static_cast<Symbol>(count)](Symbol symbol) {
    return symbol + 1 > limit ? 1U : 0U;
  };
  return count <= Datum::kMaxPayload && pack.idStrings.size() == wordsForBits(count) &&
         isSearchable(pack.stringIndex, [](Symbol symbol) { return symbol == kNone; }) &&
         !isAnyWord(pack.stringIndex, isTooHigh);
}

bool verifySources(const PackData& pack) {
  const fb::Sources* sources = pack.root->sources();
  if (sources == nullptr) {
    return true;
  }
  const auto scripts = spanOf(sources->scripts());
  const auto nodes = spanOf(sources->nodes());
  const auto isScriptValid = [&](const fb::ScriptSource& script) {
    return isWithin(script.tree(), nodes.size());
  };
  const auto isPositionValid = [&](const fb::Position& at) {
    return at.file() < pack.symbolCount();
  };
  const auto isNodeValid = [&](const fb::TreeNode& node) {
    return isNoneOrBelow(node.text(), pack.symbolCount()) && isPositionValid(node.position());
  };
  const auto isRootValid = [&](const fb::RootRun& run) {
    return isNoneOrBelow(run.name(), pack.symbolCount());
  };
  return scripts.size() == pack.scripts.size() &&
         (sources->roots() == nullptr ||
          std::ranges::all_of(spanOf(sources->roots()), isRootValid)) &&
         sources->positions()->size() == pack.code.size() &&
         std::ranges::all_of(spanOf(sources->positions()), isPositionValid) &&
         std::ranges::all_of(scripts, isScriptValid) && std::ranges::all_of(nodes, isNodeValid);
}

}  // namespace fxdb::detail

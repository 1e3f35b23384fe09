#pragma once

#include <vector>

#include "fxdb_generated.h"
#include "pipeline/content/content.h"
#include "pipeline/writer/data_writer.h"

namespace fxdb::pipeline {

/// Where a kind's entries lie in the pack.
struct KindEntries {
  fb::Range range;
  std::uint32_t fallback = kNone;
};

/// Writes what the runtime and the tools need of the API: everything but the descriptions.
flatbuffers::Offset<fb::Api> writeApi(flatbuffers::FlatBufferBuilder& builder, Content& content,
                                      DataWriter& data, const std::vector<KindEntries>& kinds);

/// Which of the pack's strings spell an enumerator.
std::vector<fb::Spelling> findSpellings(const Api& api, Texts strings);

inline fb::Hash toPacked(Hash128 hash) { return {hash.high, hash.low}; }

}  // namespace fxdb::pipeline

#pragma once

#include <cstdint>
#include <vector>

#include "pipeline/writer/content_hash.h"

namespace fxdb::pipeline {

/// The bytes of the pack, checksum included. Adds the API's names to the content's strings.
std::vector<std::uint8_t> serialisePack(Content& content, ContentHashes begun, bool strip);

}  // namespace fxdb::pipeline

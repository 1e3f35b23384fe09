#pragma once

// The parts of the pack format that the whole pipeline speaks of.

#include "runtime/format/datum.h"
#include "runtime/format/layout.h"
#include "runtime/format/names.h"

namespace fxdb::pipeline {

using detail::concat;
using detail::Datum;
using detail::DatumTag;
using detail::equalsIgnoringCase;
using detail::Hash128;
using detail::kNone;
using detail::Symbol;
using detail::toId;
using detail::toLower;
using detail::TypeId;

/// A container's size as a pack stores it. The limits keep it far below 32 bits.
template <typename Container>
std::uint32_t size32(const Container& container) {
  return static_cast<std::uint32_t>(container.size());
}

}  // namespace fxdb::pipeline

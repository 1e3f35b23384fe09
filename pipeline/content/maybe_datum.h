#pragma once

#include <cstdint>
#include <optional>

#include "pipeline/base/common.h"

namespace fxdb::pipeline {

/// A std::optional<Datum> in one word. GCC returns the real one through memory in a way that
/// stalls, and every value in the content is returned so several times.
class MaybeDatum {
 public:
  MaybeDatum(std::nullopt_t /*unused*/) {}
  MaybeDatum(Datum datum) : datum_(datum) {}

  explicit operator bool() const { return datum_ != kNothing; }
  Datum operator*() const { return datum_; }
  /// An absent datum in place of nothing.
  Datum orAbsent() const { return *this ? datum_ : Datum(); }

 private:
  /// Its tag is not one of DatumTag's.
  static constexpr Datum kNothing{UINT32_MAX};

  Datum datum_ = kNothing;
};

}  // namespace fxdb::pipeline

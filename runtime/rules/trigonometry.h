#pragma once

// C libraries differ in the last bit of these, which would part two players of one game. Here they
// are the same everywhere, and within 0.51 units in the last place.

namespace fxdb::detail {

double sine(double radians);
double cosine(double radians);

}  // namespace fxdb::detail

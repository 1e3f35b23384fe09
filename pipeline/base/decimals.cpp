#include "pipeline/base/decimals.h"

#include <charconv>
#include <limits>
#include <locale>
#include <sstream>
#include <string>

#include "runtime/format/names.h"

namespace fxdb::pipeline {

std::optional<double> parseDecimal(std::string_view text) {
#ifdef __cpp_lib_to_chars
  double number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  const bool isWhole = error == std::errc() && end == text.data() + text.size();
  return isWhole ? std::optional(number) : std::nullopt;
#else
  return parseDecimalByStream(text);
#endif
}

std::optional<double> parseDecimalByStream(std::string_view text) {
  using Doubles = std::numeric_limits<double>;
  const double sign = text.starts_with('-') ? -1 : 1;
  const std::string size = detail::toLower(text.substr(text.starts_with('-') ? 1 : 0));
  if (size == "inf" || size == "infinity" || size == "nan") {
    return size == "nan" ? Doubles::quiet_NaN() : sign * Doubles::infinity();
  }
  // A stream would also take spaces, a second sign and hexadecimal.
  if (size.find_first_of("0123456789.") != 0 ||
      size.find_first_not_of("0123456789.e+-") != std::string::npos) {
    return std::nullopt;
  }
  std::istringstream stream(size);
  stream.imbue(std::locale::classic());
  double number = 0;
  stream >> number;
  // Libraries disagree on whether a subnormal number fails, and on whether underflow to 0 does.
  const bool isSubnormal = number > 0 && number < Doubles::min();
  const bool underflows = number == 0 && size.find_first_of("123456789") < size.find('e');
  const bool isRead = stream.eof() && (!stream.fail() || isSubnormal) && !underflows;
  return isRead ? std::optional(sign * number) : std::nullopt;
}

}  // namespace fxdb::pipeline

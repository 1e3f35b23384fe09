#pragma once

// The keys `binds_everything` and `labels`. Only `diff` reads them, so they are no part of the
// API's hash.

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "pipeline/api/api_reader.h"

namespace fxdb::pipeline {

/// A pack holds the settings as the default of the one field of a record with this name, which no
/// value has. That text is an API file with just those keys.
inline constexpr std::string_view kSettingsRecord = "$settings";

/// Patch notes repeat a label for every value, so a long one would multiply.
inline constexpr std::size_t kLongestLabel = 200;
/// Each value is tried against all of its label's patterns.
inline constexpr std::size_t kMaxLabelPatterns = 16;

/// From the most places to the fewest.
enum class Visibility : std::uint8_t { Always, Changes, Never };

/// How patch notes speak of a kind, table, field, enumeration or event.
struct ApiLabel {
  std::optional<std::string> text;
  /// `{}` stands for the number. Empty if there is none.
  std::string unit;
  std::int64_t divisor = 1;
  /// If absent, the type decides.
  std::optional<bool> isPercent;
  bool isSigned = false;
  std::string separator = ", ";
  /// For the keys of a map, and of each map within it.
  std::vector<std::string> keys;
  std::map<std::string, std::string, std::less<>> values;
  /// The `values` whose key has a `{}`.
  std::vector<std::pair<std::string, std::string>> patterns;
  Visibility visibility = Visibility::Always;
};

using ApiLabels = std::map<std::string, ApiLabel, std::less<>>;

struct ApiSettings {
  bool bindsEverything = false;
  ApiLabels labels;
};

/// Reports the mistakes in them. All else must have been read.
void checkSettings(const ApiReader& reader);

/// The text that a pack holds.
std::string writeSettings(const Api& api);

/// Leaves out what it cannot read, since a later fxdb may have written the text.
ApiSettings readSettings(std::string_view text);

}  // namespace fxdb::pipeline

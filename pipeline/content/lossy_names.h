#pragma once

#include <algorithm>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "pipeline/diagnostics/report.h"

namespace fxdb::pipeline {

/// An id drops the letters outside ASCII, so `Bär` and `Bör` both give `br`. This remembers the
/// names that lost letters, and reports two that differ and yet meet. A name in plain ASCII is
/// taken to mean whatever has its id.
class LossyNames {
 public:
  /// What aliases have in place of a kind.
  static constexpr std::uint32_t kAliases = kNone;

  /// Notes an entry's or alias's key. It is an error if another root has another with its id.
  void define(std::uint32_t kind, std::string_view name, Span where, std::size_t root,
              Report& report);

  /// Takes over the keys that it lacks, other than those in one file.
  void adoptDefinitions(const LossyNames& other, const SourceFile* except);

  /// Warns if a name finds an alias, or an entry of one of the kinds, only by losing its letters.
  void checkUse(std::span<const std::uint32_t> kinds, std::string_view name, Span where,
                Report& report) const;
  /// The same when `checkDeferredUses` is called, once all is defined.
  void deferUse(std::span<const std::uint32_t> kinds, std::string_view name, Span where,
                const Report& report);
  void checkDeferredUses(Report& report) const;

  /// Notes an id that names no entry, such as a key of a map.
  void defineLocal(std::string_view name, Span where);
  bool hasLocals() const { return !locals_.empty(); }
  /// Warns if a key that replaces a delegate's has been written as two different names.
  void checkOverride(std::string_view id, Report& report) const;

 private:
  struct Name {
    std::string written;
    /// Without case, punctuation or composed letters.
    std::u32string letters;
    Span where;
    std::size_t root = 0;
  };

  struct Use {
    std::span<const std::uint32_t> kinds;
    std::string name;
    Span where;
    Subject subject;
  };

  /// By kind and id: the first that was read, which is that of the last root.
  std::map<std::pair<std::uint32_t, std::string>, Name> defined_;
  std::vector<Use> deferred_;
  /// By id: the first name, and the first that differs from it.
  std::map<std::string, std::vector<Name>, std::less<>> locals_;
};

/// Only such a name can lose letters.
inline bool isBeyondAscii(std::string_view name) {
  return !std::ranges::all_of(name, detail::isAscii);
}

inline constexpr std::string_view kIdRule =
    "an id is made of the letters a to z and the digits in a name";

}  // namespace fxdb::pipeline

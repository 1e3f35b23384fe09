#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "pipeline/base/string_table.h"

namespace fxdb::pipeline {

struct PackedStrings {
  /// By the pack's symbols.
  std::vector<std::string_view> texts;
  std::vector<std::uint8_t> bytes;
  std::vector<std::uint32_t> offsets;
  std::vector<Symbol> index;
  std::vector<std::uint64_t> idBits;
};

/// The content numbers its strings in the order that they were read. This numbers them again as
/// they are written, so that the order of files, entries and keys leaves no trace in the pack.
class StringWriter {
 public:
  /// The pack's symbol for one of the content's. kNone stays kNone.
  Symbol write(Symbol symbol) {
    return symbol < packed_.size() && packed_[symbol] != kNone ? packed_[symbol] : add(symbol);
  }

  /// Also adds the strings that nothing has written, such as the id of a name, which the runtime
  /// looks up by their text.
  PackedStrings finish(const StringTable& strings);

 private:
  Symbol add(Symbol symbol);

  /// By the content's symbols, and the reverse.
  std::vector<Symbol> packed_;
  std::vector<Symbol> original_;
};

}  // namespace fxdb::pipeline

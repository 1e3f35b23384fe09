#pragma once

#include <memory_resource>
#include <span>
#include <string_view>
#include <vector>

#include "pipeline/base/common.h"

namespace fxdb::pipeline {

/// By symbol.
using Texts = std::span<const std::string_view>;

/// The pack's strings, each once. Views of them stay valid as the table grows.
class StringTable {
 public:
  Symbol add(std::string_view text);
  /// The symbol of the text as an id.
  Symbol addId(std::string_view name) { return detail::isId(name) ? add(name) : add(toId(name)); }
  /// kNone if it has not been added.
  Symbol find(std::string_view text) const { return index_[slotOf(text)]; }

  std::string_view operator[](Symbol symbol) const { return strings_[symbol]; }
  /// Valid until something is added.
  Texts texts() const { return strings_; }
  std::size_t size() const { return strings_.size(); }

 private:
  std::size_t slotOf(std::string_view text) const;

  std::pmr::monotonic_buffer_resource bytes_;
  std::vector<std::string_view> strings_;
  std::vector<Symbol> index_ = std::vector<Symbol>(64, kNone);
};

}  // namespace fxdb::pipeline

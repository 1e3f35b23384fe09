#include "pipeline/platform/search.h"

#include <cstring>

#include "runtime/platform/system.h"

namespace fxdb::pipeline {

std::size_t searchText(std::string_view text, std::string_view wanted, std::size_t from) {
#ifdef FXDB_SYSTEM_POSIX
  const void* found =
      ::memmem(text.data() + from, text.size() - from, wanted.data(), wanted.size());
  return found == nullptr ? std::string_view::npos : static_cast<const char*>(found) - text.data();
#else
  return text.find(wanted, from);
#endif
}

}  // namespace fxdb::pipeline

#pragma once

#include <string>
#include <string_view>

namespace fxdb::lsp {

/// Absolute and normal, with no slash at its end. Empty if the URI does not name a file.
std::string pathOfUri(std::string_view uri);
std::string uriOfPath(const std::string& path);

/// Without dots or a slash at its end.
std::string normalPath(const std::string& path);
/// Whether a path is another, or lies below it. Both are normal.
bool isWithin(const std::string& path, const std::string& folder);

}  // namespace fxdb::lsp

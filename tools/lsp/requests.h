#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "tools/lsp/workspace.h"

namespace fxdb::lsp {

/// What the client says that it can take.
struct ClientAbilities {
  bool markdownInHovers = false;
  bool nestedSymbols = false;
  bool parameterOffsets = false;
  bool watchingFiles = false;
};

struct Request {
  Input params;
  const ClientAbilities& client;
  const Documents& documents;
  Workspace& workspace;
};

struct Feature {
  std::string_view method;
  /// Writes the result, or throws RpcError or BadInput.
  void (*answer)(const Request& request, JsonWriter& json);
  /// The key among the server's capabilities, which may be empty, and its value as JSON.
  std::string_view capability = {};
  std::string options = "true";
};

void addQuickFixes(std::vector<Feature>& features);
void addAssistance(std::vector<Feature>& features);
void addNavigation(std::vector<Feature>& features);

}  // namespace fxdb::lsp

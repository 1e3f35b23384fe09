#include <algorithm>

#include "tools/lsp/requests.h"

namespace fxdb::lsp {
namespace {

bool wantsQuickFixes(const Input& params) {
  const std::vector<Input> kinds = params["context"]["only"].items();
  return kinds.empty() || std::ranges::count(kinds, "quickfix", &Input::text) > 0;
}

void answerCodeAction(const Request& request, JsonWriter& json) {
  const std::string path = documentPath(request.params);
  const Range range = readRange(request.params.require("range"));
  const bool isWanted = wantsQuickFixes(request.params);
  request.workspace.lookAtDisk();
  request.workspace.settle();
  json.beginArray();
  for (const Problem* problem : request.workspace.problemsIn(path)) {
    // By line, so that the cursor need not be on the very word.
    const bool isNear =
        problem->range.start.line <= range.end.line && range.start.line <= problem->range.end.line;
    if (isWanted && isNear && !problem->fix.empty()) {
      json.beginObject().key("title").string(problem->fixTitle).key("kind").string("quickfix");
      json.key("isPreferred").boolean(problem->isFixCertain);
      json.key("diagnostics").beginArray().raw(problem->json).endArray();
      writeWorkspaceEdit(problem->fix, request.documents, json.key("edit"));
      json.endObject();
    }
  }
  json.endArray();
}

}  // namespace

void addQuickFixes(std::vector<Feature>& features) {
  features.push_back({"textDocument/codeAction", answerCodeAction, "codeActionProvider",
                      R"({"codeActionKinds":["quickfix"]})"});
}

}  // namespace fxdb::lsp

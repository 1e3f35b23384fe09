#include <cstdio>
#include <string>
#include <string_view>

#include "tools/cli/command.h"
#include "tools/lsp/server.h"
#include "tools/platform/terminal.h"

namespace fxdb::cli {
namespace {

class LanguageServer : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.add("--stdio", usesStdio_, "Changes nothing; some editors always pass it");
    arguments.example("fxdb lsp");
  }

  Status run() override {
    bool isConnected = true;
    lsp::Server server(FXDB_VERSION, [&](std::string_view bytes) {
      isConnected = isConnected && !writeText(stdout, bytes) && !flushText(stdout);
    });
    std::string input;
    while (isConnected && !server.hasExited() && readInput(input, server.patience())) {
      if (input.empty()) {
        server.work();
      } else {
        server.receive(input);
      }
    }
    return server.wasShutDown() ? Status::Done : Status::No;
  }

 private:
  bool usesStdio_ = false;
};

}  // namespace

CommandInfo lspCommand() {
  return {"lsp", "Run the language server for an editor", std::make_unique<LanguageServer>()};
}

}  // namespace fxdb::cli

// Up to the first `==> NAME`, a line that starts with a brace is the body of a message, in which
// `ROOT:` stands for the URI of the project's root. Any other line is sent as it is.

#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include "pipeline/base/common.h"
#include "tests/fuzz/building.h"
#include "tests/fuzz/targets.h"
#include "tools/lsp/server.h"
#include "tools/lsp/uris.h"

namespace fxdb::test::fuzz {
namespace {

/// Only the project's own files are to be read.
bool couldLeaveProject(std::string_view messages) {
  static constexpr auto kWaysOut =
      std::to_array<std::string_view>({"file:", "..", "%", "\\u00", "fxdb"});
  const std::string lower = pipeline::toLower(messages);
  return std::ranges::any_of(
      kWaysOut, [&](std::string_view way) { return lower.find(way) != std::string::npos; });
}

class FuzzedEditor {
 public:
  FuzzedEditor() : server_("0", [this](std::string_view bytes) { take(bytes); }) {
    workspace_.write("root/charms/base.json", R"({"base": {}})");
    workspace_.write("fxdb.json", lsp::toJson([](lsp::JsonWriter& json) {
                       json.beginObject().key("roots").raw(R"(["root"])");
                       json.key("api").string(arenaOptions().apiFile).endObject();
                     }));
    call("initialize", [](lsp::JsonWriter& json) { json.beginObject().endObject(); }, "0");
  }

  void sendLines(std::string_view lines) {
    constexpr std::string_view kRoot = "ROOT:";
    while (!lines.empty()) {
      std::string line(lines.substr(0, std::min(lines.find('\n'), lines.size() - 1) + 1));
      lines.remove_prefix(line.size());
      if (const std::size_t root = line.find(kRoot); root != std::string::npos) {
        line.replace(root, kRoot.size(), uriOf(""));
      }
      server_.receive(line.starts_with('{') ? lsp::withHeader(line) : line);
      server_.work();
    }
  }

  void open(const std::string& name, std::string_view text) {
    call("textDocument/didOpen", [&](lsp::JsonWriter& json) {
      json.beginObject().key("textDocument").beginObject().key("uri").string(uriOf(name));
      json.key("text").string(text).endObject().endObject();
    });
    server_.work();
  }

  void askEverything(const std::string& name, lsp::Position cursor) {
    const auto writeParams = [&](lsp::JsonWriter& json) {
      json.beginObject().key("textDocument").beginObject().key("uri").string(uriOf(name));
      json.endObject().key("position").beginObject().key("line").count(cursor.line);
      json.key("character").count(cursor.character).endObject();
      lsp::writeRange({{}, cursor}, json.key("range"));
      json.key("newName").string("renamed").key("query").string("a").endObject();
    };
    for (const lsp::Feature& feature : server_.features()) {
      call(feature.method, writeParams, "1");
    }
  }

  /// A wrong length may cost the message after it too, but no more.
  void requireAnswer() {
    for (const char* id : {"\"first\"", "\"last\""}) {
      call("shutdown", [](lsp::JsonWriter& json) { json.null(); }, id);
    }
    require(server_.hasExited() || lastId_ == "\"last\"", "the server still answers");
    require(fault_.empty(), fault_);
  }

 private:
  std::string uriOf(const std::string& name) const {
    return lsp::uriOfPath(workspace_.path("root/" + name));
  }

  void call(std::string_view method, const lsp::WriteJson& writeParams, std::string_view id = {}) {
    server_.receive(lsp::withHeader(lsp::makeCall(method, writeParams, id)));
  }

  /// The server would catch an exception, so a fault is kept for later.
  void take(std::string_view bytes) {
    const std::string_view body = bytes.substr(bytes.find('{'));
    const lsp::Message message(body);
    lastId_ = lsp::idOf(message.at({"id"}));
    if (!message.isJson() || message.at({"error", "message"}).text().starts_with("internal") ||
        message.at({"params", "message"}).text().starts_with("internal")) {
      fault_ = body;
    }
  }

  Workspace workspace_;
  lsp::Server server_;
  std::string lastId_;
  std::string fault_;
};

}  // namespace

void runLanguageServer(std::string_view input) {
  Files files = splitFiles(input, "messages.txt");
  const std::string messages = std::move(files["messages.txt"]);
  std::erase_if(files, [](const auto& file) {
    return file.first == "messages.txt" || file.first.ends_with("fxdb.json");
  });
  FuzzedEditor editor;
  editor.sendLines(couldLeaveProject(messages) ? "" : messages);
  for (const auto& [name, text] : files) {
    editor.open(name, text);
    const lsp::PositionMap positions(text);
    const auto anywhere = static_cast<std::uint32_t>(seedOf(input) % (text.size() + 1));
    editor.askEverything(name, positions.positionOf(anywhere));
    editor.askEverything(name, positions.positionOf(pipeline::size32(text) - 1));
  }
  editor.requireAnswer();
}

}  // namespace fxdb::test::fuzz

#include "tools/lsp/server.h"

#include <algorithm>
#include <exception>
#include <list>
#include <optional>
#include <utility>

#include "pipeline/base/utf8.h"
#include "tools/lsp/uris.h"

namespace fxdb::lsp {
namespace {

/// A whole analysis waits until typing has paused for this long.
constexpr std::chrono::milliseconds kPause(200);
constexpr std::chrono::milliseconds kLookInterval(500);
/// In a large folder the interval grows, so that looking takes a twentieth of the time at most.
constexpr int kRestAfterLook = 20;

ClientAbilities abilitiesIn(const Message& message) {
  const auto ability = [&](std::string_view request, std::string_view name) {
    return message.at({"params", "capabilities", "textDocument", request, name});
  };
  ClientAbilities client;
  client.markdownInHovers = std::ranges::count(ability("hover", "contentFormat").items(),
                                               "markdown", &pipeline::Json::text) > 0;
  client.nestedSymbols = ability("documentSymbol", "hierarchicalDocumentSymbolSupport").isTrue();
  client.parameterOffsets =
      message
          .at({"params", "capabilities", "textDocument", "signatureHelp", "signatureInformation",
               "parameterInformation", "labelOffsetSupport"})
          .isTrue();
  client.watchingFiles = message
                             .at({"params", "capabilities", "workspace", "didChangeWatchedFiles",
                                  "dynamicRegistration"})
                             .isTrue();
  return client;
}

std::vector<std::string> foldersIn(const Input& params) {
  std::vector<std::string> uris;
  for (const Input& folder : params["workspaceFolders"].items()) {
    uris.push_back(folder.require("uri").text());
  }
  if (uris.empty() && params["rootUri"]) {
    uris.push_back(params["rootUri"].text());
  } else if (uris.empty() && params["rootPath"]) {
    uris.push_back(uriOfPath(pipeline::Path(params["rootPath"].text())));
  }
  return uris;
}

}  // namespace

Server::Server(std::string version, Write write)
    : version_(std::move(version)),
      write_(std::move(write)),
      workspace_(documents_, [this](const std::string& body) { send(body); }) {
  addQuickFixes(features_);
  addAssistance(features_);
  addNavigation(features_);
}

void Server::send(const std::string& body) const { write_(withHeader(body)); }

void Server::receive(std::string_view bytes) {
  reader_.append(bytes);
  std::list<Message> messages;
  // A request is still waiting only if it came together with its cancellation.
  std::set<std::string> cancelled;
  while (const std::optional<std::string> body = reader_.take()) {
    const Message& message = messages.emplace_back(*body);
    if (message.at({"method"}).text() == "$/cancelRequest") {
      cancelled.insert(idOf(message.at({"params", "id"})));
    }
  }
  for (const Message& message : messages) {
    if (!hasExited_) {
      handle(message, cancelled);
    }
  }
}

void Server::handle(const Message& message, const std::set<std::string>& cancelled) {
  const std::string id = idOf(message.at({"id"}));
  const pipeline::Json& method = message.at({"method"});
  const bool isNotice = method.isString() && message.at({"id"}).isNull();
  const auto refuse = [&](RpcCode code, std::string_view why) {
    if (isNotice) {
      workspace_.log(pipeline::concat(why, " (in ", pipeline::quote(method.text()), ")"));
    } else {
      send(makeErrorResponse(id, code, why));
    }
  };
  const pipeline::Json& whole = message.at({});
  try {
    if (!message.isJson()) {
      refuse(RpcCode::ParseError, "the message has a bad header, or is not JSON");
    } else if (isNotice) {
      takeNotice(method.text(), message.params());
    } else if (!method.isString() || id.empty()) {
      if (whole.find("result") == nullptr && whole.find("error") == nullptr) {
        refuse(RpcCode::InvalidRequest, "a request needs a method and an id");
      }
    } else if (cancelled.contains(id)) {
      refuse(RpcCode::RequestCancelled, "the request was cancelled");
    } else {
      send(makeResponse(id, [&](JsonWriter& json) { answer(method.text(), message, json); }));
    }
  } catch (const RpcError& error) {
    refuse(error.code, error.what());
  } catch (const BadInput& error) {
    refuse(RpcCode::InvalidParams, error.what());
  } catch (const std::exception& error) {
    refuse(RpcCode::InternalError, pipeline::concat("internal error: ", error.what()));
  }
}

void Server::answer(std::string_view method, const Message& message, JsonWriter& json) {
  if (state_ == State::Starting && method == "initialize") {
    initialize(message, json);
    return;
  }
  if (state_ == State::Starting) {
    throw RpcError(RpcCode::ServerNotInitialized, "the first request must be 'initialize'");
  }
  if (state_ == State::ShutDown || method == "initialize") {
    throw RpcError(RpcCode::InvalidRequest, wasShutDown() ? "the server has been shut down"
                                                          : "the server is initialized already");
  }
  if (method == "shutdown") {
    state_ = State::ShutDown;
    json.null();
    return;
  }
  const auto feature = std::ranges::find(features_, method, &Feature::method);
  if (feature == features_.end()) {
    throw RpcError(RpcCode::MethodNotFound, "there is no method " + pipeline::quote(method));
  }
  feature->answer({message.params(), client_, documents_, workspace_}, json);
}

void Server::initialize(const Message& message, JsonWriter& json) {
  for (const std::string& uri : foldersIn(message.params())) {
    documents_.addFolder(uri);
  }
  client_ = abilitiesIn(message);
  state_ = State::Running;
  nextLookAtDisk_ = Clock::now() + kLookInterval;

  json.beginObject().key("capabilities").beginObject().key("positionEncoding").string("utf-16");
  json.key("textDocumentSync").raw(R"({"openClose":true,"change":2,"save":true})");
  json.key("workspace")
      .raw(R"({"workspaceFolders":{"supported":true,"changeNotifications":true}})");
  for (const Feature& feature : features_) {
    if (!feature.capability.empty()) {
      json.key(feature.capability).raw(feature.options);
    }
  }
  json.endObject().key("serverInfo").beginObject().key("name").string("fxdb");
  json.key("version").string(version_).endObject().endObject();
}

void Server::takeNotice(std::string_view method, const Input& params) {
  hasExited_ = method == "exit";
  if (state_ != State::Running) {
    return;
  }
  if (method == "initialized") {
    askToWatchFiles();
    workspace_.findProjects();
  } else if (method == "textDocument/didChange") {
    workspace_.noteEdit(documents_.change(params));
  } else if (method == "textDocument/didOpen" || method == "textDocument/didClose") {
    const std::string path =
        method.ends_with("Open") ? documents_.open(params) : documents_.close(params);
    workspace_.findProjects();
    workspace_.noteEdit(path);
  } else if (method == "textDocument/didSave") {
    nextLookAtDisk_ = Clock::now();
  } else if (method == "workspace/didChangeWatchedFiles") {
    for (const Input& change : params["changes"].items()) {
      workspace_.noteChangeOnDisk(pathOfUri(change.require("uri").text()));
    }
    nextLookAtDisk_ = Clock::now();
  } else if (method == "workspace/didChangeWorkspaceFolders") {
    for (const Input& folder : params["event"]["removed"].items()) {
      documents_.removeFolder(folder.require("uri").text());
    }
    for (const Input& folder : params["event"]["added"].items()) {
      documents_.addFolder(folder.require("uri").text());
    }
    workspace_.findProjects();
  } else {
    return;
  }
  nextAnalysis_ = Clock::now() + kPause;
}

void Server::askToWatchFiles() {
  if (!client_.watchingFiles) {
    return;
  }
  const auto writeParams = [](JsonWriter& json) {
    json.beginObject().key("registrations").beginArray().beginObject().key("id").string("files");
    json.key("method").string("workspace/didChangeWatchedFiles");
    json.key("registerOptions").beginObject().key("watchers").beginArray();
    for (const std::string& extension : projectExtensions()) {
      json.beginObject().key("globPattern").string("**/*" + extension).endObject();
    }
    json.endArray().endObject().endObject().endArray().endObject();
  };
  send(makeCall("client/registerCapability", writeParams, "1"));
}

std::chrono::milliseconds Server::patience() const {
  if (state_ != State::Running) {
    return kLookInterval;
  }
  const Clock::time_point now = Clock::now();
  const Clock::time_point due = workspace_.isStale() ? nextAnalysis_ : nextLookAtDisk_;
  const bool isDue = workspace_.hasEdits() || due <= now;
  return std::chrono::ceil<std::chrono::milliseconds>(isDue ? Clock::duration() : due - now);
}

void Server::work() try {
  if (state_ != State::Running || patience().count() > 0) {
    return;
  }
  if (workspace_.hasEdits()) {
    workspace_.checkEdits();
    nextAnalysis_ = Clock::now() + kPause;
  } else if (workspace_.isStale()) {
    workspace_.settle();
  } else {
    lookAtDisk();
  }
} catch (const std::exception& error) {
  workspace_.log(pipeline::concat("internal error: ", error.what()));
}

// Also for a client that watches files, since it sees only those in its workspace folders.
void Server::lookAtDisk() {
  const Clock::time_point start = Clock::now();
  nextLookAtDisk_ = start + kLookInterval;
  workspace_.lookAtDisk();
  const Clock::time_point end = Clock::now();
  nextLookAtDisk_ = std::max(nextLookAtDisk_, end + kRestAfterLook * (end - start));
}

}  // namespace fxdb::lsp

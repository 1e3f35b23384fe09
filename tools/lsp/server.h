#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "tools/lsp/framing.h"
#include "tools/lsp/requests.h"

namespace fxdb::lsp {

/// The language server. It has no thread and no stream: its owner gives it what the client wrote,
/// and calls `work` whenever the client has been silent for as long as `patience` says.
class Server {
 public:
  /// Takes bytes for the client.
  using Write = std::function<void(std::string_view bytes)>;

  Server(std::string version, Write write);
  Server(const Server&) = delete;
  Server& operator=(const Server&) = delete;

  /// Any bytes, cut anywhere. Requests are answered at once, and checks are left for `work`.
  void receive(std::string_view bytes);
  std::chrono::milliseconds patience() const;
  void work();

  const std::vector<Feature>& features() const { return features_; }
  bool hasExited() const { return hasExited_; }
  bool wasShutDown() const { return state_ == State::ShutDown; }

 private:
  using Clock = std::chrono::steady_clock;
  enum class State : std::uint8_t { Starting, Running, ShutDown };

  void handle(const Message& message, const std::set<std::string>& cancelled);
  void answer(std::string_view method, const Message& message, JsonWriter& json);
  void initialize(const Message& message, JsonWriter& json);
  void takeNotice(std::string_view method, const Input& params);
  void askToWatchFiles();
  void lookAtDisk();
  void send(const std::string& body) const;

  std::string version_;
  Write write_;
  MessageReader reader_;
  std::vector<Feature> features_;
  ClientAbilities client_;
  Documents documents_;
  Workspace workspace_;
  State state_ = State::Starting;
  bool hasExited_ = false;
  Clock::time_point nextAnalysis_;
  Clock::time_point nextLookAtDisk_;
};

}  // namespace fxdb::lsp

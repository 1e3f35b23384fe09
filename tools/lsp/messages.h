#pragma once

// JSON-RPC. Reading a parameter as the wrong type throws BadInput.

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <stdexcept>
#include <string>
#include <string_view>

#include "pipeline/base/json_writer.h"
#include "tools/simulation/input.h"

namespace fxdb::lsp {

using pipeline::JsonWriter;
using simulation::core::BadInput;
using simulation::core::Input;

enum class RpcCode : std::int32_t {
  ParseError = -32700,
  InvalidRequest = -32600,
  MethodNotFound = -32601,
  InvalidParams = -32602,
  InternalError = -32603,
  ServerNotInitialized = -32002,
  RequestCancelled = -32800,
  RequestFailed = -32803,
};

/// Becomes the answer to the request that is being served.
struct RpcError : std::runtime_error {
  RpcError(RpcCode why, const std::string& message) : std::runtime_error(message), code(why) {}

  RpcCode code;
};

class Message {
 public:
  explicit Message(std::string_view body);

  bool isJson() const { return text_.document != nullptr; }
  /// The value at the end of some keys, or null. It takes a wrong type for a missing key.
  const pipeline::Json& at(std::initializer_list<std::string_view> keys) const;
  Input params() const { return {text_, &at({"params"}), "params"}; }

 private:
  simulation::core::InputText text_;
};

/// A request's id as JSON. Empty if the value cannot be one.
std::string idOf(const pipeline::Json& value);
/// For the text of a document, which may be longer than the JSON reader lets a string be.
std::string longText(const Input& value);

/// Writes one value.
using WriteJson = std::function<void(JsonWriter&)>;

std::string toJson(const WriteJson& write);
std::string makeResponse(std::string_view id, const WriteJson& writeResult);
std::string makeErrorResponse(std::string_view id, RpcCode code, std::string_view message);
/// A notification, or with an id a request.
std::string makeCall(std::string_view method, const WriteJson& writeParams,
                     std::string_view id = {});

}  // namespace fxdb::lsp

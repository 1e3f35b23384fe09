#include "tools/lsp/framing.h"

#include <algorithm>
#include <charconv>
#include <utility>

#include "pipeline/base/common.h"

namespace fxdb::lsp {
namespace {

/// The end of a line is all that can be a header: what a damaged message left may come before it.
constexpr std::size_t kLongestHeader = 64;

struct LengthHeader {
  /// To the end of the line.
  std::size_t size = 0;
  std::size_t length = 0;
};

std::optional<LengthHeader> findLengthHeader(std::string_view line) {
  constexpr std::string_view kName = "content-length:";
  const std::string tail =
      pipeline::toLower(line.substr(line.size() - std::min(line.size(), kLongestHeader)));
  const std::size_t name = tail.rfind(kName);
  if (name == std::string::npos) {
    return std::nullopt;
  }
  const std::size_t first =
      std::min(tail.find_first_not_of(" \t", name + kName.size()), tail.size());
  const std::size_t last = std::max(tail.find_last_not_of(" \t\r") + 1, first);
  LengthHeader header{tail.size() - name};
  const auto [end, error] = std::from_chars(tail.data() + first, tail.data() + last, header.length);
  if (error != std::errc() || end != tail.data() + last || header.length > kMaxMessageBytes) {
    return std::nullopt;
  }
  return header;
}

}  // namespace

std::string withHeader(std::string_view body) {
  return pipeline::concat("Content-Length: ", std::to_string(body.size()), "\r\n\r\n", body);
}

void MessageReader::append(std::string_view bytes) {
  input_.erase(0, start_);
  searched_ -= std::exchange(start_, 0);
  input_ += bytes;
}

std::optional<std::string> MessageReader::take() {
  while (!isInBody_) {
    const std::size_t end = input_.find('\n', searched_);
    if (end == std::string::npos) {
      searched_ = input_.size();
      start_ = searched_ - std::min(searched_ - start_, kLongestHeader);
      return std::nullopt;
    }
    const std::string_view line = std::string_view(input_).substr(start_, end - start_);
    start_ = end + 1;
    searched_ = start_;
    if (!line.empty() && line != "\r") {
      hasHeader_ = true;
      if (const std::optional<LengthHeader> header = findLengthHeader(line)) {
        length_ = header->length;
      }
    } else if (length_) {
      isInBody_ = true;
    } else if (std::exchange(hasHeader_, false)) {
      return "";
    }
  }
  return takeBody();
}

std::optional<std::string> MessageReader::takeBody() {
  const std::size_t end = start_ + *length_;
  const std::string_view arrived = std::string_view(input_).substr(0, end);
  // A header ends in a line break, so no JSON holds one. If this body does, its length was wrong.
  for (std::size_t lineEnd = arrived.find('\n', searched_); lineEnd != std::string_view::npos;
       lineEnd = arrived.find('\n', lineEnd + 1)) {
    if (const auto header = findLengthHeader(arrived.substr(start_, lineEnd - start_))) {
      return takeUpTo(lineEnd - header->size);
    }
  }
  searched_ = arrived.size();
  return arrived.size() == end ? std::optional(takeUpTo(end)) : std::nullopt;
}

std::string MessageReader::takeUpTo(std::size_t end) {
  std::string body = input_.substr(start_, end - start_);
  start_ = end;
  searched_ = end;
  length_.reset();
  hasHeader_ = false;
  isInBody_ = false;
  return body;
}

}  // namespace fxdb::lsp

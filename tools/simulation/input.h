#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <limits>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "fxdb/value.h"
#include "pipeline/json/json.h"
#include "runtime/battle/data/names.h"

namespace fxdb::simulation::core {

/// A mistake in a battle file, with its place.
class BadInput : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

using WarningHandler = std::function<void(std::string_view warning)>;

/// Whether a team may come from a file that the text names. Text in memory, which may be a
/// stranger's, opens none.
enum class NamedFiles : std::uint8_t { Refused, Read };

/// One battle's text, which may be one line of a longer file.
struct InputText {
  InputText(const std::string& path, std::string json, std::uint32_t before)
      : file(path, path, std::move(json)), linesBefore(before) {}

  /// A paste, whose values have offsets beyond those of the file.
  struct Attachment {
    std::uint32_t start;
    std::uint32_t end;
    /// Takes an offset from `start`.
    std::function<std::string(std::uint32_t)> placeOf;
  };

  std::string placeOf(std::uint32_t offset) const;

  pipeline::SourceFile file;
  std::uint32_t linesBefore;
  std::unique_ptr<pipeline::JsonDocument> document;
  std::vector<Attachment> attachments;
  /// Of the attachments that are files.
  std::vector<std::string> pastePaths;
  /// Set only while the battle is being read.
  WarningHandler onWarning;
  /// Finding a place updates the file's index of lines, and threads share the text.
  mutable std::mutex placeMutex;
};

/// As UTF-8 with LF line ends, however it was saved. Throws BadInput.
std::string decodeText(const std::string& path, std::string bytes);
/// Throws BadInput. The caller clears `onWarning` once all is read.
std::shared_ptr<InputText> parseText(const std::string& path, std::string json,
                                     std::uint32_t linesBefore, const WarningHandler& onWarning);

/// A value in a battle file. Reading it as the wrong type throws BadInput. Null counts as absent.
class Input {
 public:
  Input(const InputText& text, const pipeline::Json* value, std::string_view key)
      : text_(&text), value_(value), key_(key) {}

  explicit operator bool() const { return value_ != nullptr && !value_->isNull(); }
  const pipeline::Json* json() const { return value_; }
  std::string_view key() const { return key_; }
  /// `file:line:column`.
  std::string place() const { return text_->placeOf(value_ == nullptr ? 0 : value_->offset()); }

  Input operator[](std::string_view key) const;
  Input require(std::string_view key) const;
  /// Warns of any other key.
  void expectKeys(std::initializer_list<std::string_view> keys) const {
    expectKeys(std::span(keys.begin(), keys.size()));
  }
  void expectKeys(std::span<const std::string_view> keys) const;
  /// These are empty if it is absent.
  std::vector<Input> items() const;
  std::vector<Input> members() const;

  std::string text() const;
  std::optional<std::string> optionalText() const {
    return *this ? std::optional(text()) : std::nullopt;
  }
  bool flag(bool fallback = false) const;
  /// An integer, a decimal, `"a/b"`, `"n%"` or `[a, b]`.
  std::optional<Fraction> fraction() const;

  template <typename T>
  std::optional<T> number() const {
    return *this ? std::optional(static_cast<T>(wholeNumber(std::numeric_limits<T>::max())))
                 : std::nullopt;
  }

  /// The position of its text among the choices, in any case; 0 if it is absent.
  std::size_t choice(const std::vector<std::string_view>& choices) const;

  template <typename Enum>
  std::optional<Enum> enumerator() const {
    const auto& names = battle::core::Spelling<Enum>::kNames;
    return *this ? std::optional(static_cast<Enum>(choice({names.begin(), names.end()})))
                 : std::nullopt;
  }

  /// The message with its place.
  std::string warning(std::string_view message) const;
  [[noreturn]] void fail(std::string_view message) const;

 private:
  void expect(bool isRightType, std::string_view expected) const;
  std::uint64_t wholeNumber(std::uint64_t largest) const;

  const InputText* text_;
  const pipeline::Json* value_;
  std::string_view key_;
};

}  // namespace fxdb::simulation::core

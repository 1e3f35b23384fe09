#include "runtime/vm/text.h"

#include <array>
#include <charconv>
#include <cmath>

#include "runtime/format/names.h"

namespace fxdb::detail {
namespace {

constexpr std::size_t kBriefLength = 40;

void appendInteger(std::int64_t number, std::string& text) {
  std::array<char, 24> digits{};
  text.append(digits.data(),
              std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr);
}

bool appendScalar(const Vm& vm, Value value, std::string& text) {
  switch (value.kind()) {
    case ValueKind::Boolean:
      text += value.asBoolean() ? "true" : "false";
      return true;
    case ValueKind::Number:
      appendNumber(value.asFraction(), text);
      return true;
    case ValueKind::Float:
      appendFloat(value.asFloat(), text);
      return true;
    case ValueKind::String:
      text += vm.text(value);
      return true;
    case ValueKind::Enumerator:
      text += vm.pack.enumeratorName(typeOf(value), lowHalf(value));
      return true;
    default:
      return false;
  }
}

/// Builds a string where it will stay.
class HeapText {
 public:
  explicit HeapText(Vm& vm) : vm_(vm), room_(vm.heap.roomForText()) {}

  void append(char character) {
    if (size_ < room_.size()) {
      room_[size_] = character;
    }
    ++size_;
  }

  bool append(Value value) {
    constexpr std::size_t kLongestInteger = 20;
    if (value.kind() == ValueKind::String) {
      append(vm_.text(value));
    } else if (value.isInteger() && size_ + kLongestInteger <= room_.size()) {
      char* first = room_.data() + size_;
      size_ += std::to_chars(first, first + kLongestInteger, payloadOf(value)).ptr - first;
    } else {
      vm_.textBuffer.clear();
      if (!appendFormatted(vm_, value, vm_.textBuffer)) {
        return false;
      }
      append(vm_.textBuffer);
    }
    return true;
  }

  bool fits() const { return size_ <= room_.size(); }
  std::size_t size() const { return saturatedSize(size_); }

 private:
  void append(std::string_view text) {
    if (size_ + text.size() <= room_.size()) {
      copyText(text, room_.data() + size_);
    }
    size_ += text.size();
  }

  Vm& vm_;
  std::span<char> room_;
  /// It goes on counting past the room, where 32 bits could wrap.
  std::uint64_t size_ = 0;
};

std::string describeCells(const Vm& vm, Value container) {
  const std::span<const Value> cells = vm.cells(container);
  std::string text;
  for (std::size_t index = 0; index < cells.size(); ++index) {
    text += index == 0 ? "" : ", ";
    if (container.kind() == ValueKind::Object) {
      text += concat(vm.text(cells[index++]), ": ");
    } else if (container.kind() == ValueKind::Record) {
      const auto members = spanOf(vm.pack.type(typeOf(container)).members());
      // A host may keep cells of its own after the members.
      text += concat(index < members.size() ? vm.pack.text(members[index].name()) : "_", ": ");
    }
    text += describeValue(vm, cells[index]);
  }
  return text;
}

}  // namespace

void appendFloat(double number, std::string& text) {
  // Processors differ in the sign that they give it, and libraries in how they spell it.
  if (std::isnan(number)) {
    text += "nan";
    return;
  }
  std::array<char, 32> digits{};
  // The shortest form of 100000 would be 1e+05.
  const bool isModerate = std::abs(number) >= 1e-4 && std::abs(number) < 1e16;
  const std::to_chars_result end =
      isModerate ? std::to_chars(digits.data(), digits.data() + digits.size(), number,
                                 std::chars_format::fixed)
                 : std::to_chars(digits.data(), digits.data() + digits.size(), number);
  const std::string_view shown(digits.data(), end.ptr);
  text.append(shown).append(shown.find_first_not_of("-0123456789") == std::string_view::npos ? ".0"
                                                                                             : "");
}

void appendNumber(Fraction number, std::string& text) {
  appendInteger(number.numerator, text);
  if (number.denominator != 1) {
    text += '/';
    appendInteger(number.denominator, text);
  }
}

bool appendFormatted(Vm& vm, Value value, std::string& text) {
  if (!appendScalar(vm, value, text)) {
    return vm.fail(concat("cannot write ", describeType(vm, value), " as text"));
  }
  if (text.size() > vm.limits.memory) {
    vm.failForMemory();
    return false;
  }
  return true;
}

bool formatString(Vm& vm, std::span<const Value> parts, Value& result) {
  if (parts.empty() || parts[0].kind() != ValueKind::String) {
    return vm.fail("str needs a template");
  }
  HeapText text(vm);
  const std::string_view pattern = vm.text(parts[0]);
  std::size_t next = 1;
  for (std::size_t at = 0; at < pattern.size(); ++at) {
    if (pattern[at] != '{') {
      text.append(pattern[at]);
      continue;
    }
    const std::string_view rest = pattern.substr(++at);
    if (rest.starts_with('{')) {
      text.append('{');
    } else if (!rest.starts_with('}')) {
      if (rest.find('}') == std::string_view::npos) {
        break;  // As in battler, a brace that is never closed drops the rest.
      }
      return vm.fail("a template's braces must be empty: write {} for a value, or {{ for a brace");
    } else if (next == parts.size()) {
      return vm.fail("the template has more {} than there are arguments");
    } else if (!text.append(parts[next++])) {
      return false;
    }
  }
  if (!text.fits()) [[unlikely]] {
    if (vm.heap.reserve(cellsForBytes(text.size()))) {
      return formatString(vm, parts, result);
    }
    vm.failForMemory();
    return false;
  }
  result = vm.heap.keepText(text.size());
  return true;
}

std::string describeValue(const Vm& vm, Value value) {
  std::string text;
  switch (value.kind()) {
    case ValueKind::Undefined:
      return "undefined";
    case ValueKind::String:
      return concat("'", vm.text(value), "'");
    case ValueKind::List:
      return concat("[", describeCells(vm, value), "]");
    case ValueKind::Object:
    case ValueKind::Record:
      return concat("{", describeCells(vm, value), "}");
    case ValueKind::Effect: {
      const Entry entry = PackAccess::entry(vm.pack, ownerEntry(lowHalf(value)));
      return concat(entry.kind(), ":", entry.id());
    }
    default:
      return appendScalar(vm, value, text) ? text
                                           : concat("<", vm.pack.typeName(typeOf(value)), ">");
  }
}

std::string describeType(const Vm& vm, Value value) {
  const std::string_view name = vm.pack.typeName(typeOf(value));
  if (value.isUndefined()) {
    return std::string(name);
  }
  return concat(name.find_first_of("aeiou") == 0 ? "an " : "a ", name);
}

std::string describeBriefly(const Vm& vm, Value value) {
  if (value.isNumber() || value.kind() == ValueKind::String || value.kind() == ValueKind::List) {
    std::string text = describeValue(vm, value);
    if (text.size() <= kBriefLength) {
      return text;
    }
  }
  return describeType(vm, value);
}

}  // namespace fxdb::detail

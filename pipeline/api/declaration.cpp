#include "pipeline/api/declaration.h"

#include <algorithm>
#include <map>

namespace fxdb::pipeline {

bool Declaration::expect(bool isRightType, std::string_view expected) const {
  if (!isRightType) {
    fail(concat("expected ", expected, ", found ", value_->describeType()));
  }
  return isRightType;
}

Declaration Declaration::operator[](std::string_view key) const {
  return {*report_, *document_, key_, value_ == nullptr ? nullptr : value_->find(key)};
}

Declaration Declaration::require(std::string_view key) const {
  const Declaration found = (*this)[key];
  if (!found && value_ != nullptr && value_->isObject()) {
    report_->add(Code::MissingField, nameSpan(), concat("this declaration needs ", quote(key)));
  }
  return found;
}

std::string Declaration::text() const {
  return *this && expect(value_->isString(), "a string") ? std::string(value_->text()) : "";
}

bool Declaration::flag() const {
  return *this && expect(value_->isBoolean(), "true or false") && value_->isTrue();
}

std::int64_t Declaration::integer(std::int64_t fallback) const {
  return *this && expect(value_->integer().has_value(), "a whole number")
             ? value_->integer().value_or(fallback)
             : fallback;
}

std::size_t Declaration::choice(std::initializer_list<std::string_view> choices) const {
  const std::string chosen = text();
  const auto* found = std::ranges::find(choices, chosen);
  if (found != choices.end()) {
    return static_cast<std::size_t>(found - choices.begin());
  }
  if (*this) {
    const std::vector<std::string> words(choices.begin(), choices.end());
    fail(concat("expected ", listWords(words, "or"), ", found ", quote(chosen)));
  }
  return 0;
}

std::vector<Declaration> Declaration::items() const {
  std::vector<Declaration> items;
  if (*this && expect(value_->isArray(), "an array")) {
    for (const Json& item : value_->items()) {
      items.emplace_back(*report_, *document_, key_, &item);
    }
  }
  return items;
}

std::vector<Declaration> Declaration::members() const {
  std::vector<Declaration> members;
  if (!*this || !expect(value_->isObject(), "an object")) {
    return members;
  }
  std::map<std::string_view, const Json*> seen;
  for (const auto& [key, value] : value_->members()) {
    if (const auto [first, isNew] = seen.emplace(key.text(), &key); !isNew) {
      const SourceFile& file = document_->file();
      report_->add(Code::DuplicateKey, key.span(file), quote(key.text()) + " is given twice")
          .note(first->second->span(file), "first given here");
      continue;
    }
    members.emplace_back(*report_, *document_, &key, &value);
  }
  return members;
}

Described Declaration::describe(std::initializer_list<std::string_view> keys) const {
  for (const Declaration& member : members()) {
    const std::string key = member.name();
    if (key != "description" && std::ranges::find(keys, key) == keys.end()) {
      Suggester suggester(key);
      suggester.considerAll(keys).consider("description");
      report_->add(Code::BadApi, member.nameSpan(), "unknown key " + quote(key))
          .help(suggester.help());
    }
  }
  return {name(), (*this)["description"].text()};
}

}  // namespace fxdb::pipeline

#pragma once

#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "pipeline/api/api.h"
#include "pipeline/base/utf8.h"
#include "pipeline/diagnostics/report.h"
#include "pipeline/diagnostics/suggest.h"
#include "pipeline/json/json.h"

namespace fxdb::pipeline {

/// A value in an API file, with the key that it stands under. Reading it as the wrong type reports
/// the mistake and gives an empty value, as does (silently) reading one that is absent.
class Declaration {
 public:
  Declaration(Report& report, JsonDocument& document, const Json* key, const Json* value)
      : report_(&report), document_(&document), key_(key), value_(value) {}

  explicit operator bool() const { return value_ != nullptr; }
  const Json* json() const { return value_; }
  JsonDocument& document() const { return *document_; }
  std::string name() const { return std::string(key_->text()); }
  Span nameSpan() const { return key_->span(document_->file()); }
  Span span() const { return (value_ != nullptr ? value_ : key_)->span(document_->file()); }

  Declaration operator[](std::string_view key) const;
  /// The same, but its absence is a mistake.
  Declaration require(std::string_view key) const;

  std::string text() const;
  bool flag() const;
  std::int64_t integer(std::int64_t fallback) const;
  /// The position of its text among the choices; 0 if it is absent.
  std::size_t choice(std::initializer_list<std::string_view> choices) const;
  std::vector<Declaration> items() const;
  std::vector<Declaration> members() const;

  /// Checks that it is an object with no keys but these and `description`.
  Described describe(std::initializer_list<std::string_view> keys) const;

  /// The index of the declaration that its text names, or kNone.
  template <typename T>
  std::uint32_t lookUp(const NamedList<T>& list, std::string_view what) const {
    const std::string wanted = text();
    const std::uint32_t index = list.indexOf(wanted);
    if (index == kNone && value_ != nullptr && value_->isString()) {
      fail(concat("there is no ", what, " ", quote(wanted)))
          .help(Suggester(wanted).considerAll(list, &T::name).help());
    }
    return index;
  }

  Finding& fail(std::string message) const {
    return report_->add(Code::BadApi, span(), std::move(message));
  }

 private:
  bool expect(bool isRightType, std::string_view expected) const;

  Report* report_;
  JsonDocument* document_;
  const Json* key_;
  const Json* value_;
};

}  // namespace fxdb::pipeline

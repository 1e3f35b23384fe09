#include "pipeline/content/callback_reader.h"

#include <algorithm>
#include <array>
#include <map>

#include "pipeline/base/utf8.h"
#include "pipeline/content/delegate_parser.h"
#include "pipeline/content/effect_reader.h"
#include "pipeline/content/field_messages.h"
#include "pipeline/content/former_fields.h"
#include "pipeline/diagnostics/suggest.h"
#include "pipeline/fxlang/parser.h"

namespace fxdb::pipeline {
namespace {

constexpr auto kCallbackKeys =
    std::to_array<std::string_view>({"program", "order", "priority", "sub_order", "metadata"});

const TypeExpression& unsignedType() {
  static const TypeExpression type = *parseTypeExpression("u32?");
  return type;
}

const TypeExpression& signedType() {
  static const TypeExpression type = *parseTypeExpression("i32?");
  return type;
}

class CallbackReader {
 public:
  CallbackReader(FieldReader& fields, const FieldPlace& place)
      : fields_(fields),
        content_(fields.content()),
        api_(content_.api),
        file_(fields.file()),
        report_(fields.report()),
        place_(place) {}

  CallbackList read(const std::vector<JsonMember>& members) {
    for (const JsonMember& member : members) {
      if (keyBeforeOrderSuffix(api_, member).empty()) {
        readCallback(member, members);
      }
    }
    for (const JsonMember& member : members) {
      if (const auto hook = api_.findHook(keyBeforeOrderSuffix(api_, member))) {
        const Callback unordered{*hook, member.key.span(file_)};
        readInteger(unsignedType(), member,
                    callbacks_.try_emplace(*hook, unordered).first->second.order);
      }
    }
    for (auto& [hook, callback] : callbacks_) {
      list_.callbacks.push_back(std::move(callback));
    }
    return std::move(list_);
  }

 private:
  void readCallback(const JsonMember& member, std::span<const JsonMember> siblings) {
    key_ = member.key.text();
    const SubjectScope scope(report_, {report_.subject.entry, std::string(member.key.text())});
    Callback callback{{}, member.key.span(file_)};
    if (member.value.isObject()) {
      readDetails(member.value, callback);
    } else {
      readProgram(member.value, callback);
    }
    const std::optional<Hook> hook = api_.findHook(modernKey(member.key.text(), callback));
    if (!hook) {
      reportUnknownEvent(api_, member.key.text(), callback.key, report_, siblings);
      list_.hasBrokenCallback = true;
      return;
    }
    callback.hook = *hook;
    if (const auto [first, isNew] = callbacks_.try_emplace(*hook, callback); !isNew) {
      report_.add(Code::DuplicateKey, callback.key, quote(api_.keyOf(*hook)) + " is given twice")
          .note(first->second.key, "first given here");
      list_.isMalformed = true;
    }
  }

  std::string_view modernKey(std::string_view key, const Callback& callback) const {
    const Node* program =
        callback.program == kNone ? nullptr : &content_.programs[callback.program].written;
    return moderniseKey(api_, key, program, place_.record, place_.name);
  }

  void readDetails(const Json& object, Callback& callback) {
    for (const JsonMember& member : object.members()) {
      const std::string_view key = member.key.text();
      if (std::ranges::find(kCallbackKeys, key) == kCallbackKeys.end()) {
        reportUnknownDetail(member.key);
      } else if (const JsonMember* first = object.findMember(key); first != &member) {
        reportRepeatedKey(member.key, first->key, file_, report_);
        list_.isMalformed = true;
      } else if (key == "program") {
        readProgram(member.value, callback);
      } else if (key == "priority") {
        readInteger(signedType(), member, callback.priority);
      } else if (key == "metadata") {
        readParameters(member.value, callback);
      } else {
        readInteger(unsignedType(), member, key == "order" ? callback.order : callback.subOrder);
      }
    }
  }

  void reportUnknownDetail(const Json& key) {
    const bool isCallback =
        key.text().find('_') != std::string_view::npos && api_.findHook(key.text());
    const bool isEffectKey = key.text() == "delegates" ||
                             api_.records[Api::kEffectRecord].fields.find(key.text()) != nullptr;
    Finding& finding = report_.add(
        isCallback || isEffectKey ? Code::MisplacedKey : Code::UnknownKey, key.span(file_),
        concat("a callback has no key ", quote(key.text()), ", so this is ignored"));
    finding.help(Suggester(key.text()).considerAll(kCallbackKeys).help());
    if (isCallback || isEffectKey) {
      finding.help(isCallback ? "it belongs one level out, beside this callback"
                              : "it belongs in the effect, beside 'callbacks'");
    }
  }

  template <typename Integer>
  void readInteger(const TypeExpression& type, const JsonMember& member, Integer& result) {
    if (!fields_.read(type, member.value, {kNone, member.key.text()})) {
      list_.isMalformed = true;
    }
    result = static_cast<Integer>(member.value.integer().value_or(result));
  }

  void readParameters(const Json& metadata, Callback& callback) {
    const Json* names = metadata.find("parameters");
    if (names != nullptr && names->isArray() &&
        std::ranges::all_of(names->items(), &Json::isString)) {
      for (const Json& name : names->items()) {
        callback.parameters.push_back(content_.strings.add(name.text()));
      }
    } else if (!metadata.isNull()) {
      failShape(metadata, "'metadata' needs an object whose 'parameters' is an array of names");
    }
  }

  void readProgram(const Json& json, Callback& callback) {
    if (json.isNull() || content_.budget.isExceeded()) {
      return;
    }
    if (const Json* wrong = findNonProgram(json)) {
      failShape(*wrong,
                concat("a program is made of strings and arrays, not ", wrong->describeType()))
          .help(wrong == &json && (json.isBoolean() || json.isNumber())
                    ? concat("write \"return ", json.isNumber() ? json.text() : json.describeType(),
                             "\"")
                    : "");
      return;
    }
    std::optional<Node> tree = parseProgram(json, file_, report_, &api_, key_);
    const bool isBroken = !tree;
    list_.hasBrokenCallback = list_.hasBrokenCallback || isBroken;
    Program program{
        tree ? std::move(*tree) : makeNoOp(json.span(file_)), {}, report_.subject, isBroken};
    content_.budget.spend(Quota::Nodes, countNodes(program.written), json.span(file_), report_);
    callback.hasEmptyProgram = isEmptyProgram(program.written);
    if (callback.hasEmptyProgram) {
      return;
    }
    callback.program = size32(content_.programs);
    content_.programs.push_back(std::move(program));
  }

  Finding& failShape(const Json& where, std::string message) {
    list_.isMalformed = true;
    return report_.add(Code::WrongFieldType, where.span(file_), std::move(message));
  }

  FieldReader& fields_;
  Content& content_;
  const Api& api_;
  const SourceFile& file_;
  Report& report_;
  const FieldPlace& place_;
  /// Of the callback that is being read.
  std::string_view key_;
  std::map<Hook, Callback> callbacks_;
  CallbackList list_;
};

}  // namespace

std::string_view keyBeforeOrderSuffix(const Api& api, const JsonMember& member) {
  constexpr std::string_view kSuffix = "_order";
  std::string_view key = member.key.text();
  if (!member.value.isNumber() || !key.ends_with(kSuffix)) {
    return {};
  }
  key.remove_suffix(kSuffix.size());
  return api.findHook(key) ? key : std::string_view();
}

CallbackList readCallbacks(FieldReader& fields, const std::vector<JsonMember>& members,
                           const FieldPlace& place) {
  return CallbackReader(fields, place).read(members);
}

}  // namespace fxdb::pipeline

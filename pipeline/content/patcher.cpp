#include "pipeline/content/patcher.h"

#include <algorithm>

#include "pipeline/base/utf8.h"
#include "pipeline/content/delegate_parser.h"
#include "pipeline/content/effect_shape.h"
#include "pipeline/content/former_fields.h"
#include "pipeline/diagnostics/suggest.h"

namespace fxdb::pipeline {
namespace {

bool asksForRemoval(const Json& patch) {
  return patch.members().size() == 1 && patch.find(kRemoveKey) != nullptr &&
         patch.find(kRemoveKey)->isTrue();
}

/// Some former fields only ever switched something on, and none can be null.
bool isIdleFormerField(std::span<const FormerField> former, const JsonMember& member) {
  return std::ranges::any_of(former, [&](const FormerField& field) {
    const bool isSwitch = field.value != nullptr && field.value->isTrue();
    return field.isGone && field.was == member.key.text() &&
           (member.value.isNull() || (isSwitch && !member.value.isTrue()));
  });
}

}  // namespace

Patcher::Patcher(const Api& api, JsonMixer& mixer, Report& report)
    : api_(api),
      mixer_(mixer),
      report_(report),
      identities_(api, mixer.document()),
      unconditionalFields_(api.former.fields) {
  for (std::vector<FormerField>& fields : unconditionalFields_) {
    std::erase_if(fields, [](const FormerField& each) {
      return each.value != nullptr || !each.with.empty();
    });
  }
}

Patcher::MaybeJson Patcher::apply(const PatchTarget& target, const MaybeJson& old,
                                  const JsonMember& patch, std::size_t root, EditHistory& history) {
  root_ = root;
  return change({target, old, patch, history});
}

Patcher::MaybeJson Patcher::change(const Step& step) {
  const Json& patch = step.patch.value;
  // The reader reports the key.
  if (step.target.holds == PatchTarget::Holds::Unknown) {
    return step.old && asksForRemoval(patch) ? std::nullopt : MaybeJson(patch);
  }
  if (const JsonMember* operation = findOperator(patch)) {
    return operate(step, *operation);
  }
  if (patch.isObject() && step.target.takesObject()) {
    return merge(step, patch);
  }
  if (step.target.holds == PatchTarget::Holds::Callback && !patch.isNull()) {
    const JsonMember program{mixer_.scalar(JsonType::String, "program", step.patch.key), patch};
    return merge(step, mixer_.object({&program, 1}, patch));
  }
  if (!patch.members().empty() && patch.members()[0].key.text().starts_with('$')) {
    const Json& key = patch.members()[0].key;
    report_.add(Code::BadPatch, mixer_.spanOf(key), concat(quote(key.text()), " is no operator"))
        .help("the operators are $set, $remove, $add, $drop and $scale")
        .help(Suggester(key.text()).considerAll(kOperatorKeys).help());
    return step.old;
  }
  overwrite(step, patch.isNull());
  return patch;
}

Json Patcher::merge(const Step& step, const Json& patch) {
  const PatchTarget& target = step.target;
  const Json start = startingValue(step);
  const bool isCallback = target.holds == PatchTarget::Holds::Callback && !start.isNull();
  const Json old =
      start.isObject() || isCallback ? normalise(target, start) : mixer_.object({}, patch);
  std::vector<Json> keys;
  std::vector<MaybeJson> values;
  std::map<std::string, std::size_t> places;
  for (const JsonMember& member : old.members()) {
    keys.push_back(withModernKey(target, member));
    values.emplace_back(member.value);
    places.emplace(identityOfKey(target, keys.back()), keys.size() - 1);
  }
  std::map<std::string, Json> given;
  const Json changes = normalisePatch(target, patch);
  for (const JsonMember& member : changes.members()) {
    const bool isKnown = places.contains(identityOfKey(target, member.key));
    const Json key = isKnown ? member.key : withModernKey(target, member);
    const std::string identity = identityOfKey(target, key);
    if (const auto [first, isFirst] = given.emplace(identity, key); !isFirst) {
      reportRepeatedKey(key, first->second, mixer_.file(), report_);
      continue;
    }
    const auto [place, isNew] = places.emplace(identity, keys.size());
    if (isNew) {
      keys.push_back(key);
      values.emplace_back();
    }
    const PatchTarget inner = target.part(api_, member.key.text());
    EditHistory& history = step.history.part(identity);
    MaybeJson& value = values[place->second];
    if (isNew && asksForRemoval(member.value) && inner.holds != PatchTarget::Holds::Unknown) {
      // Two mods that remove one thing agree, so that is no mistake.
      if (!overwrite({inner, value, member, history}, true)) {
        reportNothingToRemove(target, old, member.key);
      }
    } else {
      value = change({inner, value, member, history});
    }
  }
  std::vector<JsonMember> members;
  for (std::size_t index = 0; index < keys.size(); ++index) {
    if (const MaybeJson& value = values[index]) {
      members.push_back({keys[index], *value});
    }
  }
  return mixer_.object(members, old);
}

Json Patcher::normalise(const PatchTarget& target, const Json& object) {
  if (target.holds == PatchTarget::Holds::Callback) {
    return toCallbackObject(object, mixer_);
  }
  const std::uint32_t record = target.record();
  if (record == kNone) {
    return object;
  }
  const Json modern = moderniseFields(api_.former.fields[record], object, mixer_.document());
  return record == Api::kEffectRecord ? gatherCallbacks(api_, modern, mixer_) : modern;
}

Json Patcher::normalisePatch(const PatchTarget& target, const Json& patch) {
  std::vector<JsonMember> members;
  for (const JsonMember& member : patch.members()) {
    if (acceptsKey(target, member)) {
      members.push_back(member);
    }
  }
  const Json accepted = mixer_.object(members, patch);
  const std::uint32_t record = target.record();
  if (record == kNone) {
    return accepted;
  }
  // One that depends on its value or its neighbours is left for the reader, which sees the result.
  const Json modern = moderniseFields(unconditionalFields_[record], accepted, mixer_.document());
  return record == Api::kEffectRecord ? gatherCallbacks(api_, modern, mixer_) : modern;
}

bool Patcher::acceptsKey(const PatchTarget& target, const JsonMember& member) {
  const std::string_view key = member.key.text();
  if (key == kCopyKey) {
    report_.add(Code::BadPatch, mixer_.spanOf(member.key), "only an entry can have '$copy'");
    return false;
  }
  if (target.record() != kNone && isIdleFormerField(api_.former.fields[target.record()], member)) {
    report_
        .add(Code::UselessPatch, mixer_.spanOf(member.key),
             concat(quote(key), " is a former field, through which nothing can be taken away"))
        .help("change the field that 'fxdb dump' shows in its place");
    return false;
  }
  // Objects within a patch merge anyway.
  return key != kPatchKey || !member.value.isTrue();
}

std::string Patcher::identityOfKey(const PatchTarget& target, const Json& key) {
  if (target.keyType() != nullptr) {
    return identities_.of(target.keyType(), key, target.place);
  }
  const std::optional<Hook> hook =
      target.holds == PatchTarget::Holds::Callbacks ? api_.findHook(key.text()) : std::nullopt;
  return hook ? api_.keyOf(*hook) : std::string(key.text());
}

Json Patcher::withModernKey(const PatchTarget& target, const JsonMember& member) {
  const std::string_view key = target.holds == PatchTarget::Holds::Callbacks
                                   ? modernKeyOf(api_, member, target.effect, mixer_.file())
                                   : member.key.text();
  return key == member.key.text() ? member.key : mixer_.scalar(JsonType::String, key, member.key);
}

void Patcher::reportNothingToRemove(const PatchTarget& target, const Json& object,
                                    const Json& key) {
  const bool isCallback = target.holds == PatchTarget::Holds::Callbacks;
  if (isCallback && !api_.findHook(key.text())) {
    reportUnknownEvent(api_, key.text(), mixer_.spanOf(key), report_);
    return;
  }
  if (target.keyType() != nullptr &&
      !identities_.find(target.keyType(), key, target.place, report_)) {
    return;
  }
  report_
      .add(Code::UselessPatch, mixer_.spanOf(key),
           concat("there is no ", quote(key.text()), " to remove"))
      .help(target.record() == kNone ? "" : "it is not given here, so it has its default already")
      .help(isCallback ? "if it comes from a delegate, turn it off with the program \"return\""
                       : "")
      .help(suggestAmong(object, key.text()));
}

std::string Patcher::suggestAmong(const Json& container, std::string_view written) {
  // Each search visits every part, so without a limit a build's time would grow as a square.
  constexpr std::size_t kMostSuggestions = 100;
  if (++suggestions_ > kMostSuggestions) {
    return "";
  }
  return Suggester(written)
      .considerAll(container.items(), &Json::text)
      .considerAll(container.members(), [](const JsonMember& each) { return each.key.text(); })
      .help();
}

/// What is given or else the default, which may be null.
Json Patcher::startingValue(const Step& step) {
  const ApiField* field = step.target.field;
  if (step.old && !(step.target.startsAtZero && step.old->isNull())) {
    return *step.old;
  }
  if (step.target.startsAtZero) {
    return mixer_.scalar(JsonType::Number, "0", step.patch.key);
  }
  if (field == nullptr || field->defaultValue == nullptr) {
    return {JsonType::Null, step.patch.key.offset()};
  }
  const auto [known, isNew] = defaults_.try_emplace(field);
  if (isNew) {
    known->second = mixer_.adopt(*field->defaultValue, field->document->file());
  }
  return known->second;
}

}  // namespace fxdb::pipeline

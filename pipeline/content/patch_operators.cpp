// The half of Patcher that carries out $set, $remove, $add, $drop and $scale.

#include <set>

#include "pipeline/base/utf8.h"
#include "pipeline/content/number_patches.h"
#include "pipeline/content/patcher.h"

namespace fxdb::pipeline {
namespace {

/// Null for delegates.
const TypeExpression* itemTypeOf(const PatchTarget& target) {
  return target.listType() == nullptr ? nullptr : target.listType()->arguments.data();
}

bool isListOperator(std::string_view key) { return key == kAddKey || key == kDropKey; }

std::string describeItem(const Json& item) {
  return item.text().empty() ? "this" : quote(item.text());
}

}  // namespace

Patcher::MaybeJson Patcher::operate(const Step& step, const JsonMember& operation) {
  const PatchTarget& target = step.target;
  const std::string_view key = operation.key.text();
  if (!checkOperators(step.patch.value, operation)) {
    return step.old;
  }
  if (key == kSetKey) {
    overwrite(step, operation.value.isNull());
    return operation.value;
  }
  if (key == kRemoveKey) {
    return remove(step, operation);
  }
  const Json old = startingValue(step);
  const bool takesList =
      target.listType() != nullptr || target.holds == PatchTarget::Holds::Delegates;
  const bool isForNumber = key != kDropKey && step.patch.value.members().size() == 1;
  if (takesList && key != kScaleKey &&
      (old.isArray() || !target.takesNumber() || !isForNumber ||
       (old.isNull() && operation.value.isArray()))) {
    return changeList(step, old);
  }
  if (!target.takesNumber() || !isForNumber) {
    reportWrongType(step, isForNumber ? operation : *step.patch.value.findMember(kDropKey));
    return step.old;
  }
  const MaybeJson number =
      patchNumber(*target.type, target.place.name, old, operation, mixer_, report_);
  step.history.adjust({mixer_.spanOf(step.patch.key), root_});
  return number ? number : step.old;
}

bool Patcher::checkOperators(const Json& object, const JsonMember& operation) {
  const std::string_view first = operation.key.text();
  for (const JsonMember& member : object.members()) {
    const std::string_view key = member.key.text();
    if (const JsonMember* same = object.findMember(key); same != &member) {
      reportRepeatedKey(member.key, same->key, mixer_.file(), report_);
      return false;
    }
    if (&member != &operation && !(isListOperator(first) && isListOperator(key))) {
      report_
          .add(Code::BadPatch, mixer_.spanOf(member.key),
               concat(quote(key), " cannot stand beside ", quote(first)))
          .help("an operator stands alone in its object, except that $add may join $drop");
      return false;
    }
  }
  return true;
}

bool Patcher::overwrite(const Step& step, bool isRemoval) {
  return step.history.overwrite({mixer_.spanOf(step.patch.key), root_, isRemoval},
                                step.old ? std::optional(mixer_.spanOf(*step.old)) : std::nullopt,
                                step.target.place.name, report_);
}

Patcher::MaybeJson Patcher::remove(const Step& step, const JsonMember& operation) {
  if (!operation.value.isTrue()) {
    report_.add(Code::BadPatch, mixer_.spanOf(operation.value), "'$remove' can only be true");
    return step.old;
  }
  if (step.target.field != nullptr && step.target.field->isRequired()) {
    report_
        .add(Code::BadPatch, mixer_.spanOf(operation.key),
             concat(quote(step.target.place.name), " has no default, so it cannot be removed"))
        .help("give it a new value");
    return step.old;
  }
  overwrite(step, true);
  return std::nullopt;
}

Patcher::MaybeJson Patcher::changeList(const Step& step, const Json& old) {
  for (const auto& [key, operand] : step.patch.value.members()) {
    if (!old.isArray() && !old.isNull()) {
      report_.add(Code::BadPatch, mixer_.spanOf(key),
                  concat(quote(key.text()), " needs a list to change, but ",
                         quote(step.target.place.name), " is ", old.describeType()));
      return step.old;
    }
    if (!operand.isArray()) {
      report_
          .add(Code::BadPatch, mixer_.spanOf(operand),
               concat(quote(key.text()), " on ", quote(step.target.place.name),
                      " needs an array, not ", operand.describeType()))
          .help("put it in square brackets, even if there is only one");
      return step.old;
    }
  }
  std::vector<Json> items(old.items().begin(), old.items().end());
  if (const JsonMember* drop = step.patch.value.findMember(kDropKey)) {
    dropItems(step, *drop, items);
  }
  if (const JsonMember* add = step.patch.value.findMember(kAddKey)) {
    addItems(step, *add, items);
  }
  return old.isNull() && items.empty() ? step.old : mixer_.array(items, old);
}

void Patcher::dropItems(const Step& step, const JsonMember& operation, std::vector<Json>& items) {
  const TypeExpression* type = itemTypeOf(step.target);
  const FieldPlace& place = step.target.place;
  std::vector<std::string> identities;
  identities.reserve(items.size());
  for (const Json& item : items) {
    identities.push_back(identities_.of(type, item, place));
  }
  const std::set<std::string> present(identities.begin(), identities.end());
  const Json before = mixer_.array(items, operation.value);
  std::set<std::string> dropped;
  for (const Json& item : operation.value.items()) {
    const std::string identity = identities_.of(type, item, place);
    const bool isShared =
        step.history.part(identity).toggle({mixer_.spanOf(item), root_, true}, place.name, report_);
    if (present.contains(identity) && identity != Identities::kUnreadable) {
      dropped.insert(identity);
    } else if (identities_.find(type, item, place, report_) && !isShared) {
      report_
          .add(Code::UselessPatch, mixer_.spanOf(item),
               concat(describeItem(item), " is not in ", quote(place.name),
                      ", so it cannot be dropped"))
          .help(item.isString() ? suggestAmong(before, item.text())
                                : "it must match a whole member")
          .note(mixer_.spanOf(step.old.value_or(step.patch.key)), "the list is here");
    }
  }
  items.clear();
  for (std::size_t index = 0; index < identities.size(); ++index) {
    if (!dropped.contains(identities[index])) {
      items.push_back(before.items()[index]);
    }
  }
}

void Patcher::addItems(const Step& step, const JsonMember& operation, std::vector<Json>& items) {
  const TypeExpression* type = itemTypeOf(step.target);
  const FieldPlace& place = step.target.place;
  std::set<std::string> members;
  if (type != nullptr && step.target.listType()->tag == Alternative::Tag::Set) {
    for (const Json& item : items) {
      members.insert(identities_.of(type, item, place));
    }
  }
  for (const Json& item : operation.value.items()) {
    const std::string identity = identities_.of(type, item, place);
    const bool isShared =
        step.history.part(identity).toggle({mixer_.spanOf(item), root_}, place.name, report_);
    if (!members.contains(identity)) {
      items.push_back(item);
    } else if (!isShared) {
      report_
          .add(Code::UselessPatch, mixer_.spanOf(item),
               concat(describeItem(item), " is already in ", quote(place.name)))
          .help("leave it out");
    }
  }
}

void Patcher::reportWrongType(const Step& step, const JsonMember& operation) {
  const std::string_view key = operation.key.text();
  report_
      .add(Code::BadPatch, mixer_.spanOf(operation.key),
           concat(quote(key), " changes ", key == kScaleKey ? "" : "a list",
                  key == kAddKey ? " or " : "", key == kDropKey ? "" : "a number", ", which ",
                  quote(step.target.place.name), " is not"))
      .help(step.target.objectType() == nullptr
                ? "give the new value itself"
                : R"(give just the keys to change, with {"$remove": true} for one that is to go)");
}

}  // namespace fxdb::pipeline

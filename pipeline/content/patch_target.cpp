#include "pipeline/content/patch_target.h"

#include <algorithm>
#include <initializer_list>

#include "pipeline/content/effect_shape.h"

namespace fxdb::pipeline {
namespace {

PatchTarget targetInCallback(std::string_view key) {
  static const TypeExpression unsignedNumber = *parseTypeExpression("u32?");
  static const TypeExpression signedNumber = *parseTypeExpression("i32?");
  // A program is only ever replaced, as a string is.
  static const TypeExpression program = *parseTypeExpression("string?");
  PatchTarget target{PatchTarget::Holds::Typed, {kNone, key}};
  target.startsAtZero = key == "priority" || key == "sub_order";
  if (key == "order" || target.startsAtZero) {
    target.type = key == "priority" ? &signedNumber : &unsignedNumber;
  } else if (key == "program") {
    target.type = &program;
  } else {
    target.holds = key == "metadata" ? PatchTarget::Holds::Metadata : PatchTarget::Holds::Unknown;
  }
  return target;
}

const Alternative* findAnyOf(const TypeExpression* type,
                             std::initializer_list<Alternative::Tag> tags) {
  if (type == nullptr) {
    return nullptr;
  }
  const auto found = std::ranges::find_first_of(type->alternatives, tags, {}, &Alternative::tag);
  return found == type->alternatives.end() ? nullptr : &*found;
}

}  // namespace

PatchTarget PatchTarget::part(const Api& api, std::string_view key) const {
  static const TypeExpression names = *parseTypeExpression("list<string>");
  const FieldPlace inner{record(), key};
  if (holds == Holds::Callbacks) {
    return {Holds::Callback, inner};
  }
  if (holds == Holds::Callback) {
    PatchTarget inCallback = targetInCallback(key);
    inCallback.place.name = key == "program" ? place.name : key;
    return inCallback;
  }
  if (holds == Holds::Metadata && key == "parameters") {
    return {Holds::Typed, inner, &names};
  }
  if (keyType() != nullptr) {
    return {Holds::Typed, {place.record, key}, &objectType()->arguments[1]};
  }
  if (record() == Api::kEffectRecord && (key == kCallbacksKey || key == "delegates")) {
    return {.holds = key == kCallbacksKey ? Holds::Callbacks : Holds::Delegates,
            .place = inner,
            .effect = place};
  }
  const ApiField* declared = record() == kNone ? nullptr : api.records[record()].fields.find(key);
  if (declared == nullptr) {
    return {Holds::Unknown, inner};
  }
  return {Holds::Typed, inner, &declared->type, declared};
}

const Alternative* PatchTarget::objectType() const {
  return findAnyOf(type,
                   {Alternative::Tag::Effect, Alternative::Tag::Record, Alternative::Tag::Map});
}

std::uint32_t PatchTarget::record() const {
  const Alternative* object = objectType();
  if (object == nullptr || object->tag == Alternative::Tag::Map) {
    return kNone;
  }
  return object->tag == Alternative::Tag::Effect ? Api::kEffectRecord : object->index;
}

const TypeExpression* PatchTarget::keyType() const {
  const Alternative* object = objectType();
  return object != nullptr && object->tag == Alternative::Tag::Map ? object->arguments.data()
                                                                   : nullptr;
}

const Alternative* PatchTarget::listType() const {
  return findAnyOf(type, {Alternative::Tag::List, Alternative::Tag::Set});
}

bool PatchTarget::takesObject() const {
  return objectType() != nullptr || holds == Holds::Callbacks || holds == Holds::Callback ||
         holds == Holds::Metadata;
}

bool PatchTarget::takesNumber() const {
  return findAnyOf(type, {Alternative::Tag::Integer, Alternative::Tag::Number,
                          Alternative::Tag::Fraction}) != nullptr;
}

TypeExpression typeOfKind(const ApiKind& kind) {
  Alternative record;
  record.tag = Alternative::Tag::Record;
  record.index = kind.record;
  return {{record}, false, kind.name};
}

}  // namespace fxdb::pipeline

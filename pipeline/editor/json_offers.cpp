// What can stand at a key or a value outside scripts.

#include <algorithm>

#include "pipeline/content/effect_shape.h"
#include "pipeline/content/type_words.h"
#include "pipeline/editor/offers.h"

namespace fxdb::pipeline {
namespace {

void offerKey(Offers& offers, std::string_view key, std::string_view description) {
  offers.add(Completion::Kind::Key, key, "key", description);
}

/// An operator stands alone in its object, but for the two that change a list.
void offerOperators(Offers& offers, const JsonCursor::Members& given) {
  const CursorPlace& place = offers.place;
  const auto isOperator = [](const JsonCursor::Member& each) { return isOperatorKey(each.key); };
  const bool isAlone = given.empty() || offers.isHover();
  if (place.isTop && std::ranges::none_of(given, isOperator)) {
    offerKey(offers, kPatchKey, "Changes only what is given, in what an earlier root has.");
    if (place.kind != kNone) {
      offerKey(offers, kCopyKey, "Starts from the entry with this id, and changes what is given.");
    }
  }
  if (isAlone && (place.isTop || place.isInPatch || place.is == CursorPlace::Is::AliasTarget)) {
    offerKey(offers, kSetKey, "Replaces this whole, where an object would be merged.");
    offerKey(offers, kRemoveKey, "Removes this, or returns a field to its default.");
  }
  if (!place.isInPatch) {
    return;
  }
  if (place.target.listType() != nullptr || place.target.holds == PatchTarget::Holds::Delegates) {
    offerKey(offers, kAddKey, "Adds these items.");
    offerKey(offers, kDropKey, "Takes these items out.");
  } else if (isAlone && place.target.takesNumber()) {
    offerKey(offers, kAddKey, "Adds this to the number.");
    offerKey(offers, kScaleKey, "Multiplies the number by this.");
  }
}

void offerFields(Offers& offers, const ApiRecord& record) {
  for (const ApiField& field : record.fields) {
    if (offers.seeks(field.name)) {
      offers.topics.push_back(topicOf(offers.place.api, record, field));
    } else {
      offers.add(Completion::Kind::Key, field.name, describeFieldType(field.type),
                 field.description);
    }
  }
}

/// They may stand in the effect itself or under its `callbacks`, and by a former key.
void offerNewCallbacks(Offers& offers) {
  const CursorPlace& place = offers.place;
  const auto omitAll = [&](const JsonCursor::Members& members) {
    for (const JsonCursor::Member& member : members) {
      if (const std::optional<Hook> hook = place.api.findHook(member.key)) {
        offers.omit(place.api.keyOf(*hook));
      }
    }
  };
  const JsonCursor::Members effect = place.cursor.membersAt(place.effectOpen);
  omitAll(effect);
  if (const JsonCursor::Member* group = JsonCursor::findMember(effect, kCallbacksKey)) {
    omitAll(place.cursor.membersAt(group->value));
  }
  offers.addCallbacks();
}

void offerKeysOfTarget(Offers& offers) {
  const CursorPlace& place = offers.place;
  const PatchTarget& target = place.target;
  if (target.record() != kNone) {
    offerFields(offers, place.api.records[target.record()]);
  }
  if (target.record() == Api::kEffectRecord) {
    offerKey(offers, kCallbacksKey, "The scripts, by the event that runs each.");
    offerKey(offers, "delegates", "Other effects whose callbacks and fields this one imports.");
    if (offers.topics.empty()) {
      offerNewCallbacks(offers);
    }
  } else if (target.keyType() != nullptr) {
    offers.addStrings(*target.keyType());
  } else if (target.holds == PatchTarget::Holds::Callbacks) {
    offerNewCallbacks(offers);
  } else if (target.holds == PatchTarget::Holds::Callback) {
    offerKey(offers, "program", "The script: a statement, or an array of statements and blocks.");
    offerKey(offers, "order", "Lower runs first.");
    offerKey(offers, "priority", "Among equal orders, higher runs first.");
    offerKey(offers, "sub_order", "Among equal speeds, lower runs first.");
    offerKey(offers, "metadata", "Names the inputs of an event that takes custom ones.");
  } else if (target.holds == PatchTarget::Holds::Metadata) {
    offerKey(offers, "parameters", "The variables that get the event's custom inputs.");
  }
}

void offerKeys(Offers& offers) {
  const CursorPlace& place = offers.place;
  const JsonCursor::Members given = place.cursor.membersAt(place.cursor.levels.back().open);
  const bool hasIdsAsKeys = place.is == CursorPlace::Is::File || place.target.keyType() != nullptr;
  for (const JsonCursor::Member& member : given) {
    offers.omit(member.key);
    if (hasIdsAsKeys) {
      offers.omit(toId(member.key));
    }
  }
  if (!offers.closing.empty() && !place.cursor.hasColon) {
    offers.closing += ": ";
  }
  if (place.is != CursorPlace::Is::File) {
    offerKeysOfTarget(offers);
    offerOperators(offers, given);
  } else if (place.kind != kNone) {
    // What a mod can patch or replace.
    const auto isInEarlierRoot = [&](const EntrySource& entry) {
      return entry.root + 1 < place.rootCount;
    };
    offers.addIds({{&place.kind, 1}, 0, isInEarlierRoot});
  }
}

const EffectSource* findLentEffect(const Content& content, const ApiDelegate& source,
                                   const EntrySource& entry) {
  if (entry.fields.tag() != DatumTag::Record) {
    return nullptr;
  }
  const Datum effect = content.data.items(entry.fields)[source.field];
  const bool hasOne = effect.tag() == DatumTag::Effect && effect.payload() != Content::kEmptyEffect;
  return hasOne ? &content.effects[effect.payload()] : nullptr;
}

void offerLentCallbacks(Offers& offers, const ApiDelegate& source, std::string_view id) {
  const Content& content = offers.place.content;
  const std::uint32_t entry = content.findEntry(source.kind, content.strings.find(toId(id)));
  if (const EffectSource* effect =
          entry == kNone ? nullptr : findLentEffect(content, source, content.entries[entry])) {
    for (const Callback& callback : effect->callbacks) {
      offers.addCallback(callback.hook);
    }
  }
}

/// `[word:]id{;from=>to}`.
void offerInDelegate(Offers& offers) {
  constexpr std::string_view kSeparators = ":;<=>";
  const CursorPlace& place = offers.place;
  const std::string_view text = place.cursor.text;
  const std::size_t start = text.substr(0, place.cursor.caret).find_last_of(kSeparators) + 1;
  const std::size_t end = std::min(text.find_first_of(kSeparators, start), text.size());
  offers.setWord(start, end);
  if (place.cursor.isInString()) {
    offers.closing.clear();
  }
  const std::string_view named = text.substr(0, text.find(';'));
  const std::size_t colon = named.find(':');
  const std::uint32_t index = colon == std::string_view::npos
                                  ? place.api.defaultDelegate
                                  : place.api.delegates.indexOf(named.substr(0, colon));
  if (start == 0) {
    for (const ApiDelegate& each : place.api.delegates) {
      const bool hasColon = colon != std::string_view::npos;
      offers.add(Completion::Kind::Keyword, each.name + (hasColon ? "" : ":"), "delegate",
                 each.description);
    }
  }
  if (index == kNone || (start == 0 && colon != std::string_view::npos)) {
    return;
  }
  const ApiDelegate& source = place.api.delegates[index];
  if (start <= named.size()) {
    const auto lends = [&](const EntrySource& entry) {
      return findLentEffect(place.content, source, entry) != nullptr;
    };
    offers.addIds({{&source.kind, 1}, 0, lends});
  } else if (text[start - 1] == ';' && !offers.isHover()) {
    offerLentCallbacks(offers, source, named.substr(colon + 1));
  } else {
    offers.addCallbacks();
  }
}

void offerTypedValues(Offers& offers, const TypeExpression& type) {
  offers.addStrings(type);
  const bool takesBoth = type.find(Alternative::Tag::Boolean) != nullptr;
  if (takesBoth || type.find(Alternative::Tag::True) != nullptr) {
    offers.addLiteral("true");
  }
  if (takesBoth) {
    offers.addLiteral("false");
  }
}

}  // namespace

void offerInJson(Offers& offers) {
  const CursorPlace& place = offers.place;
  offers.opening = place.cursor.isInString() ? "" : "\"";
  offers.closing = place.cursor.piece.isClosed ? "" : "\"";
  if (place.cursor.isKey) {
    offerKeys(offers);
  } else if (place.is == CursorPlace::Is::Mark) {
    offers.addLiteral("true");
  } else if (place.is == CursorPlace::Is::CopiedId) {
    offers.omit(toId(place.cursor.levels[0].key));
    offers.addIds({{&place.kind, 1}});
  } else if (place.is == CursorPlace::Is::AliasTarget) {
    offers.addIds(kNone, nullptr);
  } else if (place.is == CursorPlace::Is::Delegate) {
    offerInDelegate(offers);
  } else if (place.target.type != nullptr) {
    offerTypedValues(offers, *place.target.type);
  }
}

}  // namespace fxdb::pipeline

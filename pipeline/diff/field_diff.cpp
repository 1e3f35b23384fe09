#include "pipeline/diff/field_diff.h"

#include <algorithm>
#include <map>
#include <set>

#include "pipeline/diff/render.h"
#include "pipeline/diff/script_diff.h"
#include "pipeline/fxlang/printer.h"
#include "pipeline/inspect/source_writer.h"
#include "pipeline/packed/packed.h"

namespace fxdb::pipeline {
namespace {

DatumTag tagOf(Field field) { return PackAccess::datum(field).tag(); }

bool isScalar(Field field) {
  return tagOf(field) != DatumTag::Effect && tagOf(field) <= DatumTag::Wide;
}

std::optional<ShownValue> show(Field field) {
  if (!field) {
    return std::nullopt;
  }
  JsonWriter json(JsonWriter::Style::Compact);
  writeField(field, "fraction", json);
  ShownValue shown{json.text(), json.text()};
  if (field.text() || field.fraction()) {
    shown.text = field.text() ? std::string(*field.text()) : printNumber(*field.fraction());
  } else if ((tagOf(field) == DatumTag::List || tagOf(field) == DatumTag::Set) &&
             field.size() > 0 && isScalar(field.at(0))) {
    shown.text.clear();
    for (std::size_t index = 0; index < field.size(); ++index) {
      shown.text += (index == 0 ? "" : ", ") + show(field.at(index)).value_or(ShownValue{}).text;
    }
  }
  return shown;
}

std::string join(const std::string& path, std::string_view key) {
  return concat(path, path.empty() ? "" : ".", key);
}

/// One pack's form of an effect. An absent effect has nothing in it.
struct EffectSide {
  explicit EffectSide(Field field) : pack(*PackAccess::packOf(field)) {
    if (tagOf(field) != DatumTag::Effect) {
      return;
    }
    effect = pack.effects[PackAccess::datum(field).payload()];
    for (const fb::Callback& callback : detail::slice(pack.callbacks, effect.callbacks())) {
      merged.emplace(keyOf(pack, callback), &callback);
    }
    for (const fb::Callback& callback : detail::slice(pack.callbacks, effect.own_callbacks())) {
      own.emplace(keyOf(pack, callback), &callback);
    }
  }

  using Callbacks = std::map<std::string, const fb::Callback*>;
  static const fb::Callback* find(const Callbacks& callbacks, const std::string& key) {
    const auto found = callbacks.find(key);
    return found == callbacks.end() ? nullptr : found->second;
  }

  Field field(std::uint32_t datum) const { return PackAccess::field(pack, kNone, Datum(datum)); }

  std::optional<std::uint64_t> scriptHash(const fb::Callback* callback) const {
    return callback == nullptr || callback->script() == kNone
               ? std::nullopt
               : std::optional(pack.scripts[callback->script()].hash());
  }

  /// Nothing in a stripped pack.
  std::optional<Node> tree(const fb::Callback* callback) const {
    return scriptHash(callback) ? readTree(pack, callback->script()) : Node{};
  }

  /// Without its mappings. Callbacks with no program do not record theirs.
  std::string delegateOf(const fb::Callback* callback) const {
    const std::string_view text = callback != nullptr && callback->delegate() != kNone
                                      ? pack.text(callback->delegate())
                                      : field(effect.delegates()).at(0).text().value_or("");
    return std::string(text.substr(0, text.find(';')));
  }

  const PackData& pack;
  fb::Effect effect;
  Callbacks merged;
  Callbacks own;
};

template <typename Map>
std::set<std::string> keysOf(const Map& first, const Map& second) {
  std::set<std::string> keys;
  for (const Map* map : {&first, &second}) {
    for (const auto& [key, value] : *map) {
      keys.emplace(key);
    }
  }
  return keys;
}

class FieldComparer {
 public:
  /// `isListing` is for the contents of what was added.
  FieldComparer(const Wording& wording, bool isListing)
      : wording_(&wording), isListing_(isListing) {}

  void compare(const Place& place, Field before, Field after) {
    if (isListing_ && wording_->visibilityOf(place) != Visibility::Always) {
      return;
    }
    const DatumTag tag = before ? tagOf(before) : tagOf(after);
    const bool isAlike = !before || !after || tagOf(before) == tagOf(after);
    const std::size_t count = details.size();
    if (isAlike && tag == DatumTag::Effect) {
      compareEffects(place, EffectSide(before), EffectSide(after));
    } else if (isAlike && (tag == DatumTag::Record || tag == DatumTag::Map)) {
      compareKeys(place, before, after);
    } else if (before && after && isAlike && tag == DatumTag::Set) {
      compareSets(place, before, after);
    } else if (isAlike && tag == DatumTag::List &&
               !(isScalar(before.at(0)) && isScalar(after.at(0)))) {
      for (std::size_t index = 0; index < std::max(before.size(), after.size()); ++index) {
        compare({concat(place.path, "[", std::to_string(index), "]"), &place, stepTo(before, index),
                 stepTo(after, index)},
                before.at(index), after.at(index));
      }
    } else {
      compareValues(place, before, after);
      return;
    }
    // Something that is there but holds only defaults still differs from nothing.
    if (details.size() == count && static_cast<bool>(before) != static_cast<bool>(after) &&
        !isListing_) {
      compareValues(place, before, after);
      details.back().isTechnical = true;
    }
  }

  std::vector<ChangeDetail> details;

 private:
  struct Part {
    bool isDefault;
    std::size_t position;
  };

  static std::optional<Place::Step> stepTo(Field container, std::size_t position) {
    return position < container.size() ? std::optional(Place::Step{container, position})
                                       : std::nullopt;
  }

  static std::map<std::string_view, Part> partsOf(Field field) {
    std::map<std::string_view, Part> parts;
    for (std::size_t index = 0; index < field.size(); ++index) {
      const bool isDefault =
          tagOf(field) == DatumTag::Record &&
          PackAccess::packOf(field)->fieldsOf(PackAccess::datum(field))[index].fallback() ==
              PackAccess::datum(field.at(index)).word();
      parts.emplace(field.keyAt(index).text().value_or(""), Part{isDefault, index});
    }
    return parts;
  }

  FieldComparer another() const { return {*wording_, isListing_}; }

  /// The detail that it added, or null if they are equal.
  ChangeDetail* compareShown(const std::string& path, std::optional<ShownValue> before,
                             std::optional<ShownValue> after) {
    if (before == after) {
      return nullptr;
    }
    details.push_back({ChangeDetail::Form::Value, path, std::move(before), std::move(after)});
    return &details.back();
  }

  void compareTechnical(const std::string& path, std::optional<ShownValue> before,
                        std::optional<ShownValue> after) {
    if (ChangeDetail* detail = compareShown(path, std::move(before), std::move(after))) {
      detail->isTechnical = true;
    }
  }

  void compareValues(const Place& place, Field before, Field after) {
    ChangeDetail* detail = compareShown(place.path, show(before), show(after));
    if (detail != nullptr && isListing_) {
      wording_->wordValue(place, after, *detail);
    } else if (detail != nullptr) {
      wording_->wordChange(place, before, after, *detail);
    }
  }

  /// In the order of the new side, then what only the old one has.
  void compareKeys(const Place& place, Field before, Field after) {
    const auto comparePart = [&](std::string_view key, std::size_t old, std::size_t now) {
      compare({join(place.path, key), &place, stepTo(before, old), stepTo(after, now)},
              before.at(old), after.at(now));
    };
    std::map<std::string_view, Part> oldParts = partsOf(before);
    const std::map<std::string_view, Part> newParts = partsOf(after);
    for (std::size_t index = 0; index < after.size(); ++index) {
      const std::string_view key = after.keyAt(index).text().value_or("");
      if (const auto old = oldParts.extract(key)) {
        comparePart(key, old.mapped().position, index);
      } else if (!newParts.at(key).isDefault) {
        comparePart(key, SIZE_MAX, index);
      }
    }
    for (const auto& [key, part] : oldParts) {
      if (!part.isDefault) {
        comparePart(key, part.position, SIZE_MAX);
      }
    }
  }

  void compareSets(const Place& place, Field before, Field after) {
    const auto membersOf = [](Field set) {
      std::map<std::string, Field> members;
      for (std::size_t index = 0; index < set.size(); ++index) {
        members.emplace(show(set.at(index)).value_or(ShownValue{}).json, set.at(index));
      }
      return members;
    };
    auto oldMembers = membersOf(before);
    auto newMembers = membersOf(after);
    for (const std::string& key : keysOf(oldMembers, newMembers)) {
      const Field old = oldMembers.emplace(key, before.at(SIZE_MAX)).first->second;
      const Field now = newMembers.emplace(key, after.at(SIZE_MAX)).first->second;
      if (static_cast<bool>(old) != static_cast<bool>(now)) {
        details.push_back({ChangeDetail::Form::SetMember, place.path, show(old), show(now)});
        wording_->wordChange(place, old, now, details.back());
      }
    }
  }

  void compareEffects(const Place& place, const EffectSide& before, const EffectSide& after) {
    const auto delegatesOf = [](const EffectSide& side) {
      const Field list = side.field(side.effect.delegates());
      return list.size() == 0 ? std::nullopt : show(list);
    };
    compareTechnical(join(place.path, "delegates"), delegatesOf(before), delegatesOf(after));

    FieldComparer merged = another();
    FieldComparer own = another();
    merged.compareKeys(place, before.field(before.effect.fields()),
                       after.field(after.effect.fields()));
    if (delegatesOf(before) || delegatesOf(after)) {
      own.compareKeys(place, before.field(before.effect.own_fields()),
                      after.field(after.effect.own_fields()));
    } else {
      own = merged;
    }
    reconcile(std::move(merged.details), std::move(own.details), after.delegateOf(nullptr),
              before.delegateOf(nullptr));

    for (const std::string& key : keysOf(before.merged, after.merged)) {
      const Place callback{join(place.path, "callbacks." + key), &place};
      const fb::Callback* oldCallback = EffectSide::find(before.merged, key);
      const fb::Callback* newCallback = EffectSide::find(after.merged, key);
      reconcile(compareCallbacks(callback, before, oldCallback, after, newCallback),
                compareCallbacks(callback, before, EffectSide::find(before.own, key), after,
                                 EffectSide::find(after.own, key)),
                newCallback == nullptr ? "" : after.delegateOf(newCallback),
                before.delegateOf(oldCallback));
    }
  }

  /// What players get is shown, and credited to the delegate where the effect's own text is as it
  /// was. An edit that changes nothing for them is shown too, since it changes the hash.
  void reconcile(std::vector<ChangeDetail> merged, std::vector<ChangeDetail> own,
                 const std::string& delegate, const std::string& oldDelegate) {
    for (ChangeDetail& detail : merged) {
      const bool isOwn = std::ranges::any_of(
          own, [&](const ChangeDetail& edit) { return detail.path.starts_with(edit.path); });
      if (!isOwn && detail.delegate.empty()) {
        detail.delegate = delegate.empty() ? oldDelegate : delegate;
      }
    }
    for (ChangeDetail& detail : own) {
      detail.path += " (as written)";
      detail.label.clear();
      detail.wording.clear();
      detail.isTechnical = true;
    }
    std::ranges::move(merged.empty() ? own : merged, std::back_inserter(details));
  }

  static std::optional<ShownValue> showProgram(const EffectSide& side,
                                               const fb::Callback* callback) {
    if (callback == nullptr) {
      return std::nullopt;
    }
    JsonWriter json(JsonWriter::Style::Compact);
    if (const std::optional<Node> tree = side.tree(callback)) {
      writeTree(*tree, json);
    } else {
      json.string("(stripped)");
    }
    return ShownValue{json.text(), {}};
  }

  void wordCallback(const Place& place, const PackData& pack, const fb::Callback& callback,
                    std::string wording, ChangeDetail& detail) const {
    const std::string_view prefix =
        callback.prefix() == 0 ? "" : pack.text(pack.api->prefixes()->Get(callback.prefix() - 1U));
    detail.label =
        wording_->labelOfCallback(place, pack.text(pack.event(callback.event()).key()), prefix);
    detail.wording = std::move(wording);
    detail.isTechnical = wording_->visibilityOf(place) == Visibility::Never;
  }

  void comparePrograms(const Place& place, const EffectSide& before,
                       const fb::Callback* oldCallback, const EffectSide& after,
                       const fb::Callback* newCallback) {
    if ((oldCallback == nullptr) == (newCallback == nullptr) &&
        before.scriptHash(oldCallback) == after.scriptHash(newCallback)) {
      return;
    }
    const std::optional<Node> oldTree = before.tree(oldCallback);
    const std::optional<Node> newTree = after.tree(newCallback);
    details.push_back(
        {ChangeDetail::Form::Callback, place.path, showProgram(before, oldCallback),
         showProgram(after, newCallback),
         oldTree && newTree ? alignPrograms(*oldTree, *newTree) : std::vector<ScriptLine>()});
    if (newCallback == nullptr) {
      wordCallback(place, before.pack, *oldCallback, "removed", details.back());
    } else if (oldCallback == nullptr) {
      wordCallback(place, after.pack, *newCallback, isListing_ ? "" : "added", details.back());
    } else {
      wordCallback(place, after.pack, *newCallback, "changed", details.back());
    }
  }

  std::vector<ChangeDetail> compareCallbacks(const Place& place, const EffectSide& before,
                                             const fb::Callback* oldCallback,
                                             const EffectSide& after,
                                             const fb::Callback* newCallback) const {
    FieldComparer found = another();
    found.comparePrograms(place, before, oldCallback, after, newCallback);
    if (newCallback == nullptr) {
      return std::move(found.details);
    }
    const fb::Callback plain(0, 0, detail::kDefaultOrder, 0, 0, kNone, 0, kNone);
    const fb::Callback& old = oldCallback == nullptr ? plain : *oldCallback;
    const auto number = [](std::int64_t value) {
      return value == detail::kDefaultOrder
                 ? std::nullopt
                 : std::optional(ShownValue{std::to_string(value), std::to_string(value)});
    };
    const auto compareTiming = [&](std::string_view key, std::int64_t was, std::int64_t is) {
      const std::string path = join(place.path, key);
      if (oldCallback == nullptr) {
        found.compareTechnical(path, number(was), number(is));
      } else if (ChangeDetail* timing = found.compareShown(path, number(was), number(is))) {
        wordCallback(place, after.pack, *newCallback, std::string(kNewTiming), *timing);
      }
    };
    compareTiming("order", old.order(), newCallback->order());
    compareTiming("priority", old.priority(), newCallback->priority());
    compareTiming("sub_order", old.sub_order(), newCallback->sub_order());
    const auto names = [](Field list) { return list.size() == 0 ? std::nullopt : show(list); };
    found.compareTechnical(place.path + ".metadata.parameters",
                           names(before.field(old.parameters())),
                           names(after.field(newCallback->parameters())));
    return std::move(found.details);
  }

  const Wording* wording_;
  bool isListing_;
};

}  // namespace

std::vector<ChangeDetail> compareFields(const Wording& wording, const Place& whole, Field before,
                                        Field after) {
  FieldComparer comparer(wording, false);
  comparer.compare(whole, before, after);
  return std::move(comparer.details);
}

std::vector<ChangeDetail> listContents(const Wording& wording, const Place& whole, Field fields) {
  FieldComparer comparer(wording, true);
  comparer.compare(whole, fields.at(SIZE_MAX), fields);
  std::erase_if(comparer.details, [](const ChangeDetail& each) { return each.isTechnical; });
  return std::move(comparer.details);
}

}  // namespace fxdb::pipeline

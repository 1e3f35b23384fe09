#include "pipeline/content/effect_shape.h"

#include <algorithm>
#include <array>
#include <map>
#include <vector>

#include "pipeline/content/callback_reader.h"
#include "pipeline/content/effect_reader.h"
#include "pipeline/content/former_fields.h"
#include "pipeline/fxlang/parser.h"

namespace fxdb::pipeline {
namespace {

Json withOrder(const Json& callback, const Json& order, JsonMixer& mixer) {
  const Json object = toCallbackObject(callback, mixer);
  std::vector<JsonMember> members(object.members().begin(), object.members().end());
  std::erase_if(members, [](const JsonMember& each) { return each.key.text() == "order"; });
  members.push_back(mixer.member("order", order));
  return mixer.object(members, object);
}

std::vector<JsonMember> foldOrders(const Api& api, const std::vector<JsonMember>& written,
                                   JsonMixer& mixer) {
  std::vector<JsonMember> callbacks;
  std::map<Hook, std::size_t> places;
  for (const JsonMember& member : written) {
    if (keyBeforeOrderSuffix(api, member).empty()) {
      if (const std::optional<Hook> hook = api.findHook(member.key.text())) {
        places.emplace(*hook, callbacks.size());
      }
      callbacks.push_back(member);
    }
  }
  for (const JsonMember& member : written) {
    const std::string_view key = keyBeforeOrderSuffix(api, member);
    if (const std::optional<Hook> hook = api.findHook(key)) {
      const auto [place, isNew] = places.emplace(*hook, callbacks.size());
      if (isNew) {
        callbacks.push_back(
            {mixer.scalar(JsonType::String, key, member.key), mixer.object({}, member.value)});
      }
      Json& callback = callbacks[place->second].value;
      callback = withOrder(callback, member.value, mixer);
    }
  }
  return callbacks;
}

}  // namespace

Json toCallbackObject(const Json& callback, JsonMixer& mixer) {
  return callback.isObject()
             ? callback
             : mixer.object(std::array{mixer.member("program", callback)}, callback);
}

Json gatherCallbacks(const Api& api, const Json& effect, JsonMixer& mixer) {
  const JsonMember* group = effect.findMember(kCallbacksKey);
  if (group != nullptr && !group->value.isObject()) {
    return effect;
  }
  std::vector<JsonMember> members;
  std::vector<JsonMember> callbacks;
  for (const JsonMember& member : effect.members()) {
    if (&member == group) {
      callbacks.insert(callbacks.end(), member.value.members().begin(),
                       member.value.members().end());
    } else {
      (isCallbackKey(api, member.key.text()) ? callbacks : members).push_back(member);
    }
  }
  if (group != nullptr) {
    members.push_back({group->key, mixer.object(foldOrders(api, callbacks, mixer), group->value)});
  } else if (!callbacks.empty()) {
    members.push_back(
        mixer.member(kCallbacksKey, mixer.object(foldOrders(api, callbacks, mixer), effect)));
  }
  return mixer.object(members, effect);
}

std::string_view modernKeyOf(const Api& api, const JsonMember& callback, const FieldPlace& effect,
                             const SourceFile& file) {
  const std::string_view key = callback.key.text();
  if (moderniseKey(api, key, nullptr, effect.record, effect.name) == key) {
    return key;
  }
  const Json* given = callback.value.find(kSetKey);
  const Json& whole = given == nullptr ? callback.value : *given;
  const Json* program = whole.isObject() ? whole.find("program") : &whole;
  Report silent = Report::silent();
  const std::optional<Node> tree = program == nullptr || findNonProgram(*program) != nullptr
                                       ? std::nullopt
                                       : parseProgram(*program, file, silent);
  return moderniseKey(api, key, tree ? &*tree : nullptr, effect.record, effect.name);
}

}  // namespace fxdb::pipeline

#include "pipeline/driver/modernise.h"

#include <set>

#include "pipeline/check/checker.h"
#include "pipeline/fxlang/older_spellings.h"

namespace fxdb::pipeline {
namespace {

using StoredKeys = std::set<std::string_view>;

/// Any string may become a key. Those assigned in a state are left out, since a former member may
/// have moved there.
void addStoredKeys(const Api& api, const Program& program, StoredKeys& keys) {
  const std::string& state = api.type(detail::kStateType).name;
  forEachNode(program.written, [&](const Node& node) {
    if (node.is(NodeKind::String)) {
      keys.insert(node.text);
    } else if (node.is(NodeKind::Assignment) && !node.children[0].children.empty()) {
      const Node& variable = node.children[0];
      const std::size_t count = variable.children.size();
      if ((count == 1 ? variable : variable.children[count - 2]).text != state) {
        keys.insert(variable.children.back().text);
      }
    }
  });
}

StoredKeys findStoredKeys(const Content& content, const RestOfContent* rest) {
  StoredKeys keys;
  for (const Program& program : content.programs) {
    addStoredKeys(content.api, program, keys);
  }
  for (std::size_t index = 0; rest != nullptr && index < rest->uses.size(); ++index) {
    if (const Program& program = rest->whole.programs[index];
        !rest->excerpted.contains(program.subject.entry)) {
      addStoredKeys(content.api, program, keys);
    }
  }
  return keys;
}

}  // namespace

Scope scopeOf(const Content& content, const Callback& callback) {
  Scope scope{content.api, content.api.events[callback.hook.event]};
  for (const Symbol name : callback.parameters) {
    scope.customInputs.push_back(content.strings[name]);
  }
  return scope;
}

void modernisePrograms(Content& content, Report& report, const RestOfContent* rest) {
  std::optional<StoredKeys> storedKeys;
  const auto isStoredKey = [&](std::string_view key) {
    if (!storedKeys) {
      storedKeys = findStoredKeys(content, rest);
    }
    return storedKeys->contains(key);
  };
  for (const EffectSource& effect : content.effects) {
    for (const Callback& callback : effect.ownCallbacks) {
      if (callback.program == kNone) {
        continue;
      }
      Program& program = content.programs[callback.program];
      const Scope scope = scopeOf(content, callback);
      const auto infer = [&](Node& tree) { return inferTypes(content, scope, tree); };
      const SubjectScope subject(report, program.subject);
      program.modernised = moderniseProgram(content.respellings, scope, program.written,
                                            {infer, isStoredKey}, report);
    }
  }
}

}  // namespace fxdb::pipeline

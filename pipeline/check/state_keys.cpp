#include <algorithm>
#include <map>
#include <set>

#include "pipeline/base/utf8.h"
#include "pipeline/check/checker.h"
#include "pipeline/check/self_writes.h"
#include "pipeline/check/static_type.h"
#include "pipeline/diagnostics/suggest.h"

namespace fxdb::pipeline {
namespace {

using Keys = std::set<std::string_view>;

struct KeyUses {
  /// Through the script's own state variable.
  std::vector<const Node*> ownReads;
  Keys ownWrites;
  /// Of states reached in any other way.
  std::vector<const Node*> otherReads;
  Keys otherWrites;
  /// Keys of any state in writes that need the key's own value, and so cannot be the first.
  Keys updates;
};

class StateKeyChecker {
 public:
  StateKeyChecker(const Content& content, Report& report) : content_(content), report_(report) {
    for (const ApiVariable& variable : content.api.variables) {
      stateName_ = variable.slot == detail::ContextSlot::State ? variable.name : stateName_;
    }
    for (const ApiMember& member : content.api.type(detail::kStateType).members) {
      writtenFromOutside_.insert(member.name);
    }
  }

  std::vector<StateWrite> findWrites(std::size_t count) const {
    std::vector<StateWrite> writes;
    for (std::size_t index = 0; index < count; ++index) {
      const Program& program = content_.programs[index];
      const KeyUses uses = findUses(program.tree());
      for (const bool isOwn : {false, true}) {
        for (const std::string_view key : isOwn ? uses.ownWrites : uses.otherWrites) {
          writes.push_back({program.subject.entry, key, isOwn});
        }
      }
    }
    return writes;
  }

  void addWritesOf(const RestOfContent& rest) {
    for (const StateWrite& write : rest.stateWrites) {
      if (!rest.excerpted.contains(write.entry)) {
        (write.isOwn ? writtenAnywhere_ : writtenFromOutside_).insert(write.key);
      }
    }
  }

  void check() {
    for (const Program& program : content_.programs) {
      const KeyUses& uses = uses_.emplace_back(findUses(program.tree()));
      writtenFromOutside_.insert(uses.otherWrites.begin(), uses.otherWrites.end());
      writtenAnywhere_.insert(uses.ownWrites.begin(), uses.ownWrites.end());
    }
    const std::vector<Keys> companions = findCompanionWrites();
    for (std::size_t index = 0; index < uses_.size(); ++index) {
      const SubjectScope subject(report_, content_.programs[index].subject);
      checkReads(uses_[index].otherReads, writtenAnywhere_, uses_[index].updates);
      if (!skipped_.contains(index)) {
        checkReads(uses_[index].ownReads, companions[index], uses_[index].updates);
      }
    }
  }

 private:
  KeyUses findUses(const Node& program) const {
    // With whether the write needs the key's own value.
    std::map<const Node*, bool> targets;
    bool keepsOwnState = true;
    forEachNode(program, [&](const Node& node) {
      if (node.is(NodeKind::Assignment)) {
        const Node& variable = node.children[0];
        keepsOwnState =
            keepsOwnState && !(variable.children.empty() && variable.text == stateName_);
        if (!variable.children.empty()) {
          targets[&variable.children.back()] = isWrittenFromItself(content_.api, program, node);
        }
      }
    });
    KeyUses uses;
    forEachNode(program, [&](const Node& node) {
      for (std::size_t index = 0; node.is(NodeKind::Variable) && index < node.children.size();
           ++index) {
        const Node& key = node.children[index];
        const bool isOwn = keepsOwnState && index == 0 && node.text == stateName_;
        if (const auto target = targets.find(&key); target != targets.end()) {
          Keys& writes = isOwn ? uses.ownWrites : uses.otherWrites;
          (target->second ? uses.updates : writes).insert(key.text);
        } else if (StaticType{key.proof.owners}.defined() == TypeSet().set(detail::kStateType) &&
                   !findProperty(key.text)) {
          (isOwn ? uses.ownReads : uses.otherReads).push_back(&key);
        }
      }
    });
    return uses;
  }

  /// For each program, the keys written by the programs of any entry that it runs in. The effects
  /// of one entry count together, since a host may give them one state.
  std::vector<Keys> findCompanionWrites() {
    std::map<std::string_view, std::set<std::uint32_t>> programsOfEntry;
    std::set<std::string_view> brokenEntries;
    for (const EffectSource& effect : content_.effects) {
      for (const Callback& callback : effect.callbacks) {
        if (callback.program != kNone) {
          programsOfEntry[effect.entryName].insert(callback.program);
        }
      }
      if (effect.isIncomplete) {
        brokenEntries.insert(effect.entryName);
      }
    }
    std::vector<Keys> companions(uses_.size());
    for (const auto& [entry, programs] : programsOfEntry) {
      Keys written;
      for (const std::uint32_t program : programs) {
        written.insert(uses_[program].ownWrites.begin(), uses_[program].ownWrites.end());
      }
      for (const std::uint32_t program : programs) {
        if (!uses_[program].ownReads.empty()) {
          companions[program].insert(written.begin(), written.end());
        }
        if (brokenEntries.contains(entry)) {
          skipped_.insert(program);
        }
      }
    }
    return companions;
  }

  void checkReads(const std::vector<const Node*>& reads, const Keys& written, const Keys& updates) {
    Keys seen;
    for (const Node* key : reads) {
      if (written.contains(key->text) || writtenFromOutside_.contains(key->text) ||
          !seen.insert(key->text).second || report_.ignores(Code::UnassignedStateKey)) {
        continue;
      }
      if (updates.contains(key->text)) {
        report_
            .add(Code::UnassignedStateKey, key->span,
                 concat(quote(key->text),
                        " is only ever written from itself, so it never has a value"))
            .help("give it a first value, such as in the callback that starts the effect");
        continue;
      }
      report_
          .add(Code::UnassignedStateKey, key->span,
               concat("nothing writes ", quote(key->text), " to this effect state"))
          .help(Suggester(key->text).considerAll(written).considerAll(writtenFromOutside_).help());
    }
  }

  const Content& content_;
  Report& report_;
  std::string stateName_;
  std::vector<KeyUses> uses_;
  Keys writtenFromOutside_;
  Keys writtenAnywhere_;
  /// Programs beside one that could not be read, which may be the one that writes a key.
  std::set<std::size_t> skipped_;
};

}  // namespace

void checkStateKeys(const Content& content, Report& report, const RestOfContent* rest) {
  if (content.hasUnreadFile) {
    return;
  }
  StateKeyChecker checker(content, report);
  if (rest != nullptr) {
    checker.addWritesOf(*rest);
  }
  checker.check();
}

std::vector<StateWrite> findStateWrites(const Content& content, std::size_t count) {
  Report silent = Report::silent();
  return StateKeyChecker(content, silent).findWrites(count);
}

}  // namespace fxdb::pipeline

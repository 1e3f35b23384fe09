#include "pipeline/driver/scripts.h"

#include <algorithm>
#include <map>
#include <tuple>
#include <unordered_set>

#include "pipeline/check/checker.h"
#include "pipeline/content/delegates.h"
#include "pipeline/content/effect_reader.h"
#include "pipeline/content/former_fields.h"
#include "pipeline/driver/modernise.h"
#include "pipeline/fxlang/lower.h"

namespace fxdb::pipeline {
namespace {

class ScriptCompiler {
 public:
  ScriptCompiler(Content& content, Report& report, bool optimises)
      : content_(content), report_(report), optimises_(optimises), uses_(content.programs.size()) {}

  /// Programs are checked where they are written first, so that a mapping is blamed only for what
  /// it adds.
  void compileAll(const RestOfContent* rest = nullptr) {
    for (const bool isMoved : {false, true}) {
      for (EffectSource& effect : content_.effects) {
        for (Callback& callback : effect.callbacks) {
          if (callback.program != kNone && (callback.movedBy.file != nullptr) == isMoved &&
              !content_.budget.isExceeded()) {
            compileCallback(effect, callback);
          }
        }
      }
      if (!isMoved) {
        checkStateKeys(content_, report_, rest);
      }
    }
    if (!content_.budget.isExceeded()) {
      checkMeaning(content_, uses_, report_, rest);
    }
  }

  ValueUses takeUses() { return std::move(uses_); }

  void linkAll() {
    for (EffectSource& effect : content_.effects) {
      linkOwnCallbacks(effect);
    }
  }

 private:
  using Key = std::tuple<std::uint32_t, std::uint16_t, std::vector<Symbol>>;

  struct Compiled {
    bool isBroken = false;
    std::uint32_t script = kNone;
  };

  void compileCallback(const EffectSource& effect, Callback& callback) {
    Scope scope = scopeOf(content_, callback);
    scope.foldsConstants = optimises_;
    if (effect.dropped) {
      check(effect, callback, scope);
      return;
    }
    const auto [known, isNew] =
        compiled_.try_emplace({callback.program, callback.hook.event, callback.parameters});
    Compiled& compiled = known->second;
    if (isNew) {
      compiled.script = check(effect, callback, scope) ? lower(callback.program, scope) : kNone;
      compiled.isBroken = compiled.script == kNone;
      compiled.script = compiled.isBroken ? lower(addNoOp(callback.program, callback.hook), scope)
                                          : compiled.script;
    }
    if (compiled.isBroken && callback.delegate == kNone && effect.guardedEntry != kNone) {
      content_.entries[effect.guardedEntry].usesFallback = true;
    }
    callback.script = compiled.script;
  }

  /// From here on, a callback's program is the one that its script was made from.
  void linkOwnCallbacks(EffectSource& effect) const {
    for (Callback& callback : effect.callbacks) {
      callback.program =
          callback.script == kNone ? kNone : content_.code.scripts[callback.script].program;
    }
    for (Callback& own : effect.ownCallbacks) {
      if (own.program != kNone) {
        const Callback& merged = *std::ranges::find(effect.callbacks, own.hook, &Callback::hook);
        own.program = merged.program;
        own.script = merged.script;
      }
    }
  }

  std::uint32_t addNoOp(std::uint32_t broken, Hook hook) {
    const Node& written = content_.programs[broken].written;
    Node noOp = makeNoOp(written.span);
    keepMeaningOfKey(content_.api, hook, written, noOp);
    content_.programs.push_back({std::move(noOp)});
    return size32(content_.programs) - 1;
  }

  bool check(const EffectSource& effect, const Callback& callback, const Scope& scope) {
    Program& program = content_.programs[callback.program];
    // An import that changes the event or the parameters compiles the program once more.
    const bool isAgain = !checked_.insert(callback.program).second;
    if (!content_.budget.spend(Quota::Nodes, isAgain ? countNodes(program.tree()) : 0, effect.where,
                               report_)) {
      return false;
    }
    const SubjectScope subject(
        report_,
        callback.movedBy.file == nullptr
            ? program.subject
            : Subject{effect.entryName, content_.api.keyOf(callback.hook), callback.movedBy});
    return program.isStandIn ||
           checkProgram(content_, scope, program.tree(), report_, uses_[callback.program]);
  }

  std::uint32_t lower(std::uint32_t index, const Scope& scope) {
    Program& program = content_.programs[index];
    if (!optimises_) {
      forEachNode(program.tree(), [](Node& node) { node.proof = {}; });
    }
    const SubjectScope subject(report_, program.subject);
    Assembler code(content_.code);
    lowerProgram(program.tree(), scope, content_.strings, code);
    return code.finish(index, program.written.span, report_).value_or(kNone);
  }

  Content& content_;
  Report& report_;
  bool optimises_;
  ValueUses uses_;
  /// Effects that import a program for the same event share its code.
  std::map<Key, Compiled> compiled_;
  std::unordered_set<std::uint32_t> checked_;
};

}  // namespace

void prepareScripts(Content& content, Report& report, const RestOfContent* rest) {
  for (const Program& program : content.programs) {
    const SubjectScope subject(report, program.subject);
    checkStructure(program.written, report);
  }
  modernisePrograms(content, report, rest);
  mergeDelegates(content, report);
}

void compileScripts(Content& content, Report& report, bool optimises) {
  ScriptCompiler compiler(content, report, optimises);
  compiler.compileAll();
  compiler.linkAll();
}

ValueUses checkScripts(Content& content, Report& report, const RestOfContent* rest) {
  ScriptCompiler compiler(content, report, true);
  compiler.compileAll(rest);
  return compiler.takeUses();
}

}  // namespace fxdb::pipeline

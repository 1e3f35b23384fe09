#include "pipeline/content/scripts.h"

#include <map>
#include <tuple>

#include "pipeline/content/delegates.h"
#include "pipeline/content/effect_reader.h"
#include "pipeline/diagnostics/suggest.h"
#include "pipeline/fxlang/lower.h"
#include "pipeline/source/utf8.h"

namespace fxdb::pipeline {
namespace {

class ScriptCompiler {
 public:
  ScriptCompiler(Content& content, Report& report) : content_(content), report_(report) {}

  void compileEffect(EffectSource& effect) {
    for (Callback& callback : effect.callbacks) {
      if (callback.program != kNone) {
        compileCallback(effect, callback);
      }
    }
    for (Callback& own : effect.ownCallbacks) {
      if (own.program != kNone) {
        const Callback& merged = *std::ranges::find(effect.callbacks, own.hook, &Callback::hook);
        own.program = merged.program;
        own.script = merged.script;
      }
    }
  }

 private:
  using Key = std::tuple<std::uint32_t, std::uint16_t, std::vector<Symbol>>;

  struct Compiled {
    std::uint32_t program = kNone;
    std::uint32_t script = kNone;
  };

  void compileCallback(const EffectSource& effect, Callback& callback) {
    const Scope scope = scopeOf(callback);
    if (effect.dropped) {
      check(callback, scope);
      return;
    }
    const auto [known, isNew] =
        compiled_.try_emplace({callback.program, callback.hook.event, callback.parameters});
    if (isNew) {
      known->second = compile(callback, scope);
    }
    const bool isBroken = known->second.program != callback.program;
    if (isBroken && callback.delegate == kNone && effect.guardedEntry != kNone) {
      content_.entries[effect.guardedEntry].usesFallback = true;
    }
    callback.program = known->second.program;
    callback.script = known->second.script;
  }

  Scope scopeOf(const Callback& callback) const {
    Scope scope{content_.api, content_.api.events[callback.hook.event]};
    for (const Symbol name : callback.parameters) {
      scope.customInputs.push_back(content_.strings[name]);
    }
    return scope;
  }

  Compiled compile(const Callback& callback, const Scope& scope) {
    if (check(callback, scope)) {
      if (const std::optional<std::uint32_t> script = lower(callback.program, scope)) {
        return {callback.program, *script};
      }
    }
    content_.programs.push_back({makeNoOp(content_.programs[callback.program].written.span)});
    const std::uint32_t noOp = size32(content_.programs) - 1;
    return {noOp, lower(noOp, scope).value_or(kNone)};
  }

  bool check(const Callback& callback, const Scope& scope) {
    Program& program = content_.programs[callback.program];
    const SubjectScope subject(report_, program.subject);
    const std::size_t errorsBefore = report_.errorCount();
    forEachNode(program.tree(), [&](const Node& node) {
      if (node.is(NodeKind::Call) && scope.api.functions.find(node.text) == nullptr) {
        report_.add(Code::UnknownFunction, node.span, "there is no function " + quote(node.text))
            .help(Suggester(node.text).considerAll(scope.api.functions, &ApiFunction::name).help());
      }
    });
    return report_.errorCount() == errorsBefore;
  }

  std::optional<std::uint32_t> lower(std::uint32_t index, const Scope& scope) {
    const Program& program = content_.programs[index];
    const SubjectScope subject(report_, program.subject);
    Assembler code(content_.code);
    lowerProgram(program.tree(), scope, content_.strings, code);
    return code.finish(index, program.written.span, report_);
  }

  Content& content_;
  Report& report_;
  /// Effects that import a program for the same event share its code.
  std::map<Key, Compiled> compiled_;
};

}  // namespace

void compileScripts(Content& content, Report& report) {
  mergeDelegates(content, report);
  ScriptCompiler compiler(content, report);
  for (EffectSource& effect : content.effects) {
    compiler.compileEffect(effect);
  }
}

}  // namespace fxdb::pipeline

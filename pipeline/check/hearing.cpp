#include <algorithm>
#include <bit>
#include <optional>
#include <set>

#include "pipeline/base/utf8.h"
#include "pipeline/check/effect_sorts.h"
#include "pipeline/diagnostics/suggest.h"

namespace fxdb::pipeline {
namespace {

/// The first place where a script counts on a variable. Null if it assigns it, or tests whether it
/// is there.
const Node* findReliance(const Node& program, std::string_view name) {
  const Node* first = nullptr;
  bool isCareful = false;
  forEachNode(program, [&](const Node& node) {
    if (node.is(NodeKind::Variable) && node.text == name) {
      first = first == nullptr ? &node : first;
      isCareful =
          isCareful || (!node.children.empty() && node.children[0].text.ends_with("defined"));
    } else if ((node.isHeader() || node.is(NodeKind::Assignment) || node.is(NodeKind::Not)) &&
               !node.children.empty()) {
      const Node& operand = node.children[0];
      isCareful = isCareful || (operand.is(NodeKind::Variable) && operand.children.empty() &&
                                operand.text == name);
    }
  });
  return isCareful ? nullptr : first;
}

class HearingChecker {
 public:
  HearingChecker(const Content& content, const EffectSorts& sorts, Report& report)
      : content_(content),
        api_(content.api),
        meaning_(*api_.meaning),
        sorts_(sorts),
        report_(report),
        isLent_(content.programs.size()) {}

  void check() {
    std::uint32_t index = 0;
    for (const EffectSource& effect : content_.effects) {
      for (const Callback& callback : effect.callbacks) {
        if (callback.delegate != kNone && callback.program != kNone &&
            sorts_.hears(index, callback.hook)) {
          isLent_[callback.program] = true;
        }
      }
      ++index;
    }
    index = 0;
    for (const EffectSource& effect : content_.effects) {
      if (!effect.dropped && sorts_.of(index) != 0) {
        checkEffect(index, effect);
      }
      ++index;
    }
  }

 private:
  bool isLent(const Callback& callback) const {
    return callback.program != kNone && isLent_[callback.program];
  }

  void checkEffect(std::uint32_t index, const EffectSource& effect) {
    for (const Callback& callback : effect.callbacks) {
      if (callback.program == kNone || callback.delegate != kNone || isLent(callback)) {
        continue;
      }
      if (sorts_.hears(index, callback.hook)) {
        checkVariables(index, callback);
      } else {
        reportCallback(index, callback);
      }
    }
    for (const Delegate& delegate : effect.delegates) {
      checkDelegate(index, delegate);
    }
    if (sorts_.isNeverPut(index)) {
      checkUnput(index, effect);
    }
  }

  bool hasError(const std::string& entryName) {
    if (!entriesWithErrors_) {
      entriesWithErrors_.emplace();
      for (const Diagnostic& finding : report_.diagnostics()) {
        if (finding.severity == Severity::Error) {
          entriesWithErrors_->insert(finding.entry);
        }
      }
    }
    return entriesWithErrors_->contains(entryName);
  }

  void checkUnput(std::uint32_t index, const EffectSource& effect) {
    const SortSet put = sorts_.shownFor(index);
    const auto runsAnyway = [&](const Callback& callback) {
      return (sorts_.hearersOf(callback.hook) & sorts_.of(index) & ~put) != 0 ||
             (callback.delegate == kNone && isLent(callback));
    };
    // A faulty call may be the one that is meant to put it.
    if (std::ranges::none_of(effect.callbacks, runsAnyway) && !effect.callbacks.empty() &&
        !hasError(effect.entryName)) {
      const SubjectScope subject(report_, {effect.entryName});
      report_
          .add(Code::UnheardCallback, effect.where,
               "nothing puts this effect in place, so its callbacks never run")
          .help(meaning_.sorts[static_cast<std::size_t>(std::countr_zero(put))].description);
    }
  }

  void checkDelegate(std::uint32_t index, const Delegate& delegate) {
    const EffectSource& effect = content_.effects[index];
    const Callback* unheard = nullptr;
    bool isAnyHeard = false;
    for (const Callback& callback : effect.callbacks) {
      if (callback.delegate != delegate.text || callback.program == kNone) {
        continue;
      }
      const auto movedIt = [&](const Mapping& mapping) { return mapping.to == callback.hook; };
      if (sorts_.hears(index, callback.hook)) {
        isAnyHeard = true;
      } else if (const auto mapping = std::ranges::find_if(delegate.mappings, movedIt);
                 mapping != delegate.mappings.end()) {
        const SubjectScope subject(report_, {effect.entryName});
        report_.add(Code::UnheardCallback, mapping->where, describeUnheard(index, callback.hook))
            .help(advise(index, callback.hook));
      } else {
        unheard = &callback;
      }
    }
    if (unheard != nullptr && !isAnyHeard) {
      const SubjectScope subject(report_, {effect.entryName});
      report_.add(
          Code::UnheardCallback, delegate.where,
          "no callback that this imports can run: " + describeUnheard(index, unheard->hook));
    }
  }

  void checkVariables(std::uint32_t index, const Callback& callback) {
    const SortSet hearing = sorts_.of(index) & sorts_.hearersOf(callback.hook);
    for (const UnsetVariable& unset : meaning_.unsetVariables) {
      if (hearing == 0 || (hearing & ~unset.sorts) != 0 ||
          (!unset.hooks.empty() && std::ranges::count(unset.hooks, callback.hook) == 0)) {
        continue;
      }
      const Program& program = content_.programs[callback.program];
      if (const Node* variable = findReliance(program.tree(), unset.name)) {
        const SubjectScope subject(report_, program.subject);
        report_
            .add(Code::VariableNotInEvent, variable->span,
                 concat(meaning_.describe(sorts_.shownFor(index)), " has no ",
                        quote("$" + unset.name), " in ", api_.keyOf(callback.hook)))
            .help(unset.help);
      }
    }
  }

  std::string describeUnheard(std::uint32_t index, Hook hook) const {
    const bool isHeardByAny = sorts_.hearersOf(hook) != 0;
    return concat(isHeardByAny ? meaning_.describe(sorts_.shownFor(index)) + " never hears "
                               : "no effect ever hears ",
                  quote(api_.keyOf(hook)));
  }

  void reportCallback(std::uint32_t index, const Callback& callback) {
    if (report_.ignores(Code::UnheardCallback)) {
      return;
    }
    const Program& program = content_.programs[callback.program];
    const SubjectScope subject(report_, program.subject);
    Finding& finding =
        report_.add(Code::UnheardCallback, callback.key, describeUnheard(index, callback.hook))
            .help(advise(index, callback.hook));
    const std::vector<Hook> exact = findAlike(index, callback.hook, true);
    if (exact.size() == 1 && canMove(index, callback, exact[0])) {
      finding.edit(callback.key, concat("\"", api_.keyOf(exact[0]), "\""));
    }
  }

  /// Whether the key is free, and its event has every variable that the script uses.
  bool canMove(std::uint32_t index, const Callback& callback, Hook to) const {
    const std::vector<Callback>& callbacks = content_.effects[index].callbacks;
    const std::vector<ApiVariable>& offered = api_.events[to.event].arguments;
    const auto isLost = [&](const ApiVariable& variable) {
      return std::ranges::count(offered, variable.name, &ApiVariable::name) == 0 &&
             mentionsVariable(content_.programs[callback.program].tree(), variable.name);
    };
    const auto takesIt = [&](const Callback& other) {
      return other.hook == to || (&other != &callback && !sorts_.hears(index, other.hook) &&
                                  findAlike(index, other.hook, true) == std::vector{to});
    };
    return std::ranges::none_of(callbacks, takesIt) &&
           std::ranges::none_of(api_.events[callback.hook.event].arguments, isLost);
  }

  /// The keys that it hears, in the first group of the hook that has any.
  std::vector<Hook> findAlike(std::uint32_t index, Hook hook, bool mustBeExact) const {
    std::vector<Hook> heard;
    for (const AlikeKeys& group : meaning_.alikeKeys) {
      if (heard.empty() && (group.isExact || !mustBeExact) &&
          std::ranges::count(group.hooks, hook) != 0) {
        heard = group.hooks;
        std::erase_if(heard, [&](Hook each) { return !sorts_.hears(index, each); });
      }
    }
    return heard;
  }

  /// The same event with a prefix that it hears: one that is alike, or else the first.
  std::vector<Hook> findOtherPrefix(std::uint32_t index, Hook hook) const {
    std::vector<std::uint8_t> prefixes;
    for (const std::vector<std::uint8_t>& group : meaning_.alikePrefixes) {
      if (std::ranges::count(group, hook.prefix) != 0) {
        prefixes.insert(prefixes.end(), group.begin(), group.end());
      }
    }
    for (std::size_t prefix = 0; prefix <= api_.prefixes.size(); ++prefix) {
      prefixes.push_back(static_cast<std::uint8_t>(prefix));
    }
    for (const std::uint8_t prefix : prefixes) {
      if (const Hook other{hook.event, prefix}; sorts_.hears(index, other)) {
        return {other};
      }
    }
    return {};
  }

  /// Another field of its entry, whose effect could hear it.
  std::string findOtherField(std::uint32_t index, Hook hook) const {
    const EntrySource& entry = content_.entries[sorts_.entryOf(index)];
    const std::uint32_t record = api_.kinds[entry.kind].record;
    const std::span<const Datum> fields = content_.data.items(entry.fields);
    const Datum self(DatumTag::Effect, index);
    for (const SortRule& rule : meaning_.sortRules[record]) {
      if (std::ranges::count(fields, self) != 0 && fields[rule.field] != self &&
          ((rule.nature.is | rule.nature.mayBe) & sorts_.hearersOf(hook)) != 0) {
        return api_.records[record].fields[rule.field].name;
      }
    }
    return "";
  }

  std::string advise(std::uint32_t index, Hook hook) const {
    std::vector<Hook> meant = findAlike(index, hook, false);
    meant = meant.empty() ? findOtherPrefix(index, hook) : meant;
    meant = meant.empty() ? findAlike(index, {hook.event}, false) : meant;
    if (!meant.empty()) {
      std::vector<std::string> keys(meant.size());
      std::ranges::transform(meant, keys.begin(),
                             [&](Hook each) { return quote(api_.keyOf(each)); });
      return concat("did you mean ", listWords(keys, "or"), "?");
    }
    if (const std::string field = findOtherField(index, hook); !field.empty()) {
      return concat("it can be heard in the entry's ", quote(field));
    }
    const SortSet hearers = sorts_.hearersOf(hook);
    if (std::has_single_bit(hearers)) {
      return concat(
          "only ", meaning_.describe(hearers), " does. ",
          meaning_.sorts[static_cast<std::size_t>(std::countr_zero(hearers))].description);
    }
    return hearers == 0 ? "" : concat("it takes ", meaning_.describe(hearers));
  }

  const Content& content_;
  const Api& api_;
  const Meaning& meaning_;
  const EffectSorts& sorts_;
  Report& report_;
  /// By program: an effect that imports it hears it.
  std::vector<bool> isLent_;
  /// Gathered when first needed, which is seldom.
  std::optional<std::set<std::string>> entriesWithErrors_;
};

}  // namespace

void checkHearing(const Content& content, const EffectSorts& sorts, Report& report) {
  HearingChecker(content, sorts, report).check();
}

}  // namespace fxdb::pipeline

#include "tools/simulation/content_tests/check_test.h"

#include <algorithm>

#include "pipeline/base/utf8.h"
#include "pipeline/diagnostics/suggest.h"
#include "tools/simulation/battle_file.h"
#include "tools/simulation/content_tests/dice.h"
#include "tools/simulation/content_tests/expectations.h"

namespace fxdb::content_tests {

using pipeline::concat;
using pipeline::quote;

namespace {

using Keys = std::vector<std::string_view>;

Keys playersAnd(Keys keys) {
  keys.insert(keys.end(), kPlayerIds.begin(), kPlayerIds.end());
  return keys;
}

Keys setUpKeysAnd(Keys keys) {
  keys.insert(keys.end(), {"battle_type", "rules", "field", "engine", "seed", "luck", "weather",
                           "terrain", "field_conditions", "side_conditions"});
  return playersAnd(std::move(keys));
}

void checkLines(const Input& lines) {
  if (lines.items().empty()) {
    lines.fail(concat(quote(lines.key()), " is empty, so it expects nothing"));
  }
  for (const Input& line : lines.items()) {
    if (line.text().empty()) {
      line.fail("this line is empty");
    }
  }
}

void checkRefused(const Input& refused) {
  if (refused && !refused.json()->isTrue() && !refused.json()->isString()) {
    refused.fail("'refused' must be true, or a part of the reason");
  }
}

/// Whether a key of `expect` is about the state. `words` are the other keys.
bool readsState(const Input& expectation, const Keys& words) {
  const std::string_view key = expectation.key();
  if (std::ranges::count(words, key) > 0) {
    return false;
  }
  if (key.find_first_of("$(") != std::string_view::npos) {
    return true;
  }
  const std::string help = pipeline::Suggester(key).considerAll(words).help();
  expectation.fail(withHelp(concat("the key ", quote(key), " means nothing here"),
                            help.empty() ? "a variable starts with '$'" : help));
}

void checkCallbackTest(const Input& test) {
  test.expectKeys({"callback", "event", "field", "seed", "set", "expect"});
  if (test["expect"].members().empty()) {
    test.fail("this test expects nothing");
  }
  for (const Input& each : test["expect"].members()) {
    if (readsState(each, {"result", "calls", "no_calls", "error"}) || each.key() == "result") {
      checkExpected(each);
    } else if (each.key() == "error") {
      each.text();
    } else {
      checkLines(each);
    }
  }
}

class BattleTestChecker {
 public:
  explicit BattleTestChecker(Test& test) : test_(test) {}

  void run() {
    const Input& input = test_.input;
    input.expectKeys(setUpKeysAnd({"steps", "expect", "refused", "callback"}));
    for (const std::string_view id : kPlayerIds) {
      checkPlayer(id);
    }
    checkLuck(input["luck"]);
    checkRefused(input["refused"]);
    if (input["refused"] && (input["steps"] || input["expect"])) {
      input["refused"].fail("a battle that is refused has no 'steps' or 'expect'");
    }
    for (const Input& step : input["steps"].items()) {
      checkStep(step);
    }
    checkExpect(input["expect"]);
    if (!expectsSomething_ && !input["refused"]) {
      input.fail("this test expects nothing");
    }
  }

 private:
  void checkPlayer(std::string_view id) {
    const Input player = test_.setting(id);
    if (!player && (id == "p1" || id == "p2")) {
      test_.input.fail(concat("this test has no ", quote(id), ": give it a species, at least"));
    }
    if (!player) {
      return;
    }
    if (hasTeamKey(player)) {
      player.expectKeys({"team", "bag", "player_type", "player_options", "dex"});
    }
    Keys keys = {"hp", "status", "boosts", "volatiles"};
    keys.insert(keys.end(), simulation::core::kMonKeys.begin(), simulation::core::kMonKeys.end());
    for (const Input& mon : monsOf(player)) {
      if (mon && mon.json()->isString()) {
        names_.push_back(detail::toId(mon.text()));
      } else {
        mon.expectKeys(keys);
        names_.push_back(detail::toId((mon["name"] ? mon["name"] : mon.require("species")).text()));
      }
    }
    names_.insert(names_.end(), {std::string(id), concat(id, "b"), concat(id, "c")});
  }

  void checkStep(const Input& step) {
    step.expectKeys(playersAnd({"run", "repeat", "luck", "refused", "expect"}));
    bool chooses = false;
    for (const std::string_view id : kPlayerIds) {
      if (step[id].optionalText() && !test_.setting(id)) {
        step[id].fail(concat("this test has no player ", quote(id)));
      }
      chooses = chooses || step[id];
    }
    if (!chooses && !step["run"] && (!step["expect"] || step["repeat"])) {
      step.fail(R"(this step does nothing; {"p1": "pass"} lets a turn go by)");
    }
    checkRefused(step["refused"]);
    if (step["refused"] && !chooses) {
      step["refused"].fail("this step has no choice to be refused");
    }
    // No battle lasts longer.
    constexpr std::uint32_t kMostRepeats = 1000;
    const std::uint32_t repeats = step["repeat"].number<std::uint32_t>().value_or(1);
    if (repeats == 0 || repeats > kMostRepeats) {
      step["repeat"].fail("'repeat' must be from 1 to 1000");
    }
    expectsSomething_ = expectsSomething_ || step["refused"];
    checkLuck(step["luck"]);
    if (const Input run = step["run"]) {
      if (!run.json()->isString() && !run.json()->isArray()) {
        run.fail("'run' must be a statement, or a list of them");
      }
      addScript(run, *run.json());
    }
    checkExpect(step["expect"]);
  }

  void checkExpect(const Input& expect) {
    const std::vector<Input> members = expect.members();
    for (std::size_t index = 0; index < members.size(); ++index) {
      const Input& each = members[index];
      expectsSomething_ = true;
      if (readsState(each, {"log", "no_log", "winner", "error"})) {
        checkExpected(each);
        addScript(each, expect.json()->members()[index].key);
      } else if (each.key() == "winner") {
        each.choice({"p1", "p2", "tie"});
      } else if (each.key() == "error") {
        each.text();
      } else {
        checkLines(each);
      }
    }
  }

  void addScript(const Input& owner, const pipeline::Json& source) {
    TestScript script{owner, &source, {}};
    findMons(source, script.mons);
    test_.scripts.push_back(std::move(script));
  }

  void findMons(const pipeline::Json& source, std::vector<std::string>& mons) const {
    static const Keys taken = {"this",   "target", "source", "effect",
                               "battle", "field",  "format", "it"};
    for (const pipeline::Json& item : source.items()) {
      findMons(item, mons);
    }
    const std::string_view text = source.text();
    for (std::size_t at = text.find('$'); at != std::string_view::npos; at = text.find('$', at)) {
      const std::size_t end = text.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_", ++at);
      const std::string name(text.substr(at, end - at));
      if (std::ranges::count(names_, name) == 1 && std::ranges::count(taken, name) == 0 &&
          std::ranges::count(mons, name) == 0) {
        mons.push_back(name);
      }
    }
  }

  Test& test_;
  /// Of the slots and the Mons.
  std::vector<std::string> names_;
  bool expectsSomething_ = false;
};

}  // namespace

void checkDefaults(const Input& defaults) {
  defaults.expectKeys(setUpKeysAnd({}));
  checkLuck(defaults["luck"]);
}

void checkTest(Test& test) {
  if (test.isOfCallback()) {
    checkCallbackTest(test.input);
  } else {
    BattleTestChecker(test).run();
  }
}

}  // namespace fxdb::content_tests

"""Runs `fxdb test` on tests that must pass, and on tests that must fail in a given way.

Usage: content_tests.py FXDB [TEST...]
"""

import json
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

PROJECT = Path(__file__).resolve().parents[2]
CONTENT = str(PROJECT / "content")
FXDB = str(Path(sys.argv.pop(1)).resolve())
PAIR = {"p1": "Otterill", "p2": "Burrowick"}
UNDERTOW = {"callback": "move:undertow", "set": {"has_volatile": False, "target.hp": 90}}
TRUE = {"expect": {"$p1.active": True}}


def attack(luck: dict[str, Any], expect: dict[str, Any]) -> dict[str, Any]:
    return {"luck": luck, "steps": [{"p1": "Flint Strike"}], "expect": expect}


PASSING: list[dict[str, Any]] = [
    attack({}, {"no_log": ["miss", "crit"], "$p2.status": None, "$p2.hp_lost": {"min": 1}}),
    attack({"hit": False}, {"log": ["miss"], "$p2.hp_lost": 0}),
    attack({"crit": True, "secondary": True}, {"log": ["crit", "status"]}),
    {"luck": {"chance": True, "random": "max"},
     "expect": {"func_call(chance: 9)": True, "func_call(chance: 0 9)": False,
                "func_call(random: 2 6)": 5, "func_call(sample: [a, b])": "b"}},
    {"luck": {"random": [2, "min"]},
     "expect": {"[func_call(random: 9), func_call(random: 9)]": [2, 0]}},
    {"p2": {"species": "Burrowick", "hp": "1/5", "status": "scorch", "boosts": {"atk": -2}},
     "weather": "downpour", "side_conditions": {"p2": ["caltrops"]},
     "expect": {"$p2.hp": 31, "$p2.status": "Scorch", "$p2.boosts.atk": -2, "no_log": ["status"],
                "$field.weather": "Downpour", "$p2.side.conditions": {"has": "caltrops"},
                "$p1.side.conditions": [], "$p2.hp / 2": 15.5, "winner": None}},
    {"p2": [{"species": "Burrowick", "volatiles": ["trapped"]}, "Japester"],
     "steps": [{"p2": "switch Japester", "refused": "trapped"}]},
    {"battle_type": "Doubles", "p1": ["Otterill", "Kilnhorn"], "p2": ["Burrowick", "Japester"],
     "steps": [{"p1": "Undertow, p2b"}], "expect": {"$p2.hp_lost": 0, "$p2b.hp_lost": 51}},
    {"steps": [{"run": ["faint: $p2"]}], "expect": {"winner": "p1"}},
    {"steps": [{"run": "$p1.boosts.atk = 1 / ($p1.hp - $p1.max_hp)"}], "expect": {"error": "zero"}},
    {**UNDERTOW, "expect": {"result": 30, "calls": ["has_volatile"], "no_calls": ["damage"]}},
]

# Each with a part of its first failure.
FAILING: list[tuple[str, dict[str, Any]]] = [
    ("expects nothing", {"steps": [{"p1": "Undertow"}]}),
    ("expects nothing", {"expect": {"no_log": []}}),
    ("expects nothing", {"expect": {"$p1.hp": {}}}),
    ("did you mean 'steps'", {"step": [], **TRUE}),
    ("did you mean 'Otterill'", {"p1": "Oterill", **TRUE}),
    ("did you mean 'Undertow'", {"steps": [{"p1": "Undertwo"}], **TRUE}),
    ("did you mean 'crit'", {"luck": {"crits": True}, **TRUE}),
    ("did you mean 'Sleep Limit'", {"rules": ["Sleep Limt"], **TRUE}),
    ("did you mean 'max_hp'", {"expect": {"$p1.maxhp": 1}}),
    ("did you mean 'soaked'", {"expect": {"func_call(has_volatile: $p1 soakd)": False}}),
    ("refuses to start", {"p1": {"species": "Kilnhorn", "status": "scorch"}, **TRUE}),
    ("not as expected", {"expect": {"$p2.hp": 1}}),
    ("not as expected", {"expect": {"$p2.hp": {"min": 1, "max": 2}}}),
    ("not as expected", {"expect": {"$p2.hp": None}}),
    ("not as expected", {"expect": {"$p2.types": ["Normal", "Fire"]}}),
    ("not as expected", {"expect": {"$p2.status": {"not": None}}}),
    ("not as expected", {"expect": {"winner": "tie"}}),
    ("missing", attack({}, {"log": ["damage", "move"]})),
    ("missing", attack({}, {"log": ["damage", "damage"]})),
    ("missing", attack({}, {"log": ["damage|mon:Burrow"]})),
    ("must not be there", attack({}, {"no_log": ["damage|mon:Burrowick"]})),
    ("not refused", {"steps": [{"p1": "Undertow", "refused": True}]}),
    ("not refused", {"refused": True}),
    ("is refused", {"steps": [{"p1": "switch Otterill"}], **TRUE}),
    ("a script failed", {"steps": [{"run": "$p1.boosts.atk = 1 / ($p1.hp - $p1.max_hp)"}], **TRUE}),
    ("no script failed", {"expect": {"error": "zero"}}),
    ("not as expected", {**UNDERTOW, "expect": {"result": 31}}),
    ("the script failed", {"callback": "move:undertow", "expect": {"result": None}}),
]


class ContentTests(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name: str, value: Any) -> None:
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_text(json.dumps(value, indent=2), encoding="utf-8")

    def execute(self, *command: str, status: int = 0) -> str:
        done = subprocess.run(command, cwd=self.folder, capture_output=True, encoding="utf-8")
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done.stdout

    def run_tests(self, tests: list[dict[str, Any]], *options: str, status: int = 0) -> Any:
        named = {f"case {number}": test for number, test in enumerate(tests)}
        self.write("a.test.json", {"defaults": PAIR, "tests": named})
        return json.loads(self.execute(FXDB, "test", "--base", CONTENT, "a.test.json", "--format",
                                       "json", *options, status=status))

    def test_what_holds_passes(self) -> None:
        self.assertEqual(self.run_tests(PASSING)["passed"], len(PASSING))

    def test_each_mistake_fails_its_own_test(self) -> None:
        tests = self.run_tests([test for _, test in FAILING] + [TRUE], status=1)["tests"]
        self.assertTrue(tests.pop()["passed"])
        for (part, _), result in zip(FAILING, tests, strict=True):
            with self.subTest(result["name"]):
                self.assertIn(part, result["failures"][0]["message"])
                self.assertRegex(result["failures"][0]["place"], r"^a.test.json:\d+:\d+$")

    def test_a_mistake_in_an_expression_has_its_place(self) -> None:
        result = self.run_tests([TRUE, {"expect": {"$p1.maxhp": 1}}], status=1)
        _, line, column = result["tests"][1]["failures"][0]["place"].split(":")
        text = (self.folder / "a.test.json").read_text(encoding="utf-8").splitlines()
        self.assertTrue(text[int(line) - 1][int(column) - 1:].startswith("maxhp"))

    def test_coverage_counts_only_passing_tests(self) -> None:
        failing = {"steps": [{"p1": "Undertow"}], "expect": {"$p2.hp_lost": 0}}
        coverage = self.run_tests([PASSING[2], failing, TRUE], "--coverage", status=1)["coverage"]
        self.assertIn("set_status", coverage["functions"]["called"])
        self.assertLess({"max", "debug_log", "mon_in_position"},
                        set(coverage["functions"]["not_called"]))
        self.assertIn("Hit", coverage["events"]["heard"])
        self.assertLess({"MoveDamage", "Activate"}, set(coverage["events"]["not_heard"]))
        for key, entry in ("ran", "move:flintstrike"), ("never_ran", "move:undertow"):
            self.assertIn(entry, [each["entry"] for each in coverage["callbacks"][key]])

    def test_junit_keeps_a_name_as_text(self) -> None:
        tests = {'<a> & "b"\x01\uffff': {"expect": {"$p1.hp < 2": True}}, "left out": TRUE}
        self.write("a.test.json", {"defaults": PAIR, "tests": tests})
        suites = ElementTree.fromstring(self.execute(
            FXDB, "test", "--base", CONTENT, ".", "--format", "junit", "--filter", "<A>", status=1))
        self.assertEqual(suites.attrib, {"tests": "1", "failures": "1"})
        self.assertTrue(suites[0][0].attrib["name"].startswith('<a> & "b"'))
        self.assertIn("$p1.hp < 2", suites[0][0][0].text or "")

    def test_entries_stay_in_their_file(self) -> None:
        for name, entries, damage in ("a", {"move": {"undertow": {
                "$patch": True, "effect": {"callbacks": {"on_move_damage": "return 7"}}}}}, 7), (
                "b", {}, 51):
            test = {**PAIR, "steps": [{"p1": "Undertow"}], "expect": {"$p2.hp_lost": damage}}
            self.write(f"{name}.test.json", {"entries": entries, "tests": {name: test}})
        self.assertIn("2 of 2", self.execute(FXDB, "test", "--base", CONTENT, "."))

    def test_a_build_passes_over_tests(self) -> None:
        self.write("mod/moves/none.json", {})
        self.execute(FXDB, "build", CONTENT, "mod", "-o", "before.fxdb")
        for name in "mod/a", "mod/moves/b", "mod/tests/deep/c":
            self.write(f"{name}.test.json", {"tests": 1})
        self.execute(FXDB, "build", CONTENT, "mod", "--strict", "-o", "after.fxdb")
        self.assertEqual((self.folder / "before.fxdb").read_bytes(),
                         (self.folder / "after.fxdb").read_bytes())
        self.execute(FXDB, "build", "mod/tests", "-o", "none.fxdb", status=2)

    def test_ctest_runs_the_tests_of_another_api(self) -> None:
        self.write("api.json", {"name": "tiny", "events": {"Ask": {"returns": "int"}}, "kinds": {
            "card": {"folder": "cards", "fields": {"effect": {"type": "effect"}}}}})
        self.write("it's mine/cards/a.json", {"ace": {"effect": {"callbacks": {
            "on_ask": "return 1"}}}})
        (self.folder / "CMakeLists.txt").write_text(f"""cmake_minimum_required(VERSION 3.25)
            project(game NONE)
            enable_testing()
            include([[{PROJECT}/tools/cmake/FxdbAddPack.cmake]])
            fxdb_add_pack(cards ROOTS "it's mine" TEST API api.json OUTPUT cards.fxdb STRIP)
            """, encoding="utf-8")
        self.execute("cmake", "-G", "Ninja", "-B", "build", f"-DFXDB_EXECUTABLE={FXDB}")
        for result, status in (1, 0), (2, 8):
            test = {"callback": "card:ace", "expect": {"result": result}}
            self.write("it's mine/a.test.json", {"tests": {"ace": test}})
            self.assertIn("cards.test", self.execute("ctest", "--test-dir", "build", status=status))


if __name__ == "__main__":
    unittest.main()

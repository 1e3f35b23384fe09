"""Tests `fxdb check --fix`, its hints, and `fxdb explain`. The argument is the command."""

import json
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

FXDB = str(Path(sys.argv[1]).resolve())
BATTLE_API = Path(__file__).resolve().parents[2] / "schema" / "battle" / "api.json"

FIXED = {
    "elseif $atk ~= 9 then": "else if $atk != 9:",
    "if not $target.fainted && $atk === 1 {": "if !$target.fainted and $atk == 1:",
    "if $target.status != null:": "if $target.status != undefined:",
    "if has_type: $target fire:": "if func_call(has_type: $target fire):",
    "if fire not in $target.types": "if !($target.types has fire):",
    "$atk *= $atk + 2;": "$atk = $atk * ($atk + 2)",
    "$atk--": "$atk = $atk - 1",
    "let x = 3 / 1.5": "$x = 3 / (3/2)",
    "$atk * 2": "return $atk * 2",
    "heal(target, $target.maxhp / 16)": "heal: $target expr($target.max_hp / 16)",
    'log: "it\'s"': "log: 'it\\'s'",
}
ONLY_HINTED = {
    "if not $atk == 3:": "!($atk == 3)",
    "while $atk > 1:": "foreach",
    "return this.chainModify(2)": "return $damage * 3/2",
    "heal: $target 'x'": "heal: $target 1",
}


def item(statement: str) -> str:
    is_header = statement.startswith(("if", "else", "while"))
    program = ["if true:", [], statement, []] if is_header else [statement]
    return json.dumps({"name": "é", "flags": [], "effect": {"on_modify_atk": program}})


def items(statements: list[str]) -> bytes:
    entries = [f'"i{index}": {item(each)}' for index, each in enumerate(statements)]
    return ("{" + ",\n".join(entries) + "}").encode()


class Fixes(unittest.TestCase):
    def setUp(self) -> None:
        self.root = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.file = self.root / "mod" / "items" / "a.json"
        self.file.parent.mkdir(parents=True)

    def fxdb(self, *arguments: str) -> str:
        return subprocess.run([FXDB, *arguments], cwd=self.root, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, encoding="utf-8", check=False).stdout

    def fix(self, content: bytes) -> bytes:
        self.file.write_bytes(content)
        self.fxdb("check", "mod", "--fix")
        return self.file.read_bytes()

    def test_certain_fixes_are_made(self) -> None:
        self.assertEqual(self.fix(items(list(FIXED))), items(list(FIXED.values())))

    def test_guesses_are_only_help(self) -> None:
        content = items(list(ONLY_HINTED))
        self.assertEqual(self.fix(content), content)
        found = json.loads(self.fxdb("check", "mod", "--format", "json"))["diagnostics"]
        for finding, hint in zip(found, ONLY_HINTED.values(), strict=True):
            self.assertIn(hint, finding["help"])

    def test_all_other_bytes_stay(self) -> None:
        text = '{"a": {"name": "€", // é\r\n"flags": [],\r"effect": {"%s": "log: \'\\u00e9é\'%s"}}}'
        for mark, encoding in [("\ufeff", "utf-8"), ("\ufeff", "utf-16-be"), ("", "cp1252")]:
            before = mark + text % ("on_enemy_hit", ";")
            after = mark + text % ("on_foe_hit", "")
            self.assertEqual(self.fix(before.encode(encoding)), after.encode(encoding))

    def test_no_key_is_doubled(self) -> None:
        content = b'{"a": {"name": "A", "flags": [], "specialData": {}, "special_data": {}}}'
        self.assertEqual(self.fix(content), content)

    def test_sarif_has_the_edit(self) -> None:
        self.file.write_bytes(items(["$atk * 2"]))
        run = json.loads(self.fxdb("check", "mod", "--format", "sarif"))["runs"][0]
        [edit] = run["results"][0]["fixes"][0]["artifactChanges"][0]["replacements"]
        self.assertEqual(edit["insertedContent"]["text"], "return ")
        self.assertEqual(edit["deletedRegion"]["endColumn"], self.file.read_text().index("$") + 1)

    def test_explain_looks_up_the_api(self) -> None:
        for name, part in [("heal", "heal: [target] amount"), ("on_foe_try_hit", "Prefix foe"),
                           ("$target.hp", "mon.hp (member)"), ("move.pp", "move.pp (field)"),
                           ("mon.hpp", "did you mean 'mon.hp'?")]:
            # Read as a file, the battle API has its synonyms checked too.
            self.assertIn(part, self.fxdb("explain", name, "--api", str(BATTLE_API)))


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])

"""Checks pastes through the commands that take them. Takes the command's path."""

import json
import random
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
PACK = str(ROOT / "tests/compatibility/format-1/starter.fxdb")
COMMAND = str(Path(sys.argv[1]).resolve())
STATS = ["hp", "atk", "def", "spa", "spd", "spe"]
BEST_IVS = dict.fromkeys(STATS, 31)
DEFAULTS = {"level": 100, "friendship": 255, "dynamax_level": 10, "ivs": BEST_IVS}
EEL = "Voltlamprey\nAbility: Dynamo\n- Arc Bolt\n"
OX = "Kilnhorn\nAbility: Glower\n- Stampede\n"
SAMPLE = (ROOT / "tests/fuzz/inputs/battle/paste").read_text(encoding="utf-8")

# A paste, and how its error starts after the file's name.
MISTAKES = [
    (EEL + "Levl: 5", "4:1: the key 'Levl' means nothing here; did you mean 'Level:'?"),
    (EEL + "Level: 0", "4:8: 'Level' must be a whole number from 1 to 255, not '0'"),
    (EEL + "Happiness: 256", "4:12: 'Happiness' must be a whole number from 0 to 255"),
    (EEL + "Trait: Glower", "4:1: 'Trait' is given twice"),
    (EEL + "EVs: 4 HP / 8 Atck", "4:15: there is no stat 'Atck'; did you mean 'Atk'?"),
    (EEL + "EVs: 4 HP, 8 Atk", "4:6: 'EVs' are written as"),
    (EEL + "IVs: 4 Spe / 8 Speed", "4:16: the stat 'Speed' is given twice"),
    (EEL + "Timd Nature", "4:1: there is no nature 'Timd'; did you mean 'Timid'?"),
    (EEL + "Tera Type: Watr", "4:12: there is no type 'Watr'; did you mean 'Water'?"),
    (EEL + "Shiny: Maybe", "4:8: 'Shiny' must be Yes or No"),
    (EEL + "Hidden Power: Ice\n- Hidden Power [Fire]", "5:17: this Mon's 'Hidden Power:' line"),
    (EEL + OX, "4:1: the line 'Kilnhorn' means nothing here"),
    ("Voltlamprey\n- Arc Bolt", "1:1: the Mon 'Voltlamprey' has no 'Ability:' line"),
    ("Voltlamprey\nAbility: Dynamo", "1:1: the Mon 'Voltlamprey' has no moves"),
    ("Ability: Dynamo", "1:1: a Mon starts with its species"),
    ("=== Rain\n" + EEL, "1:1: a team's header is written as"),
    ("Eel|voltlamprey||dynamo|arcbolt|||||||", "1:1: a line with '|' is in Showdown's packed"),
    ("\n", " there is no team in this file"),
    (EEL.replace("Voltlamprey", "Éa (Voltlampry)"), "1:5: the pack has no species 'Voltlampry'; d"),
    (EEL.replace("prey", "prey @ Sunplun"), "1:15: the pack has no item 'Sunplun'; did you"),
    (EEL.replace("Dynamo", "Dinamo"), "2:10: the pack has no ability 'Dinamo'; did you"),
    (EEL + "- Efigy", "4:3: the pack has no move 'Efigy'; did you mean 'Effigy'?"),
]


def setup_with(team: object, steps: object = ()) -> str:
    sides = {f"side_{number}": {"name": name, "players": [{"id": name, "name": name, "team": own}]}
             for number, name, own in [(1, "a", team), (2, "b", {"paste": OX})]}
    return json.dumps({"options": {"seed": 1, "format": {"battle_type": "Singles"}, **sides},
                       "steps": steps})


def random_mon(dice: random.Random) -> dict[str, Any]:
    names = ["Type: Null", "Mr. Mime", "Flabébé", "Nidoran-F"]
    nicknames = ["a (b)", "Level: 5", "- x", "Bold Nature", "x (M)", "@", "名", '"q\\']
    mon = {"name": dice.choice(names + nicknames), "species": dice.choice(names),
           "ability": "As One (Ox)", "level": dice.choice([1, 50, 100, 255]),
           "moves": dice.sample(["Frustration", "Hidden Power", "U-turn"], dice.randint(1, 3)),
           "nature": dice.choice(["Hardy", "Sassy"]), "friendship": dice.choice([0, 70, 255]),
           "dynamax_level": dice.choice([0, 10]),
           "ivs": {stat: dice.choice([0, 30, 31, 31]) for stat in STATS}}
    extras = {"item": "King's Rock", "gender": dice.choice("MF"), "shiny": True, "ball": "Net Ball",
              "gigantamax_factor": True, "tera_type": "Stellar", "hidden_power_type": "Ice",
              "evs": {stat: dice.randint(1, 252) for stat in dice.sample(STATS, 3)}}
    return mon | {key: value for key, value in extras.items() if dice.random() < 0.5}


class Pastes(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name: str, text: str, encoding: str = "utf-8") -> str:
        (self.folder / name).parent.mkdir(exist_ok=True)
        (self.folder / name).write_bytes(text.encode(encoding))
        return name

    def fxdb(self, status: int, *arguments: str) -> subprocess.CompletedProcess[str]:
        done = subprocess.run([COMMAND, *arguments], cwd=self.folder, capture_output=True,
                              encoding="utf-8")
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done

    def read(self, text: str, encoding: str = "utf-8") -> Any:
        done = self.fxdb(0, "teams", self.write("t.txt", text, encoding), "--format=json")
        return json.loads(done.stdout)["teams"]

    def test_every_line_and_default(self) -> None:
        rain, kiln = self.read(SAMPLE)
        self.assertEqual(rain, {"name": "Folder/Rain", "format": "singles", "team": {"members": [{
            "name": "Volt", "species": "Voltlamprey", "gender": "F", "item": "Sunplum",
            "ability": "Dynamo", "level": 50, "shiny": True, "friendship": 70, "ball": "Sunplum",
            "hidden_power_type": "Ice", "dynamax_level": 3, "gigantamax_factor": True,
            "tera_type": "Water", "evs": {"hp": 4, "spa": 252, "spe": 252}, "nature": "Timid",
            "ivs": BEST_IVS | {"atk": 0}, "moves": ["Arc Bolt", "Effigy"]}]}})
        self.assertEqual(kiln["team"]["members"], [DEFAULTS | {
            "name": "Kilnhorn", "species": "Kilnhorn", "ability": "Glower", "friendship": 0,
            "moves": ["Hidden Power", "Frustration"], "hidden_power_type": "Fire",
            "ivs": BEST_IVS | {"atk": 30, "spa": 30, "spe": 30}}])

    def test_however_it_is_saved(self) -> None:
        expected = self.read(SAMPLE)
        for line_end, encoding in [("  \r\n", "utf-8-sig"), ("\r", "utf-16"), ("\n\n", "utf-8"),
                                   ("\u00a0\n\t", "cp1252")]:
            self.assertEqual(self.read(SAMPLE.replace("\n", line_end), encoding), expected)

    def test_mistakes_have_a_place(self) -> None:
        for text, error in MISTAKES:
            done = self.fxdb(2, "teams", self.write("t.txt", text), "--pack", PACK)
            self.assertIn("t.txt:" + error, done.stderr)

    def test_random_teams_come_back_the_same(self) -> None:
        dice = random.Random(1)
        teams = [{"name": dice.choice(["", "a/b", "[x] y", "= z ="]),
                  "format": dice.choice(["", "gen9ou"]),
                  "team": {"members": [random_mon(dice) for _ in range(dice.randint(1, 6))]}}
                 for _ in range(60)]
        done = self.fxdb(0, "teams", self.write("t.json", json.dumps({"teams": teams})))
        self.assertEqual(done.stderr, "")
        self.assertEqual(self.read(done.stdout), teams)

    def test_losses_are_named(self) -> None:
        lost = {"name": "a\nLevel: 1", "pp_boosts": [1], "experience": 9, "true_nature": "Bold",
                "different_original_trainer": True, "persistent_battle_data": {"hp": 1}}
        mon = lost | {"species": "Kiln (horn)", "ability": "Glower", "moves": ["Stampede"]}
        team = {"members": [mon], "bag": {"items": {"Tonic": 1}}}
        done = self.fxdb(0, "teams", self.write("s.json", setup_with(team)))
        for key in [*lost, "bag", "level"]:
            self.assertIn(f"'{key}'", done.stderr)
        written = self.read(done.stdout)[0]["team"]["members"][0]
        self.assertEqual((written["species"], written["level"]), ("kilnhorn", 100))

    def test_a_recording_needs_no_paste(self) -> None:
        paste = self.write("in/t.txt", f"=== Ox ===\n{OX}=== Eel ===\n{EEL}")
        step = {"do": "set_team", "player": "b", "team": {"file": "t.txt", "name": "Eel"}}
        setup = self.write("in/s.json", setup_with({"file": "t.txt", "name": "Ox"}, [step]))
        self.fxdb(2, "battle", PACK, setup, "--save", paste)
        self.assertIn("b's Voltlamprey", self.fxdb(0, "battle", PACK, setup, "--save=r").stdout)
        (self.folder / paste).unlink()
        self.assertIn("1 of 1", self.fxdb(0, "replay", PACK, "r").stdout)
        self.assertIn("=== b ===\n\nVoltlamprey", self.fxdb(0, "teams", "r").stdout)

    def test_mistakes_in_a_setup(self) -> None:
        self.write("t.txt", f"=== Rain ===\n{EEL}- Efigy\n=== Kiln ===\n{OX}")
        typo = EEL + "- Efigy"
        for team, culprit, error in [
                ({"paste": typo}, "Efigy", "the pack has no move"),
                ({"paste": typo.split("\n")}, "Efigy", "the pack has no move"),
                ({"file": "t.txt"}, '{"file', "this paste has 2 teams"),
                ({"file": "t.txt", "name": "Rein"}, '"Rein', "the paste has no team 'Rein'; did"),
                ({"file": "none.txt"}, '"none', "none.txt: cannot read")]:
            text = setup_with(team)
            done = self.fxdb(2, "battle", PACK, self.write("s.json", text))
            self.assertIn(f"s.json:1:{text.index(culprit) + 1}: {error}", done.stderr)
        self.write("s.json", setup_with({"file": "t.txt", "name": "Rain"}))
        self.assertIn("t.txt:5:3: the pack", self.fxdb(2, "battle", PACK, "s.json").stderr)

    def test_pastes_in_place_of_a_setup(self) -> None:
        eel = self.write("eel.txt", EEL)
        both = self.write("both.txt", f"=== Eel ===\n{EEL}=== Ox ===\n{OX}")
        done = self.fxdb(0, "battle", PACK, eel, "--against", both, "--name=eel vs Ox")
        self.assertIn("p2's Kilnhorn", done.stdout)
        done = self.fxdb(0, "simulate", PACK, both, "--battles=1", "--log", "--battle-type=Doubles",
                         "--rule=Sleep Limit")
        self.assertIn("Doubles", done.stdout)
        self.assertIn("Sleep Limit", done.stdout)
        self.assertIn("--against", self.fxdb(2, "simulate", PACK, eel).stderr)
        many = self.write("many.txt", f"=== x ===\n{EEL}" * 46)
        self.assertIn("1035 pairs", self.fxdb(2, "simulate", PACK, many).stderr)

    def test_in_a_test_file(self) -> None:
        self.write("spec/t.txt", "Voltlampry\n")
        test = {"p1": {"team": {"paste": "Eel (Voltlamprey)"}}, "expect": {"$eel.level": 100}}
        tests = {"good": test, "bad": test | {"p2": {"file": "t.txt"}}}
        self.write("spec/pasted.test.json",
                   json.dumps({"defaults": {"p2": {"paste": OX}}, "tests": tests}))
        output = self.fxdb(1, "test", "--base", PACK, "spec").stdout
        self.assertIn("spec/t.txt:1:1: the pack has no species", output)
        self.assertIn("1 of 2", output)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])

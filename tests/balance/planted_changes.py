"""Checks `fxdb balance` on changes planted in a small game. Takes the command and a test's name."""

import copy
import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

CONTENT = Path(__file__).resolve().parents[2] / "content"
Files = dict[str, Any]


def attack(name: str, power: int, **more: object) -> dict[str, object]:
    return {"name": name, "category": "Physical", "primary_type": "Normal", "accuracy": 100,
            "target": "Normal", "flags": [], "base_power": power, "pp": 30, **more}


def boost(factor: str) -> dict[str, object]:
    return {"callbacks": {"on_modify_atk": [f"return $atk * {factor}"],
                          "on_modify_spa": [f"return $spa * {factor}"]}}


def species(stat: int) -> dict[str, object]:
    model = next(iter(json.loads((CONTENT / "mons/waters.json").read_text()).values()))
    stats = dict.fromkeys(("hp", "atk", "def", "spa", "spd", "spe"), stat)
    return {**model, "name": "Blob", "base_species": "Blob", "base_stats": stats}


OLD: Files = {
    "moves/planted.json": {"poke": attack("Poke", 30), "prod": attack("Prod", 60),
                           "slam": attack("Slam", 200)},
    "abilities/planted.json": {
        "vigour": {"name": "Vigour", "flags": [], "effect": {"delegates": ["condition:might"]}},
        # It overrides all that it takes from the delegate but one callback, which does nothing.
        "steady": {"name": "Steady", "flags": [],
                   "effect": {"delegates": ["condition:might"], **boost("1")}}},
    "items/planted.json": {"club": {"name": "Club", "flags": [], "effect": boost("3")},
                           "pebble": {"name": "Pebble", "flags": []}},
    "mons/planted.json": {"blob": species(30)},
}


def might(factor: str, idle: int) -> dict[str, object]:
    effect: Any = boost(factor)
    effect["callbacks"]["on_modify_spe"] = [f"return $spe + {idle} - {idle}"]
    return {"name": "Might", "condition_type": "Built-in", "condition": effect}


def changed(files: Files, **changes: Any) -> Files:
    """Takes `folder__id=fields`. No fields remove the entry."""
    result = copy.deepcopy(files)
    for key, fields in changes.items():
        folder, entry = key.split("__")
        entries = result[f"{folder}/planted.json"]
        if fields:
            entries[entry] = {**entries.get(entry, {}), **fields}
        else:
            del entries[entry]
    return result


class Game:
    def __init__(self, command: str, folder: Path) -> None:
        self.command = command
        self.folder = folder
        self.build("old", OLD)

    def run(self, status: int, *arguments: str) -> subprocess.CompletedProcess[str]:
        done = subprocess.run([self.command, *arguments], cwd=self.folder, capture_output=True,
                              encoding="utf-8")
        assert done.returncode == status, done.stdout + done.stderr
        return done

    def build(self, name: str, files: Files, *options: str) -> None:
        shutil.copytree(CONTENT, self.folder / name, ignore=shutil.ignore_patterns("*.test.json"))
        bases = json.loads((CONTENT / "ability-bases.json").read_text())
        bases["might"] = files.get("might", might("1", 1))
        for file, entries in {**files, "ability-bases.json": bases}.items():
            if file != "might":
                (self.folder / name / file).write_text(json.dumps(entries))
        self.run(0, "build", name, "-o", f"{name}.fxdb", *options)

    def measure(self, *arguments: str, status: int = 0) -> dict[str, Any]:
        report = json.loads(self.run(status, "balance", *arguments, "--format=json").stdout)
        return {entry["id"]: entry for entry in report["entries"]}

    def compare(self, *arguments: str, status: int = 0) -> dict[str, Any]:
        return self.measure("old.fxdb", "new.fxdb", *arguments, status=status)

    def refuse(self, message: str, *arguments: str) -> None:
        error = self.run(2, "balance", *arguments).stderr
        assert message in error, error


def signs(entries: dict[str, Any]) -> dict[str, int]:
    return {name: (1 if entry["new"] > entry["old"] else -1) if entry["significant"] else 0
            for name, entry in entries.items()}


def finds_changes(game: Game) -> None:
    game.build("new", changed(OLD, moves__poke={"base_power": 200}, items__club={"effect": {}},
                              mons__blob=species(200), moves__prod={"pp": 31}))
    entries = game.compare("--battles=60", "--fail-on=large", status=1)
    assert signs(entries) == {"poke": 1, "club": -1, "blob": 1, "prod": 0}, entries
    assert not any(entry["hardly_used"] for entry in entries.values()), entries
    game.compare("--battles=2", "--id=prod", "--fail-on=significant")
    game.compare("--battles=2", "--id=prod", "--fail-on=unproven", status=1)


def separates_changes(game: Game) -> None:
    chart = json.loads((CONTENT / "type-chart.json").read_text())
    chart["types"]["Normal"] = dict.fromkeys(chart["types"], 2)
    game.build("new", {**changed(OLD, items__pebble={"name": "Stone"}), "might": might("4", 2),
                       "type-chart.json": chart})
    entries = game.compare("--battles=200")
    expected = {"vigour": 1, "steady": 0, "might": 1, "pebble": 0, "type_chart": 1}
    assert signs(entries) == expected, entries
    assert entries["pebble"]["hardly_used"] and not entries["steady"]["hardly_used"]

    # Only the first team has the harmless entry, and it also has all that did change.
    (game.folder / "teams.txt").write_text(
        "=== A ===\n\nBlob\nAbility: Steady\n- Poke\n\nBlob\nAbility: Vigour\n- Poke\n\n"
        "=== B ===\n\nBlob\nAbility: Glower\n- Prod\n\nBlob\nAbility: Glower\n- Prod\n")
    entries = game.compare("--battles=20", "--teams=teams.txt")
    assert entries["steady"]["old"] == entries["steady"]["new"] and entries["steady"]["battles"]
    assert entries["vigour"]["new"] > entries["vigour"]["old"], entries
    assert entries["pebble"]["obstacle"] == "none of the teams has it"


def handles_other_changes(game: Game) -> None:
    files = changed(OLD, items__club={}, items__pebble={}, moves__poke={},
                    moves__jab=attack("Poke", 30), items__axe={
                        "name": "Axe", "flags": [], "effect": boost("5")})
    game.build("new", files)
    entries = game.compare("--battles=60")
    assert signs(entries) == {"axe": 1, "club": -1, "pebble": 0, "jab": 0}, entries
    assert "added" in entries["axe"]["note"] and "removed" in entries["club"]["note"]
    game.build("bare", changed(OLD, moves__poke={"pp": 9}, moves__prod={"pp": 9}), "--strip")
    assert "stripped" in game.measure("old.fxdb", "bare.fxdb", "--battles=2")["poke"]["note"]
    assert game.measure("old", "old.fxdb", "--fail-on=unproven") == {}


def ranks(game: Game) -> None:
    entries = game.measure("old.fxdb", "--id=poke", "--id=Slam", "--id=clu?", "--id=pebble",
                           "--battles=60")
    assert list(entries) == ["club", "pebble", "slam", "poke"]
    assert entries["club"]["old"] == entries["pebble"]["old"] == entries["pebble"]["new"]
    assert entries["club"]["significant"] and entries["pebble"]["hardly_used"]
    game.refuse("did you mean 'slam'", "old.fxdb", "--id=salm")
    game.refuse("cannot be ranked", "old.fxdb", "--kind=clause")
    game.refuse("confidence must be", "old.fxdb", "--confidence=nan")


def covers(game: Game) -> None:
    """The intervals of short runs must hold what a long one finds."""
    game.build("new", changed(OLD, moves__poke={"base_power": 90}))
    quick = ["--players=random", "--margin=0"]
    long = game.compare(*quick, "--battles=600", "--confidence=99.99")["poke"]
    truth = long["new"] - long["old"]
    short = [game.compare(*quick, "--battles=50", "--confidence=80", f"--seed={seed}")["poke"]
             for seed in range(1, 11)]
    assert sum(each["interval"][0] <= truth <= each["interval"][1] for each in short) >= 8
    assert long["significant"] and len({each["new"] for each in short}) > 1


def merges(game: Game) -> None:
    game.build("new", changed(OLD, items__club={"effect": boost("1/9")}, moves__prod={"pp": 31}))
    run = ["balance", "old.fxdb", "new.fxdb", "--players=random", "--battles=130", "--format=json"]
    whole = game.run(0, *run, "--threads=1").stdout
    assert [entry["battles"] for entry in json.loads(whole)["entries"]] == [100, 130]
    for name, options in {"a": ["--range=0:37"], "b": ["--range=37:120"], "c": ["--range=120:999"],
                          "seed": ["--range=120:130", "--seed=1"]}.items():
        (game.folder / name).write_text(game.run(0, *run, "--threads=3", *options).stdout)
    assert game.run(0, "balance", "--format=json", "--merge", "c", "a", "b").stdout == whole

    game.refuse("no part has the range 37:120", "--merge", "a", "c")
    game.refuse("no part has the range 120:130", "--merge", "a", "b")
    game.refuse("overlaps", "--merge", "a", "b", "b", "c")
    game.refuse("other options", "--merge", "a", "b", "seed")
    game.refuse("other packs", "new.fxdb", "old.fxdb", "--merge", "a", "b", "c")
    part = json.loads((game.folder / "c").read_text())
    (game.folder / "packs").write_text(json.dumps({**part, "packs": part["packs"][::-1]}))
    game.refuse("other packs", "--merge", "a", "b", "packs")
    part["entries"][0]["outcomes"] = "z"
    (game.folder / "damaged").write_text(json.dumps(part))
    game.refuse("damaged:1:", "--merge", "a", "b", "damaged")


TESTS = {"FindsChanges": finds_changes, "SeparatesChanges": separates_changes,
         "HandlesOtherChanges": handles_other_changes, "Ranks": ranks, "Covers": covers,
         "Merges": merges}

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        TESTS[sys.argv[2]](Game(sys.argv[1], Path(scratch)))

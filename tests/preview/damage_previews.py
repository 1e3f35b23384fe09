"""Checks `fxdb damage`, and previews against played turns. Takes the two programs' paths."""

import json
import math
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

CONTENT = Path(__file__).resolve().parents[2] / "content"
Json = dict[str, Any]


def attack(name: str, **fields: object) -> Json:
    return {"name": name, "category": "Physical", "primary_type": "Normal", "base_power": 50,
            "accuracy": 100, "pp": 10, "target": "Normal", "flags": [], **fields}


def effect(key: str, *program: object) -> Json:
    return {"callbacks": {key: list(program)}}


def survivor(name: str, condition: str) -> Json:
    return {"name": name, "flags": [], "effect": effect(
        "on_damage", f"if $damage >= $target.hp and {condition}:", ["return $target.hp - 1"])}


MOVES = [
    attack("Plain"), attack("Wild", accuracy=70), attack("Sure", will_crit=True),
    attack("Fixed", base_power=0, damage=40),
    attack("Twice", multihit=2), attack("Volley", multihit=[2, 5]),
    attack("Wide", target="AllAdjacentFoes"),
    attack("Shifty", effect=effect("on_modify_move_type", "return fire")),
    attack("Mighty", effect=effect("on_move_base_power", "return 100")),
    attack("Dice", effect=effect("on_move_damage", "return func_call(random: 10 20)")),
    attack("Ambush", effect=effect(
        "on_try_hit", "$action = func_call(pending_move_action_this_turn: $target)",
        "require $action.is_defined"), priority=1),
]
# The dummy's Attack equals its Defense, so at level 50 a power of 50 does 24 on the best roll, and
# 36 with a critical hit. The rolls take 0% to 15% off, rounding down.
ROLLS = [24 * percent // 100 for percent in range(85, 101)]
CRITICAL_ROLLS = [36 * percent // 100 for percent in range(85, 101)]
ONE_HIT = [(roll, 23 / 24 / 16) for roll in ROLLS]
ONE_HIT += [(roll, 1 / 24 / 16) for roll in CRITICAL_ROLLS]


def chance_of(hp: int, hits: int) -> float:
    """That so many hits of power 50 take this much."""
    if hp <= 0 or hits == 0:
        return float(hp <= 0)
    later = {roll: chance_of(hp - roll, hits - 1) for roll in {*ROLLS, *CRITICAL_ROLLS}}
    return sum(chance * later[roll] for roll, chance in ONE_HIT)


# The move, what is special about the target, and the expected min, max and two chances.
CASES: list[tuple[str, Json, tuple[int, int, float, float]]] = [
    ("Plain", {}, (20, 24, 1, 0)),
    ("Plain", {"hp": 30}, (20, 24, 1, 1 / 24)),
    ("Wild", {"hp": 22}, (20, 24, 0.7, 0.7 * chance_of(22, 1))),
    ("Sure", {}, (30, 36, 1, 0)),
    ("Fixed", {"hp": 40}, (40, 40, 1, 1)),
    ("Twice", {"hp": 45}, (40, 48, 1, chance_of(45, 2))),
    ("Plain", {"species": "Belfrey"}, (0, 0, 0, 0)),
    ("Shifty", {}, (10, 12, 1, 0)),
    ("Mighty", {}, (39, 46, 1, 0)),
    ("Dice", {"hp": 17}, (10, 19, 1, 0.3)),
    ("Ambush", {}, (20, 24, 1, 0)),
    ("Plain", {"hp": 10, "item": "Anchor"}, (9, 9, 1, 0)),
    ("Plain", {"hp": 10, "item": "Amulet"}, (9, 24, 1, 0.9)),
]


def battle(name: str, move: str, target: Json, kind: str = "Singles") -> Json:
    def side(player: str, member: Json) -> Json:
        if "hp" in member:
            member["persistent_battle_data"] = {"hp": member.pop("hp")}
        members = [{"name": f"{player}{number}", "species": "Dummy", "ability": "Idle",
                    "level": 50, **member} for number in (1, 2)]
        return {"name": player, "players": [{"id": player, "name": player,
                                             "team": {"members": members}}]}

    return {"name": name, "options": {
        "seed": 1, "format": {"battle_type": kind}, "side_1": side("a", {"moves": [move]}),
        "side_2": side("b", {"moves": ["Fixed"], **target})}}


class Checks:
    def __init__(self, command: str, folder: Path) -> None:
        self.command = command
        self.folder = folder

    def fxdb(self, *arguments: str, status: int = 0) -> str:
        done = subprocess.run([self.command, *arguments], cwd=self.folder, capture_output=True,
                              text=True)
        assert done.returncode == status, done.stderr
        return done.stderr if status else done.stdout

    def write(self, name: str, *documents: Json) -> None:
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_text("\n".join(map(json.dumps, documents)))

    def build(self) -> None:
        kilnhorn = json.loads((CONTENT / "mons/highlands.json").read_text())["kilnhorn"]
        stats = dict.fromkeys(kilnhorn["base_stats"], 100)
        self.write("mod/mons/a.json", {"dummy": {
            **kilnhorn, "name": "Dummy", "base_species": "Dummy", "primary_type": "Water",
            "abilities": ["Idle"], "formes": [], "base_stats": stats}})
        self.write("mod/moves/a.json", {move["name"].lower(): move for move in MOVES})
        self.write("mod/abilities/a.json", {"idle": {"name": "Idle", "flags": []}})
        self.write("mod/items/a.json", {"anchor": survivor("Anchor", "$target.hp > 1"),
                                        "amulet": survivor("Amulet", "func_call(chance: 1 10)")})
        self.fxdb("build", str(CONTENT), "mod", "-o", "game.fxdb")

    def preview(self, *battles: Json) -> list[Json]:
        self.write("cases.jsonl", *battles)
        output = self.fxdb("damage", "game.fxdb", "cases.jsonl", "--format=json")
        return [row for row in json.loads(output)["previews"] if row["user"] == "a1"]

    def check_figures(self) -> None:
        rows = self.preview(*(battle(move, move, target) for move, target, _ in CASES))
        for row, (_, _, expected) in zip(rows, CASES, strict=True):
            found = [row[key] for key in ("min", "max", "hit_chance", "knock_out_chance")]
            assert row["exact"] and all(abs(a - b) < 1e-8 for a, b in zip(found, expected)), row

        *spread, volley = self.preview(battle("spread", "Wide", {}, "Doubles"),
                                       battle("volley", "Volley", {"hp": 70}))
        assert [(row["target"], row["min"], row["max"]) for row in spread] == [
            ("b1", 15, 18), ("b2", 15, 18)]
        chance = sum(share * chance_of(70, hits)
                     for hits, share in {2: 0.35, 3: 0.35, 4: 0.15, 5: 0.15}.items())
        assert (volley["min"], volley["hit_chance"], volley["exact"]) == (40, 1, False), volley
        assert math.isclose(volley["knock_out_chance"], chance, abs_tol=0.025), (volley, chance)

    def check_usage(self) -> None:
        self.write("one.json", battle("one", "Plain", {}))
        pair = ["--attacker=Dummy", "--defender=Dummy"]
        assert self.fxdb("damage", "game.fxdb", *pair, "--move=Wild") == (
            "Dummy (attacker)\n  Wild on Dummy: 20-24 of 160 HP, hits 70%, knocks out 0%\n")
        self.fxdb("battle", "game.fxdb", "one.json", "--save=over.json")
        for arguments, message in [
                ([*pair, "--move=Mighti"], "no move 'Mighti'; did you mean"),
                (pair, "either a FILE, or all of"),
                (["one.json", "--with=mega"], "a1 cannot Mega Evolve"),
                (["one.json", "--name=two"], "no battle named 'two'"),
                (["over.json", "--resume"], "the battle is over")]:
            error = self.fxdb("damage", "game.fxdb", *arguments, status=2)
            assert message in error, error

    def check_played_turns(self, program: str) -> None:
        setups = [json.loads(file.read_text()) for file in sorted(CONTENT.glob("teams/*.json"))]
        for setup in setups:
            setup["options"]["format"]["rules"] = [
                "Mega Evolution", "Z-Moves", "Dynamax", "Terastallization"]
        # So that the Mons with a Mega Stone and a Z-Crystal are out often.
        relics = battle("relics", "Plain", {
            "species": "Kilnhorn", "item": "Kiln Core", "moves": ["Searing Bite"]})
        relics["options"]["side_1"]["players"][0]["team"]["members"][0].update(
            item="Storm Crystal", moves=["Arc Bolt"])
        relics["options"]["format"]["rules"] = ["Mega Evolution", "Z-Moves"]
        self.write("played.jsonl", *setups, *[relics] * 4, battle("wide", "Wide", {}, "Doubles"))
        output = subprocess.check_output([program, "game.fxdb", "played.jsonl", "1", "20", "60"],
                                         cwd=self.folder)
        counts = json.loads(output)
        assert counts.pop("failures") == 0 and len(counts) == 11 and all(counts.values()), counts


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        checks = Checks(sys.argv[1], Path(scratch))
        checks.build()
        checks.check_figures()
        checks.check_usage()
        checks.check_played_turns(sys.argv[2])

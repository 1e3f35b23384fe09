"""Plays the starter game with each computer player, in every format.

Usage: computer_players.py FXDB [TEST...]
"""

import json
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

CONTENT = Path(__file__).resolve().parents[2] / "content"
FXDB = str(Path(sys.argv.pop(1)).resolve())
SHOWCASE = json.loads((CONTENT / "teams/showcase.json").read_text(encoding="utf-8"))["options"]
MEMBERS = SHOWCASE["side_1"]["players"][0]["team"]["members"]
MECHANICS = ["Team Preview", "Mega Evolution", "Z-Moves", "Terastallization", "Dynamax"]


def setup(first: list[Any], second: list[Any], kind: str = "Singles",
          rules: tuple[str, ...] = ()) -> dict[str, Any]:
    def side(name: str, members: list[Any]) -> dict[str, Any]:
        teams = [members[::2], members[1::2]] if kind == "Multi" else [members]
        return {"name": name, "players": [
            {"id": f"{name}{number}", "name": f"{name}{number}", "team": {"members": team}}
            for number, team in enumerate(teams)]}

    return {"options": {"seed": 1, "format": {"battle_type": kind, "rules": rules},
                        "side_1": side("a", first), "side_2": side("b", second)}}


def mon(species: str, *moves: str) -> dict[str, Any]:
    return {"name": species, "species": species, "level": 50, "ability": "Dynamo", "moves": moves}


class Players(unittest.TestCase):
    folder: Path

    @classmethod
    def setUpClass(cls) -> None:
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        subprocess.run([FXDB, "build", CONTENT, "-o", cls.folder / "game.fxdb"], check=True)

    def fxdb(self, command: str, battle: dict[str, Any], players: str, *options: str,
             status: int = 0) -> str:
        (self.folder / "battle.json").write_text(json.dumps(battle), encoding="utf-8")
        done = subprocess.run(
            [FXDB, command, "game.fxdb", "battle.json", "--players", players, *options],
            cwd=self.folder, input="1\n", capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, status, done.stderr)
        return done.stderr if status else done.stdout

    def simulate(self, battle: dict[str, Any], players: str, count: int, threads: int = 1) -> Any:
        return json.loads(self.fxdb("simulate", battle, players, f"--battles={count}",
                                    f"--threads={threads}", "--format=json"))

    def test_every_format_is_played_out_alike_on_any_threads(self) -> None:
        for kind in ("Singles", "Doubles", "Triples", "Multi"):
            with self.subTest(kind):
                battle = setup(MEMBERS, MEMBERS, kind, tuple(MECHANICS))
                totals = self.simulate(battle, "search:32,greedy", 2)
                self.assertEqual(sum(totals["wins"]), 2)
                self.assertEqual(self.simulate(battle, "search:32,greedy", 2, threads=2), totals)

    def test_greedy_beats_random_from_either_side(self) -> None:
        battle = setup(MEMBERS, MEMBERS)
        self.assertGreater(self.simulate(battle, "greedy,random", 40)["wins"][0], 30)
        self.assertGreater(self.simulate(battle, "random,greedy", 40)["wins"][1], 30)

    def test_greedy_uses_a_status_move_when_its_attack_is_useless(self) -> None:
        battle = setup([mon("Voltlamprey", "Arc Bolt", "Limber Up")],
                       [mon("Burrowick", "Limber Up")])
        first_turn = self.fxdb("battle", battle, "greedy", "--play=b0")
        self.assertIn("a0's Voltlamprey uses Limber Up", first_turn)

    def test_search_leaves_a_lost_matchup(self) -> None:
        battle = setup([mon("Kilnhorn", "Searing Bite"), mon("Voltlamprey", "Arc Bolt")],
                       [mon("Otterill", "Breakwater")])
        switch = "Turn 1\na0 sends out Voltlamprey"
        self.assertIn(switch, self.fxdb("battle", battle, "search:200,greedy"))
        self.assertNotIn(switch, self.fxdb("battle", battle, "greedy"))

    def test_a_wrong_player_is_refused(self) -> None:
        for players in ("gredy", "greedy,", "random,random,random", "search:0", "search:9x"):
            self.assertIn(f"not '{players}'",
                          self.fxdb("simulate", setup(MEMBERS, MEMBERS), players, status=2))


if __name__ == "__main__":
    unittest.main()

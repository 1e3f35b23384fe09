"""Checks `fxdb playtest` on a mod of the starter game. Takes the command's path."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

CONTENT = str(Path(__file__).resolve().parents[2] / "content")
FAIL = "log: str('{}', expr(1 / ($battle.turn - $battle.turn)))"


def effect(key: str, condition: str) -> dict[str, object]:
    return {"callbacks": {key: [f"if {condition}:", [FAIL]]}}


MOD = {
    "abilities/a.json": {
        "kin": {"name": "Kin", "flags": [],
                "effect": effect("on_ally_faint", "$target != $effect_target")},
        "sound": {"name": "Sound", "flags": [], "effect": effect("on_update", "$mon.level > 200")}},
    "items/a.json": {"salve": {"name": "Salve", "flags": [], "target": "Party",
                               "effect": effect("on_player_use", "$mon.hp > 0")}},
    "conditions.json": {"unused": {"name": "Unused", "condition_type": "Volatile",
                                   "condition": effect("on_start", "$battle.turn > 0")}},
}


def main(command: str, folder: Path) -> None:
    def fxdb(status: int, *arguments: str) -> subprocess.CompletedProcess[str]:
        done = subprocess.run([command, *arguments], cwd=folder, capture_output=True, text=True)
        assert done.returncode == status, done.stderr
        return done

    for name, entries in MOD.items():
        (folder / "mod" / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / "mod" / name).write_text(json.dumps(entries))
    play = ["playtest", CONTENT, "mod", "--battles=300", "--format=json", "--save=saved.jsonl"]
    output = fxdb(1, *play, "--threads=1").stdout
    assert fxdb(1, *play, "--threads=3").stdout == output

    report = json.loads(output)
    assert [(error["entry"], error["file"]) for error in report["errors"]] == [
        ("ability:kin", "mod/abilities/a.json"), ("item:salve", "mod/items/a.json")]
    assert [each["entry"] for each in report["never_ran"]] == ["condition:unused"]
    options = report["errors"][1]["battle"]["options"]
    assert len(options["side_1"]["players"][0]["team"]["members"]) == 1

    fxdb(0, "build", CONTENT, "mod", "-o", "game.fxdb")
    shown = fxdb(0, "replay", "game.fxdb", "saved.jsonl").stderr
    assert "ability:kin" in shown and "item:salve" in shown
    fxdb(2, "playtest", CONTENT, "mod", "--save=mod/conditions.json")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(sys.argv[1], Path(scratch))

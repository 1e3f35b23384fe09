"""Compares docs/duel, built without exceptions for WASI or this machine, with the usual build."""

import shutil
import subprocess
import tempfile
from pathlib import Path

from same_results import ROOT, Failure

NODE = ["node", "--no-warnings", str(ROOT / "tests/ports/wasi.mjs")]


def play_duels(game: list[str], pack: Path) -> list[bytes]:
    """What the game prints and saves, also when its pack or save is missing or damaged."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)

        def play(commands: str, file: str, expected: bytes) -> bytes:
            result = subprocess.run([*game, file], cwd=folder, input=commands.encode() + b"\n",
                                    capture_output=True, timeout=60)
            said = result.stdout + result.stderr
            if result.returncode != 0 or expected not in said:
                raise Failure(f"{game[-1]} gave status {result.returncode} for '{commands}', "
                              f"and should have said {expected!r}: {said!r}")
            return said

        shutil.copy(pack, folder / "duel.fxdb")
        (folder / "cut.fxdb").write_bytes(pack.read_bytes()[:-8])
        results = [play("start turn turn turn save reload turn turn", "duel.fxdb", b"Ada wins"),
                   play("load turn turn", "duel.fxdb", b"Ada wins"),
                   play("start", "cut.fxdb", b"the pack is truncated"),
                   play("start", "missing.fxdb", b"missing.fxdb: ")]
        save = (folder / "duel.fxsave").read_bytes()
        (folder / "duel.fxsave").write_bytes(save[:-8])
        return [*results, save, play("load", "duel.fxdb", b"the save is truncated")]


def compare_duels(native: Path, other: list[str]) -> None:
    """Takes the folder of the usual build's duel, and the command that starts the other."""
    pack = native / "duel.fxdb"
    for ours, theirs in zip(play_duels([str(native / "duel")], pack), play_duels(other, pack)):
        if ours != theirs:
            raise Failure(f"{other[-1]} differs from this machine's duel:\n{theirs!r}\n{ours!r}")
    print("The duel plays, saves and refuses damaged files as this machine's does.", flush=True)

"""Compares what a build for another platform writes with what this machine's build writes."""

import itertools
import re
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
RELEASED = Path("tests/compatibility")
# It does not fit in 32 bits.
SEED = "81985529216486895"

PACKS = {
    "starter.fxdb": ["content"],
    "stripped.fxdb": ["content", "--strip"],
    "languages.fxdb": ["tests/ports/probe/content", "--api", "tests/support/arena.json"],
    "arena.fxdb": [str(RELEASED / "source"), "--api", "tests/support/arena.json"],
}
# For each of the probe's parts: the pack that it plays, and that of its released save.
PARTS = {
    "machine": ("languages.fxdb", "arena.fxdb"),
    "battle": ("starter.fxdb", "starter.fxdb"),
    "rules": ("languages.fxdb", "hosts.fxdb"),
    "fxscript": ("languages.fxdb", "hosts.fxdb"),
    "spells": ("languages.fxdb", "hosts.fxdb"),
}


class Failure(Exception):
    pass


def output_of(*command: str | Path) -> bytes:
    """Runs a command in the project's folder, to which all paths here are relative."""
    result = subprocess.run(command, cwd=ROOT, capture_output=True, stdin=subprocess.DEVNULL)
    if result.returncode != 0:
        said = (result.stdout + result.stderr).decode(errors="replace")
        raise Failure(f"{' '.join(map(str, command))} gave status {result.returncode}:\n{said}")
    return result.stdout


@dataclass
class Platform:
    """How to start the programs of one build, and a folder for what they write."""

    results: Path
    probe: list[str]
    # Empty for a build of the libraries alone.
    command: list[str]
    parts: tuple[str, ...] = tuple(PARTS)

    def record(self, reference: Path) -> None:
        """The probe plays the packs and saves in `reference`, which may be its own results."""
        shutil.rmtree(ROOT / self.results, ignore_errors=True)
        (ROOT / self.results).mkdir(parents=True)
        if self.command:
            self.record_command()
        for part in self.parts:
            pack, released_pack = PARTS[part]
            self.play(part, "begun", reference / pack)
            self.play(part, "resumed", reference / pack, reference / f"{part}.begun.fxsave")
            self.play(part, "released", RELEASED / "format-1" / released_pack,
                      RELEASED / "save-1" / f"{part}.fxsave")

    def record_command(self) -> None:
        for name, arguments in PACKS.items():
            output_of(*self.command, "build", *arguments, "-o", self.results / name)
        starter = self.results / "starter.fxdb"
        for teams in ("singles", "doubles", "showcase"):
            totals = output_of(*self.command, "simulate", starter, f"content/teams/{teams}.json",
                               "--battles", "20", "--threads", "2", "--switches", "--seed", SEED,
                               "--format", "json")
            if b'"digest"' not in totals:
                raise Failure(f"simulate gave no digest: {totals!r}")
            self.keep(f"{teams}.json", totals)
        recording = self.results / "random-teams.json"
        self.keep("random-teams.txt",
                  output_of(*self.command, "battle", starter, "--seed", SEED, "--save", recording))
        self.keep(recording.name, re.sub(rb"time\|value:\d+", b"", (ROOT / recording).read_bytes()))

    def play(self, part: str, name: str, pack: Path, *save: Path) -> None:
        said = output_of(*self.probe, part, pack, self.results / f"{part}.{name}.fxsave", *save)
        # The probe prints through C's streams, which end lines in the platform's way.
        self.keep(f"{part}.{name}.txt", said.replace(b"\r\n", b"\n"))

    def keep(self, name: str, output: bytes) -> None:
        if not output:
            raise Failure(f"there was no output for {name}")
        (ROOT / self.results / name).write_bytes(output)


def require_same(ours: Path, theirs: Path) -> None:
    lines = [(ROOT / path).read_bytes().split(b"\n") for path in (ours, theirs)]
    for number, (our, their) in enumerate(itertools.zip_longest(*lines, fillvalue=None), 1):
        if our != their:
            raise Failure(f"{theirs}:{number} differs from {ours}:\n{their!r:.200}\n{our!r:.200}")


def record_reference(native: Platform) -> None:
    native.record(native.results)
    for part in native.parts:
        begun, resumed = (ROOT / native.results / f"{part}.{name}.txt"
                          for name in ("begun", "resumed"))
        if begun.read_bytes() == resumed.read_bytes():
            raise Failure(f"the save of the part '{part}' has no bearing on how it plays")


def compare(native: Platform, other: Platform) -> None:
    """Each platform loads the native saves and writes the same bytes, so each loads the others'."""
    other.record(native.results)
    names = sorted(path.name for path in (ROOT / other.results).iterdir())
    for name in names:
        require_same(native.results / name, other.results / name)
    print(f"{len(names)} packs, saves and outputs are the same as this machine's.", flush=True)

"""The programs, the inputs made from the corpus, and how long to measure for."""

import gzip
import json
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from .processes import Command, output_of

ROOT = Path(__file__).resolve().parents[3]
BUILD = ROOT / "build"
FXDB = BUILD / "fxdb"


@dataclass(frozen=True)
class Effort:
    # Samples of work that takes seconds, and of work that takes milliseconds.
    long_rounds: int
    short_rounds: int
    loop_seconds: float
    # Times that each set-up is played in one run of `simulate`.
    passes: int
    showdown_warm_up: int
    showdown_battles: int
    edits: int


FULL = Effort(long_rounds=5, short_rounds=21, loop_seconds=0.05, passes=50,
              showdown_warm_up=100, showdown_battles=267, edits=10_000)
QUICK = Effort(long_rounds=1, short_rounds=3, loop_seconds=0.03, passes=4,
               showdown_warm_up=20, showdown_battles=20, edits=1000)


def program(name: str) -> Path:
    return BUILD / "tools" / "benchmarks" / f"bench_{name}"


def build_command(content: Path, pack: Path, *options: str) -> Command:
    # The stock content has known mistakes.
    return [FXDB, "build", content, "--keep-going", "-o", pack, *options]


@dataclass
class Workspace:
    corpus: Path
    scratch: Path
    effort: Effort

    @property
    def stock(self) -> Path:
        return self.corpus / "stock"

    def build(self, content: Path, name: str, *options: str) -> Path:
        pack = self.scratch / f"{name}.fxdb"
        output_of(build_command(content, pack, *options))
        return pack

    @cached_property
    def stock_pack(self) -> Path:
        return self.build(self.stock, "stock-stripped", "--strip")

    @cached_property
    def singles(self) -> Path:
        """The set-ups alone: reading the recorded logs is no part of playing."""
        path = self.scratch / "singles.jsonl"
        with gzip.open(self.corpus / "battles/random.jsonl.gz") as lines, path.open("w") as file:
            for battle in map(json.loads, lines):
                if battle["options"]["format"]["battle_type"] == "Singles":
                    print(json.dumps(battle | {"steps": []}), file=file)
        return path

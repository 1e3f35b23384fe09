"""How long the command takes to refuse what is beyond each limit, and with how much memory."""

import json
import subprocess
import time
from collections.abc import Callable
from pathlib import Path

from .processes import TIMEOUT_SECONDS, BenchmarkError, Command, output_of
from .table import MEGABYTE, Row, duration, size, verdict
from .workspace import FXDB, ROOT, Workspace

API = ROOT / "tests/support/arena.json"
Files = dict[str, str]


def charms(entries: dict[str, object]) -> Files:
    return {"charms/a.json": json.dumps(entries)}


def picking(program: object) -> object:
    return {"effect": {"on_pick": program}}


def loops(depth: int, statement: str) -> list[object]:
    body: list[object] = [statement]
    for _ in range(depth):
        body = ["foreach $i in [1, 2, 3, 4, 5, 6, 7, 8]:", body]
    return body


def doubling_macros(levels: int) -> str:
    macros = (f"macro m{level + 1}\nm{level}\nm{level}\nendmacro\n" for level in range(levels))
    return f"macro m0\nnop\nendmacro\n{''.join(macros)}m{levels}\n"


BUILDS: dict[str, Callable[[], Files]] = {
    "File size": lambda: {"charms/a.json": " " * 70 * MEGABYTE},
    "JSON nesting": lambda: {"charms/a.json": "[" * 60 * MEGABYTE},
    "JSON values": lambda: {"charms/a.json": "[" + "0," * 30 * MEGABYTE + "0]"},
    "String length": lambda: charms({"a": {"name": "x" * 60 * MEGABYTE}}),
    "Statement length": lambda: charms({"a": picking("say:" + " 1" * 500_000)}),
    "Statements": lambda: charms({"a": picking(["say: 1"] * 1_000_000)}),
    "Entries": lambda: charms({f"c{number}": {} for number in range(1_000_000)}),
    "Size of all scripts": lambda: charms(
        {f"c{number}": picking("say:" + " 1" * 1000) for number in range(20_000)}),
    "Delegate expansion": lambda: charms(
        {"base": picking("return 1")} |
        {f"c{number}": {"effect": {"delegates": ["base"] * 1000}} for number in range(1100)}),
    "Macro expansion": lambda: {f"s{number}.fx": doubling_macros(40) for number in range(100)},
    "Size of Rules files": lambda: {"a.rules": "$a = 1;\n" * MEGABYTE},
    "Diagnostics": lambda: charms(
        {f"c{number}": picking([f"sya{number}: $ownr"] * 5) for number in range(20_000)}),
}

# Each is the entry to run, and its files.
RUNS: dict[str, tuple[str, Files]] = {
    "Steps": ("charm:a", charms({"a": picking(loops(20, "$x = $i ^ 3 / 7"))})),
    "Script memory": (
        "charm:a", charms({"a": picking(["$a = x", *loops(2, "$a = str('{}{}', $a, $a)")])})),
    "Steps of FXScript": ("script:a", {"a.fx": "var i\ntop: set i, i + 1\ngoto top\n"}),
    "Steps of a spell": ("spell:a", {
        "a.spells": 'SPELL a : "a" = MANA 0 => EFFECT FOR i = 0 TO 2000000000 DO x = i;'}),
}


def write_root(root: Path, files: Files) -> Path:
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text)
    return root


def refusal(work: str, command: Command, report: Path) -> Row:
    start = time.perf_counter()
    done = subprocess.run(["time", "--quiet", "--format=%M", f"--output={report}", *command],
                          capture_output=True, timeout=TIMEOUT_SECONDS)
    seconds = time.perf_counter() - start
    if done.returncode not in (1, 2):
        raise BenchmarkError(f"{work}: the command ended with status {done.returncode}")
    peak = int(report.read_text()) * 1024
    return Row(f"Refusal: {work}", f"{duration(seconds)}, {size(peak)}", "", "",
               "at most 1 s, 2 GB", verdict(seconds <= 1 and peak <= 2000 * MEGABYTE))


def measure(workspace: Workspace) -> list[Row]:
    report = workspace.scratch / "peak"
    pack = workspace.scratch / "runaway.fxdb"
    rows = []
    for work, make in BUILDS.items():
        root = write_root(workspace.scratch / work, make())
        rows.append(refusal(work, [FXDB, "check", root, "--api", API], report))
    for work, (entry, files) in RUNS.items():
        root = write_root(workspace.scratch / work, files)
        output_of([FXDB, "build", root, "--api", API, "-o", pack])
        rows.append(refusal(work, [FXDB, "run", pack, entry], report))
    return rows

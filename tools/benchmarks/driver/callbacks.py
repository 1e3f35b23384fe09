"""Callbacks called from C++, against the same logic in Lua."""

from statistics import geometric_mean

from . import google_benchmark
from .processes import Command, Timing, output_of, require_agreement
from .table import Row, speed_row
from .workspace import FXDB, ROOT, Workspace, program

FOLDER = ROOT / "tools/benchmarks/callbacks"

# The name, the program, its mode, and how many times as fast fxdb has to be.
PEERS = (
    ("Lua 5.4", "lua", "interpreted", 3),
    ("LuaJIT, compiler off", "luajit", "interpreted", 1),
    ("LuaJIT, compiler on", "luajit", "compiled", None),
)


def mean_seconds(timings: dict[str, Timing]) -> float:
    return geometric_mean(timing.seconds for timing in timings.values())


def measure(workspace: Workspace) -> list[Row]:
    pack = workspace.scratch / "callbacks.fxdb"
    output_of([FXDB, "build", FOLDER / "content", "--api", FOLDER / "api.json", "-o", pack])
    own: Command = [program("fxlang"), pack]
    rules = output_of([*own, "--benchmark_list_tests"]).split()
    peers: list[Command] = [[program(name), mode, FOLDER, *rules] for _, name, mode, _ in PEERS]
    reports = google_benchmark.alternate([own, *peers], workspace.effort)
    ours, *others = [report.timings for report in reports]

    rows = []
    for (peer, _, _, target), theirs in zip(PEERS, others):
        for rule, timing in ours.items():
            require_agreement(f"callback '{rule}' against {peer}", [timing, theirs[rule]])
            rows.append(speed_row(f"Callback `{rule}`", timing.seconds,
                                  peer, theirs[rule].seconds, target))
        rows.append(speed_row("Callbacks, geometric mean", mean_seconds(ours),
                              peer, mean_seconds(theirs), target))
    return rows

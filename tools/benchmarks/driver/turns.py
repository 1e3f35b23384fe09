"""A turn of Singles, against Showdown and on two threads."""

import json
import time
from functools import partial
from pathlib import Path

from .processes import (Command, Timing, fastest_of, output_of, require_agreement, run_aloud,
                        take_turns)
from .table import Row, speed_row
from .workspace import BUILD, FXDB, ROOT, Workspace

MAX_TURNS = 1000


def simulate_command(workspace: Workspace, pack: Path, *options: str, threads: int = 1) -> Command:
    battles = len(workspace.singles.read_text().splitlines()) * workspace.effort.passes
    return [FXDB, "simulate", pack, workspace.singles, "--format=json", f"--battles={battles}",
            f"--max-turns={MAX_TURNS}", f"--threads={threads}", *options]


def time_turn(command: Command) -> Timing:
    """The whole process, divided by the turns that it played."""
    start = time.perf_counter()
    totals = json.loads(output_of(command))
    seconds = time.perf_counter() - start
    return Timing(seconds / totals["turns"], f"{totals['turns']:,} turns, {totals['digest']}")


def time_showdown_turn(workspace: Workspace) -> Timing:
    counts = (workspace.effort.showdown_warm_up, workspace.effort.showdown_battles, MAX_TURNS)
    script = BUILD / "showdown/play.js"
    totals = json.loads(output_of(["node", script, workspace.singles, *map(str, counts)]))
    return Timing(totals["seconds"] / totals["turns"], f"{totals['turns']:,} turns")


def measure(workspace: Workspace) -> list[Row]:
    run_aloud(ROOT / "tools/benchmarks/showdown/install", "--omit=dev")
    pack = workspace.stock_pack
    jobs = [
        partial(time_showdown_turn, workspace),
        partial(time_turn, simulate_command(workspace, pack)),
        partial(time_turn, simulate_command(workspace, pack, "--log")),
        partial(time_turn, simulate_command(workspace, pack, threads=2)),
    ]
    samples = take_turns(jobs, workspace.effort.long_rounds)
    showdown, quiet, logged, threaded = [fastest_of("a turn", timings) for timings in samples]
    require_agreement("simulate", [quiet, logged, threaded])
    peer = f"Showdown ({showdown.checksum})"
    return [
        speed_row(f"A Singles turn, log off ({quiet.checksum})", quiet.seconds,
                  peer, showdown.seconds, 100),
        speed_row("A Singles turn, log rendered", logged.seconds, peer, showdown.seconds, 40),
        speed_row("A Singles turn on 2 threads, same digest", threaded.seconds,
                  "1 thread", quiet.seconds, 1.8),
    ]

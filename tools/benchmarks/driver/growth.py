"""How costs grow when the content is ten times the stock size."""

from dataclasses import dataclass

from . import content, google_benchmark
from .processes import Command, alternate, peak_bytes, require_agreement, time_inside, time_process
from .table import Row, cost_row, size
from .turns import simulate_command, time_turn
from .workspace import FXDB, Workspace, build_command, program

FACTOR = 10
LINEAR_LIMIT = 12
# "Does not grow", with room for the noise between two runs.
CONSTANT_LIMIT = 1.1


@dataclass(frozen=True)
class Commands:
    build: Command
    diff: Command
    verified: Command
    lookup: Command
    simulate: Command


def commands_for(workspace: Workspace, factor: int) -> Commands:
    name = f"stock-times-{factor}"
    # Also for a factor of 1, so that the files of both sizes have the same layout.
    folder = content.rewrite(workspace.stock, workspace.scratch / name,
                             lambda entries: content.multiplied(entries, factor))
    edited = content.rewrite(folder, workspace.scratch / f"{name}-edited", content.rebalanced)
    old = workspace.build(folder, f"{name}-old")
    new = workspace.build(edited, f"{name}-new")
    stripped = workspace.build(folder, name, "--strip")
    return Commands(
        build=build_command(folder, workspace.scratch / "built.fxdb"),
        diff=[FXDB, "diff", old, new, "--fail-on=none"],
        verified=[program("open"), "verified", stripped],
        lookup=[program("lookup"), stripped, workspace.stock_pack],
        simulate=simulate_command(workspace, stripped),
    )


def linear_rows(workspace: Workspace, small: Commands, large: Commands) -> list[Row]:
    rows = []
    for work, timer, commands in (
        ("`build`", time_process, [small.build, large.build]),
        ("`diff`", time_process, [small.diff, large.diff]),
        ("a verified open", time_inside, [small.verified, large.verified]),
    ):
        stock, grown = alternate(timer, commands, workspace.effort.long_rounds)
        stock_bytes, grown_bytes = map(peak_bytes, commands)
        rows += [
            cost_row(f"{FACTOR}× content: time of {work}", grown.seconds,
                     "stock", stock.seconds, LINEAR_LIMIT),
            cost_row(f"{FACTOR}× content: memory of {work}", grown_bytes,
                     "stock", stock_bytes, LINEAR_LIMIT, size),
        ]
    return rows


def constant_rows(workspace: Workspace, small: Commands, large: Commands) -> list[Row]:
    effort = workspace.effort
    reports = google_benchmark.alternate([small.lookup, large.lookup], effort)
    lookups = [report.timings["lookup"] for report in reports]
    require_agreement("lookups", lookups)
    # The digests may differ, since some moves pick from all the moves in the pack.
    turns = alternate(time_turn, [small.simulate, large.simulate], effort.long_rounds)
    return [
        cost_row(f"{FACTOR}× content: time of {work}", grown.seconds,
                 "stock", stock.seconds, CONSTANT_LIMIT)
        for work, (stock, grown) in (("a lookup", lookups), ("a turn", turns))
    ]


def measure(workspace: Workspace) -> list[Row]:
    small = commands_for(workspace, 1)
    large = commands_for(workspace, FACTOR)
    return linear_rows(workspace, small, large) + constant_rows(workspace, small, large)

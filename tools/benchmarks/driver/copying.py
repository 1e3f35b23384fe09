"""Copying a battle in mid-game, against playing a turn of it; and rolling a Machine back."""

from . import google_benchmark
from .table import KILOBYTE, Row, cost_row, size_row
from .workspace import Workspace, program


def snapshot_rows(workspace: Workspace) -> list[Row]:
    command = [program("snapshot"), workspace.stock_pack]
    [report] = google_benchmark.alternate([command], workspace.effort)
    return [cost_row(f"{work} a snapshot of 1,000 states", report.timings[name].seconds,
                     "`memcpy`", report.timings["memcpy"].seconds, 5)
            for work, name in (("Taking", "take"), ("Restoring", "restore"))]


def measure(workspace: Workspace) -> list[Row]:
    command = [program("copy"), workspace.stock_pack, workspace.singles]
    [report] = google_benchmark.alternate([command], workspace.effort)
    copy = report.timings["copy"].seconds
    turn = report.timings["copy_and_turn"].seconds - copy
    return [
        cost_row("Copying a battle in mid-game", copy, "one turn", turn, 0.5),
        size_row("Memory of the largest battle", int(report.context["battle_bytes"]),
                 64 * KILOBYTE),
        *snapshot_rows(workspace),
    ]

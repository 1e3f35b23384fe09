"""Opening and building the stock pack, against parsing its files."""

from .processes import Command, alternate, peak_bytes, require_agreement, time_inside, time_process
from .table import MEGABYTE, Row, cost_row, size_row, speed_row
from .workspace import Workspace, build_command, program


def measure(workspace: Workspace) -> list[Row]:
    rounds = workspace.effort.short_rounds
    pack = workspace.stock_pack
    parse: Command = [program("parse"), *sorted(workspace.stock.rglob("*.json"))]
    open_verified: Command = [program("open"), "verified", pack]
    open_trusted: Command = [program("open"), "trusted", pack]
    build = build_command(workspace.stock, workspace.scratch / "built.fxdb")

    verified, trusted, parsed = alternate(time_inside, [open_verified, open_trusted, parse], rounds)
    require_agreement("the first lookup", [verified, trusted, parsed])
    building, parsing = alternate(time_process, [build, parse], rounds)
    return [
        speed_row("Verified open, binding and first lookup", verified.seconds,
                  "RapidJSON", parsed.seconds, 10),
        speed_row("Trusted open and first lookup", trusted.seconds,
                  "RapidJSON", parsed.seconds, 100),
        cost_row("`build`, whole process", building.seconds,
                 "RapidJSON process", parsing.seconds, 4),
        size_row("The stripped stock pack", pack.stat().st_size, 2 * MEGABYTE),
        size_row("Peak memory of `build`", peak_bytes(build), 60 * MEGABYTE),
    ]

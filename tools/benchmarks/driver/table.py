"""Rows that compare a figure with its peer or its limit, and their Markdown."""

from collections.abc import Callable
from dataclasses import astuple, dataclass

KILOBYTE = 1000
MEGABYTE = 1000 * KILOBYTE
HEADINGS = ("Work", "fxdb", "Peer", "Ratio", "Target", "Met")


@dataclass(frozen=True)
class Row:
    work: str
    ours: str
    peer: str
    ratio: str
    target: str
    met: str


def digits(number: float) -> str:
    return f"{number:,.0f}" if number >= 100 else f"{number:.3g}"


def duration(seconds: float) -> str:
    for unit, scale in (("s", 1.0), ("ms", 1e-3), ("µs", 1e-6)):
        if seconds >= scale:
            return f"{digits(seconds / scale)} {unit}"
    return f"{digits(seconds / 1e-9)} ns"


def size(count: float) -> str:
    if count >= MEGABYTE:
        return f"{digits(count / MEGABYTE)} MB"
    return f"{digits(count / KILOBYTE)} KB"


def verdict(met: bool) -> str:
    return "yes" if met else "**no**"


def speed_row(work: str, ours: float, peer_name: str, peer: float, target: float | None) -> Row:
    """Without a target, the row is only for comparison."""
    ratio = peer / ours
    return Row(work, duration(ours), f"{peer_name}: {duration(peer)}", f"{digits(ratio)}× as fast",
               f"at least {target:g}×" if target else "none",
               verdict(ratio >= target) if target else "")


def cost_row(work: str, ours: float, peer_name: str, peer: float, limit: float,
             show: Callable[[float], str] = duration) -> Row:
    ratio = ours / peer
    return Row(work, show(ours), f"{peer_name}: {show(peer)}", f"{digits(ratio)}× as much",
               f"at most {limit:g}×", verdict(ratio <= limit))


def size_row(work: str, ours: int, limit: int) -> Row:
    return Row(work, size(ours), "", "", f"at most {size(limit)}", verdict(ours <= limit))


def render(rows: list[Row]) -> str:
    lines = [HEADINGS, ("---",) * len(HEADINGS), *map(astuple, rows)]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)

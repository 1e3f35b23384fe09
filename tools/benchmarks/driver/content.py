"""Makes larger and edited versions of a folder of content."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

Entries = dict[str, Any]

# These hold a table, not entries.
TABLES = {"type-chart.json"}
EDIT_EVERY = 10


def rewrite(source: Path, target: Path, change: Callable[[Entries], Entries]) -> Path:
    for path in source.rglob("*.json"):
        entries = json.loads(path.read_bytes())
        if path.name not in TABLES:
            entries = change(entries)
        written = target / path.relative_to(source)
        written.parent.mkdir(parents=True, exist_ok=True)
        written.write_text(json.dumps(entries, indent=2, ensure_ascii=False), encoding="utf-8")
    return target


def renamed(entry: Any, suffix: str) -> Any:
    if isinstance(entry, dict) and "name" in entry:
        return entry | {"name": f"{entry['name']} {suffix}"}
    return entry


def multiplied(entries: Entries, factor: int) -> Entries:
    grown = dict(entries)
    for number in range(1, factor):
        suffix = f"copy{number}"
        for key, entry in entries.items():
            grown[key + suffix] = renamed(entry, suffix)
    return grown


def rebalanced(entries: Entries) -> Entries:
    """Raises the power of some of the moves, to give `diff` something to find."""
    attacks = [key for key, entry in entries.items()
               if isinstance(entry, dict) and "base_power" in entry]
    edited = dict(entries)
    for key in attacks[::EDIT_EVERY]:
        edited[key] = entries[key] | {"base_power": entries[key]["base_power"] + 5}
    return edited

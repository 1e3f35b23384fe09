"""Measures fxdb beside its peers, and prints the table in Markdown."""

import argparse
import os
import sys
import tempfile
from pathlib import Path

from . import callbacks, copying, editing, growth, loading, refusals, turns
from .processes import BenchmarkError, run_aloud
from .table import Row, render
from .workspace import FULL, QUICK, ROOT, Workspace

GROUPS = {
    "turns": turns.measure,
    "copying": copying.measure,
    "callbacks": callbacks.measure,
    "loading": loading.measure,
    "growth": growth.measure,
    "editing": editing.measure,
    "refusals": refusals.measure,
}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="tools/benchmark", description=__doc__)
    parser.add_argument("groups", nargs="*", metavar="GROUP",
                        help=f"run only these rows: {', '.join(GROUPS)}")
    parser.add_argument("--quick", action="store_true", help="short runs, with rough figures")
    arguments = parser.parse_args()
    for group in arguments.groups:
        if group not in GROUPS:
            parser.error(f"no group '{group}'; the groups are {', '.join(GROUPS)}")
    return arguments


def require_corpus(corpus: Path) -> None:
    for part in ("stock", "battles/random.jsonl.gz"):
        if not (corpus / part).exists():
            raise BenchmarkError(f"the corpus is missing: there is no {corpus / part}. "
                                 "Set FXDB_CORPUS to its folder. "
                                 "Only 'callbacks' and 'refusals' run without it.")


def measure(groups: list[str], quick: bool) -> list[Row]:
    corpus = Path(os.environ.get("FXDB_CORPUS") or ROOT.parent / "shared" / "corpus").resolve()
    if set(groups) - {"callbacks", "refusals"}:
        require_corpus(corpus)
    run_aloud(ROOT / "tools/benchmarks/configure")
    run_aloud(ROOT / "tools/build", "release", "fxdb_benchmarks")

    rows: list[Row] = []
    with tempfile.TemporaryDirectory(prefix="fxdb-benchmark-") as scratch:
        workspace = Workspace(corpus, Path(scratch), QUICK if quick else FULL)
        for group in groups:
            print(f"Measuring {group}", file=sys.stderr)
            rows += GROUPS[group](workspace)
    return rows


def main() -> int:
    arguments = parse_arguments()
    try:
        print(render(measure(arguments.groups or list(GROUPS), arguments.quick)))
    except BenchmarkError as error:
        print(f"benchmark: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())

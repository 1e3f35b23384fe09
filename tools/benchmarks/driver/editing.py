"""How soon the language server answers in a mod over the stock content, and its memory."""

import json
import time
from collections.abc import Callable
from functools import partial
from itertools import islice
from pathlib import Path

from . import content
from .growth import CONSTANT_LIMIT, FACTOR
from .language_client import Editor
from .processes import BenchmarkError, Timing, fastest_of, take_turns, time_process
from .table import Row, cost_row, size
from .workspace import Workspace, build_command

DIAGNOSTICS_LIMIT = 0.25
COMPLETION_LIMIT = 0.1
STOCK_MOVES_IN_MOD = 40
EDITS_BETWEEN_PAUSES = 100

CHANGES = {
    "tackle": {"$patch": True, "base_power": {"$add": 5}},
    "emberjab": {"$copy": "tackle", "name": "Ember Jab", "effect": {"callbacks": {"on_hit": [
        "if $target.hp < $target.max_hp / 2:", ["set_status: $target brn"]]}}},
}
# The text before and after, and the finding that must follow.
EDITS = {
    "an edit in a script": ("$target.max_hp / 2:", "$target.max_h / 2:", "unknown-member"),
    "an edit in a patch": ('"$add": 5', '"$add": "five"', "bad-patch"),
    "an edit that breaks the JSON": ('"Ember Jab"', '"Ember Jab', "json-syntax"),
}
# The text before the cursor, and a label that must be offered.
COMPLETIONS = {
    "completion of a member": ("if $target.hp < $target.", "max_hp"),
    "completion of an id": ("set_status: $target b", "brn"),
}


class Mod:
    """One file, with a patch, a copy, and some stock moves under new ids."""

    def __init__(self, workspace: Workspace, factor: int) -> None:
        self.project = workspace.scratch / f"editing-times-{factor}"
        game = content.rewrite(workspace.stock, self.project / "game",
                               lambda entries: content.multiplied(entries, factor))
        stock = json.loads((workspace.stock / "moves/gen1.json").read_bytes())
        moves = {f"{key}mod": content.renamed(move, "Mod")
                 for key, move in islice(stock.items(), STOCK_MOVES_IN_MOD)}
        self.text = json.dumps(CHANGES | moves, indent=2)
        self.file: Path = self.project / "mod/moves/moves.json"
        self.file.parent.mkdir(parents=True)
        self.file.write_text(self.text, encoding="utf-8")
        (self.project / "fxdb.json").write_text('{"roots": ["game", "mod"]}', encoding="utf-8")
        command = build_command(game, workspace.scratch / "built.fxdb")
        self.build = [*command[:3], self.project / "mod", *command[3:]]


def time_answer(ask: Callable[[], set[str]], expected: str) -> Timing:
    start = time.perf_counter()
    answer = ask()
    seconds = time.perf_counter() - start
    if expected not in answer:
        raise BenchmarkError(f"the language server's answer lacks '{expected}'")
    return Timing(seconds, str(len(answer)))


def time_edit(editor: Editor, mod: Mod, old: str, new: str, code: str) -> Timing:
    timing = time_answer(partial(editor.edit, mod.text.replace(old, new, 1)), code)
    if code in editor.edit(mod.text):
        raise BenchmarkError(f"'{code}' is reported without the edit too")
    return timing


def time_completion(editor: Editor, mod: Mod, before: str, label: str) -> Timing:
    cursor = mod.text.index(before) + len(before)
    return time_answer(partial(editor.complete, mod.text[:cursor]), label)


def time_build(editor: Editor, mod: Mod) -> Timing:
    # Or the server would be at work beside the build.
    editor.settle()
    return time_process(mod.build)


def speed_rows(workspace: Workspace, mod: Mod, prefix: str) -> list[Row]:
    with Editor(mod.project, mod.file) as editor:
        jobs = {"build": partial(time_build, editor, mod)}
        jobs |= {work: partial(time_edit, editor, mod, *edit) for work, edit in EDITS.items()}
        jobs |= {work: partial(time_completion, editor, mod, *place)
                 for work, place in COMPLETIONS.items()}
        samples = take_turns(list(jobs.values()), workspace.effort.short_rounds)
    seconds = {work: fastest_of(work, timings).seconds for work, timings in zip(jobs, samples)}
    build = seconds.pop("build")
    return [cost_row(f"{prefix}: {work}", answer, "`build`", build,
                     DIAGNOSTICS_LIMIT if work in EDITS else COMPLETION_LIMIT)
            for work, answer in seconds.items()]


def memory_row(workspace: Workspace, mod: Mod) -> Row:
    count = workspace.effort.edits
    edits = list(EDITS.values())
    resident = []
    with Editor(mod.project, mod.file) as editor:
        for number in range(count):
            old, new, _ = edits[number % len(edits)]
            # With a new id each time, since names that are kept are a likely leak.
            editor.edit(mod.text.replace(old, new, 1).replace("emberjab", f"emberjab{number}"))
            if (number + 1) % EDITS_BETWEEN_PAUSES == 0:
                editor.settle()
                resident.append(editor.resident_bytes())
    tenth = len(resident) // 10
    return cost_row(f"Editing: memory at the end of {count:,} edits", max(resident[-tenth:]),
                    f"in the first {count // 10:,}", max(resident[:tenth]), CONSTANT_LIMIT, size)


def measure(workspace: Workspace) -> list[Row]:
    small = Mod(workspace, 1)
    return [*speed_rows(workspace, small, "Editing"),
            *speed_rows(workspace, Mod(workspace, FACTOR), f"Editing, {FACTOR}× content"),
            memory_row(workspace, small)]

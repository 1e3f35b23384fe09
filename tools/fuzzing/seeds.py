"""First inputs and dictionaries for the fuzzers, made from the project's own content."""

import json
import random
import re
import struct
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from .random_effects import Game

ROOT = Path(__file__).resolve().parents[2]
FXDB = ROOT / "build/fxdb"
SAMPLES = ROOT / "tests/compatibility/source"
STARTER_PACK = ROOT / "tests/compatibility/format-1/starter.fxdb"

CHOICES = """move 0
move 1,1;move 0,2
switch 1
move 0,mega
move 2,1,zmove;shift;pass
team 1 0
item sunplum,-1
move 1,dyna
move 0,tera
learnmove 0
select 1
random

escape
forfeit
"""

# The pages whose quoted words each target may find useful.
PAGES: dict[str, list[str]] = {
    "content": ["content.md", "mods.md", "language.md", "reference/fields.md",
                "reference/events.md", "reference/functions.md", "reference/members.md"],
    "api": ["api-file.md", "fxscript.md"],
    "fxlang": ["language.md", "../tests/support/arena.json"],
    "rules": ["rules.md"],
    "fxscript": ["fxscript.md"],
    "spells": ["spells.md"],
    "hosts": [],
    "battle": ["battle-files.md", "battles.md"],
    "battle_save": [],
    "lsp": ["language.md", "../tests/support/arena.json", "../tools/lsp/server.cpp"],
    "pack": [],
    "save": [],
}
EXTREMES = ["-1", "255", "65535", "2147483647", "4294967296", "9223372036854775807", "1e308"]


def join_files(files: dict[str, str]) -> str:
    return "".join(f"==> {name}\n{text}\n" for name, text in files.items())


def examples(suffix: str) -> Iterator[str]:
    """The files that the manual shows, and the samples, with that ending."""
    for page in sorted((ROOT / "docs").glob("*.md")):
        for name, text in re.findall(r"```\w+ file=(\S+)\n(.*?)```", page.read_text(), re.S):
            if name.endswith(suffix):
                yield text
    for sample in sorted(SAMPLES.glob(f"*{suffix}")):
        yield sample.read_text()


def starter_entries() -> list[tuple[str, str, Any]]:
    """Each as its file, its id and its fields."""
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([FXDB, "unpack", STARTER_PACK, "-o", folder], check=True)
        return [(str(file.relative_to(folder)), key, value)
                for file in sorted(Path(folder).rglob("*.json"))
                for key, value in json.loads(file.read_text()).items()]


def random_patch(value: Any, chance: random.Random) -> Any:
    """Changes some parts of a value, with the operators that suit them."""
    if chance.random() < 0.1:
        return chance.choice([{"$remove": True}, {"$set": value}])
    if isinstance(value, dict):
        return {key: random_patch(part, chance) for key, part in value.items()
                if chance.random() < 0.6}
    if isinstance(value, list) and all(" " not in str(item) for item in value):
        return {"$drop": value[:1], "$add": value[:chance.randrange(2)]}
    if isinstance(value, int) and not isinstance(value, bool):
        return chance.choice([{"$add": 1}, {"$scale": "9/10"}])
    return value


def mods(name: str, key: str, fields: Any) -> str:
    """Two later roots, which patch an entry and a copy of it."""
    chance = random.Random(key)
    roots: list[dict[str, Any]]
    if not isinstance(fields, dict):
        roots = [{key: {"$remove": True}}, {key: {"$set": fields}}]
    elif name == "type-chart.json":
        roots = [{"$patch": True, key: random_patch(fields, chance)} for _ in range(2)]
    else:
        roots = [{key: {"$patch": True, **random_patch(fields, chance)}, "twin": {"$copy": key}}
                 for _ in range(2)]
    return "".join("====\n" + join_files({name: json.dumps(root)}) for root in roots)


def content() -> Iterator[str]:
    entries = starter_entries()
    for name, key, fields in entries:
        text = json.dumps(fields)
        files = {name: {key: fields}}
        for other_name, other_key, other in entries:
            is_named = re.search(rf'[ ":]{re.escape(other_key)}[ ";)]', text)
            if is_named and "/" not in other_name:
                files.setdefault(other_name, {})[other_key] = other
        game = join_files({path: json.dumps(file) for path, file in files.items()})
        yield game
        yield game + mods(name, key, fields)
    for seed in range(1500):
        yield join_files({path: json.dumps(file) for path, file in Game(seed).files().items()})


def api() -> Iterator[str]:
    for api_file, root in ((ROOT / "tests/support/arena.json", SAMPLES),
                           (ROOT / "docs/duel/api.json", ROOT / "docs/duel/content")):
        files = {str(file.relative_to(root)): file.read_text() for file in root.rglob("*.json")}
        yield json.dumps(json.loads(api_file.read_text())) + "\n" + join_files(files)
    yield (ROOT / "tests/fuzz/fxscript_api.json").read_text() + "==> a.fx\nring hour\n"
    plants = {"plants/ferns.json": next(examples("ferns.json"))}
    yield next(examples("garden.json")) + join_files(plants)


def to_lines(program: Any, depth: int = -1) -> str:
    if isinstance(program, str):
        return " " * max(depth, 0) + program + "\n"
    return "".join(to_lines(part, depth + 1) for part in program)


def programs_in(value: Any) -> Iterator[Any]:
    for key, part in value.items() if isinstance(value, dict) else ():
        is_program = key == "program" or key.startswith("on_")
        yield from [part] if is_program and isinstance(part, (str, list)) else programs_in(part)


def fxlang() -> Iterator[str]:
    holders = [json.loads((SAMPLES / "charms/charms.json").read_text()),
               *map(json.loads, examples("sum.jsonl")),
               *(fields for _, _, fields in starter_entries())]
    for holder in holders:
        yield from map(to_lines, programs_in(holder))
    for quoted in re.findall(r"\$ fxdb eval ('.*')", (ROOT / "docs/language.md").read_text()):
        yield "\n".join(re.findall(r"'([^']*)'", quoted))


def fxscript() -> Iterator[str]:
    for text in examples(".fx"):
        yield text.replace("ifEmpty", "jump")
        yield "@include lib/part.fx\n@def 7\nexit\n" + join_files({"lib/part.fx": text})


def battle() -> Iterator[str]:
    for file in sorted((ROOT / "content/teams").glob("*.json")):
        text = json.dumps(json.loads(file.read_text()), separators=(",", ":"))
        yield text + "\n==> choices\n" + CHOICES
    for text in examples("spar.json"):
        yield text + "\n==> choices\n" + CHOICES
        setup = json.loads(text)
        players = [setup["options"][side]["players"][0] for side in ("side_1", "side_2")]
        setup["steps"] = [
            {"do": "set_team", "player": players[0]["id"], "team": players[0]["team"]},
            {"do": "validate", "player": players[0]["id"]}, {"do": "start"},
            *({"do": "choose", "player": each["id"], "choice": "move 0"} for each in players),
            {"do": "continue"}, {"do": "inspect", "player": players[1]["id"]}, {"do": "auto_end"}]
        for kind in ("Singles", "Doubles", "Triples", "Multi"):
            setup["options"]["format"]["battle_type"] = kind
            yield json.dumps(setup, separators=(",", ":")) + "\n==> choices\n" + CHOICES


def battle_save() -> Iterator[bytes]:
    for which in range(39):
        for way in range(7):
            yield struct.pack("<BHHi", which, way, 97 * which + 211 * way, 1)


def lsp() -> Iterator[str]:
    files = {str(file.relative_to(SAMPLES)): file.read_text()
             for file in sorted(SAMPLES.rglob("*")) if file.is_file()}
    files["teams/spar.json"] = next(examples("spar.json"))
    place = {"line": 1, "character": 4}
    for name, text in files.items():
        yield join_files({name: text})
        document = {"uri": f"ROOT:{name}", "version": 1, "text": text[:200]}
        change = {"range": {"start": place, "end": place}, "text": "\U0001F600\r\n"}
        messages = [
            {"method": "textDocument/didOpen", "params": {"textDocument": document}},
            {"method": "textDocument/didChange",
             "params": {"textDocument": document, "contentChanges": [change]}},
            {"id": 1, "method": "textDocument/completion",
             "params": {"textDocument": document, "position": place}},
            {"method": "$/cancelRequest", "params": {"id": 1}},
            {"method": "textDocument/didClose", "params": {"textDocument": document}}]
        yield "".join(json.dumps(each) + "\n" for each in messages) + "Content-Length: 9\n\n[1]"


def pack() -> Iterator[bytes]:
    for which in (0, 1):
        for section in range(23):
            for way in (1, 2):
                yield struct.pack("<BBBHI", which, section, 4 + way, 5 * section, 1)


def save() -> Iterator[bytes]:
    whole = (ROOT / "tests/compatibility/save-1/machine.fxsave").read_bytes()
    yield whole
    for place in range(0, len(whole), 28):
        yield struct.pack("<HBB", place, 1, 4)


SEEDS: dict[str, Callable[[], Iterator[str | bytes]]] = {
    "content": content,
    "api": api,
    "fxlang": fxlang,
    "rules": lambda: examples(".rules"),
    "fxscript": fxscript,
    "spells": lambda: examples(".spells"),
    "hosts": lambda: (f"{host}\0\1\1" for host in "rfs"),
    "battle": battle,
    "battle_save": battle_save,
    "lsp": lsp,
    "pack": pack,
    "save": save,
}


def write_seeds(target: str, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(SEEDS[target]()):
        (folder / f"seed-{number}").write_bytes(seed.encode() if isinstance(seed, str) else seed)


def write_dictionary(target: str, file: Path) -> None:
    words = set(EXTREMES)
    for page in PAGES[target]:
        for quoted in re.findall(r'[`"]([^`"\n]+)[`"]', (ROOT / "docs" / page).read_text()):
            words.update(re.findall(r"[$@]?[A-Za-z_][A-Za-z0-9_-]{1,40}", quoted))
    file.write_text("".join(f'"{word}"\n' for word in sorted(words)))

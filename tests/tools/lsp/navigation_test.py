"""Definitions, references, renames, symbols and semantic tokens, through `fxdb lsp`."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from client import Client, RequestError, apply_edits, position_at, text_in, write_files

COMMAND = sys.argv[1]

API = {
    "name": "garden", "aliases": "aliases.json",
    "kinds": {
        "plant": {"folder": "plants", "fields": {
            "likes": {"type": "list<name<plant>>", "default": []},
            "yields": {"type": "map<id<plant>, u8>", "default": {}},
            "pest": {"type": "id<pest>?"}, "note": {"type": "string?"},
            "effect": {"type": "effect"}}},
        "pest": {"folder": "pests", "fields": {"eats": {"type": "id<plant>", "default": "grass"}}}},
    "delegates": {"plant": {"kind": "plant", "field": "effect"}},
    "functions": {"sow": {"parameters": ["plant: id<plant>"]},
                  "lure": {"parameters": ["pest: id<pest>"]},
                  "say": {"parameters": ["text: string"]}},
    "events": {"Grow": {"variables": {"rain": "int"}, "returns": "int?"}, "Wilt": {}},
    "meaning": {"fixed_ids": [{"of": "plant", "ids": ["weed", "moss"]}], "rules": [
        {"of": "plant", "when": {"$id": ["nettle"]}, "at": ["note"], "message": "it stings"}]},
}

PLANTS, PESTS, ALIASES = "game/plants/all.json", "game/pests/all.json", "game/aliases.json"
MOD = "mod/plants/mod.json"
FILES = {
    "api.json": json.dumps(API),
    "fxdb.json": json.dumps({"api": "api.json", "roots": ["game", "mod"]}),
    PLANTS: r"""{
  "Wild Rose": {"effect": {"on_wilt": "$effect_state.age = 0"}}, // A bracket ] in a comment.
  "weed": {}, "grass": {},
  "ivy": {"likes": ["Wild \u0052ose", "briar"], "note": "wildrose", "pest": "wildrose",
          "yields": {"wildrose": 2}, "effect": {"delegates": ["plant:wildrose;on_wilt=>on_wilt"],
    "on_grow": [
      "# 🌹 wildrose",
      "$seed = wildrose", "sow: $seed", "say: '🌹\"'", "sow: 'Wild\u0020Rose'",
      "lure: wildrose", "say: wildrose",
      "foreach n in [1, 2]:", ["$effect_state.age = $effect_state.age + $n"],
      "return $rain"
    ]}},
  "fern": {"likes": ["wildrose"], "effect": {"on_wilt": "$effect_state.age = 1"}},
  "reed": {"effect": {"on_wilt": "sow: wildrose"}}
}""".replace("\n", "\r\n"),
    PESTS: '{"wildrose": {}, "slug": {}}',
    ALIASES: '{"Briar": "fern", "Dog Fern": "briar"}',
    MOD: """{"wildrose": {"$patch": true, "note": "patched"}, "tearose": {"$copy": "Wild Rose"},
  "fern": {"$patch": true, "likes": {"$drop": ["WildRose"]}}, "reed": {"note": "replaced"}}""",
}

LANGUAGES = {
    "main.fx": "@include lib/tools.inc\nvar hits\nstart:\n  Bump hits\n%again:\n  goto %again\n"
               "other:\n%again:\n  set hits, LIMIT\n  goto start\n",
    "lib/tools.inc": "const LIMIT 3\nmacro Bump $cell\n  set $cell, $cell + LIMIT\nendmacro\n",
    "alone.fx": "const LIMIT 4\nstart:\n",
    "damage.rules": "base = 2;\nbase += 1;\ntotal = base * 3;\n",
    "a.spells": "CONST cost = 5;\nPROCEDURE rest(time) = WAIT time;\n",
    "b.spells": 'SPELL nap : "nap" = LET time = 2 IN MANA cost => EFFECT CALL rest(time);\n',
}


def open_project(folder: Path, files: dict[str, str]) -> Client:
    write_files(folder, files)
    client = Client(COMMAND, folder)
    for name in files:
        if name not in ("api.json", "fxdb.json"):
            client.open(name)
    return client


def name_of(client: Client, uri: str) -> str:
    return next(name for name in client.texts if client.uri(name) == uri)


def places(client: Client, locations: list[Any]) -> list[str]:
    """Each as `file:line:text`."""
    names = [name_of(client, each["uri"]) for each in locations]
    return [f"{name}:{each['range']['start']['line'] + 1}:"
            f"{text_in(client.texts[name], each['range'])}" for name, each in zip(names, locations)]


def definitions(client: Client, name: str, marked: str) -> list[str]:
    return places(client, client.ask("definition", name, marked))


def references(client: Client, name: str, marked: str, declarations: bool = False) -> list[str]:
    context = {"includeDeclaration": declarations}
    return places(client, client.ask("references", name, marked, context=context))


def renamed(client: Client, name: str, marked: str, new: str) -> dict[str, str]:
    changes = client.ask("rename", name, marked, newName=new)["changes"]
    return {name_of(client, uri): apply_edits(client.texts[name_of(client, uri)], edits)
            for uri, edits in changes.items()}


def refusal(client: Client, name: str, marked: str, new: str) -> str:
    try:
        return f"not refused: {client.ask('rename', name, marked, newName=new)}"
    except RequestError as error:
        return error.message


def expect(actual: object, expected: object) -> None:
    assert actual == expected, f"got {actual}\nnot {expected}"


def check_definitions(client: Client) -> None:
    rose = f"{PLANTS}:2:Wild Rose"
    for name, marked, expected in [
        (PLANTS, r'"Wild \u0052o|se"', [rose]), (PLANTS, '{"wild|rose": 2', [rose]),
        (PLANTS, "plant:wildrose|;", [rose]), (PLANTS, "$seed = |wildrose", [rose]),
        (MOD, '"wild|rose": {"$patch', [rose]), (MOD, '"$copy": "W|ild', [rose]),
        (PLANTS, "lure: wild|rose", [f"{PESTS}:1:wildrose"]),
        (PLANTS, '"bri|ar"', [f"{PLANTS}:13:fern"]), (ALIASES, "Dog |Fern", [f"{PLANTS}:13:fern"]),
        (PLANTS, '"re|ed"', [f"{MOD}:2:reed"]),
        (PLANTS, "say: wild|rose", []), (PLANTS, '"note": "wild|rose', []),
        (PLANTS, "sow: |$seed", [f"{PLANTS}:8:seed"]), (PLANTS, "+ $|n", [f"{PLANTS}:10:n"]),
        (PLANTS, "$ra|in", [f"{PLANTS}:6:on_grow"]),
        # The fern has a state of its own, but the ivy runs the rose's callback.
        (PLANTS, "$effect_state.a|ge + ", [f"{PLANTS}:2:age", f"{PLANTS}:10:age"]),
    ]:
        expect((marked, definitions(client, name, marked)), (marked, expected))


def check_references(client: Client) -> None:
    expect(references(client, PLANTS, "Wild| Rose"), [
        rf"{PLANTS}:4:Wild \u0052ose", f"{PLANTS}:5:wildrose", f"{PLANTS}:5:wildrose",
        f"{PLANTS}:8:wildrose", rf"{PLANTS}:8:Wild\u0020Rose", f"{PLANTS}:13:wildrose",
        f"{PLANTS}:14:wildrose", f"{MOD}:1:wildrose", f"{MOD}:1:Wild Rose", f"{MOD}:2:WildRose"])
    expect(references(client, PESTS, "wild|rose", True),
           [f"{PESTS}:1:wildrose", f"{PLANTS}:4:wildrose", f"{PLANTS}:9:wildrose"])
    expect(references(client, PLANTS, '"fe|rn"'),
           [f"{ALIASES}:1:{text}" for text in ("Briar", "fern", "Dog Fern", "briar")]
           + [f"{PLANTS}:4:briar", f"{MOD}:2:fern"])
    expect(references(client, PLANTS, "$se|ed =", True), [f"{PLANTS}:8:seed"] * 2)
    expect(references(client, PLANTS, "a|ge = 1", True), [f"{PLANTS}:13:age"])


def check_renames(client: Client) -> None:
    after = renamed(client, MOD, '"$copy": "W|ild', "if")
    expect(sorted(after), [PLANTS, MOD])
    for piece in ['"if": {"effect"', '["if", "briar"], "note": "wildrose", "pest": "wildrose"',
                  '{"if": 2}', "plant:if;on_wilt", "$seed = 'if'", "\"sow: 'if'\",\r\n",
                  '"lure: wildrose", "say: wildrose"', "\"sow: 'if'\"}}"]:
        assert piece in after[PLANTS], piece
    expect(after[MOD].count('"if"'), 3)
    expect(renamed(client, PLANTS, '"bri|ar"', "thorn"), {
        ALIASES: '{"thorn": "fern", "Dog Fern": "thorn"}',
        PLANTS: FILES[PLANTS].replace("briar", "thorn")})
    expect(renamed(client, PLANTS, "sow: $se|ed", "$pip"),
           {PLANTS: FILES[PLANTS].replace("$seed", "$pip")})
    # No place takes both a plant and a pest.
    expect(renamed(client, PLANTS, '"iv|y"', "slug"),
           {PLANTS: FILES[PLANTS].replace("ivy", "slug")})

    for marked, new, reason in [
        ('"iv|y"', "Bad Id", "is not an id"), ('"iv|y"', "", "is not an id"),
        ('"iv|y"', "tearose", "taken by the plant"), ('"iv|y"', "briar", "taken by an alias"),
        ('"iv|y"', "moss", "the engine gives"), ('"we|ed"', "other", "the engine names"),
        ('"gra|ss"', "lawn", "the default of 'eats'"), ('"iv|y"', "nettle", "it stings"),
        ('"fe|rn"', "slug", "could mean either"),
        ("$se|ed", "n", "is taken, at"), ("$se|ed", "rain", "the game gives"),
        ("$se|ed", "a b", "cannot be the name"), ("$ra|in", "wet", "must keep that name"),
        ("s|ow", "plant", "only an id or a variable"),
    ]:
        assert reason in (given := refusal(client, PLANTS, marked, new)), (marked, new, given)


def check_outline_and_tokens(client: Client) -> None:
    text = client.texts[PLANTS]
    symbols = client.request("textDocument/documentSymbol", client.document(PLANTS))
    expect([each["name"] for each in symbols],
           ["Wild Rose", "weed", "grass", "ivy", "fern", "reed"])
    expect(text_in(text, symbols[0]["range"]),
           '"Wild Rose": {"effect": {"on_wilt": "$effect_state.age = 0"}}')
    expect(symbols[3]["children"][0]["children"][0]["name"], "on_grow")
    found = client.request("workspace/symbol", {"query": "Wild R"})
    expect([(each["name"], each["containerName"]) for each in found],
           [("wildrose", "pest"), ("wildrose", "plant")])

    types = client.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"]
    data = client.request("textDocument/semanticTokens/full", client.document(PLANTS))["data"]
    tokens, line, column = [], 0, 0
    for down, right, length, kind in zip(*(data[start::5] for start in range(4))):
        line, column = line + down, right + (0 if down else column)
        where = {"start": {"line": line, "character": column},
                 "end": {"line": line, "character": column + length}}
        tokens.append(f"{types[kind]} {text_in(text, where)}")
    expect(tokens[5:18], [
        "event on_grow", "comment # 🌹 wildrose", "variable $seed", "operator =", "type wildrose",
        "function sow", "variable $seed", "function say", "string '🌹\\\"'", "function sow",
        r"type 'Wild\u0020Rose'", "function lure", "type wildrose"])
    expect(tokens[:5],
           ["event on_wilt", "parameter $effect_state", "property age", "operator =", "number 0"])


def check_broken_files(client: Client) -> None:
    client.replace(PLANTS, "say: wildrose", "sow: (fern")
    expect(definitions(client, PLANTS, "lure: wild|rose"), [f"{PESTS}:1:wildrose"])
    assert "mend it first" in refusal(client, PLANTS, '"fe|rn"', "bracken")
    client.change(PLANTS, FILES[PLANTS][:200])
    expect(definitions(client, PLANTS, "Wild| Rose"), [])
    assert "mend it first" in refusal(client, PESTS, "sl|ug", "snail")

    odd = ('{"": 1, "a": {"likes": {"$add": 3}, "yields": [[]], "effect": {"delegates": ["", ":", '
           '1], "on_no": "$a.", "callbacks": {"on_grow": {"metadata": {"parameters": ["p", 1]}, '
           '"program": [1, {}, "sow: \'\'", "$", "\'a", ["$effect_state.x.y = $p"]]}}}}}')
    client.change(PLANTS, odd)
    expect(definitions(client, PLANTS, "= $|p"), [f"{PLANTS}:1:p"])
    for index in range(len(odd) + 1):
        client.request("textDocument/references", {
            **client.document(PLANTS), "position": position_at(odd, index), "context": {}})


def check_pack_as_root(folder: Path) -> None:
    subprocess.run([COMMAND, "build", "game", "--api", "api.json", "-o", "game.fxdb"], cwd=folder,
                   check=True)
    with open_project(folder, {"fxdb.json": '{"roots": ["game.fxdb", "mod"]}',
                               MOD: FILES[MOD]}) as client:
        for marked in ('"wild|rose"', '"re|ed"'):
            assert "is in the pack 'game.fxdb'" in refusal(client, MOD, marked, "other"), marked
        expect(renamed(client, MOD, "tea|rose", "other"),
               {MOD: FILES[MOD].replace("tearose", "other")})


def check_other_languages(client: Client) -> None:
    for name, marked, expected in [
        ("main.fx", "Bu|mp", "lib/tools.inc:2:Bump"),
        ("main.fx", "LIM|IT", "lib/tools.inc:1:LIMIT"),
        ("main.fx", "goto st|art", "main.fx:3:start"),
        ("main.fx", "goto %ag|ain", "main.fx:5:again"),
        ("main.fx", "set hi|ts", "main.fx:2:hits"), ("main.fx", "lib/to|ols", "lib/tools.inc:1:"),
        ("lib/tools.inc", "set $ce|ll", "lib/tools.inc:2:$cell"),
        ("damage.rules", "ba|se * 3", "damage.rules:1:base"),
        ("b.spells", "co|st", "a.spells:1:cost"), ("b.spells", "re|st", "a.spells:2:rest"),
        ("b.spells", "(ti|me", "b.spells:1:time"), ("a.spells", "WAIT ti|me", "a.spells:2:time"),
    ]:
        expect(definitions(client, name, marked), [expected])
    expect(references(client, "main.fx", "LIM|IT"), ["lib/tools.inc:3:LIMIT", "main.fx:9:LIMIT"])
    for name, names in [("main.fx", "hits start %again other %again"), ("a.spells", "cost rest"),
                        ("damage.rules", "base total")]:
        symbols = client.request("textDocument/documentSymbol", client.document(name))
        expect([each["name"] for each in symbols], names.split())
    expect(places(client, [each["location"] for each in client.request(
        "workspace/symbol", {"query": "nap"})]), ["b.spells:1:nap"])


def main() -> None:
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary).resolve()
        with open_project(folder / "garden", FILES) as client:
            expect([client.diagnostics(name) for name in client.texts], [[]] * len(client.texts))
            check_definitions(client)
            check_references(client)
            check_renames(client)
            check_outline_and_tokens(client)
            check_broken_files(client)
        check_pack_as_root(folder / "garden")
        with open_project(folder / "languages", LANGUAGES) as client:
            check_other_languages(client)


if __name__ == "__main__":
    main()

"""Checks the diagnostics and quick fixes of `fxdb lsp`, and how it finds projects."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from client import Client, apply_edits, text_in, write_files

ROOT = Path(__file__).resolve().parents[3]
PROJECT = '{"roots": ["content"]}'
FILE = "content/abilities/a.json"
ABILITY = """{"calm": {"name": "Calm \U0001F600\\u00e9", "flags": [], "effect": {"callbacks": {
  "on_start": ["log: '\U0001F600\\u00e9'", "heal: $target 1"]
}}}}
"""
BROKEN = ABILITY.replace("heal:", "Heal:")


def codes(diagnostics: Any) -> list[str]:
    return [each["code"] for each in diagnostics]


def marked(client: Client, name: str) -> list[str]:
    return [text_in(client.texts[name], each["range"]) for each in client.diagnostics(name)]


def positions_and_fixes(command: str, folder: Path) -> None:
    write_files(folder, {"fxdb.json": PROJECT, FILE: ABILITY})
    with Client(command, folder) as client:
        client.open(FILE)
        assert client.next_diagnostics(FILE) == []
        for mark, line_end in (("", "\r\n"), ("", "\r"), ("\ufeff", "")):
            good = mark + ABILITY.replace("\n", line_end)
            client.change(FILE, good)
            client.replace(FILE, "heal:", "Heal:")
            assert marked(client, FILE) == ["Heal"]
            assert client.published[client.uri(FILE)]["version"] == client.version
            [fix] = client.fixes(FILE, 1 if line_end else 0)
            assert apply_edits(client.texts[FILE], fix["edit"]["changes"][client.uri(FILE)]) == good
        assert fix["isPreferred"] and client.fixes(FILE, 2) == []
        for right, wrong in (("heal", "hael"), ("flags", "flgas"), ("$target", "$traget")):
            client.change(FILE, ABILITY.replace(right, wrong))
            [guess] = client.fixes(FILE, 0) + client.fixes(FILE, 1)
            edits = guess["edit"]["changes"][client.uri(FILE)]
            assert apply_edits(client.texts[FILE], edits) == ABILITY
        assert not guess["isPreferred"]
        client.close(FILE)
        assert client.diagnostics(FILE) == []

        # An editor takes the mark off a file that it opens.
        one_line = BROKEN.replace("\n", "")
        write_files(folder, {FILE: "\ufeff" + one_line})
        [found] = client.diagnostics(FILE)
        assert text_in(one_line, found["range"]) == "Heal"
        printed = subprocess.run([command, "check", "--format=json"], cwd=folder,
                                 capture_output=True).stdout
        [same] = json.loads(printed)["diagnostics"]
        assert (found["code"], found["severity"]) == (same["code"], 1)
        assert found["message"] == f"{same['message']}\nhelp: {same['help']}"

        spelt = client.uri(FILE).replace("a.json", "%61.json").replace("%C3%A9", "\u00e9")
        client.notify("textDocument/didOpen", {"textDocument": {"uri": spelt, "text": BROKEN}})
        assert client.diagnostics(FILE) == []
        assert codes(client.published[spelt]["diagnostics"]) == [same["code"]]


def other_files_follow(command: str, folder: Path) -> None:
    other = "content/abilities/b.json"
    write_files(folder, {"fxdb.json": PROJECT, FILE: ABILITY, other: ABILITY})
    with Client(command, folder) as client:
        [twice] = client.next_diagnostics(other)
        assert twice["relatedInformation"][0]["location"]["uri"] == client.uri(FILE)
        client.open(FILE)
        client.replace(FILE, "calm", "still")
        client.replace(FILE, "Calm", "Still")
        assert client.next_diagnostics(other) == []
        # The client does not report this change.
        write_files(folder, {other: BROKEN})
        assert codes(client.next_diagnostics(other)) == ["unknown-function"]
        (folder / other).unlink()
        assert client.diagnostics(other) == []
        client.open("content/abilities/unsaved.json", BROKEN)
        assert marked(client, "content/abilities/unsaved.json") == ["Heal"]


def projects(command: str, folder: Path) -> None:
    api = (ROOT / "docs/duel/api.json").read_text()
    write_files(folder, {
        "abilities/a.json": BROKEN, "package.json": "{",
        "mod/fxdb.json": PROJECT, "mod/" + FILE: BROKEN, "mod/notes.json": "{",
        "game/fxdb.json": '{"roots": ["content"], "api": "api.json"}', "game/api.json": api,
        "game/content/a.rules": ""})
    with Client(command, folder) as client:
        for name in ("abilities/a.json", "mod/" + FILE):
            client.open(name)
            assert marked(client, name) == ["Heal"]
        for name in ("package.json", "mod/notes.json", "../elsewhere.json"):
            client.open(name, "{")
            assert client.diagnostics(name) == [] and client.uri(name) not in client.published

        client.open("mod/fxdb.json")
        client.replace("mod/fxdb.json", "content", "contnet")
        assert marked(client, "mod/fxdb.json") == ['"contnet"']
        client.close("mod/fxdb.json")
        assert client.diagnostics("mod/fxdb.json") == []

        client.open("game/api.json")
        client.replace("game/api.json", '"kinds"', '"kidns"')
        assert '"kidns"' in marked(client, "game/api.json")
        client.change("game/api.json", api)
        assert client.diagnostics("game/api.json") == []


def setups_and_tests(command: str, folder: Path) -> None:
    write_files(folder, {"fxdb.json": json.dumps({"roots": [str(ROOT / "content")]})})
    setup = (ROOT / "content/teams/doubles.json").read_text()
    tests = str(ROOT / "content/unsaved.test.json")
    with Client(command, folder) as client:
        client.open("spar.json", setup)
        assert client.next_diagnostics("spar.json") == []
        client.replace("spar.json", '"Beckon"', '"Becon"')
        client.replace("spar.json", '"seed"', '"sed"')
        assert marked(client, "spar.json") == ["23", '"Becon"']
        assert [each["severity"] for each in client.diagnostics("spar.json")] == [2, 1]
        client.close("spar.json")
        assert client.next_diagnostics("spar.json") == []

        write_files(folder, {"ox.txt": "Kilnhorn\nAbility: Glower\n- Stampeed\n"})
        pasted = json.loads(setup)
        pasted["options"]["side_1"]["players"][0]["team"] = {"file": "ox.txt"}
        client.open("pasted.json", json.dumps(pasted))
        assert marked(client, "pasted.json") == ['"ox.txt"']
        assert "ox.txt:3:3: the pack has no" in client.diagnostics("pasted.json")[0]["message"]
        client.close("pasted.json")
        client.open(tests, '{"tests": {}, "default": 5}')
        assert marked(client, tests) == ["5"]


if __name__ == "__main__":
    for test in (positions_and_fixes, other_files_follow, projects, setups_and_tests):
        with tempfile.TemporaryDirectory() as temporary:
            test(sys.argv[1], Path(temporary) / "c:" / "caf\u00e9 100%")

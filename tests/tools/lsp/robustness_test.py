"""Checks that no message and no half-typed file ends `fxdb lsp`, and that edits do not pile up."""

import json
import random
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from client import Client, RequestError, frame, position_at, text_in, write_files

ROOT = Path(__file__).resolve().parents[3]
SAMPLES = ROOT / "tests/compatibility/source"
FILE = "content/charms/own.json"
CHARM = '{"own": {"effect": {"on_pick": ["return 1"]}}}'
REQUEST_FAILED = -32803
QUERIES = ["workspace/symbol", *(f"textDocument/{name}" for name in (
    "completion", "hover", "signatureHelp", "definition", "references", "prepareRename", "rename",
    "documentSymbol", "semanticTokens/full", "codeAction"))]


def call(method: str, number: int | None = None, params: object = None) -> bytes:
    return frame({"jsonrpc": "2.0", "id": number, "method": method, "params": params})


def lifecycle(command: str, _: Path) -> None:
    def serve(*messages: bytes) -> tuple[int, list[Any]]:
        done = subprocess.run([command, "lsp"], input=b"".join(messages), capture_output=True)
        bodies = re.split(rb"Content-Length: \d+\r\n\r\n", done.stdout)
        assert bodies[0] == done.stderr == b""
        return done.returncode, [json.loads(body) for body in bodies[1:]]

    start = call("initialize", 2, {"capabilities": {
        "workspace": {"didChangeWatchedFiles": {"dynamicRegistration": True}}, "textDocument": []}})
    status, answers = serve(call("shutdown", 1), start, start, call("shutdown", 3),
                            call("shutdown", 4), call("exit"), call("shutdown", 5))
    codes = [each.get("error", {}).get("code") for each in answers]
    assert (status, codes) == (0, [-32002, None, -32600, None, -32600])
    status, answers = serve(start, call("initialized"), call("exit"))
    assert (status, answers[1]["method"]) == (1, "client/registerCapability")
    assert serve(start[:-1]) == (1, [])


def bad_messages(command: str, folder: Path) -> None:
    cases = [
        (frame(b"{"), [-32700]), (frame(b""), [-32700]), (frame(b"[" * 100000), [-32700]),
        (frame(b'"\xff\\'), [-32700]), (frame([]), [-32600]), (frame({"id": 0}), [-32600]),
        (frame({"id": [], "method": "shutdown"}), [-32600]), (frame({"id": 0, "result": 1}), []),
        (b"Content-Length: -1\r\n\r\n{}", [-32700]), (b"Accept: all\r\n\r\n{}", [-32700]),
        (b"Content-Length: 99999999999999999999999\r\n\r\n{}", [-32700]),
        (b"Content-Length: 2000000000\r\n\r\n{}", [-32700]),
        (b"Content-Length: 5000\r\n\r\n{", [-32700]), (b"Content-Length: 1\r\n\r\n{}", [-32700]),
        (b"x" * 100000, []), (b"content-length:2\nContent-Type: a\n\n{}", [-32600]),
        (call("unknown", 0), [-32601]), (call("$/unknown"), []),
        (call("textDocument/definition", 0, {"textDocument": 1}), [-32602]),
        (call("workspace/symbol", 0) + call("$/cancelRequest", None, {"id": 0}), [-32800])]
    with Client(command, folder) as client:
        for data, expected in cases:
            client.send(data)
            client.diagnostics(FILE)
            assert [each["error"]["code"] for each in client.others] == expected, data[:80]
            client.others.clear()

        # Neither is a string that content may have.
        for comment in ("\ud83d", "\u00e9\U0001F600\\" * 200000):
            client.open(FILE, f"/* {comment} */ {CHARM}")
            client.replace(FILE, "return 1", "return $nobody")
            [found] = client.diagnostics(FILE)
            assert text_in(client.texts[FILE], found["range"]) == "$nobody"

        client.change(FILE, CHARM[:-1])
        beyond = {"line": 2 ** 40, "character": 2 ** 31}
        for start, is_mended in (({"line": -1, "character": 0}, False), (beyond, True)):
            client.notify("textDocument/didChange", {**client.document(FILE), "contentChanges": [
                {"range": {"start": start, "end": beyond}, "text": "}"}]})
            assert (client.diagnostics(FILE) == []) == is_mended
        ask_everything(client, FILE, beyond)


def ask_everything(client: Client, name: str, position: dict[str, int]) -> None:
    for method in QUERIES:
        try:
            client.request(method, {
                **client.document(name), "position": position, "newName": "renamed", "query": "a",
                "range": {"start": position, "end": position}})
        except RequestError as error:
            assert error.code == REQUEST_FAILED and "ename" in method, (error, client.texts[name])


def prefixes(command: str, folder: Path) -> None:
    chance = random.Random(19)
    names = [f"content/{file.relative_to(SAMPLES)}" for file in sorted(SAMPLES.rglob("*.*"))]
    assert {".json", ".rules", ".fx", ".spells"} <= {Path(name).suffix for name in names}
    with Client(command, folder) as client:
        for name in [*names, "api.json", "fxdb.json"]:
            client.open(name)
            whole = client.texts[name]
            for length in chance.sample(range(len(whole)), 8):
                client.change(name, whole[:length])
                ask_everything(client, name, position_at(whole, length))
            client.change(name, whole)
            assert [each for each in client.diagnostics(name) if each["severity"] == 1] == []


def bursts(command: str, folder: Path) -> None:
    with Client(command, folder) as client:
        client.open(FILE, CHARM)
        client.next_diagnostics(FILE)
        client.send(b"".join(call("textDocument/didChange", None, {
            "textDocument": {"uri": client.uri(FILE), "version": version},
            "contentChanges": [{"text": CHARM[:version]}]}) for version in range(2, 12)))
        client.next_diagnostics(FILE)
        assert client.published[client.uri(FILE)]["version"] == 11


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        project = Path(temporary)
        shutil.copytree(SAMPLES, project / "content")
        shutil.copy(ROOT / "tests/support/arena.json", project / "api.json")
        write_files(project, {"fxdb.json": '{"roots": ["content"], "api": "api.json"}'})
        for test in (lifecycle, bad_messages, prefixes, bursts):
            test(sys.argv[1], project)

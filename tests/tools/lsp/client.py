"""A client of `fxdb lsp`. A test beside it is named NAME_test.py, and takes the command's path."""

import json
import queue
import re
import subprocess
import threading
from pathlib import Path
from typing import Any

# Only a server that hangs comes near it.
PATIENCE_SECONDS = 120

CAPABILITIES = {"textDocument": {
    "hover": {"contentFormat": ["markdown", "plaintext"]},
    "documentSymbol": {"hierarchicalDocumentSymbolSupport": True}}}


class RequestError(Exception):
    def __init__(self, code: int, message: str) -> None:
        super().__init__(f"{code}: {message}")
        self.code = code
        self.message = message


def frame(message: object) -> bytes:
    body = message if isinstance(message, bytes) else json.dumps(message).encode()
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


def position_at(text: str, index: int) -> dict[str, int]:
    lines = re.split("\r\n|\r|\n", text[:index])
    units = len(lines[-1].encode("utf-16-le", "surrogatepass")) // 2
    return {"line": len(lines) - 1, "character": units}


def index_at(text: str, position: dict[str, int]) -> int:
    start = [0, *(end.end() for end in re.finditer("\r\n|\r|\n", text))][position["line"]]
    units = text[start:].encode("utf-16-le", "surrogatepass")[:2 * position["character"]]
    return start + len(units.decode("utf-16-le", "surrogatepass"))


def text_in(text: str, where: dict[str, Any]) -> str:
    """What a range covers."""
    return text[index_at(text, where["start"]):index_at(text, where["end"])]


def apply_edits(text: str, edits: list[Any]) -> str:
    spans = [(index_at(text, edit["range"]["start"]), index_at(text, edit["range"]["end"]),
              edit["newText"]) for edit in edits]
    for start, end, new in sorted(spans, reverse=True):
        text = text[:start] + new + text[end:]
    return text


def write_files(folder: Path, files: dict[str, str]) -> None:
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(text.encode())


class Client:
    """Use it in a `with`. Files are named relative to `folder`, which is the workspace folder."""

    def __init__(self, command: str, folder: Path, capabilities: object = CAPABILITIES) -> None:
        self.folder = folder
        self.process = subprocess.Popen([command, "lsp", "--stdio"], stdin=subprocess.PIPE,
                                        stdout=subprocess.PIPE)
        self.texts: dict[str, str] = {}
        self.version = 0
        # The last publication for each URI, and the messages that nothing has waited for.
        self.published: dict[str, Any] = {}
        self.others: list[Any] = []
        self._last_id = 0
        self._inbox: queue.Queue[Any] = queue.Queue()
        threading.Thread(target=self._read, daemon=True).start()
        self.capabilities = self.request("initialize", {
            "processId": None, "rootUri": folder.as_uri(), "capabilities": capabilities,
        })["capabilities"]
        self.notify("initialized", {})

    def __enter__(self) -> "Client":
        return self

    def __exit__(self, failure: object, *_: object) -> None:
        try:
            if failure is None:
                self.request("shutdown", None)
                self.notify("exit", None)
                assert self.process.wait(PATIENCE_SECONDS) == 0
        finally:
            self.process.kill()

    def _read(self) -> None:
        stream = self.process.stdout
        assert stream
        try:
            while header := stream.readline():
                length = re.fullmatch(rb"Content-Length: (\d+)\r\n", header)
                assert length and stream.readline() == b"\r\n", header
                self._inbox.put(json.loads(stream.read(int(length[1]))))
        finally:
            self._inbox.put(None)

    def send(self, data: bytes) -> None:
        assert self.process.stdin
        self.process.stdin.write(data)
        self.process.stdin.flush()

    def receive(self) -> Any:
        message = self._inbox.get(timeout=PATIENCE_SECONDS)
        assert message is not None, "the server has ended"
        if message.get("method") == "window/logMessage":
            assert "internal error" not in message["params"]["message"], message
        if message.get("method") == "textDocument/publishDiagnostics":
            self.published[message["params"]["uri"]] = message["params"]
        return message

    def notify(self, method: str, params: object) -> None:
        self.send(frame({"jsonrpc": "2.0", "method": method, "params": params}))

    def request(self, method: str, params: object) -> Any:
        self._last_id += 1
        self.send(frame({"jsonrpc": "2.0", "id": self._last_id, "method": method,
                         "params": params}))
        while "method" in (message := self.receive()) or message["id"] != self._last_id:
            if message.get("method") != "textDocument/publishDiagnostics":
                self.others.append(message)
        if "error" in message:
            raise RequestError(message["error"]["code"], message["error"]["message"])
        return message["result"]

    def uri(self, name: str) -> str:
        return (self.folder / name).as_uri()

    def document(self, name: str) -> dict[str, Any]:
        return {"textDocument": {"uri": self.uri(name)}}

    def open(self, name: str, text: str | None = None) -> None:
        """Without a text, it takes that on disk."""
        self.texts[name] = (self.folder / name).read_bytes().decode() if text is None else text
        self.version += 1
        self.notify("textDocument/didOpen", {"textDocument": {
            "uri": self.uri(name), "languageId": "json", "version": self.version,
            "text": self.texts[name]}})

    def _change(self, name: str, change: object) -> None:
        self.version += 1
        self.notify("textDocument/didChange", {
            "textDocument": {"uri": self.uri(name), "version": self.version},
            "contentChanges": [change]})

    def change(self, name: str, text: str) -> None:
        self.texts[name] = text
        self._change(name, {"text": text})

    def replace(self, name: str, old: str, new: str) -> None:
        """Edits the first place that has `old`, and sends only that."""
        text = self.texts[name]
        start = text.index(old)
        where = {"start": position_at(text, start), "end": position_at(text, start + len(old))}
        self.texts[name] = text.replace(old, new, 1)
        self._change(name, {"range": where, "text": new})

    def close(self, name: str) -> None:
        del self.texts[name]
        self.notify("textDocument/didClose", self.document(name))

    def ask(self, method: str, name: str, marked: str, **more: object) -> Any:
        """Asks `textDocument/METHOD` in an open file, at the `|` in a piece of its text."""
        text = self.texts[name]
        index = text.index(marked.replace("|", "", 1)) + marked.index("|")
        params = {**self.document(name), **more}
        params["position"] = position_at(text, index)
        return self.request(f"textDocument/{method}", params)

    def fixes(self, name: str, line: int) -> Any:
        place = {"line": line, "character": 0}
        return self.request("textDocument/codeAction", {
            **self.document(name), "range": {"start": place, "end": place},
            "context": {"diagnostics": []}})

    def diagnostics(self, name: str) -> Any:
        """Those of a whole analysis, which the server publishes before it lists any fixes."""
        self.fixes(name, 0)
        return self.published.get(self.uri(name), {"diagnostics": []})["diagnostics"]

    def next_diagnostics(self, name: str) -> Any:
        """Waits, without asking, until the server next publishes those of a file."""
        while True:
            message = self.receive()
            if message.get("params", {}).get("uri") == self.uri(name):
                return message["params"]["diagnostics"]

// Drives the server through Microsoft's implementation of the protocol, as VS Code does.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import * as fs from "node:fs";
import * as path from "node:path";
import { after, before, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import * as lsp from "vscode-languageserver-protocol/node";
import { CHARM, FXDB, createProject } from "./project";

const PATIENCE_MS = 20_000;
const SAVED = CHARM.replaceAll("\n", "\r\n");

const project = createProject();
const uriOf = (file: string) => pathToFileURL(path.join(project, file)).href;
const fileOf = (uri: string) => path.relative(project, fileURLToPath(uri));
const textDocument = { uri: uriOf("mod/items/charm.json") };

const server = spawn(FXDB, ["lsp"], { stdio: ["pipe", "pipe", "inherit"], timeout: 120_000 });
const connection = lsp.createProtocolConnection(server.stdout, server.stdin);
const published = new Map<string, lsp.Diagnostic[]>();
const publications = new EventEmitter();
let capabilities: lsp.ServerCapabilities;
let version = 1;

/** JavaScript's strings count UTF-16, as the protocol does. */
function rangeOf(word: string, text = SAVED): lsp.Range {
  assert.ok(text.includes(word));
  const lines = text.slice(0, text.indexOf(word)).split("\n");
  const [line, column] = [lines.length - 1, lines.at(-1)?.length ?? 0];
  return lsp.Range.create(line, column, line, column + word.length);
}

function offsetOf({ line, character }: lsp.Position, text: string): number {
  return text.split("\n", line).reduce((sum, each) => sum + each.length + 1, character);
}

const at = (word: string) => ({ textDocument, position: rangeOf(word).start });

async function edit(text: string): Promise<void> {
  await connection.sendNotification(lsp.DidChangeTextDocumentNotification.type, {
    textDocument: { ...textDocument, version: ++version },
    contentChanges: [{ text }],
  });
}

async function open(uri: string, languageId: string, text: string): Promise<void> {
  await connection.sendNotification(lsp.DidOpenTextDocumentNotification.type, {
    textDocument: { uri, languageId, version: 1, text },
  });
}

async function waitForDiagnostics(uri: string, count: number): Promise<lsp.Diagnostic[]> {
  const signal = AbortSignal.timeout(PATIENCE_MS);
  const latest = () => published.get(fileOf(uri)) ?? [];
  while (latest().length !== count) {
    await once(publications, "published", { signal }).catch(() => {
      assert.fail(`expected ${count} diagnostics: ${JSON.stringify([...published])}`);
    });
  }
  return latest();
}

before(async () => {
  connection.onNotification(lsp.PublishDiagnosticsNotification.type, ({ uri, diagnostics }) => {
    published.set(fileOf(uri), diagnostics);
    publications.emit("published");
  });
  connection.onClose(() => connection.dispose());
  connection.listen();
  ({ capabilities } = await connection.sendRequest(lsp.InitializeRequest.type, {
    processId: process.pid,
    rootUri: uriOf("."),
    capabilities: {
      textDocument: {
        codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
        documentSymbol: { hierarchicalDocumentSymbolSupport: true },
      },
    },
  }));
  await connection.sendNotification(lsp.InitializedNotification.type, {});
  await open(textDocument.uri, "json", SAVED);
});

after(() => {
  server.kill();
  fs.rmSync(project, { recursive: true });
});

test("an unsaved mistake is reported at its place, with a fix, and clears", async () => {
  const text = SAVED.replace("add_volatile", "add_volatil");
  const range = rangeOf("add_volatil", text);
  await edit(text);
  const diagnostics = await waitForDiagnostics(textDocument.uri, 1);
  assert.equal(diagnostics[0]?.code, "unknown-function");
  assert.deepEqual(diagnostics[0].range, range);

  const actions = await connection.sendRequest(lsp.CodeActionRequest.type, {
    textDocument,
    range,
    context: { diagnostics },
  });
  const fix = actions?.[0] as lsp.CodeAction;
  assert.deepEqual(fix.edit?.changes, { [textDocument.uri]: [{ range, newText: "add_volatile" }] });

  await edit(SAVED);
  await waitForDiagnostics(textDocument.uri, 0);
});

for (const [right, wrong, isPreferred] of [
  ["on_damaging_hit", "onDamagingHit", true],
  ["on_damaging_hit", "on_damagin_hit", false],
  ["effect", "efect", false],
  ["$source", "$sorce", false],
  ["soaked", "soked", false],
] as const) {
  test(`${wrong} has a fix that is ${isPreferred ? "certain" : "a guess"}`, async () => {
    const text = SAVED.replace(right, () => wrong);
    const range = rangeOf(wrong, text);
    await edit(text);
    const actions = await connection.sendRequest(lsp.CodeActionRequest.type, {
      textDocument,
      range,
      context: { diagnostics: [] },
    });
    await edit(SAVED);
    const fix = actions?.[0] as lsp.CodeAction;
    const [change] = fix.edit?.changes?.[textDocument.uri] ?? [];
    assert.ok(change);
    const [start, end] = [offsetOf(change.range.start, text), offsetOf(change.range.end, text)];
    assert.equal(text.slice(0, start) + change.newText + text.slice(end), SAVED);
    assert.equal(fix.isPreferred, isPreferred);
  });
}

test("a file in another language is checked before it is on disk", async () => {
  const uri = uriOf("mod/time.rules");
  await open(uri, "fxdb-rules", "$me.hp = tan(1);\n");
  assert.equal((await waitForDiagnostics(uri, 1))[0]?.code, "unknown-function");
  await connection.sendNotification(lsp.DidCloseTextDocumentNotification.type, {
    textDocument: { uri },
  });
  await waitForDiagnostics(uri, 0);
});

test("an id is completed in a file that ends at the cursor", async () => {
  const text = SAVED.slice(0, SAVED.indexOf("aked"));
  const range = { start: rangeOf("soaked").start, end: rangeOf("aked").start };
  await edit(text);
  const list = (await connection.sendRequest(lsp.CompletionRequest.type, {
    textDocument,
    position: range.end,
  })) as lsp.CompletionList;
  await edit(SAVED);
  const item = list.items.find(({ label }) => label === "soaked");
  assert.deepEqual(item?.textEdit, { range, newText: "soaked" });
});

test("a function has a description and a signature", async () => {
  const hover = await connection.sendRequest(lsp.HoverRequest.type, at("add_volatile"));
  assert.deepEqual(hover?.range, rangeOf("add_volatile"));
  assert.match(JSON.stringify(hover.contents), /add_volatile/);

  const help = await connection.sendRequest(lsp.SignatureHelpRequest.type, at("soaked"));
  assert.match(help?.signatures[0]?.label ?? "", /^add_volatile/);
  assert.equal(help?.activeParameter, 1);
});

test("an id is followed and renamed across roots", async () => {
  const definitions = await connection.sendRequest(lsp.DefinitionRequest.type, at("soaked"));
  const filesOf = (places: unknown) => (places as lsp.Location[]).map(({ uri }) => fileOf(uri));
  assert.deepEqual(filesOf(definitions), ["game/conditions.json"]);

  const references = await connection.sendRequest(lsp.ReferencesRequest.type, {
    ...at("soaked"),
    context: { includeDeclaration: false },
  });
  assert.ok(filesOf(references).includes("mod/moves/changes.json"));

  const rename = await connection.sendRequest(lsp.RenameRequest.type, {
    ...at("soaked"),
    newName: "drenched",
  });
  const changes = rename?.changes ?? {};
  assert.deepEqual(changes[textDocument.uri], [{ range: rangeOf("soaked"), newText: "drenched" }]);
  assert.ok(Object.keys(changes).map(fileOf).includes("game/conditions.json"));
});

test("entries are symbols", async () => {
  const outline = await connection.sendRequest(lsp.DocumentSymbolRequest.type, { textDocument });
  assert.deepEqual(outline?.map(({ name }) => name), ["charm"]);
  const [entry] = outline;
  assert.ok(lsp.DocumentSymbol.is(entry));

  const found = await connection.sendRequest(lsp.WorkspaceSymbolRequest.type, { query: "spindr" });
  assert.equal(fileOf(found?.[0]?.location.uri ?? ""), "mod/moves/changes.json");
});

test("a function is a semantic token", async () => {
  const tokens = await connection.sendRequest(lsp.SemanticTokensRequest.type, { textDocument });
  const data = [...(tokens?.data ?? [])];
  const types = capabilities.semanticTokensProvider?.legend.tokenTypes ?? [];
  const functions: lsp.Range[] = [];
  let [line, column] = [0, 0];
  while (data.length > 0) {
    const [down = 0, right = 0, length = 0, type = 0] = data.splice(0, 5);
    line += down;
    column = down > 0 ? right : column + right;
    if (types[type] === "function") {
      functions.push(lsp.Range.create(line, column, line, column + length));
    }
  }
  assert.deepEqual(functions, [rangeOf("log"), rangeOf("add_volatile")]);
});

test("the server ends when it is asked to", async () => {
  await connection.sendRequest(lsp.ShutdownRequest.type);
  const exit = once(server, "exit");
  await connection.sendNotification(lsp.ExitNotification.type);
  assert.deepEqual(await exit, [0, null]);
});

// Starts `fxdb lsp`, and starts it again when the setting for its path changes.

import { execFile } from "node:child_process";
import * as path from "node:path";
import { promisify } from "node:util";
import * as vscode from "vscode";
import { DocumentSymbolRequest, LanguageClient } from "vscode-languageclient/node";

const PATH_SETTING = "fxdb.path";
const PROBE_TIMEOUT_MS = 10_000;

// By name and not by language, since other extensions claim these endings too. The server decides
// which of the files belong to a project.
const FILES = "**/*.{json,rules,fx,spells,conf}";

let client: LanguageClient | undefined;
let lastRestart = Promise.resolve();
const switchedToJsonc = new Set<string>();

function findCommand(): string {
  const command = vscode.workspace.getConfiguration().get<string>(PATH_SETTING)?.trim() || "fxdb";
  const folder = vscode.workspace.workspaceFolders?.[0];
  const isBareName = path.basename(command) === command;
  return isBareName || !folder ? command : path.resolve(folder.uri.fsPath, command);
}

/** Left to itself, the client reports a missing command with three obscure messages. */
async function findProblem(command: string): Promise<string | undefined> {
  try {
    await promisify(execFile)(command, ["--version"], { timeout: PROBE_TIMEOUT_MS });
    return undefined;
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === "ENOENT";
    return `The command '${command}' ${isMissing ? "was not found" : "does not run"}`;
  }
}

async function offerSetting(problem: string): Promise<void> {
  const message = `${problem}, so content is not checked. Install fxdb, or set '${PATH_SETTING}'.`;
  if (await vscode.window.showErrorMessage(message, "Open Setting")) {
    await vscode.commands.executeCommand("workbench.action.openSettings", PATH_SETTING);
  }
}

/**
 * Content may have comments, which VS Code marks as errors in plain JSON. A file is content if the
 * server finds entries in it. It is switched only once, so that the user can switch it back.
 */
async function allowComments(document: vscode.TextDocument): Promise<void> {
  const uri = document.uri.toString();
  if (document.languageId !== "json" || switchedToJsonc.has(uri)) {
    return;
  }
  const entries = await client?.sendRequest(DocumentSymbolRequest.type, { textDocument: { uri } });
  if (entries?.length && !document.isClosed) {
    switchedToJsonc.add(uri);
    await vscode.languages.setTextDocumentLanguage(document, "jsonc");
  }
}

async function start(outputChannel: vscode.OutputChannel): Promise<void> {
  const command = findCommand();
  const problem = await findProblem(command);
  if (problem) {
    void offerSetting(problem);
    return;
  }
  client = new LanguageClient(
    "fxdb",
    "fxdb",
    { command, args: ["lsp"] },
    {
      documentSelector: [{ scheme: "file", pattern: FILES }],
      outputChannel,
      middleware: {
        async didOpen(document, next) {
          await next(document);
          allowComments(document).catch((error) => outputChannel.appendLine(String(error)));
        },
      },
    },
  );
  await client.start();
}

async function stop(): Promise<void> {
  const stopping = client;
  client = undefined;
  if (stopping?.isRunning()) {
    await stopping.dispose();
  }
}

export function activate(context: vscode.ExtensionContext): Promise<void> {
  const output = vscode.window.createOutputChannel("fxdb");
  const log = (error: unknown) => {
    output.appendLine(String(error));
  };
  // Restarts take turns, so that two quick changes of the setting leave one server.
  const restart = () => {
    lastRestart = lastRestart
      .then(stop)
      .catch(log)
      .then(() => start(output))
      .catch(log);
    return lastRestart;
  };
  context.subscriptions.push(
    output,
    vscode.commands.registerCommand("fxdb.restart", restart),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration(PATH_SETTING)) {
        void restart();
      }
    }),
  );
  return restart();
}

export function deactivate(): Promise<void> {
  return lastRestart.then(stop);
}

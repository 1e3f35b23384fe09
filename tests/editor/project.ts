// The project that the clients edit. The suite runs in build/vscode.

import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import * as os from "node:os";
import * as path from "node:path";

export const REPOSITORY = path.resolve("../..");
export const FXDB = path.resolve(REPOSITORY, process.env.FXDB ?? "build/fxdb");

/** The emoji and the escapes make a column differ in bytes, in characters and in UTF-16. */
export const CHARM = `{
  "charm": {
    "name": "Charm",
    "flags": [],
    "effect": {"callbacks": {
      "on_damaging_hit": [
        "log: '🔥\\u00e9\\"'", "add_volatile: $source soaked"
      ]
    }}
  }
}
`;

/** Writes the template `mod`, with CHARM as mod/items/charm.json. The caller removes the folder. */
export function createProject(): string {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "fxdb café ")));
  execFileSync(FXDB, ["init", "mod", folder]);
  fs.mkdirSync(path.join(folder, "mod/items"));
  fs.writeFileSync(path.join(folder, "mod/items/charm.json"), CHARM);
  return folder;
}

// Runs neovim.lua in a headless Neovim whose whole configuration is the one in the manual.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import * as path from "node:path";
import { test } from "node:test";
import { FXDB, REPOSITORY, createProject } from "./project";

test("Neovim, configured as the manual says, checks, fixes, completes and renames", (context) => {
  const manual = fs.readFileSync(path.join(REPOSITORY, "docs/editors.md"), "utf8");
  const configuration = /```lua\n(.*?)```/s.exec(manual)?.[1];
  assert.ok(configuration);

  const project = createProject();
  context.after(() => fs.rmSync(project, { recursive: true }));
  const home = path.join(project, ".home");
  fs.mkdirSync(home);
  fs.writeFileSync(path.join(home, "init.lua"), configuration);
  fs.symlinkSync(FXDB, path.join(home, "fxdb"));

  const options = ["--headless", "-n", "-i", "NONE", "-u", ".home/init.lua"];
  const script = path.resolve("tests/neovim.lua");
  const neovim = spawnSync("nvim", [...options, "-S", script, "mod/items/charm.json"], {
    cwd: project,
    env: { HOME: home, PATH: home + path.delimiter + process.env.PATH, LANG: "C.UTF-8" },
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe"],
    timeout: 120_000,
  });
  assert.ifError(neovim.error);
  assert.equal(neovim.status, 0, neovim.stderr);

  // Neovim has saved the rename, so the command can judge it.
  const run = (...words: string[]) => spawnSync(FXDB, words, { cwd: project, encoding: "utf8" });
  const build = run("build", "--strict");
  assert.equal(build.status, 0, build.stderr);
  assert.match(run("dump", "item:charm").stdout, /add_volatile: \$source drenched/);
});

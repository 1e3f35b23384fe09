// Runs the grammars as the extension's manifest declares them, over VS Code's own for JSON.

import assert from "node:assert/strict";
import * as fs from "node:fs";
import * as path from "node:path";
import { before, test } from "node:test";
import * as oniguruma from "vscode-oniguruma";
import * as textmate from "vscode-textmate";
import { REPOSITORY } from "./project";

interface Contribution {
  scopeName: string;
  path: string;
  injectTo?: string[];
}

interface Token {
  text: string;
  scopes: string[];
}

const EMBEDDED = "meta.embedded.line.fxlang";
const JSON_SCOPES = ["source.json", "source.json.comments"];
const GRAMMARS: Contribution[] = [
  ...JSON.parse(fs.readFileSync("package.json", "utf8")).contributes.grammars,
  { scopeName: "source.json", path: "node_modules/tm-grammars/grammars/json.json" },
  { scopeName: "source.json.comments", path: "node_modules/tm-grammars/grammars/jsonc.json" },
];

const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async (scope) => {
    const file = GRAMMARS.find((grammar) => grammar.scopeName === scope)?.path;
    return file ? textmate.parseRawGrammar(fs.readFileSync(file, "utf8"), file) : null;
  },
  getInjections: (scope) =>
    GRAMMARS.filter(({ injectTo }) => injectTo?.includes(scope)).map(({ scopeName }) => scopeName),
});

before(() => oniguruma.loadWASM(fs.readFileSync("node_modules/vscode-oniguruma/release/onig.wasm")));

async function tokenize(scope: string, text: string): Promise<Token[]> {
  const grammar = await registry.loadGrammar(scope);
  assert.ok(grammar);
  let state = textmate.INITIAL;
  return text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.map((token) => ({
      text: line.slice(token.startIndex, token.endIndex),
      scopes: token.scopes,
    }));
  });
}

/** `expected` gives, for the first token with each text, the start of its innermost scope. */
async function expectScopes(scope: string, text: string, expected: Record<string, string>) {
  const tokens = await tokenize(scope, text);
  const found = Object.entries(expected).map(([word, start]) => {
    const innermost = tokens.find((token) => token.text.trim() === word)?.scopes.at(-1);
    return [word, innermost?.startsWith(start) ? start : innermost];
  });
  assert.deepEqual(Object.fromEntries(found), expected);
}

function embeddedText(tokens: Token[]): string {
  const embedded = tokens.filter((token) => token.scopes.includes(EMBEDDED));
  return embedded.map((token) => token.text).join("");
}

function statementsIn(value: unknown, isProgram = false): string[] {
  if (typeof value === "string") {
    return isProgram ? [JSON.stringify(value).slice(1, -1)] : [];
  }
  return Object.entries(value ?? {}).flatMap(([key, part]) =>
    statementsIn(part, key === "callbacks" || (isProgram && key !== "metadata")),
  );
}

for (const scope of JSON_SCOPES) {
  test(`${scope}: statements are coloured`, async () => {
    const program = [
      "# Why",
      "if $target.hp <= 12 and func_call(has_type: $target fire):",
      ["log: str('it\\'s {}', true) 2nd", "cure"],
      " else:",
      ["return"],
    ];
    await expectScopes(scope, JSON.stringify({ callbacks: { on_hit: program } }, null, 2), {
      "# Why": "comment",
      if: "keyword.control",
      $target: "variable.other.readwrite",
      hp: "variable.other.property",
      "<=": "keyword.operator",
      12: "constant.numeric",
      and: "keyword.operator",
      func_call: "storage",
      has_type: "entity.name.function",
      fire: "variable.other.enummember",
      log: "entity.name.function",
      it: "string.quoted.single",
      "\\\\'": "constant.character.escape",
      "{}": "constant.other.placeholder",
      true: "constant.language",
      "2nd": "variable.other.enummember",
      cure: "entity.name.function",
      else: "keyword.control",
      return: "keyword.control",
    });
  });

  test(`${scope}: only programs are embedded`, async () => {
    const text = `{
      "program": "no", "on_exit": "no", "name": "callbacks", // "callbacks": {"on_hit": "no"}
      "callbacks":
      {
        "on_hit": "a", /* "no" */
        "is_grounded": ["b", /* "no" */ ["c\\"d"],],
        "on_activate": {"metadata": {"parameters": ["no"]}, "program": ["e"], "order": 1}
      },
      "flags": ["no"]
    }`;
    assert.equal(embeddedText(await tokenize(scope, text)), 'abc\\"de');
  });

  test(`${scope}: a half-typed statement ends with its quote or its line`, async () => {
    const text = `{"callbacks": {"on_hit": ["log: 'a", "f: [(\\\n]}, "name": "Charm"}`;
    assert.equal(embeddedText(await tokenize(scope, text)), "log: 'af: [(\\");
    await expectScopes(scope, text, { f: "entity.name.function", Charm: "string.quoted.double" });
  });
}

test("every statement of the starter game's conditions is embedded, and nothing else", async () => {
  const text = fs.readFileSync(path.join(REPOSITORY, "content/conditions.json"), "utf8");
  const statements = statementsIn(JSON.parse(text.replace(/^\s*\/\/.*/gm, "")));
  assert.ok(statements.length > 50);
  assert.equal(embeddedText(await tokenize("source.json", text)), statements.join(""));
});

test("Rules", () =>
  expectScopes("source.fxdb-rules", "// Why\nif $me.burn { iffy -= min(minor, 25e-1); }", {
    "// Why": "comment",
    if: "keyword.control",
    "$me.burn": "variable.other.constant",
    iffy: "variable.other.readwrite",
    "-=": "keyword.operator",
    min: "support.function",
    minor: "variable.other.readwrite",
    "25e-1": "constant.numeric",
  }));

test("FXScript", () => {
  const text = `@include lib/a.fx # Why
    macro Climb $goal
    %again:
      set-up "a # b", 0x1F
      jumpIf floor < 2.5, %done
    endmacro`;
  return expectScopes("source.fxscript", text, {
    "@include": "keyword.control",
    "lib/a.fx": "string",
    "# Why": "comment",
    Climb: "entity.name.function",
    $goal: "variable.parameter",
    "%again": "entity.name.type.label",
    "set-up": "entity.name.function",
    "a # b": "string",
    "0x1F": "constant.numeric",
    jumpIf: "keyword.control",
    floor: "variable",
    "%done": "entity.name.type.label",
    endmacro: "storage",
  });
});

test("spells", () => {
  const text = `SPELL mend (patient : PC) : "#verda" = # Why
    MANA 4 => EFFECT { mes "IF"; } move(END-1, NE);`;
  return expectScopes("source.fxdb-spells", text, {
    SPELL: "storage",
    mend: "entity.name.function",
    PC: "support.type",
    "#verda": "string",
    "# Why": "comment",
    MANA: "keyword.control",
    4: "constant.numeric",
    "=>": "keyword.operator",
    'mes "IF";': "string",
    move: "entity.name.function",
    "END-1": "variable",
    NE: "constant.language",
  });
});

// Usage: node damage.js FXDB [COUNT]
// Compares `fxdb damage` on the corpus's stock content with @smogon/calc, on seeded plain cases, and
// counts the differences by class. The status is 1 if one fits no class, and 77 without the corpus.

import { execFileSync } from "node:child_process";
import console from "node:console";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";

import { calculate, Generations, Move, Pokemon, toID } from "@smogon/calc";

/** @typedef {Record<string, any>} Json */
/** @typedef {{attacker: Json, defender: Json, move: Json, chart: Json, levels: number[]}} Case */

const GENERATION = Generations.get(9);
const NO_IVS = { hp: 0, atk: 0, def: 0, spa: 0, spd: 0, spe: 0 };
const AGREED = "the same range";
const UNEXPLAINED = "unexplained";

let randomState = 1;

/** @param {number} limit */
function drawBelow(limit) {
  randomState = (randomState * 48271) % 2147483647;
  return randomState % limit;
}

/**
 * Attacks of one hit and a listed power, between species that both know.
 * @param {Json} content
 * @param {number} count
 * @returns {Case[]}
 */
function drawCases(content, count) {
  const species = Object.values(content.species).filter(
    (each) => each.name === each.base_species && GENERATION.species.get(toID(each.name)),
  );
  const moves = Object.values(content.move).filter((each) => {
    const theirs = GENERATION.moves.get(toID(each.name));
    return theirs && !theirs.isZ && !theirs.isMax && each.base_power > 1 && !each.multihit;
  });
  return Array.from({ length: count }, () => ({
    attacker: species[drawBelow(species.length)],
    defender: species[drawBelow(species.length)],
    move: moves[drawBelow(moves.length)],
    chart: content.type_chart.types,
    levels: [30 + drawBelow(71), 30 + drawBelow(71)],
  }));
}

/**
 * @param {Case} each
 * @param {number} index
 */
function toBattle(each, index) {
  const [side_1, side_2] = [each.attacker, each.defender].map(({ name }, side) => {
    const id = side === 0 ? "attacker" : "defender";
    const moves = [side === 0 ? each.move.name : "Splash"];
    const mon = { name, species: name, ability: "No Ability", level: each.levels[side], moves };
    return { name: id, players: [{ id, name: id, team: { members: [mon] } }] };
  });
  const options = { seed: 1, format: { battle_type: "Singles" }, side_1, side_2 };
  return JSON.stringify({ name: String(index), options });
}

/** @param {Json} chart The multipliers other than 1, by attacking and defending type. */
function generationWith(chart) {
  const neutral = Object.fromEntries([...GENERATION.types].map(({ name }) => [name, 1]));
  const types = new Map(
    [...GENERATION.types].map((type) => [
      type.id,
      { ...type, effectiveness: { ...neutral, ...chart[type.name] } },
    ]),
  );
  return Object.assign(Object.create(GENERATION), { types });
}

/**
 * The calculator's range.
 * @param {Case} each
 * @param {{species?: boolean, move?: boolean, chart?: boolean}} fromStock Which data it is to take from the content.
 */
function theirRange(each, fromStock = {}) {
  const [attacker, defender] = [each.attacker, each.defender].map((species, side) => {
    const types = [species.primary_type, species.secondary_type].filter(Boolean);
    /** @type {Json} */
    const overrides = { baseStats: species.base_stats, types, weightkg: species.weight / 10 };
    return new Pokemon(GENERATION, species.name, {
      level: each.levels[side],
      ability: "Run Away",
      ivs: NO_IVS,
      overrides: fromStock.species ? overrides : undefined,
    });
  });
  const { name, base_power: basePower, primary_type: type, category } = each.move;
  const overrides = fromStock.move ? { basePower, type, category } : undefined;
  const move = new Move(GENERATION, name, { overrides });
  const generation = fromStock.chart ? generationWith(each.chart) : GENERATION;
  return calculate(generation, attacker, defender, move).range();
}

/**
 * A class about data holds only if the calculator agrees once it is given the content's data.
 * @param {Case} each
 * @param {Json | undefined} ours
 */
function classify(each, ours) {
  /** @param {number[]} range */
  const isOurs = ([min, max]) => min === (ours?.min ?? 0) && max === (ours?.max ?? 0);
  if (isOurs(theirRange(each))) {
    return AGREED;
  }
  if (ours && ours.move !== each.move.name) {
    return "cannot be chosen in this position";
  }
  if (!ours?.hit_chance) {
    const isDelayed = /Charge|Future/.test(String(each.move.flags));
    return isDelayed ? "lands in a later turn" : "fails in this position";
  }
  if (isOurs(theirRange(each, { chart: true }))) {
    return "the type chart differs";
  }
  if (isOurs(theirRange(each, { chart: true, species: true }))) {
    return "the species' data differ";
  }
  if (isOurs(theirRange(each, { chart: true, species: true, move: true }))) {
    return "the move's data differ";
  }
  return UNEXPLAINED;
}

/**
 * @param {string} command
 * @param {string} stock
 * @param {number} count
 * @param {string} folder
 */
function compare(command, stock, count, folder) {
  /** @param {string[]} words */
  const fxdb = (...words) =>
    execFileSync(command, words, { encoding: "utf8", maxBuffer: 1 << 28, stdio: "pipe" });
  const [pack, battles] = [join(folder, "stock.fxdb"), join(folder, "cases.jsonl")];
  try {
    fxdb("build", stock, "--keep-going", "-o", pack);
  } catch (error) {
    // The stock content has errors of its own, in spite of which the pack is written.
    if (!existsSync(pack)) {
      throw error;
    }
  }
  const cases = drawCases(JSON.parse(fxdb("dump", pack, "--format=json")), count);
  writeFileSync(battles, cases.map(toBattle).join("\n"));
  /** @type {Json[]} */
  const previews = JSON.parse(fxdb("damage", pack, battles, "--format=json")).previews;

  /** @type {Map<string, string[]>} */
  const classes = new Map();
  cases.forEach((each, index) => {
    const ours = previews.find((row) => row.battle === String(index) && row.player === "attacker");
    const name = classify(each, ours);
    const line =
      `${each.attacker.name}'s ${each.move.name} on ${each.defender.name}: ` +
      `${ours?.min ?? 0}-${ours?.max ?? 0}, calculator ${theirRange(each).join("-")}`;
    classes.set(name, [...(classes.get(name) ?? []), line]);
  });
  for (const [name, lines] of classes) {
    console.log([`${lines.length} ${name}`, ...(name === AGREED ? [] : lines)].join("\n    "));
  }
  return classes.has(UNEXPLAINED) ? 1 : 0;
}

const [command, count = "600"] = process.argv.slice(2);
const stock = join(process.env.FXDB_CORPUS ?? "../shared/corpus", "stock");
if (!command || !(Number(count) > 0)) {
  console.error("usage: node damage.js FXDB [COUNT]");
  process.exitCode = 2;
} else if (!existsSync(stock)) {
  console.error("skipped: FXDB_CORPUS does not name the corpus");
  process.exitCode = 77;
} else {
  const folder = mkdtempSync(join(tmpdir(), "fxdb-damage-"));
  try {
    process.exitCode = compare(command, stock, Number(count), folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

// Usage: node pastes.js FXDB [TEAMS [SEED]]
// Checks that fxdb and @pkmn/sets read each other's pastes alike, on seeded random teams.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import console from "node:console";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";

import { Team, Teams } from "@pkmn/sets";
import { Dex } from "@pkmn/sim";

/** @typedef {Record<string, any>} Fields */

const [fxdb, count = "500", seed = "1"] = process.argv.slice(2);
const STATS = ["hp", "atk", "def", "spa", "spd", "spe"];
const NICKNAMES = ["Sparky", "a (b)", "Level: 5", "- x", "Bold Nature", "Éclair", "ピカ", "a@b"];
const SPECIES = Dex.species.all().map((each) => each.name);
const ABILITIES = Dex.abilities.all().map((each) => each.name);
const ITEMS = Dex.items.all().map((each) => each.name);
const NATURES = Dex.natures.all().map((each) => each.name);
const MOVES = Dex.moves.all().map((each) => each.name);
const TYPED_MOVES = MOVES.filter((name) => name.startsWith("Hidden Power "));
const PLAIN_MOVES = MOVES.filter((name) => !TYPED_MOVES.includes(name));

let state = Number(seed);

/** @param {number} limit */
function below(limit) {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return Math.floor((state / 2 ** 32) * limit);
}

/** @param {readonly string[]} choices */
const pick = (choices) => choices[below(choices.length)];
/** @param {(stat: string) => number} valueOf */
const spread = (valueOf) => Object.fromEntries(STATS.map((stat) => [stat, valueOf(stat)]));

/** @returns {Fields} */
function randomSet() {
  const moves = Array.from({ length: 1 + below(3) }, () => pick(PLAIN_MOVES));
  const optional = {
    name: pick(NICKNAMES),
    gender: pick(["M", "F"]),
    item: pick(ITEMS),
    level: 1 + below(100),
    shiny: true,
    happiness: below(256),
    pokeball: pick(["Great Ball", "Dive Ball"]),
    dynamaxLevel: below(11),
    gigantamax: true,
    teraType: pick(Dex.types.names()),
    nature: pick(NATURES),
    evs: spread(() => below(2) * below(253)),
    ivs: spread(() => (below(2) ? 31 : below(32))),
  };
  const given = Object.fromEntries(Object.entries(optional).filter(() => below(2)));
  const special = below(8);
  if (special === 0) {
    moves.push(pick(TYPED_MOVES));
  } else if (special === 1) {
    moves.push("Frustration");
  } else if (special === 2) {
    return { species: pick(SPECIES), ability: pick(ABILITIES), moves, hpType: "Ice", ...given };
  }
  return { species: pick(SPECIES), ability: pick(ABILITIES), moves, ...given };
}

/**
 * A battle file's Mon for one of Showdown's sets, with Showdown's defaults.
 * @param {Fields} set
 */
function monOf(set) {
  /** @type {string[]} */
  const moves = set.moves;
  const typed = moves.find((move) => TYPED_MOVES.includes(move));
  return complete({
    name: set.name || set.species,
    species: set.species,
    ability: set.ability,
    moves: moves.map((move) => (move === typed ? "Hidden Power" : move)),
    gender: set.gender || undefined,
    item: set.item,
    level: set.level ?? 100,
    shiny: set.shiny,
    friendship: set.happiness ?? 255,
    ball: set.pokeball,
    hidden_power_type: set.hpType ?? typed?.split(" ")[2],
    dynamax_level: set.dynamaxLevel ?? 10,
    gigantamax_factor: set.gigantamax,
    tera_type: set.teraType,
    nature: set.nature,
    evs: set.evs,
    ivs: spread((stat) => set.ivs?.[stat] ?? 31),
  });
}

/**
 * So that Mons that mean the same are equal.
 * @param {Fields} mon
 */
function complete(mon) {
  const evs = spread((stat) => mon.evs?.[stat] ?? 0);
  return JSON.parse(JSON.stringify({ ...mon, nature: mon.nature ?? "Hardy", evs }));
}

/** @param {Team<Fields>} team */
function namedTeamOf(team) {
  const name = team.folder ? `${team.folder}/${team.name}` : team.name;
  return { name, format: team.format, team: { members: team.team.map(monOf) } };
}

/**
 * @param {string} text
 * @param {string} format
 */
function convert(text, format) {
  const folder = mkdtempSync(join(tmpdir(), "pastes-"));
  try {
    const file = join(folder, "teams");
    writeFileSync(file, text);
    const options = { maxBuffer: 2 ** 30 };
    return execFileSync(fxdb, ["teams", file, "--format", format], options).toString();
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/**
 * @param {Fields[]} found
 * @param {Fields[]} expected
 */
function compare(found, expected) {
  assert.equal(found.length, Number(count));
  assert.equal(expected.length, Number(count));
  found.forEach((team, index) => assert.deepEqual(team, expected[index]));
}

const teams = Array.from({ length: Number(count) }, (_, index) => {
  const sets = Array.from({ length: 1 + below(6) }, randomSet);
  return new Team(sets, undefined, pick(["gen9ou", "gen8vgc2022"]), `T${index}`, pick(["", "Old"]));
});

const theirs = Teams.exportTeams(teams);
const read = JSON.parse(convert(theirs, "json")).teams;
for (const { team } of read) {
  team.members = team.members.map(complete);
}
compare(read, Teams.importTeams(theirs).map(namedTeamOf));

const written = teams.map(namedTeamOf);
const ours = convert(JSON.stringify({ teams: written }), "paste");
compare(Teams.importTeams(ours).map(namedTeamOf), written);

const mons = teams.reduce((sum, team) => sum + team.team.length, 0);
console.log(`${count} teams of ${mons} Mons in all agree with @pkmn/sets, read and written`);

// Usage: node play.js BATTLES WARM_UP COUNT MAX_TURNS
// Plays the teams of a battle file in Showdown with random moves, and prints the time as JSON.

import { readFileSync } from "node:fs";
import { performance } from "node:perf_hooks";
import process from "node:process";

import { Battle, PRNG, Teams, toID } from "@pkmn/sim";

/** @typedef {import("@pkmn/sim").PokemonSet} PokemonSet */
/** @typedef {import("@pkmn/sim").Side} Side */

/** @param {string} line */
function readTeams(line) {
  const { options } = JSON.parse(line);
  return [options.side_1, options.side_2].map((side) => {
    /** @type {PokemonSet[]} */
    const members = side.players[0].team.members;
    return Teams.pack(members);
  });
}

/**
 * Switches only when it must, as `fxdb simulate` does.
 * @param {Side} side
 * @param {PRNG} random
 */
function randomChoice(side, random) {
  const request = side.activeRequest;
  if (request && "active" in request) {
    const usable = request.active[0].moves.filter((move) => !move.disabled);
    return usable.length > 0 ? `move ${random.sample(usable).id}` : "default";
  }
  const bench = side.pokemon.filter((mon) => !mon.isActive && !mon.fainted);
  if (side.requestState === "switch" && bench.length > 0) {
    return `switch ${random.sample(bench).position + 1}`;
  }
  return "default";
}

/**
 * Gives the number of turns played.
 * @param {string[]} teams
 * @param {number} number
 * @param {number} maxTurns
 */
function play(teams, number, maxTurns) {
  const random = new PRNG(`gen5,${number.toString(16).padStart(16, "0")}`);
  const battle = new Battle({
    formatid: toID("gen9customgame"),
    seed: random.getSeed(),
    p1: { name: "Player 1", team: teams[0] },
    p2: { name: "Player 2", team: teams[1] },
  });
  while (!battle.ended && battle.turn <= maxTurns) {
    const side = battle.sides.find((each) => each.requestState && !each.isChoiceDone());
    // A request can hide that a move is disabled, so a choice from it may be refused.
    const accepted =
      side &&
      (battle.choose(side.id, randomChoice(side, random)) || battle.choose(side.id, "default"));
    if (!accepted) {
      throw new Error(`battle ${number} is stuck`);
    }
    battle.sendUpdates();
  }
  return Math.min(battle.turn, maxTurns);
}

/**
 * @param {string[][]} setups
 * @param {number} count
 * @param {number} maxTurns
 */
function playMany(setups, count, maxTurns) {
  let turns = 0;
  for (let number = 0; number < count; number++) {
    turns += play(setups[number % setups.length], number, maxTurns);
  }
  return turns;
}

const [path, ...numbers] = process.argv.slice(2);
const [warmUp, count, maxTurns] = numbers.map(Number);
const setups = readFileSync(path, "utf8").trim().split("\n").map(readTeams);

playMany(setups, warmUp, maxTurns);
const start = performance.now();
const turns = playMany(setups, count, maxTurns);
const seconds = (performance.now() - start) / 1000;
process.stdout.write(`${JSON.stringify({ seconds, turns })}\n`);

// usage: node run.js pico|uno IMAGE.bin PAUSES OUT.vcd [PAUSE_MS]
//
// Runs a raw flash image until the bus has paused PAUSES times, for 200 ms unless stated, and
// records the module's pins. Prints the deepest stack in bytes.

import { readFileSync, writeFileSync } from "node:fs";
import { pico } from "./pico.js";
import { uno } from "./uno.js";

const GIVE_UP_NS = 3e9;

const [name, imagePath, pauses, vcdPath, pauseMs = "200"] = process.argv.slice(2);
/** @type {Map<string, boolean>} */
const levels = new Map();
/** @type {string[]} */
const changes = [];
let lastStrobe = Infinity;

const board = (name === "uno" ? uno : pico)(readFileSync(imagePath), (wire, high) => {
  if ((levels.get(wire) ?? false) === high) return;
  levels.set(wire, high);
  changes.push(`#${Math.round(board.nanos())} ${Number(high)}${wire}`);
  if (wire === "E") lastStrobe = board.nanos();
});

const top = board.sp();
let deepest = top;
for (let left = Number(pauses); left > 0; left--, lastStrobe = Infinity) {
  while (board.nanos() - lastStrobe < Number(pauseMs) * 1e6) {
    if (board.nanos() > GIVE_UP_NS) throw new Error(`${imagePath}: the bus never paused`);
    board.step();
    deepest = Math.min(deepest, board.sp());
  }
}

const header = board.wires.map((wire) => `$var wire 1 ${wire} ${wire} $end`);
writeFileSync(vcdPath, ["$timescale 1 ns $end", ...header, "$enddefinitions $end", "#0", ...changes, ""].join("\n"));
console.log(top - deepest);

// usage: node run.js pico|uno|mega IMAGE.bin PAUSES OUT.vcd [PAUSE_MS [AVR_MHZ]]
//
// Runs a raw flash image until the bus has paused PAUSES times, for 200 ms unless stated, and
// records the module's pins. Prints the deepest stack in bytes.

import { readFileSync, writeFileSync } from "node:fs";
import { ATMEGAS, atmega } from "./atmega.js";
import { pico } from "./pico.js";

const [name, imagePath, pauses, vcdPath, pauseMs = "200", mhz = "16"] = process.argv.slice(2);
const giveUpNs = name === "pico" ? 3e9 : 30e9;
/** @type {Map<string, boolean>} */
const levels = new Map();
/** @type {string[]} */
const changes = [];
let lastStrobe = Infinity;

/** @type {import("./board.js").Probe} */
const probe = (wire, high) => {
  if ((levels.get(wire) ?? false) === high) return;
  levels.set(wire, high);
  changes.push(`#${Math.round(board.nanos())} ${Number(high)}${wire}`);
  if (wire === "E") lastStrobe = board.nanos();
};
const image = readFileSync(imagePath);
const board = name === "pico" ? pico(image, probe) : atmega(ATMEGAS[name], image, probe, Number(mhz));

const top = board.sp();
let deepest = top;
for (let left = Number(pauses); left > 0; left--, lastStrobe = Infinity) {
  while (board.nanos() - lastStrobe < Number(pauseMs) * 1e6) {
    if (board.nanos() > giveUpNs) throw new Error(`${imagePath}: the bus never paused`);
    board.step();
    deepest = Math.min(deepest, board.sp());
  }
}

const header = board.wires.map((wire) => `$var wire 1 ${wire} ${wire} $end`);
writeFileSync(vcdPath, ["$timescale 1 ns $end", ...header, "$enddefinitions $end", "#0", ...changes, ""].join("\n"));
console.log(top - deepest);

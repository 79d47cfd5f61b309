// usage: node run.js pico|uno IMAGE.bin PAUSES OUT.vcd
//
// Runs a raw flash image until the bus has paused PAUSES times, and records the module's pins.
// Prints the deepest stack in bytes.

import { readFileSync, writeFileSync } from "node:fs";
import * as avr from "avr8js";
import { ConsoleLogger, GPIOPinState, LogLevel, Simulator } from "rp2040js";

const PAUSE_NS = 200e6;
const GIVE_UP_NS = 3e9;
const DATA = ["D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7"];

/** @typedef {(wire: string, high: boolean) => void} Probe */
/** @typedef {{ wires: string[], step: () => void, nanos: () => number, sp: () => number }} Board */

/** @type {(image: Uint8Array, probe: Probe) => Board} */
function pico(image, probe) {
  const { rp2040, clock } = new Simulator();
  rp2040.logger = new ConsoleLogger(LogLevel.Error);
  rp2040.flash.set(image);
  // There is no boot ROM, so do what it and the second stage would.
  const vectors = 0x10000100;
  rp2040.core.VTOR = vectors;
  rp2040.core.SP = rp2040.readUint32(vectors);
  rp2040.core.PC = rp2040.readUint32(vectors + 4) & ~1;
  const wires = [...DATA, "RS", "RW", "E", "CS1", "CS2", "RST", "MARK"];
  wires.forEach((wire, i) => rp2040.gpio[2 + i].addListener((state) => probe(wire, state === GPIOPinState.High)));
  const step = () => clock.tick(8 * rp2040.core.executeInstruction());
  return { wires, step, nanos: () => clock.nanos, sp: () => rp2040.core.SP };
}

/** @type {(image: Uint8Array, probe: Probe) => Board} */
function uno(image, probe) {
  const flash = new Uint16Array(16 * 1024);
  new Uint8Array(flash.buffer).set(image);
  const cpu = new avr.CPU(flash, 2048);
  /** @type {[avr.AVRPortConfig, number, string[]][]} */
  const ports = [
    [avr.portBConfig, 0, DATA.slice(0, 4)],
    [avr.portBConfig, 5, ["MARK"]],
    [avr.portDConfig, 4, DATA.slice(4)],
    [avr.portCConfig, 0, ["CS1", "CS2", "RW", "RS", "E"]],
  ];
  /** @type {Map<avr.AVRPortConfig, avr.AVRIOPort>} */
  const made = new Map();
  for (const [config, first, wires] of ports) {
    const port = made.get(config) ?? new avr.AVRIOPort(cpu, config);
    made.set(config, port);
    port.addListener(() => wires.forEach((wire, i) => probe(wire, port.pinState(first + i) === avr.PinState.High)));
  }
  // The stack pointer is written a half at a time, so it counts only when a push or call used it.
  let sp = cpu.SP;
  const step = () => {
    const before = cpu.SP;
    avr.avrInstruction(cpu);
    cpu.tick();
    if (cpu.SP === before - 1 || cpu.SP === before - 2) sp = cpu.SP;
  };
  return { wires: ports.flatMap((port) => port[2]), step, nanos: () => cpu.cycles * 62.5, sp: () => sp };
}

const [name, imagePath, pauses, vcdPath] = process.argv.slice(2);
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
  while (board.nanos() - lastStrobe < PAUSE_NS) {
    if (board.nanos() > GIVE_UP_NS) throw new Error(`${imagePath}: the bus never paused`);
    board.step();
    deepest = Math.min(deepest, board.sp());
  }
}

const header = board.wires.map((wire) => `$var wire 1 ${wire} ${wire} $end`);
writeFileSync(vcdPath, ["$timescale 1 ns $end", ...header, "$enddefinitions $end", "#0", ...changes, ""].join("\n"));
console.log(top - deepest);

// An Uno or a Mega, wired as in examples/boards/uno/README.md. MARK is PB5.

import * as avr from "avr8js";
import { attachBackpack } from "./backpack.js";
import { DATA } from "./board.js";
import { shortDelay } from "./short-delay.js";

/** A port, and the wires on it from the given bit up. @typedef {[avr.AVRPortConfig, number, string[]]} Wires */
/** `dataBytes` counts from address 0x100 to the end of RAM. @typedef {{ flashKb: number, dataBytes: number, data: Wires[] }} Chip */

/** @type {Record<string, Chip>} */
export const ATMEGAS = {
  uno: {
    flashKb: 32,
    dataBytes: 2048,
    data: [
      [avr.portBConfig, 0, DATA.slice(0, 4)],
      [avr.portDConfig, 4, DATA.slice(4)],
    ],
  },
  mega: { flashKb: 256, dataBytes: 256 + 8192, data: [[avr.portAConfig, 0, DATA]] },
};

/** @type {(chip: Chip, image: Uint8Array, probe: import("./board.js").Probe, mhz: number) => import("./board.js").Board} */
export function atmega(chip, image, probe, mhz) {
  const flash = new Uint16Array(chip.flashKb * 512);
  new Uint8Array(flash.buffer).set(image);
  const cpu = new avr.CPU(flash, chip.dataBytes);
  attachBackpack(cpu, probe, mhz);
  /** @type {Wires[]} */
  const ports = [...chip.data, [avr.portBConfig, 5, ["MARK"]], [avr.portCConfig, 0, ["CS1", "CS2", "RW", "RS", "E"]]];
  /** @type {Map<avr.AVRPortConfig, avr.AVRIOPort>} */
  const made = new Map();
  for (const [config, first, wires] of ports) {
    const port = made.get(config) ?? new avr.AVRIOPort(cpu, config);
    made.set(config, port);
    port.addListener(() => wires.forEach((wire, i) => probe(wire, port.pinState(first + i) === avr.PinState.High)));
  }
  // The stack pointer is written a half at a time, the low one last, so it counts only then.
  let sp = cpu.SP;
  const noteInstruction = shortDelay(cpu, mhz);
  const step = () => {
    const before = cpu.SP;
    noteInstruction();
    avr.avrInstruction(cpu);
    cpu.tick();
    if ((cpu.SP ^ before) & 0xff) sp = cpu.SP;
  };
  return { wires: ports.flatMap((port) => port[2]), step, nanos: () => (cpu.cycles * 1000) / mhz, sp: () => sp };
}

// An ATmega328P, wired as in examples/boards/uno. MARK is PB5.

import * as avr from "avr8js";
import { DATA } from "./board.js";
import { shortDelay } from "./short-delay.js";

/** @type {(image: Uint8Array, probe: import("./board.js").Probe, mhz: number) => import("./board.js").Board} */
export function uno(image, probe, mhz) {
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

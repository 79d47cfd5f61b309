// An RP2040 at 125 MHz, wired as in examples/boards/pico. MARK is GP16. ASLEEP is no pin: it is
// high while the core waits for an interrupt.

import { ConsoleLogger, GPIOPinState, LogLevel, Simulator } from "rp2040js";
import { DATA } from "./board.js";

const CYCLE_NS = 8;
/** How far a sleeping core's time may jump when no alarm is due. */
const NAP_NS = 1e6;

/**
 * rp2040js steps PIO from the event loop and ignores its clock divider. This steps each state
 * machine from the virtual clock instead, so that its pins change when the chip's would.
 * @type {(pio: Simulator["rp2040"]["pio"][number], clock: Simulator["clock"]) => void}
 */
function paceByClock(pio, clock) {
  const starters = pio.machines.map((machine) => {
    const checkWait = machine.checkWait.bind(machine);
    // Otherwise a word that reaches the FIFO would end a stall between two of the machine's cycles.
    machine.checkWait = () => {};
    let running = false;
    const alarm = clock.createAlarm(() => {
      running = machine.enabled;
      if (!running) return;
      const before = machine.cycles;
      if (machine.waiting) {
        machine.cycles++;
        checkWait();
      } else {
        machine.step();
      }
      pio.checkChangedPins();
      const divider = (machine.clockDivInt || 65536) + machine.clockDivFrac / 256;
      alarm.schedule((machine.cycles - before) * divider * CYCLE_NS);
    });
    return () => {
      if (!running) alarm.schedule(CYCLE_NS);
    };
  });
  pio.run = () => starters.forEach((start) => start());
}

/**
 * After a write to SysTick's counter, rp2040js counts down from 2^24 and not from the reload value.
 * @type {(ppb: Simulator["rp2040"]["ppb"]) => void}
 */
function mendSysTick(ppb) {
  const SYST_CVR = 0x018;
  const write = ppb.writeUint32.bind(ppb);
  ppb.writeUint32 = (offset, value) => {
    if (offset !== SYST_CVR) return write(offset, value);
    ppb.systickTimer.set(ppb.systickReload);
    ppb.systickCountFlag = false;
  };
}

/** @type {(image: Uint8Array, probe: import("./board.js").Probe) => import("./board.js").Board} */
export function pico(image, probe) {
  const { rp2040, clock } = new Simulator();
  const { core } = rp2040;
  rp2040.logger = new ConsoleLogger(LogLevel.Error);
  rp2040.flash.set(image);
  rp2040.pio.forEach((pio) => paceByClock(pio, clock));
  mendSysTick(rp2040.ppb);
  // There is no boot ROM, so do what it and the second stage would.
  const vectors = 0x10000100;
  core.VTOR = vectors;
  core.SP = rp2040.readUint32(vectors);
  core.PC = rp2040.readUint32(vectors + 4) & ~1;
  const pins = [...DATA, "RS", "RW", "E", "CS1", "CS2", "RST", "MARK"];
  pins.forEach((wire, i) => rp2040.gpio[2 + i].addListener((state) => probe(wire, state === GPIOPinState.High)));
  let asleep = false;
  const step = () => {
    if (core.waiting !== asleep) probe("ASLEEP", (asleep = core.waiting));
    clock.tick(asleep ? clock.nanosToNextAlarm || NAP_NS : CYCLE_NS * core.executeInstruction());
  };
  return { wires: [...pins, "ASLEEP"], step, nanos: () => clock.nanos, sp: () => core.SP };
}

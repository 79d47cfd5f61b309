// The common PCF8574 backpack, at address 0x27 on an ATmega's I2C. Its outputs start low, like
// every other wire here.

import { AVRTWI, twiConfig } from "avr8js";

const ADDRESS = 0x27;
/** From the expander's bit 0 up. Bit 3 is the backlight. */
const WIRES = ["RS", "RW", "E", null, "D4", "D5", "D6", "D7"];

/** @type {(cpu: import("avr8js").CPU, probe: import("./board.js").Probe, mhz: number) => void} */
export function attachBackpack(cpu, probe, mhz) {
  const twi = new AVRTWI(cpu, twiConfig, mhz * 1e6);
  /** @type {(bits: number, then: () => void) => void} */
  const after = (bits, then) => void cpu.addClockEvent(then, Math.round((bits * mhz * 1e6) / twi.sclFrequency));
  let outputs = 0;
  twi.eventHandler = {
    start: () => after(1, () => twi.completeStart()),
    stop: () => after(1, () => twi.completeStop()),
    connectToSlave: (address) => after(9, () => twi.completeConnect(address === ADDRESS)),
    writeByte: (byte) =>
      after(9, () => {
        outputs = byte;
        WIRES.forEach((wire, bit) => wire && probe(wire, Boolean((byte >> bit) & 1)));
        twi.completeWrite(true);
      }),
    readByte: () => after(9, () => twi.completeRead(outputs)),
  };
}

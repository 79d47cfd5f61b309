// A delay that is as short as avr-hal's at its shortest: fully inlined, with a constant argument.
//
// The firmware writes the microseconds to GPIOR2, GPIOR1 and last GPIOR0, and the CPU then stalls.
// So one image serves for every clock.

const [GPIOR0, GPIOR1, GPIOR2] = [0x3e, 0x4a, 0x4b];

/**
 * By clock in MHz: the longest wait that returns at once, and the cycles that longer ones lack.
 * @type {Record<number, { atOnceUs: number, lacking: number }>}
 */
const FLAWS = {
  1: { atOnceUs: 25, lacking: 26 },
  8: { atOnceUs: 2, lacking: 16 },
  10: { atOnceUs: 1, lacking: 2 },
  12: { atOnceUs: 1, lacking: 20 },
  16: { atOnceUs: 1, lacking: 20 },
  20: { atOnceUs: 1, lacking: 24 },
};

/**
 * Each 4096 µs are waited as a piece of 4095, and each piece has the flaws.
 * @type {(us: number, mhz: number) => number}
 */
function cyclesOf(us, mhz) {
  const { atOnceUs, lacking } = FLAWS[mhz];
  const piece = (/** @type {number} */ us) => (us <= atOnceUs ? 0 : us * mhz - lacking);
  return (us >> 12) * piece(4095) + piece(us & 4095);
}

/** LDI, MOV, MOVW, or OUT to a GPIOR. @type {(opcode: number) => boolean} */
function passesArgument(opcode) {
  const outAddress = 0x20 + (((opcode >> 5) & 0x30) | (opcode & 0x0f));
  const isOut = opcode >> 11 === 0b10111 && [GPIOR0, GPIOR1, GPIOR2].includes(outAddress);
  return isOut || opcode >> 12 === 0xe || opcode >> 10 === 0b001011 || opcode >> 8 === 0x01;
}

/**
 * Returns a function to call before each instruction, so that passing the argument takes no time.
 * @type {(cpu: import("avr8js").CPU, mhz: number) => () => void}
 */
export function shortDelay(cpu, mhz) {
  let passingCycles = 0;
  cpu.writeHooks[GPIOR0] = (low) => {
    cpu.cycles += cyclesOf(low | (cpu.data[GPIOR1] << 8) | (cpu.data[GPIOR2] << 16), mhz) - passingCycles;
    passingCycles = 0;
  };
  return () => {
    passingCycles = passesArgument(cpu.progMem[cpu.pc]) ? passingCycles + 1 : 0;
  };
}

// What run.js needs of an emulated board.

/** @typedef {(wire: string, high: boolean) => void} Probe */
/** @typedef {{ wires: string[], step: () => void, nanos: () => number, sp: () => number }} Board */

export const DATA = ["D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7"];

export { record, type Change, type Recording } from './record.js';
export type { Task } from './scheduler.js';
export type { Signal } from './signal.js';
export { simulate, type Simulation, type SimulationOptions } from './simulation.js';
export { VcdWriter } from './vcd.js';
export type { Pin, PinDriver } from './two-way-pins.js';
export { change, edges, falling, first, rising, until, type Process, type Wait } from './waits.js';
export { waveform } from './waveform.js';

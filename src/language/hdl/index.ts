export { DesignError } from '../netlist/design-error.js';
export type { Builder } from './builder.js';
export { clock, mainClock, type Clock } from './clock.js';
export { allOf, anyOf, binary, concat, constant, hex, named, quantise, select } from './combine.js';
export { elaborate } from './elaborate.js';
export type { Ram, Rom } from './memory.js';
export { module, type Module, type ModuleDefinition } from './module.js';
export { ddrInput, ddrOutput, openDrain, triState } from './pins.js';
export { input, output, outputRegister, type Inside, type Outside, type Port, type Ports } from './ports.js';
export {
  bit,
  enumeration,
  fixed,
  range,
  record,
  signed,
  unsigned,
  unsignedFixed,
  type RecordShape,
  type Shape,
  type StateShape,
} from './shape.js';
export type { Register, Wire } from './signal.js';
export { passes, registeredSource, sink, source } from './stream.js';
export { cycles, hz, khz, mhz, ms, percent, ppm, seconds, us, type Duration, type Frequency } from './units.js';
export type { Operand, RecordValue, State, Value } from './value.js';

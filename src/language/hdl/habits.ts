// What people bring from Verilog, from other hardware languages and from JavaScript, and what to write in its place.
import { DesignError } from '../netlist/design-error.js';

const NO_DIVIDER =
  'The chip has no divider. For a power of two, use .shiftRight() or .low(). For the remainder of a constant, use .wrap(range(n)).';
const IN_A_TESTBENCH =
  'That is for a testbench. In a circuit, use the signal itself, and set it with m.next() or m.drive().';

/** Advice, and the method names that call for it. */
type Habits = Readonly<Record<string, readonly string[]>>;

export const VALUE_HABITS: Habits = {
  [NO_DIVIDER]: ['div', 'mod', 'rem'],
  [IN_A_TESTBENCH]: ['get', 'set'],
  'Use .bits(high, low).': ['slice'],
  'Use concat(high, low).': ['concat', 'cat'],
  'Use .shiftLeft() or .shiftRight().': ['shl', 'shr'],
  'Use .eq() or .ne().': ['neq', 'equal'],
  'Use .ge() or .le().': ['gte', 'lte'],
};

export const BUILDER_HABITS: Habits = {
  'Every register is clocked already: write m.next(register, value), and m.drive(wire, value) for logic.': [
    'always',
    'sync',
    'comb',
  ],
  'Use m.drive(wire, value).': ['assign'],
  'Use m.register(name, shape).': ['reg'],
  'Use m.when(condition, () => { … }).': ['if'],
  'Use m.match(value, { … }).': ['case', 'switch'],
  'Use m.ram() or m.rom().': ['memory', 'mem'],
};

/** Gives a class methods that only explain themselves. Its type does not have them. */
export function answerHabits(prototype: object, owner: string, habits: Habits): void {
  for (const [advice, names] of Object.entries(habits)) {
    for (const name of names) {
      const value = (): never => {
        throw new DesignError(`${owner} has no .${name}(). ${advice}`);
      };
      Object.defineProperty(prototype, name, { value, writable: true });
    }
  }
}

export function adviceForOperand(thing: unknown): string {
  if (thing === undefined)
    return ' Check the spelling and the number of arguments. The clock and the reset are not among the ports.';
  if (typeof thing === 'object') return ' To join signals, use concat(high, low).';
  if (typeof thing !== 'string') return '';
  if (/^(?:\d*'[bh]?)?z+$/i.test(thing))
    return ' For a pin that lets go, declare the port with triState() or openDrain().';
  if (/^\d*'s?[bodh]/i.test(thing)) return ' Write numbers as JavaScript does, such as 0xff or 0b1010.';
  return thing.length === 1 ? ` For its code, use '${thing}'.charCodeAt(0).` : '';
}

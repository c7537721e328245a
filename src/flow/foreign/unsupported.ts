import { CELL_LOGIC } from './cell-logic.js';
import { FLIP_FLOPS, MEMORY, type Bit, type WordCell, type WordModule } from './cells.js';
import { isChoice } from './word-reader.js';

export interface Obstacle {
  readonly problem: string;
  /** Yosys's note of the place. */
  readonly src?: string;
}

const TWO_WAY = 'Give the module an input, an output and an enable, and join them with triState()';

export const clockBitsOf = ({ type, connections }: WordCell): readonly Bit[] =>
  type === MEMORY ? connections.WR_CLK : FLIP_FLOPS.includes(type) ? connections.CLK : [];

function problemWithKind(cell: WordCell): string | undefined {
  const { type, connections, parameters } = cell;
  if (/latch|^\$sr$/.test(type))
    return 'This makes a latch, which cannot be simulated. Give the signal a value in every branch, or clock it';
  if (type === '$tribuf' || (isChoice(cell) && [...connections.A, ...connections.B].includes('z')))
    return `A signal of 'z' cannot be simulated. ${TWO_WAY}`;
  if (type === MEMORY && connections.WR_CLK.length > 0 && parameters.WR_CLK_ENABLE.includes('0'))
    return 'A memory that is written without a clock cannot be simulated';
  if (type === MEMORY || isChoice(cell) || FLIP_FLOPS.includes(type) || Object.hasOwn(CELL_LOGIC, type))
    return undefined;
  return type.startsWith('$')
    ? `The operation ${type.slice(1)} cannot be simulated`
    : `The module ${type} has no body that can be simulated`;
}

/** The first thing in a module that the simulator has no meaning for. `clocks` are the names of its clock inputs. */
export function obstacleIn(module: WordModule, clocks: readonly string[]): Obstacle | undefined {
  const ports = Object.entries(module.ports);
  const atPort = (name: string, problem: string): Obstacle => ({ problem, src: module.netnames[name].attributes.src });
  const clockNames = new Map(clocks.map((name) => [module.ports[name].bits[0], name]));
  const asData = (bits: readonly Bit[]): string | undefined => {
    const name = bits.map((bit) => clockNames.get(bit)).find(Boolean);
    return (
      name &&
      `The clock ${name} is used as a signal here, which cannot be simulated. To send a clock out, use ddrOutput()`
    );
  };
  for (const [name, { direction, bits }] of ports) {
    const problem =
      direction === 'inout' ? `The port ${name} is an inout. ${TWO_WAY}` : direction === 'output' && asData(bits);
    if (problem) return atPort(name, problem);
  }
  for (const cell of Object.values(module.cells)) {
    const stray = clockBitsOf(cell).find((bit) => typeof bit === 'number' && !clockNames.has(bit));
    const [input] = ports.find(([, { direction, bits }]) => direction === 'input' && bits[0] === stray) ?? [];
    const unknownClock = input
      ? `This is clocked by ${input}, which was not named as a clock. Give importVerilog() the option clock: '${input}', or clocks for several`
      : 'This is clocked by logic, which cannot be simulated. Use an enable on a clock that comes from a port';
    const data = Object.entries(cell.connections).flatMap(([port, bits]) => (port.endsWith('CLK') ? [] : bits));
    const problem = problemWithKind(cell) ?? (stray === undefined ? asData(data) : unknownClock);
    if (problem) return { problem, src: cell.attributes.src };
  }
  return undefined;
}

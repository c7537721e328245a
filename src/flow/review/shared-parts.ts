import { FLIP_FLOP, instancesOf, memoriesOf, MEMORY, moduleOf, modulesUnder, numberIn } from './circuit.js';
import type { Cell, Circuit, CircuitModule, Side } from './circuit.js';

/** Beyond this, memory that has to become flip-flops swamps the solver. */
const MOST_RAM_BITS = 8192;
const UNSUPPORTED_CELL = /^\$(?:a?dlatch|adff|aldff|dffsr|tribuf)/;

function obstacleInCell(cell: Cell, module: CircuitModule, circuit: Circuit): string | undefined {
  const { type, connections, parameters } = cell;
  if (!type.startsWith('$') && !circuit.modules.has(type)) return `it holds ${type}, for which there is no model`;
  const clocks = type === MEMORY ? connections.WR_CLK : (connections.CLK ?? connections.clk ?? []);
  const edges =
    type === FLIP_FLOP ? String(numberIn(cell, 'CLK_POLARITY')) : clocks.length > 0 && parameters.WR_CLK_POLARITY;
  const isPlain = clocks.every((bit) => bit === module.ports.clk?.bits[0]) && !(edges && edges.includes('0'));
  if (!isPlain || UNSUPPORTED_CELL.test(type)) return 'not all of its state changes on the rising edge of clk';
  return undefined;
}

/** Why a module is beyond the prover, if it is. The board wrapper is, and so may be Verilog that was edited by hand. */
export function obstacleIn({ circuit, name }: Side): string | undefined {
  const modules = modulesUnder(circuit, name).map((under) => circuit.modules.get(under)!);
  const obstacles = modules.flatMap((module) =>
    Object.values(module.cells).map((cell) => obstacleInCell(cell, module, circuit)),
  );
  return obstacles.find(Boolean);
}

function isUnchanged(old: Side, current: Side): boolean {
  const hasSameText = (name: string): boolean => old.circuit.texts.get(name) === current.circuit.texts.get(name);
  return old.name === current.name && modulesUnder(current.circuit, current.name).every(hasSameText);
}

function commonParts(old: Side, current: Side, kinds: readonly ('instances' | 'memories')[]): string[] {
  const oldCells = moduleOf(old).cells;
  const memories = [...memoriesOf(moduleOf(current))].filter(
    ([name, { parameters }]) => JSON.stringify(parameters) === JSON.stringify(oldCells[name]?.parameters),
  );
  const inInstances = [...instancesOf(moduleOf(current))].flatMap(([name, { type }]) => {
    if (!old.circuit.modules.has(oldCells[name]?.type)) return [];
    const [before, after] = [
      { ...old, name: oldCells[name].type },
      { ...current, name: type },
    ];
    if (kinds.includes('instances') && isUnchanged(before, after)) return [name];
    return commonParts(before, after, kinds).map((path) => `${name}/${path}`);
  });
  return [...(kinds.includes('memories') ? memories.map(([name]) => name) : []), ...inInstances];
}

function ramBitsIn(side: Side, shared: readonly string[], prefix = ''): number {
  const sizes = Object.entries(moduleOf(side).cells).map(([name, cell]) => {
    if (shared.includes(prefix + name)) return 0;
    if (side.circuit.modules.has(cell.type))
      return ramBitsIn({ ...side, name: cell.type }, shared, `${prefix}${name}/`);
    return cell.type === MEMORY && numberIn(cell, 'WR_PORTS') > 0
      ? numberIn(cell, 'WIDTH') * numberIn(cell, 'SIZE')
      : 0;
  });
  return sizes.reduce((sum, size) => sum + size, 0);
}

/**
 * Lists of instances and memories, by path, that are the same on both sides. A proof may leave them out, and show that
 * they get the same inputs. That is quick and sound, but it can fail where the whole is equivalent, so each list is
 * shorter than the one before.
 */
export function sharedPartLists(old: Side, current: Side): string[][] {
  const lists = [commonParts(old, current, ['instances', 'memories']), commonParts(old, current, ['memories']), []];
  const distinct = [...new Map(lists.map((list) => [list.join(), list])).values()];
  return distinct.filter((list) => [old, current].every((side) => ramBitsIn(side, list) <= MOST_RAM_BITS));
}

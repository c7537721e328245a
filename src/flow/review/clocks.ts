import { FLIP_FLOP, MEMORY, moduleOf, numberIn, type Bit, type Cell, type Side } from './circuit.js';

const UNSUPPORTED_CELL = /^\$(?:a?dlatch|adff|aldff|dffsr|tribuf|ff$|sr$)/;
const NOT_RISING = 'not all of its state changes on the rising edge of clk';

/** The inputs that clock a module, or why it is beyond the prover. */
type Clocking = { readonly ports: readonly string[] } | { readonly obstacle: string };

function clockBitsOf(cell: Cell, { circuit }: Side): readonly Bit[] | string {
  const { type, connections, parameters } = cell;
  if (type === FLIP_FLOP) return numberIn(cell, 'CLK_POLARITY') === 1 ? connections.CLK : NOT_RISING;
  if (type === MEMORY) {
    const isRising =
      connections.WR_CLK.length === 0 || !(parameters.WR_CLK_POLARITY + parameters.WR_CLK_ENABLE).includes('0');
    return isRising ? connections.WR_CLK : NOT_RISING;
  }
  if (type.startsWith('$')) return UNSUPPORTED_CELL.test(type) ? NOT_RISING : [];
  if (!circuit.modules.has(type)) return `it holds ${type}, for which there is no model`;
  const inner = clockingOf({ circuit, name: type });
  return 'obstacle' in inner ? inner.obstacle : inner.ports.map((port) => connections[port]?.[0] ?? 'x');
}

/** The board wrapper is beyond the prover, and so may be Verilog that was imported or edited by hand. */
export function clockingOf(side: Side): Clocking {
  const { cells, ports } = moduleOf(side);
  const inputs = new Map(
    Object.entries(ports).flatMap(([name, { direction, bits }]) =>
      direction === 'input' && bits.length === 1 ? [[bits[0], name]] : [],
    ),
  );
  const found = new Set<string>();
  for (const cell of Object.values(cells)) {
    const bits = clockBitsOf(cell, side);
    if (typeof bits === 'string') return { obstacle: bits };
    if (!bits.every((bit) => inputs.has(bit))) return { obstacle: NOT_RISING };
    for (const bit of bits) found.add(inputs.get(bit)!);
  }
  return { ports: [...found] };
}

/** For modules that have passed `clockingOf`. */
export function clockPortsOf(sides: readonly Side[]): string[] {
  return [...new Set(sides.map(clockingOf).flatMap((clocking) => ('ports' in clocking ? clocking.ports : [])))];
}

import { constantOf, referenceTo, type Expression } from '../../language/netlist/expression.js';
import type { Netlist } from '../../language/netlist/netlist.js';
import { FailureError } from '../../support/errors.js';
import { addBlockRam } from './block-ram.js';
import { parameterOf, type Bit, type Cell, type CellModule } from './cells.js';
import { and, bitOf, busOf, choose, HIGH, LOW, not, or, Wiring } from './wiring.js';

const CLOCK_PORT = 'clk';
const LUT_INPUTS = ['I0', 'I1', 'I2', 'I3'];
const LUT_TABLE = { width: 2 ** LUT_INPUTS.length, signed: false };
const RGB_PINS = ['RGB0', 'RGB1', 'RGB2'];
/** Rising edge, with or without an enable and a synchronous set or reset. The language can make no other kind. */
const FLIP_FLOP = /^SB_DFFE?(?:SR|SS)?$/;
const PLL = /^SB_PLL40_(?:CORE|PAD)$/;

const pinOf = (cell: Cell, port: string): Bit | undefined => cell.connections[port]?.[0];

function addLut(wiring: Wiring, cell: Cell): void {
  const table = constantOf(parameterOf(cell, 'LUT_INIT'), LUT_TABLE);
  const index = busOf(LUT_INPUTS.map((port) => wiring.input(cell, port)));
  wiring.drive(pinOf(cell, 'O'), bitOf({ op: 'shr', left: table, right: index, ...LUT_TABLE }, 0));
}

function addCarry(wiring: Wiring, cell: Cell): void {
  const [one, other, carry] = ['I0', 'I1', 'CI'].map((port) => wiring.input(cell, port));
  wiring.drive(pinOf(cell, 'CO'), or(and(one, other), and(or(one, other), carry)));
}

// The enable gates the set and the reset too.
function addFlipFlop(wiring: Wiring, cell: Cell): void {
  const unless = (port: string, level: Expression, otherwise: Expression): Expression =>
    cell.connections[port] ? choose(wiring.input(cell, port), level, otherwise) : otherwise;
  const held = wiring.input(cell, 'Q');
  const next = unless('R', LOW, unless('S', HIGH, wiring.input(cell, 'D')));
  wiring.drive(pinOf(cell, 'Q'), cell.connections.E ? choose(wiring.input(cell, 'E'), next, held) : next);
}

// Its pins only sink current, and read as high when they let go.
function addLedDriver(wiring: Wiring, cell: Cell): void {
  const enabled = and(wiring.input(cell, 'CURREN'), wiring.input(cell, 'RGBLEDEN'));
  for (const pin of RGB_PINS) wiring.drive(pinOf(cell, pin), not(and(enabled, wiring.input(cell, `${pin}PWM`))));
}

function addCell(wiring: Wiring, cell: Cell, name: string): void {
  if (cell.type === 'SB_LUT4') addLut(wiring, cell);
  else if (cell.type === 'SB_CARRY') addCarry(wiring, cell);
  else if (FLIP_FLOP.test(cell.type)) addFlipFlop(wiring, cell);
  else if (cell.type === 'SB_RAM40_4K') addBlockRam(wiring, cell, name);
  else if (cell.type === 'SB_RGBA_DRV') addLedDriver(wiring, cell);
  else if (PLL.test(cell.type)) wiring.drive(pinOf(cell, 'LOCK'), HIGH);
  else if (cell.type !== '$scopeinfo') {
    throw new FailureError(`The synthesised netlist has a cell of type ${cell.type}, which cannot be simulated.`);
  }
}

/** A simulation has no clock wire, so a cell on any other clock would pass unseen. */
function checkClocks({ ports, cells }: CellModule): void {
  const pll = Object.values(cells).find(({ type }) => PLL.test(type));
  const clock = pll ? pinOf(pll, 'PLLOUTGLOBAL') : ports[CLOCK_PORT]?.bits[0];
  for (const [name, cell] of Object.entries(cells)) {
    const isWritten = ['WE', 'WCLKE'].every((port) => pinOf(cell, port) !== '0');
    const clockPorts = cell.type === 'SB_RAM40_4K' ? ['RCLK', ...(isWritten ? ['WCLK'] : [])] : [];
    if ((FLIP_FLOP.test(cell.type) ? ['C'] : clockPorts).every((port) => pinOf(cell, port) === clock)) continue;
    throw new FailureError(`In the synthesised netlist, ${name} is not on the design's clock.`);
  }
}

/**
 * Yosys's netlist of iCE40 cells as one of ours, with every port but the clock. It starts as the chip does after
 * configuration, with all flip-flops at zero. A PLL is taken to be locked.
 */
export function gateNetlist(module: CellModule, clockHz: number): Netlist {
  checkClocks(module);
  const cells = Object.entries(module.cells);
  const flipFlops = cells.filter(([, { type }]) => FLIP_FLOP.test(type));
  const wiring = new Wiring(new Set(flipFlops.map(([, cell]) => pinOf(cell, 'Q')!)));
  for (const [name, { direction, bits }] of Object.entries(module.ports)) {
    if (name === CLOCK_PORT) continue;
    const port = wiring.add(name, direction === 'input' ? 'input' : 'output', bits.length);
    if (direction === 'input') bits.forEach((bit, index) => wiring.drive(bit, bitOf(referenceTo(port), index)));
    else wiring.assign(port, busOf(bits.map((bit) => wiring.read(bit))));
  }
  for (const [name, cell] of cells) addCell(wiring, cell, name);
  return { top: wiring.finish('gates'), clockHz };
}

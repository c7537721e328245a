import { constantOf, referenceTo, type Expression } from '../../language/netlist/expression.js';
import type { Clocked, Domain, Netlist } from '../../language/netlist/netlist.js';
import { and, bitOf, busOf, choose, HIGH, LOW, not, or } from '../../language/netlist/nodes.js';
import { FailureError } from '../../support/errors.js';
import { addBlockRam } from './block-ram.js';
import { parameterOf, type Bit, type Cell, type CellModule } from './cells.js';
import { addHardBlock, HARD_BLOCK_CLOCKS } from './hard-blocks.js';
import { addPinCell } from './pin-cells.js';
import { Wiring } from './wiring.js';

/** The wire of a clock by its name in the Verilog, and perhaps the one that says when its reset is over. */
export interface ClockWire {
  readonly clock: string;
  /** If it is given, it follows the simulator's reset in place of its own counter. */
  readonly ready?: string;
}
const LUT_INPUTS = ['I0', 'I1', 'I2', 'I3'];
const LUT_TABLE = { width: 2 ** LUT_INPUTS.length, signed: false };
const RGB_PINS = ['RGB0', 'RGB1', 'RGB2'];
/** On either edge, with or without an enable, and with a set or a reset that is synchronous (SS, SR) or not. */
const FLIP_FLOP = /^SB_DFF(N?)E?(?:S[RS]|([RS]))?$/;
const PLL = /^SB_PLL40_(?:CORE|PAD|2_PAD)$/;
const WITHOUT_LOGIC = ['$scopeinfo', 'SB_HFOSC', 'SB_LFOSC'];

const isSynchronous = ({ type }: Cell): boolean => FLIP_FLOP.test(type) && !FLIP_FLOP.exec(type)![2];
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

// The enable gates a synchronous set and reset too.
function addFlipFlop(wiring: Wiring, cell: Cell, name: string, clocked: Clocked): void {
  const unless = (port: string, level: Expression, otherwise: Expression): Expression =>
    cell.connections[port] ? choose(wiring.input(cell, port), level, otherwise) : otherwise;
  const forced = (value: Expression): Expression => unless('R', LOW, unless('S', HIGH, value));
  const held = wiring.input(cell, 'Q');
  const enabled = (next: Expression): Expression =>
    cell.connections.E ? choose(wiring.input(cell, 'E'), next, held) : next;
  if (isSynchronous(cell)) return wiring.drive(pinOf(cell, 'Q'), enabled(forced(wiring.input(cell, 'D'))));
  const register = wiring.add(name, 'register', 1, clocked);
  wiring.assign(register, forced(enabled(wiring.input(cell, 'D'))));
  wiring.drive(pinOf(cell, 'Q'), forced(referenceTo(register)));
}

// Its pins only sink current, and read as high when they let go.
function addLedDriver(wiring: Wiring, cell: Cell): void {
  const enabled = and(wiring.input(cell, 'CURREN'), wiring.input(cell, 'RGBLEDEN'));
  for (const pin of RGB_PINS) wiring.drive(pinOf(cell, pin), not(and(enabled, wiring.input(cell, `${pin}PWM`))));
}

function mainClockOf({ cells, netnames }: CellModule): string {
  const pll = Object.values(cells).find(({ type }) => PLL.test(type));
  return pll ? Object.keys(netnames).find((name) => netnames[name].bits[0] === pinOf(pll, 'PLLOUTGLOBAL'))! : 'clk';
}

/**
 * Yosys's netlist of iCE40 cells as one of ours, with every port but the clocks. It starts as the chip does after
 * configuration, with all flip-flops at zero. A PLL is taken to be locked.
 */
export function gateNetlist(
  module: CellModule,
  clockHz: number,
  clocks: ReadonlyMap<Domain | undefined, ClockWire> = new Map([[undefined, { clock: mainClockOf(module) }]]),
): Netlist {
  const bitNamed = (name: string | undefined): Bit | undefined => module.netnames[name ?? '']?.bits[0];
  const domains = new Map([...clocks].map(([domain, { clock }]) => [bitNamed(clock), domain]));
  // A simulation has no clock wire, so a cell on any other clock would pass unseen.
  const clockOf = (cell: Cell, name: string, port: string): Clocked => {
    const bit = pinOf(cell, port);
    if (!domains.has(bit)) throw new FailureError(`In the synthesised netlist, ${name} is not on the design's clock.`);
    return { domain: domains.get(bit), falling: Boolean(FLIP_FLOP.exec(cell.type)?.[1]), ignoresReset: true };
  };
  const readyBits = new Map(
    [...clocks].flatMap(([domain, { ready }]) =>
      typeof bitNamed(ready) === 'number' ? [[bitNamed(ready)!, domain]] : [],
    ),
  );
  const cells = Object.entries(module.cells).filter(
    ([, cell]) => !(isSynchronous(cell) && readyBits.has(pinOf(cell, 'Q')!)),
  );
  const wiring = new Wiring(
    new Map(
      cells.flatMap(([name, cell]) => (isSynchronous(cell) ? [[pinOf(cell, 'Q')!, clockOf(cell, name, 'C')]] : [])),
    ),
  );
  for (const [bit, domain] of readyBits)
    wiring.drive(bit, not(referenceTo(wiring.add(`#reset${bit}`, 'reset', 1, { domain }))));

  const pinCells = new Set(cells.flatMap(([, cell]) => (cell.type === 'SB_IO' ? [pinOf(cell, 'PACKAGE_PIN')] : [])));
  const pinNames = new Map<Bit | undefined, string>();
  for (const [name, { direction, bits }] of Object.entries(module.ports)) {
    bits.forEach((bit, index) => pinNames.set(bit, bits.length > 1 ? `${name}[${index}]` : name));
    if (name === 'clk' || domains.has(bits[0]) || pinCells.has(bits[0])) continue;
    const port = wiring.add(name, direction === 'input' ? 'input' : 'output', bits.length);
    if (direction === 'input') bits.forEach((bit, index) => wiring.drive(bit, bitOf(referenceTo(port), index)));
    else wiring.assign(port, busOf(bits.map((bit) => wiring.read(bit))));
  }

  for (const [name, cell] of cells) {
    const { type } = cell;
    const clockOn = (port: string): Clocked => clockOf(cell, name, port);
    if (type === 'SB_LUT4') addLut(wiring, cell);
    else if (type === 'SB_CARRY') addCarry(wiring, cell);
    else if (FLIP_FLOP.test(type)) addFlipFlop(wiring, cell, name, clockOn('C'));
    else if (type === 'SB_RAM40_4K') addBlockRam(wiring, cell, name, clockOn);
    else if (type === 'SB_RGBA_DRV') addLedDriver(wiring, cell);
    else if (type === 'SB_IO') addPinCell(wiring, cell, pinNames.get(pinOf(cell, 'PACKAGE_PIN'))!, clockOn);
    else if (PLL.test(type)) wiring.drive(pinOf(cell, 'LOCK'), HIGH);
    else if (module.models?.[name]) {
      const port = HARD_BLOCK_CLOCKS[type];
      addHardBlock(
        wiring,
        cell,
        name,
        module.models[name],
        typeof pinOf(cell, port) === 'number' ? clockOn(port).domain : undefined,
      );
    } else if (!WITHOUT_LOGIC.includes(type)) {
      throw new FailureError(`The synthesised netlist has a cell of type ${type}, which cannot be simulated.`);
    }
  }
  return { top: wiring.finish('gates'), clockHz };
}

// SB_RAM40_4K is 256 rows of 16 columns. Modes 1 to 3 split a row into 2, 4 or 8 words whose columns interleave,
// and the address bits above the eighth choose the word.
import { referenceTo, type Expression } from '../../language/netlist/expression.js';
import { parameterOf, type Cell } from './cells.js';
import type { Clocked } from '../../language/netlist/netlist.js';
import { and, bitOf, busOf, choose, equals, HIGH, LOW, not } from '../../language/netlist/nodes.js';
import type { Wiring } from './wiring.js';

const COLUMNS = 16;
const ROW_BITS = 8;
const ROWS_PER_PARAMETER = 16;
/** In each mode, the data pin of a word's lowest bit. The others follow at even steps. */
const FIRST_DATA_PIN = [0, 0, 1, 3];

const upTo = (length: number): number[] => Array.from({ length }, (_, index) => index);

const spell = (bits: readonly Expression[], value: number): Expression =>
  bits.length === 0 ? HIGH : equals(busOf(bits), BigInt(value));

function dataPinOf(column: number, mode: number): number {
  return ((column >> mode) << mode) + FIRST_DATA_PIN[mode];
}

function rowsOf(cell: Cell): bigint[] {
  return upTo(2 ** ROW_BITS / ROWS_PER_PARAMETER).flatMap((index) => {
    const bits = parameterOf(cell, `INIT_${index.toString(16).toUpperCase()}`);
    return upTo(ROWS_PER_PARAMETER).map((row) => bits >> BigInt(row * COLUMNS));
  });
}

/** The columns that are always written together. */
function lanesOf(cell: Cell, writeMode: number): number[][] {
  const keys = upTo(COLUMNS).map((column) =>
    writeMode === 0 ? cell.connections.MASK?.[column] : column % 2 ** writeMode,
  );
  return [...new Set(keys)].map((key) => upTo(COLUMNS).filter((column) => keys[column] === key));
}

export function addBlockRam(wiring: Wiring, cell: Cell, name: string, clockOn: (port: string) => Clocked): void {
  const [readMode, writeMode] = ['READ_MODE', 'WRITE_MODE'].map((mode) => Number(parameterOf(cell, mode)));
  const pins = (port: string, first: number, count: number): Expression[] =>
    upTo(count).map((index) => wiring.input(cell, port, first + index));
  const reading = and(wiring.input(cell, 'RE'), wiring.input(cell, 'RCLKE', 0, '1'));
  const writing = and(wiring.input(cell, 'WE'), wiring.input(cell, 'WCLKE', 0, '1'));
  const rows = rowsOf(cell);

  const rowRead: Expression[] = [];
  for (const columns of lanesOf(cell, writeMode)) {
    const [first] = columns;
    const data = wiring.add(`${name}#read${first}`, 'read', columns.length, clockOn('RCLK'));
    const unmasked = writeMode === 0 ? not(wiring.input(cell, 'MASK', first)) : HIGH;
    const chosen = spell(pins('WADDR', ROW_BITS, writeMode), first % 2 ** writeMode);
    wiring.addMemory({
      name: `${name}#lane${first}`,
      width: columns.length,
      signed: false,
      addressWidth: ROW_BITS,
      contents: rows.map((row) => columns.reduceRight((word, at) => (word << 1n) | ((row >> BigInt(at)) & 1n), 0n)),
      reads: [{ data, address: busOf(pins('RADDR', 0, ROW_BITS)), enable: reading }],
      writes: [
        {
          address: busOf(pins('WADDR', 0, ROW_BITS)),
          data: busOf(columns.map((column) => wiring.input(cell, 'WDATA', dataPinOf(column, writeMode)))),
          enable: and(writing, and(unmasked, chosen)),
          ...(writing.op === 'constant' && !writing.value ? {} : clockOn('WCLK')),
          origin: {},
        },
      ],
      readDuringWrite: 'old',
      origin: {},
    });
    for (const [index, column] of columns.entries()) rowRead[column] = bitOf(referenceTo(data), index);
  }

  const wordRead = pins('RADDR', ROW_BITS, readMode).map((pin, index) => {
    const held = wiring.add(`${name}#word${index}`, 'register', 1, clockOn('RCLK'));
    wiring.assign(held, choose(reading, pin, referenceTo(held)));
    return referenceTo(held);
  });
  for (const pin of upTo(COLUMNS)) {
    const columns = upTo(COLUMNS).filter((column) => dataPinOf(column, readMode) === pin);
    const value = columns.reduce((other, column, word) => choose(spell(wordRead, word), rowRead[column], other), LOW);
    wiring.drive(cell.connections.RDATA?.[pin], value);
  }
}

import { cycles, cyclesIn, type Duration } from '../hdl/units.js';
import { InputError } from '../../support/errors.js';
import { record, type Change } from './record.js';
import type { Signal } from './signal.js';
import type { Simulation } from './simulation.js';

const MOST_COLUMNS = 2000;

export interface Waveform {
  /** The diagram from the cycle in which the waveform was made up to the present one. */
  toString(): string;
}

/** The values that a signal takes in each column. */
function columnsOf(history: readonly Change[], edges: readonly number[]): bigint[][] {
  let index = 0;
  return edges.slice(1).map((end, column) => {
    while (history[index + 1]?.cycle <= edges[column]) index++;
    const values = [history[index].value];
    while (history[index + 1]?.cycle < end) values.push(history[++index].value);
    return values;
  });
}

function bitRow(columns: readonly bigint[][], cell: number): string {
  const draw = (values: bigint[]): string =>
    values.length > 2 ? '╫' : values.length > 1 ? '|' : values[0] ? '‾' : '_';
  return columns
    .map((values) =>
      draw(values)
        .repeat(values.length > 1 ? 1 : cell)
        .padEnd(cell, draw(values.slice(-1))),
    )
    .join('');
}

function valueRow(signal: Signal, columns: readonly bigint[][], cell: number): string {
  const runs: { value: bigint; length: number }[] = [];
  for (const values of columns) {
    if (values.length === 1 && runs.at(-1)?.value === values[0]) runs.at(-1)!.length += cell;
    else runs.push({ value: values.at(-1)!, length: cell });
  }
  const { enumeration, fraction } = signal.net;
  const label = (value: bigint): string =>
    enumeration?.members[Number(value)] ?? String(fraction > 0 ? Number(value) / 2 ** fraction : value);
  const fit = (text: string, length: number): string =>
    text.length > length ? `${text.slice(0, length - 1)}…` : text.padEnd(length);
  return runs.map(({ value, length }) => fit(`|${label(value)}`, length)).join('');
}

/**
 * Starts a text timing diagram of the named signals, for a test's snapshot. A column is one cycle, or `step`, and
 * `cell` characters wide. In a column, `|` is a change and `╫` is several.
 */
export function waveform(
  sim: Simulation<unknown>,
  paths: readonly string[],
  { step = cycles(1), cell = 2 }: { step?: Duration; cell?: number } = {},
): Waveform {
  const signals = paths.map((path) => sim.signal(path));
  const recording = record(sim, signals);
  const start = sim.cycle;
  const stride = Math.max(1, cyclesIn(step, sim.clockHz));
  const nameWidth = Math.max(...paths.map(({ length }) => length));
  return {
    toString() {
      const count = Math.round((sim.cycle - start) / stride);
      if (count > MOST_COLUMNS) {
        throw new InputError(`The waveform has ${count} columns, and the limit is ${MOST_COLUMNS}. Give it a step.`);
      }
      const edges = Array.from({ length: count + 1 }, (_, column) => start + Math.round(column * stride));
      const { changes } = recording;
      const rows = signals.map((signal) => {
        const history = changes.filter(({ name }) => name === signal.name);
        const columns = columnsOf(history, edges);
        const row =
          signal.width === 1 && !signal.net.enumeration ? bitRow(columns, cell) : valueRow(signal, columns, cell);
        return `${signal.name.padEnd(nameWidth)} ${row}`.trimEnd();
      });
      return rows.join('\n');
    },
  };
}

import { SerialTerminal } from '../../sim/serial-terminal.js';
import { CLASSIC_FONT } from '../../src/radio/hell/classic-font.js';
import { FELD_FONT } from '../../src/radio/hell/feld-font.js';
import { hell } from '../../src/radio/hell/design.js';
import { configure } from '../../src/fpga/design/index.js';
import { ms, seconds } from '../../src/language/hdl/index.js';
import { simulate, until } from '../../src/language/simulator/index.js';

export const COLUMN_SECONDS = 1 / 17.5;
export const ALL_CHARACTERS = String.fromCharCode(...Array.from({ length: 64 }, (_, index) => 0x20 + index));

/** The article's figures, kept apart from the circuit's own. */
export const FELD = { cells: 14, columns: 7, margin: 0, font: FELD_FONT };
export const CLASSIC = { cells: 9, columns: 6, margin: 1, font: CLASSIC_FONT };

/** The times in seconds at which a one-bit signal changes from now on. */
export function edgesOf(sim, signal) {
  const edges = [];
  signal.onChange((_, cycle) => edges.push(cycle / sim.clockHz));
  return edges;
}

export const lengthsBetween = (edges) => edges.slice(1).map((time, index) => time - edges[index]);

/** The design on a board, 1 ms after power-up, with a terminal on its serial port. `held` pins are low from the start. */
export function hellBench({ board = 'icestick', settings = {}, watch = [], terminal: options, held = [] } = {}) {
  const pins = ['uart_tx', 'key_out', 'ptt_out', ...watch];
  const sim = simulate(configure(hell, { board, settings }), { watch: pins, patience: seconds(3600) });
  for (const pin of held) sim.io[pin].set(0);
  const terminal = new SerialTerminal(sim, options);
  const [key, ptt] = [edgesOf(sim, sim.io.key_out), edgesOf(sim, sim.io.ptt_out)];
  sim.run(ms(1));
  const type = (text) => sim.run(terminal.send(text));
  const finish = () => {
    sim.run(ms(1));
    sim.run(until(sim.io.ptt_out, 0));
  };
  const send = (text) => {
    type(text);
    finish();
  };
  return { sim, terminal, key, ptt, type, finish, send };
}

/** Each cell since power-up as `#` or `.`. Counting run by run keeps a clock's small error from adding up. */
function cellsOf(key, { cells }) {
  const runs = lengthsBetween([0, ...key]).map((length) => Math.round((length / COLUMN_SECONDS) * cells));
  return runs.map((count, index) => '.#'[index % 2].repeat(count)).join('');
}

/** What was keyed from the first column boundary after `since`: for each character its rows, top first. */
export function picturesOf(key, since, raster) {
  const { cells, columns } = raster;
  const sent = cellsOf(key, raster).slice(Math.ceil(since / COLUMN_SECONDS) * cells);
  const cellAt = (character, column, row) => sent[(character * columns + column + 1) * cells - 1 - row] ?? '.';
  return Array.from({ length: Math.ceil(sent.length / cells / columns) }, (_, character) =>
    Array.from({ length: cells }, (_row, row) =>
      Array.from({ length: columns }, (_column, column) => cellAt(character, column, row)).join(''),
    ),
  );
}

/** A character as the font's art shows it, cut out by position, with its blank columns and margins. */
export function drawn(character, { cells, columns, margin, font }) {
  const index = ALL_CHARACTERS.indexOf(character);
  const band = font.split('\n\n')[index >> 4].trim().split('\n').slice(1);
  const rows = band.map((line) => `.${line.substr((index % 16) * 7, 5)}`);
  return Array.from({ length: cells }, (_, row) => (rows[row - margin] ?? '').padEnd(columns, '.'));
}

/** The text that was keyed, less trailing spaces. Anything that is not exactly a glyph reads as `~`. */
export function keyedText({ key, ptt }, raster = FELD, since = ptt[0]) {
  const characters = new Map([...ALL_CHARACTERS].map((character) => [drawn(character, raster).join(), character]));
  return picturesOf(key, since, raster)
    .map((rows) => characters.get(rows.join()) ?? '~')
    .join('');
}

/** Moves a contact to `level`, with 5 ms of bounce. */
export function* bounceTo(pin, level, random) {
  for (let bounces = 0; bounces < 5; bounces++) {
    pin.set(level);
    yield ms(0.5 * random.uniform());
    pin.set(1 - level);
    yield ms(0.5 * random.uniform());
  }
  pin.set(level);
}

export function* press(pin, heldMs, random) {
  yield* bounceTo(pin, 0, random);
  yield ms(heldMs);
  yield* bounceTo(pin, 1, random);
}

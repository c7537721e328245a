import { MorseReader } from '../../sim/keyer/morse-reader.js';
import { Operator } from '../../sim/keyer/operator.js';
import { keyerVerbs } from '../../sim/keyer/verbs.js';
import { parseScript } from '../../sim/script.js';
import { keyer } from '../../src/radio/keyer/design.js';
import { configure } from '../../src/fpga/design/index.js';
import { ms, seconds } from '../../src/language/hdl/index.js';
import { simulate } from '../../src/language/simulator/index.js';
import { edgesOf, lengthsBetween } from './hell.js';

/** PARIS with its word space is the 50 dot times that define a word. */
export const PARIS = '=.===.===.=...=.===...=.===.=...=.=...=.=.=';

/** Key edges as `=` or `.` for each dot time. A length that is over 0.5% from whole dots shows as a number. */
export function patternOf(edges, wpm) {
  const parts = lengthsBetween(edges).map((length, index) => {
    const dots = (length * wpm) / 1.2;
    const isWhole = Math.abs(dots / Math.round(dots) - 1) <= 0.005;
    return isWhole ? '=.'[index % 2].repeat(Math.round(dots)) : `(${index % 2 ? 'space' : 'mark'} ${dots.toFixed(2)})`;
  });
  return parts.join('') + (edges.length % 2 ? '(still down)' : '');
}

/** The keyer design at its board's clock, 20 ms after power-up. `before` sets the pins as they are at power-up. */
export function keyerBench(settings = {}, { board = 'icestick', watch = [], before = (_io) => {}, terminal } = {}) {
  const configured = configure(keyer, { board, settings });
  const sim = simulate(configured, { watch: ['prog_led', 'point_led', 'segments', ...watch], patience: seconds(3600) });
  const { io } = sim;
  const operator = new Operator(sim, { terminal: terminal?.(sim) });
  const edges = edgesOf(sim, io.key_out);
  let text = '';
  const active = configured.settings.key_active;
  const reader = new MorseReader(sim, { pin: io.key_out, active, wpm: operator.wpm, print: (read) => (text += read) });
  before(io);
  sim.run(ms(20));

  /** Plays script lines, parted by semicolons. */
  const play = (lines) => sim.run(parseScript(lines.replaceAll(';', '\n'), 'test', keyerVerbs())(operator));
  return {
    sim,
    io,
    operator,
    edges,
    play,
    /** Plays the lines, waits for the keyer, and gives the pattern of all that was keyed since the last call. */
    keyed(lines = '') {
      play(`${lines}; wait done; wait 1ms`);
      return patternOf(edges.splice(0), operator.wpm.get());
    },
    /** The same, as text. */
    read(lines = '') {
      play(`${lines}; wait done; wait 1ms`);
      reader.flush();
      edges.length = 0;
      const read = text.trim();
      text = '';
      return read;
    },
  };
}

import { SerialTerminal } from '../../sim/serial-terminal.js';
import { stationOnSamples } from '../../sim/station/design.js';
import { StationOperator } from '../../sim/station/operator.js';
import { hostLine } from '../../sim/station/host-line.js';
import { attachFlash, keyboardTypist } from '../../sim/station/surroundings.js';
import { FIGS, FIGURES, LETTERS, LTRS } from '../../src/radio/bas2/baudot.js';
import { MORSE } from '../../src/radio/keyer/morse.js';
import { configure } from '../../src/fpga/design/index.js';
import { ms, seconds } from '../../src/language/hdl/index.js';
import { simulate } from '../../src/language/simulator/index.js';
import { edgesOf, FELD, keyedText } from './hell.js';
import { framesOn } from './rtty.js';

/** Short waits and high speeds, for tests that are not about them. */
export const BRISK = { baud: 150, wpm: 100, ptt_lead: 50, ptt_tail: 0 };
export const F = (number) => String.fromCharCode(0x80 + number);
export const CONTROL_F = (number) => String.fromCharCode(0x90 + number);

const configurations = new Map();

function poweredUp(board, settings, watch) {
  const name = JSON.stringify([board, settings]);
  if (!configurations.has(name)) configurations.set(name, configure(stationOnSamples, { board, settings }));
  return simulate(configurations.get(name), { watch, patience: seconds(3600) });
}

const keyingOf = (sim) =>
  Object.fromEntries(['key', 'ptt', 'fsk'].map((pin) => [pin, edgesOf(sim, sim.io[`${pin}_out`])]));

/** The station with host=winkeyer, with a logging program at its port. `replies` holds each byte with its time. */
export function hostBench({ board, settings = {}, watch = [] } = {}) {
  const sim = poweredUp(board, { host: 'winkeyer', ...settings }, watch);
  const [replies, shown] = [[], []];
  const line = hostLine(sim, (byte) => replies.push({ byte, time: sim.seconds }));
  const operator = new StationOperator(
    sim,
    keyboardTypist(sim, (character) => shown.push(character)),
  );
  const pins = keyingOf(sim);
  sim.run(ms(20));
  /** Hexadecimal bytes, and text in double quotes. */
  const bytesOf = (words) =>
    [...words.matchAll(/"([^"]*)"|(\S+)/g)].flatMap(([, text, hex]) =>
      hex ? parseInt(hex, 16) : [...Buffer.from(text)],
    );
  const send = (words) => sim.run(line.send(bytesOf(words)));
  /** What has come back since the last call, in the same notation. */
  const taken = () =>
    replies
      .splice(0)
      .map(({ byte }) => byte.toString(16).padStart(2, '0').toUpperCase())
      .join(' ');
  const ask = (words, time = ms(60)) => {
    send(words);
    sim.run(time);
    return taken();
  };
  const finish = () => {
    sim.run(operator.finish());
    sim.run(ms(60));
  };
  return { sim, line, operator, ...pins, replies, send, taken, ask, finish, shown: () => shown.join('') };
}

/** The station just after power-up, with an operator at it. `held` pins are low from the start, and `flash` is a memory. */
export function stationBench({ board, settings = {}, watch = [], terminal: options, held = [], flash } = {}) {
  const sim = poweredUp(board, settings, watch);
  const chip = flash && attachFlash(sim, flash);
  for (const pin of held) sim.io[pin].set(0);
  const terminal = new SerialTerminal(sim, options);
  const operator = new StationOperator(sim, terminal);
  const { key, ptt, fsk } = keyingOf(sim);
  sim.run(ms(flash ? 50 : 20));

  const type = (text) => sim.run(terminal.send(text));
  const strike = (text) => sim.run(operator.keyboard.type(text));
  const finish = () => sim.run(operator.finish());
  /** What the terminal gets for these keys. */
  const answerTo = (text) => {
    terminal.take();
    type(text);
    sim.run(operator.untilListening());
    return terminal.take();
  };
  /** The answer to a command, without the prompt's line. */
  const command = (line) =>
    answerTo(`\x03${line}\r`)
      .replace(/^.*?CMD: [^\n]*\n/s, '')
      .trimEnd();
  const receive = (samples) => {
    terminal.take();
    sim.run(operator.receive([samples]));
    return terminal.take().replace(/^\r\n/, '');
  };
  return { sim, chip, terminal, operator, key, ptt, fsk, type, strike, finish, answerTo, command, receive };
}

/** `[start, end]` of each time that a pin was high. */
export const pulsesOf = (edges) => edges.flatMap((start, at) => (at % 2 ? [] : [[start, edges[at + 1] ?? Infinity]]));
export const within = (edges, [start, end]) => edges.filter((time) => time >= start && time <= end);

/** The text on fsk_out, as a teleprinter without unshift on space prints it. */
export function rttyText(fsk, baud) {
  let table = LETTERS;
  const codes = framesOn(
    fsk.map((time, at) => [time, at % 2]),
    baud,
  ).map(({ code }) => code);
  return codes
    .map((code) => {
      if (code !== LTRS && code !== FIGS) return table[code];
      table = code === LTRS ? LETTERS : FIGURES.us;
      return '';
    })
    .join('');
}

/** The Hell that was keyed while PTT was on. */
export function hellText({ key, ptt }) {
  return pulsesOf(ptt)
    .filter((span) => within(key, span).length > 0)
    .map((span) => keyedText({ key: within(key, span) }, FELD, span[0]))
    .join('');
}

/** The lengths of the marks and the spaces between them, in whole milliseconds. */
export const millisecondsOf = (edges) => edges.slice(1).map((time, at) => Math.round((time - edges[at]) * 1000));

/** The key's pulses while PTT was off. */
export const morsePulses = ({ key, ptt }) =>
  pulsesOf(key).filter(([start]) => !pulsesOf(ptt).some(([on, off]) => start >= on && start <= off));

/** Those pulses as Morse, without word spaces. An element that is a twentieth of a dot off makes its character a ~. */
export function morseText(bench, wpm) {
  const dot = 1.2 / wpm;
  const characters = new Map([...MORSE].map(([character, code]) => [code, character]));
  const marks = morsePulses(bench).map(([start, end], at, all) => {
    const element = { 1: '.', 3: '-' }[Number(((end - start) / dot).toFixed(1))] ?? '?';
    return (at > 0 && start - all[at - 1][1] > 2 * dot ? ' ' : '') + element;
  });
  const codes = marks.join('').split(' ').filter(Boolean);
  return codes.map((code) => characters.get(code) ?? '~').join('');
}

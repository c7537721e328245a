import { SampleFeeder } from '../../../../sim/rtty/feed.js';
import { Random } from '../../../../sim/random.js';
import { matchedDemodulator } from '../../../../src/radio/rtty/matched/matched.js';
import { simulate } from '../../../../src/language/simulator/index.js';
import { changesOf, framesOn } from '../../../helpers/rtty.js';

export const USUAL = { markHz: 2125, spaceHz: 2295, baud: 45.45 };
/** The closest spacing of samples that the demodulator's ports allow. */
export const CLOCK_HZ = 8000 * 32;
const RUN_OUT_BITS = 9;

export function randomCodes(count, seed) {
  const random = new Random(seed);
  return Array.from({ length: count }, () => random.integer(32));
}

/** The codes on a line. A character whose start bit is the line's last change has not arrived. */
export function codesIn(changes, baud) {
  const arrived = framesOn(changes, baud).filter(({ start }) => start < changes.at(-1)[0]);
  return arrived.map(({ code }) => code);
}

/** Feeds the samples, and then silence until the last character has left. */
export function play(sim, samples, baud) {
  const feeder = new SampleFeeder(sim);
  sim.run(feeder.feed(samples));
  sim.run(feeder.feed(new Float32Array(Math.ceil((RUN_OUT_BITS * 8000) / baud))));
}

export function demodulator(options = {}) {
  const { squelch, reverse, markHz, spaceHz, baud } = { ...USUAL, squelch: true, reverse: false, ...options };
  const sim = simulate(matchedDemodulator({ markHz, spaceHz, baud }), { clockHz: CLOCK_HZ });
  sim.io.squelch.set(squelch);
  sim.io.reverse.set(reverse);
  return sim;
}

export function receive(samples, options = {}) {
  const sim = demodulator(options);
  const changes = changesOf(sim, sim.io.line);
  const baud = options.baud ?? USUAL.baud;
  play(sim, samples, baud);
  return codesIn(changes, baud);
}

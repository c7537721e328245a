import { BaudotEncoder } from '../../sim/baudot-encoder.js';
import { rttySignal } from '../../sim/radio/rtty-signal.js';
import { SampleFeeder } from '../../sim/rtty/feed.js';
import { simulate } from '../../src/language/simulator/index.js';

/** Another station's audio for this text. */
export function signalOf(text, sender = {}) {
  return rttySignal([...new BaudotEncoder().encode(text)], sender);
}

/** Feeds samples to a module with the inputs that `set` names, and gives what `read` returns after each. */
export function respond(definition, samples, read, set = {}) {
  const sim = simulate(definition, { clockHz: 12e6, watch: ['*'] });
  for (const [name, value] of Object.entries(set)) sim.io[name].set(value);
  const readings = [];
  sim.run(new SampleFeeder(sim).feed(samples, () => readings.push(read(sim))));
  return readings;
}

/** Reads a line as a teleprinter would, from `[seconds, level]` for each change. Gives each code and when it began. */
export function framesOn(changes, baud) {
  const levelAt = (time) => changes.findLast(([at]) => at <= time)?.[1] ?? 1;
  const frames = [];
  for (const [start, level] of changes) {
    if (level || levelAt(start + 0.5 / baud) || start < (frames.at(-1)?.start ?? -1) + 6.5 / baud) continue;
    const code = [0, 1, 2, 3, 4].reduce((sum, bit) => sum | (levelAt(start + (bit + 1.5) / baud) << bit), 0);
    frames.push({ start, code });
  }
  return frames;
}

/** A growing list of `[seconds, level]` for each change of a signal. */
export function changesOf(sim, signal) {
  const changes = [];
  signal.onChange((level, cycle) => changes.push([cycle / sim.clockHz, level]));
  return changes;
}

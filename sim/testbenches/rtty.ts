import { LETTERS } from '../../src/radio/bas2/baudot.js';
import { rttySignalOf } from '../../src/radio/rtty/settings.js';
import { ms, seconds } from '../../src/language/hdl/index.js';
import type { Process, Signal, Simulation } from '../../src/language/simulator/index.js';
import { ESCAPE } from '../../src/radio/shared/ascii.js';
import type { ConfiguredRtty } from '../rtty/copy.js';
import { SerialTerminal } from '../serial-terminal.js';

/** The converter and the beam never rest, so the shortest run is at the highest speed. */
export const exerciseSettings = { baud: 300, mark: 2125, space: 1275, squelch: false, ptt_lead: 50 };

/** With no resistors round it, the converter takes a square wave as loud audio. */
function* squareWave(pin: Signal, toneHz: number, length: number): Process<void> {
  for (let half = 0; half < Math.round(2 * toneHz * length); half++) {
    pin.set(1 - pin.get());
    yield seconds(0.5 / toneHz);
  }
}

/** Receives an R, starts to send a figure, and breaks that off with Escape. */
export function* exercise(sim: Simulation, { settings }: ConfiguredRtty): Process<void> {
  const { markHz, spaceHz, baud } = rttySignalOf(settings);
  const terminal = new SerialTerminal(sim);
  const audio = sim.io.audio_in ?? sim.io.i2s_data;
  const code = [0, 1, 2, 3, 4].map((place) => (LETTERS.indexOf('R') >> place) & 1);
  for (const isMark of [1, 1, 1, 0, ...code, ...Array(10).fill(1)]) {
    yield* squareWave(audio, isMark ? markHz : spaceHz, 1 / baud);
  }
  yield* terminal.send('\x015');
  yield ms(settings.ptt_lead);
  yield seconds(10 / baud);
  yield* terminal.sendAtOnce(ESCAPE);
  yield ms(6);
}

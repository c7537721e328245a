import { SQUELCH_DELAY_BITS } from '../../src/radio/rtty/superline/squelch.js';
import { rttySignalOf, type rttySettings } from '../../src/radio/rtty/settings.js';
import { rtty, rttyTop } from '../../src/radio/rtty/design.js';
import { configure, type Configured, type Design, type SettingValue } from '../../src/fpga/design/index.js';
import { ms } from '../../src/language/hdl/index.js';
import { SAMPLE_RATE_HZ } from '../../src/parts/audio-sample.js';
import { simulate, type Process, type Simulation } from '../../src/language/simulator/index.js';
import { SerialTerminal } from '../serial-terminal.js';
import { SampleFeeder } from './feed.js';

export type ConfiguredRtty = Configured<typeof rttySettings>;

/** Long enough to print a character whose stop bit has begun, and too short to make one of a stump. */
const RUN_OUT_BITS = { classic: 1, matched: 9.85 };
const LAST_BYTE = ms(1);

/** The design with ports for samples in place of its converter, which never rests and so cannot be simulated fast. */
export const rttyOnSamples: Design<typeof rttySettings> = { ...rtty, top: (settings) => rttyTop(settings, 'samples') };

/** Follows the audio with silence, until what is still inside the demodulator has been printed. */
export function* runOut(sim: Simulation, { settings }: ConfiguredRtty): Process<void> {
  const { demodulator, squelch } = settings;
  const bits = RUN_OUT_BITS[demodulator] + (demodulator === 'classic' && squelch ? SQUELCH_DELAY_BITS : 0);
  const seconds = bits / rttySignalOf(settings).baud;
  yield* new SampleFeeder(sim).feed(new Float32Array(Math.ceil(seconds * SAMPLE_RATE_HZ)));
  yield LAST_BYTE;
}

/** What leaves the serial port for these samples, which are at 8 kHz and go in at the level that they have. */
export function copyText(samples: Float32Array, settings: Readonly<Record<string, SettingValue>> = {}): string {
  const configured = configure(rttyOnSamples, { settings });
  const sim = simulate(configured, { watch: ['uart_tx'] });
  const terminal = new SerialTerminal(sim);
  sim.run(new SampleFeeder(sim).feed(samples));
  sim.run(runOut(sim, configured));
  return terminal.text;
}

import { configure, type SettingValue } from '../../src/fpga/design/index.js';
import { ms } from '../../src/language/hdl/index.js';
import { simulate, type Process, type Simulation } from '../../src/language/simulator/index.js';
import { SAMPLE_RATE_HZ } from '../../src/parts/audio-sample.js';
import type { Mode } from '../../src/radio/station/live-settings.js';
import { SampleFeeder } from '../rtty/feed.js';
import { SerialTerminal } from '../serial-terminal.js';
import { stationOnSamples } from './design.js';

/** Until the controller has set the receiver up. */
export const WARM_UP = ms(50);
/** RTTY is nine bits behind the audio. Morse is read 0.3 s behind it, and its last word after a pause of ten dots. */
export const RUN_OUT_SECONDS: Readonly<Record<Mode, number>> = { rtty: 10 / 45, hell: 0, cw: 2 };

/** Follows the audio with silence, until what is still inside the receiver has been printed. */
export function* runOut(sim: Simulation, mode: Mode): Process<void> {
  yield* new SampleFeeder(sim).feed(new Float32Array(Math.ceil(RUN_OUT_SECONDS[mode] * SAMPLE_RATE_HZ)));
  yield ms(1);
}

/** What leaves the station's serial port for these samples at 8 kHz. The waterfall has no part in that, and is left out. */
export function stationCopy(samples: Float32Array, settings: Readonly<Record<string, SettingValue>> = {}): string {
  const configured = configure(stationOnSamples, { settings: { waterfall: false, ...settings } });
  const sim = simulate(configured, { watch: ['uart_tx'] });
  const terminal = new SerialTerminal(sim);
  sim.run(WARM_UP);
  sim.run(new SampleFeeder(sim).feed(samples));
  sim.run(runOut(sim, configured.settings.mode));
  return terminal.text;
}

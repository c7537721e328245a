import { SerialTerminal } from '../../sim/serial-terminal.js';
import { configure } from '../../src/fpga/design/index.js';
import { seconds } from '../../src/language/hdl/index.js';
import { simulate } from '../../src/language/simulator/index.js';
import { i2sConverter, summingNetwork } from './converters.js';
import { signalOf } from './rtty.js';

const AUDIO_RATE_HZ = 1e6;
const SPACE_HZ = 1275;

/** What a design prints for 50 mV of RTTY, given to a model of the outside parts of its `audio_input`. */
export function copiedAtPins(design, settings, text) {
  const samples = signalOf(text, { baud: settings.baud, spaceHz: SPACE_HZ, amplitude: 0.05, rateHz: AUDIO_RATE_HZ });
  const audio = (time) => samples[Math.floor(time * AUDIO_RATE_HZ)] ?? 0;
  return printedAtPins(design, { ...settings, space: SPACE_HZ }, audio, samples.length / AUDIO_RATE_HZ);
}

/** `audio` gives the volts at each time in seconds. */
export function printedAtPins(design, settings, audio, length) {
  const configured = configure(design, { settings: { ...settings, video: false } });
  const sim = simulate(configured, { watch: ['uart_tx', 'audio_input'] });
  const { io } = sim;
  sim.start(
    settings.audio_input === 'i2s'
      ? i2sConverter(sim, { bitClock: io.i2s_sclk, wordClock: io.i2s_lrck, data: io.i2s_data }, [audio, () => 0])
      : summingNetwork(sim, { sense: io.audio_in, feedback: io.audio_feedback }, audio),
  );
  const terminal = new SerialTerminal(sim);
  sim.run(seconds(length));
  return terminal.text;
}

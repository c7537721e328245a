import { expect, test } from 'vitest';
import { SerialTerminal } from '../../sim/serial-terminal.js';
import { build, marginOf } from '../../src/build/build.js';
import { station } from '../../src/designs/station.js';
import { configure } from '../../src/designs/support/index.js';
import { seconds } from '../../src/hdl/index.js';
import { simulate } from '../../src/simulator/index.js';
import { BITSTREAM_TOOLS, loadBitstream } from '../support/bitstream.js';
import { i2sConverter, summingNetwork } from '../support/converters.js';
import { signalOf } from '../support/rtty.js';
import { morseText } from '../support/station.js';
import { lacks, scratchFolder } from '../support/tools.js';
import { typed } from '../support/typed.js';

const AUDIO_RATE_HZ = 1e6;

test('the station takes at most 4500 cells, with 10% timing margin', async () => {
  const { report } = await build(station, { out: scratchFolder() });
  expect(report.cells.used).toBeLessThanOrEqual(4500);
  expect(marginOf(report)).toBeGreaterThanOrEqual(0.1);
});

test.skipIf(lacks(...BITSTREAM_TOOLS))('T3: the iCEBreaker bitstream obeys commands and keys at its pins', async () => {
  const out = scratchFolder();
  await build(station, { out });
  const changes = typed('\x03wpm 400\r\x03mode cw\rk', 0.001);
  const seen = loadBitstream(out).run({ seconds: 0.08, changes });
  const levelsOf = (name) => seen.filter(({ pin }) => pin === name);
  for (const pin of ['ptt_out', 'fsk_out']) expect(levelsOf(pin).map(({ value }) => value)).toEqual([0]);
  const [first, ...edges] = levelsOf('key_out');
  expect(first.value).toBe(0);
  expect(morseText({ key: edges.map((edge) => edge.seconds), ptt: [] }, 400)).toBe('K');
});

test.each(['sigma-delta', 'i2s'])('50 mV of audio at the pins of audio_input=%s is copied', (audio_input) => {
  const settings = { audio_input, baud: 150, space: 1275, video: false };
  const sim = simulate(configure(station, { settings }), { watch: ['uart_tx', 'audio_input'] });
  const samples = signalOf('R5', { baud: 150, spaceHz: 1275, amplitude: 0.05, rateHz: AUDIO_RATE_HZ });
  const audio = (time) => samples[Math.floor(time * AUDIO_RATE_HZ)] ?? 0;
  const { io } = sim;
  sim.start(
    audio_input === 'i2s'
      ? i2sConverter(sim, { bitClock: io.i2s_sclk, wordClock: io.i2s_lrck, data: io.i2s_data }, [audio, () => 0])
      : summingNetwork(sim, { sense: io.audio_in, feedback: io.audio_feedback }, audio),
  );
  const terminal = new SerialTerminal(sim);
  sim.run(seconds(samples.length / AUDIO_RATE_HZ));
  expect(terminal.text).toBe('R5');
});

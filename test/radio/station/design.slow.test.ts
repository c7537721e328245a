import { expect, test } from 'vitest';
import { build, marginOf } from '../../../src/flow/build/build.js';
import { station } from '../../../src/radio/station/design.js';
import { BITSTREAM_TOOLS, loadBitstream } from '../../helpers/bitstream.js';
import { copiedAtPins } from '../../helpers/copy-at-pins.js';
import { morseText } from '../../helpers/station.js';
import { lacks, scratchFolder } from '../../helpers/tools.js';
import { typed } from '../../helpers/typed.js';

test('the fullest build, with host=winkeyer on the iCESugar, has 10% timing margin', async () => {
  const { report } = await build(station, { board: 'icesugar', settings: { host: 'winkeyer' }, out: scratchFolder() });
  expect(marginOf(report)).toBeGreaterThanOrEqual(0.1);
});

// IceStorm cannot read SPRAM or multipliers back from a bitstream, and this board has neither.
test.skipIf(lacks(...BITSTREAM_TOOLS))('the TinyFPGA BX bitstream obeys commands and keys at its pins', async () => {
  const out = scratchFolder();
  await build(station, { out, board: 'tinyfpga-bx' });
  const changes = typed('\x03wpm 400\r\x03mode cw\rk', 0.001);
  const seen = loadBitstream(out).run({ seconds: 0.08, changes });
  const levelsOf = (name) => seen.filter(({ pin }) => pin === name);
  for (const pin of ['ptt_out', 'fsk_out']) expect(levelsOf(pin).map(({ value }) => value)).toEqual([0]);
  const [first, ...edges] = levelsOf('key_out');
  expect(first.value).toBe(0);
  expect(morseText({ key: edges.map((edge) => edge.seconds), ptt: [] }, 400)).toBe('K');
});

test.each(['sigma-delta', 'i2s'])('50 mV of audio at the pins of audio_input=%s is copied', (audio_input) => {
  expect(copiedAtPins(station, { audio_input, baud: 150 }, 'R5')).toBe('R5');
});

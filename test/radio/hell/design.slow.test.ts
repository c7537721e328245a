import { expect, test } from 'vitest';
import { build, marginOf } from '../../../src/flow/build/build.js';
import { hell } from '../../../src/radio/hell/design.js';
import { rms } from '../../helpers/audio.js';
import { BITSTREAM_TOOLS, loadBitstream } from '../../helpers/bitstream.js';
import { CLASSIC, FELD, keyedText, lengthsBetween } from '../../helpers/hell.js';
import { lacks, scratchFolder } from '../../helpers/tools.js';
import { typed } from '../../helpers/typed.js';
import { recordAudio } from '../../helpers/record-audio.js';

async function chipWith(settings) {
  const out = scratchFolder();
  const { report } = await build(hell, { board: 'icestick', settings, out });
  expect(marginOf(report)).toBeGreaterThan(0.1);
  return loadBitstream(out);
}

function pinsOf(changes) {
  const of = (name) => changes.filter(({ pin }) => pin === name);
  const edges = (name) =>
    of(name)
      .slice(1)
      .map(({ seconds }) => seconds);
  return { of, key: edges('key_out'), ptt: edges('ptt_out'), first: (name) => of(name)[0].value };
}

function audioOf(changes, clockHz, seconds) {
  const clock = { clockHz, cycle: 0 };
  const replay = (listener) => changes.slice(1).forEach(({ value, cycle }) => listener(value, cycle));
  const heard = recordAudio(clock, { get: () => 0, onChange: replay }, 8000);
  clock.cycle = seconds * clockHz;
  const samples = heard();
  return (from, to) => samples.subarray(from * 8000, to * 8000);
}

test.skipIf(lacks(...BITSTREAM_TOOLS))('the iCEstick bitstream keys at its pins', async () => {
  const chip = await chipWith({});
  // The Escape comes in the space, so the X is never sent.
  const changes = [...typed('f7 X', 0.01), ...typed('\x1b', 0.9)];
  const { of, key, ptt, first } = pinsOf(chip.run({ seconds: 1.2, changes }));
  expect(['key_out', 'ptt_out', 'audio_out'].map(first)).toEqual([0, 0, 0]);
  expect(keyedText({ key, ptt }, FELD)).toBe('F7');
  expect(Math.min(...lengthsBetween(key))).toBeCloseTo(2 / 245, 6);
  expect(ptt).toEqual([expect.closeTo(0.0101, 4), expect.closeTo(0.915, 2)]);

  // The first pulse is the stem of the F, 41 ms long.
  const between = audioOf(of('audio_out'), chip.clockHz, 1.2);
  const stem = between(key[0] + 0.01, key[0] + 0.04);
  const rises = stem.filter((sample, index) => sample >= 0 && stem[index - 1] < 0).length;
  expect(Math.abs(rises - 900 * 0.03)).toBeLessThanOrEqual(1);
  expect(rms(stem)).toBeGreaterThan(0.4);
  expect(rms(between(key[0] - 0.04, key[0]))).toBeLessThan(0.01);
});

test.skipIf(lacks(...BITSTREAM_TOOLS))('so does one with every extra, keyed low', async () => {
  const extras = { keyboard: 'parallel', message1: 'Q', callsign: 'A', id_interval: 1, id_wpm: 40 };
  const chip = await chipWith({ raster: 'classic', extra_column: true, key_active: 'low', ptt_tail: 0, ...extras });
  const code = [0, 1, 2, 3, 4, 5, 6].map((at) => ({
    pin: `keyboard_data[${at}]`,
    value: (0x6b >> at) & 1,
    seconds: 0,
  }));
  const changes = [
    ...code,
    { pin: 'keyboard_strobe', value: 0, seconds: 0.005 },
    { pin: 'keyboard_strobe', value: 1, seconds: 0.006 },
    ...typed('2', 0.01),
    { pin: 'message1_n', value: 0, seconds: 0.05 },
  ];
  const { key, ptt, first } = pinsOf(chip.run({ seconds: 1.9, changes }));
  expect(['key_out', 'ptt_out'].map(first)).toEqual([1, 0]);
  const morse = key.splice(-4);
  expect(keyedText({ key, ptt }, { ...CLASSIC, columns: 7 })).toBe('K2Q');
  expect(lengthsBetween(morse)).toEqual([0.03, 0.03, 0.09].map((length) => expect.closeTo(length, 4)));
  expect(ptt).toHaveLength(2);
});

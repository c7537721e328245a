import { expect, test } from 'vitest';
import { noise, throughChannel } from '../../../sim/radio/channel.js';
import { rttySignal, USUAL_SENDER } from '../../../sim/radio/rtty-signal.js';
import { Random } from '../../../sim/random.js';
import { Survey } from '../../../sim/rtty/survey.js';
import { findTuning } from '../../../sim/rtty/tuning.js';
import { sine } from '../../helpers/audio.js';

const random = new Random(11);
const CODES = Array.from({ length: 60 }, () => random.integer(32));
const RYRY = CODES.map((_, index) => (index % 2 ? 0b10101 : 0b01010));
const mixed = (one, other) => one.map((sample, index) => sample + (other[index] ?? 0));

function expectTuning(found, sender) {
  const { markHz, spaceHz, baud } = { ...USUAL_SENDER, ...sender };
  expect(Math.abs(found.mark - markHz)).toBeLessThanOrEqual(3);
  expect(Math.abs(found.space - spaceHz)).toBeLessThanOrEqual(3);
  expect(Math.abs(found.baud / baud - 1)).toBeLessThan(sender.baud === 33 ? 0.02 : 1e-9);
}

test.each([
  [{}, CODES, -7],
  [{}, RYRY, 30],
  [{ markHz: 2295, spaceHz: 2125, baud: 50 }, CODES, -5],
  [{ markHz: 2125, spaceHz: 1275, baud: 75, stopBits: 1 }, CODES, 0],
  [{ markHz: 915, spaceHz: 1085, baud: 100, stopBits: 2 }, CODES, 10],
  [{ baud: 33 }, CODES, 10],
  [{ longestPauseBits: 40 }, CODES.slice(0, 20), -3],
  [{ spaceGain: 0.3 }, CODES, 10],
])('tones, polarity and speed are found for %j (%#)', (sender, codes, snrDb) => {
  expect.hasAssertions();
  expectTuning(findTuning([throughChannel(rttySignal(codes, sender), { snrDb, seed: 5 })], 8000), sender);
});

test('a stronger carrier is not taken for a tone', () => {
  expect.hasAssertions();
  expectTuning(findTuning([mixed(rttySignal(CODES), sine(1000, 0.3, 20))], 8000), {});
});

test('of two signals, the one at the expected tones is preferred to the stronger', () => {
  expect.hasAssertions();
  const stronger = { markHz: 1275, spaceHz: 1445, amplitude: 0.3 };
  const both = mixed(rttySignal(CODES), rttySignal(CODES.toReversed(), stronger));
  expectTuning(findTuning([both], 8000), stronger);
  expectTuning(findTuning([both], 8000, { mark: 2125, space: 2295, baud: 45.45 }), {});
});

test.each([
  ['silence', new Float32Array(40_000)],
  ['noise', noise(40_000, 0.1, new Random(3))],
  ['a carrier', sine(2125, 0.5, 5)],
  ['two carriers', mixed(sine(2125, 0.3, 5), sine(2295, 0.3, 5))],
  ['a few samples', sine(2125, 0.5, 0.002)],
])('%s has no tuning', (_, samples) => {
  expect(findTuning([samples], 8000)).toBeUndefined();
});

test('a survey finds a short signal late in one side of a long recording', () => {
  const survey = new Survey();
  const signal = rttySignal(CODES);
  for (let second = 0; second < 90; second++) {
    const part = second >= 62 ? signal.subarray((second - 62) * 8000) : [];
    survey.add({ rateHz: 8000, channels: [noise(8000, 0.3, random), mixed(noise(8000, 0.02, random), part)] });
  }
  const { excerpts } = survey.findings();
  expect(excerpts.map(({ length }) => length)).toEqual([160_000, 160_000]);
  expectTuning(findTuning(excerpts, 8000), {});
});

import { expect, test } from 'vitest';
import { build, marginOf } from '../../../src/flow/build/build.js';
import { keyer } from '../../../src/radio/keyer/design.js';
import { BITSTREAM_TOOLS, loadBitstream } from '../../helpers/bitstream.js';
import { patternOf } from '../../helpers/keyer.js';
import { lacks, scratchFolder } from '../../helpers/tools.js';
import { typed } from '../../helpers/typed.js';

async function chipWith(settings) {
  const out = scratchFolder();
  const { report } = await build(keyer, { board: 'icestick', settings, out });
  expect(marginOf(report)).toBeGreaterThan(0.1);
  const chip = loadBitstream(out);
  return (seconds, changes) => {
    const outputs = chip.run({ seconds, changes });
    const of = (name) => outputs.filter(({ pin }) => pin === name);
    const edges = (name, from = 0, to = seconds) =>
      of(name)
        .slice(1)
        .map((change) => change.seconds)
        .filter((time) => time >= from && time < to);
    return { edges, first: (name) => of(name)[0].value, last: (name) => of(name).at(-1).value };
  };
}

const press = (contact, from, to) => [
  { pin: `${contact}_n`, value: 0, seconds: from },
  { pin: `${contact}_n`, value: 1, seconds: to },
];

test.skipIf(lacks(...BITSTREAM_TOOLS))('the iCEstick bitstream records a squeeze and plays it', async () => {
  const run = await chipWith({});
  const { edges, first } = run(1.4, [
    ...press('straight', 0, 0.02),
    ...press('prog', 0.01, 0.03),
    ...press('dit', 0.04, 0.1),
    ...press('dah', 0.04, 0.1),
    ...press('start', 0.85, 0.87),
  ]);
  expect(['key_out', 'audio_out', 'prog_led'].map(first)).toEqual([0, 0, 0]);
  expect(edges('key_out')[0]).toBeCloseTo(0.04, 5);
  expect([edges('key_out', 0, 0.85), edges('key_out', 0.85)].map((each) => patternOf(each, 20))).toEqual([
    '=.===',
    '=.===',
  ]);
  // The lamp goes out in the middle of the eighth dot of space.
  expect(edges('prog_led')).toEqual([expect.closeTo(0.0175, 2), expect.closeTo(0.04 + 12.5 * 0.06, 2)]);
  expect(edges('audio_out', 0.04, 0.1).length).toBeGreaterThan(1000);
});

test.skipIf(lacks(...BITSTREAM_TOOLS))('one with messages does so fast and keyed low', async () => {
  const run = await chipWith({ wpm: 390, key_active: 'low', debounce: 1, message1: 'E', message2: '<SK> 00' });
  const { edges, first, last } = run(0.35, [
    ...press('faster', 0.01, 0.025),
    ...press('next_group', 0.01, 0.025),
    ...press('start', 0.031, 0.05),
    ...press('dit', 0.11, 0.111),
    ...typed('q#e 0000', 0.15),
    ...typed('\x1b', 0.226),
  ]);
  expect([first('key_out'), last('key_out')]).toEqual([1, 1]);
  expect(patternOf(edges('key_out', 0, 0.15), 400)).toMatch(/^=\.=\.=\.===\.=\.===\.{7}\(mark 1\.\d+\)\.=$/);
  expect(patternOf(edges('key_out', 0.15), 400)).toMatch(/^===\.===\.=\.===\.\.\.=\.{7}\(mark 1\.\d+\)$/);
  expect([0, 1, 2, 3, 4, 5, 6].map((segment) => last(`segments[${segment}]`))).toEqual([0, 1, 1, 0, 0, 0, 0]);
});

test('with shaping, PTT and the tune button it still fits the HX1K', async () => {
  const settings = {
    weight: 55,
    dash_ratio: 3.3,
    farnsworth: 18,
    cw_ptt: true,
    tune_button: true,
    iambic: 'ultimatic',
  };
  const { report } = await build(keyer, { board: 'go-board', settings, out: scratchFolder() });
  expect(marginOf(report)).toBeGreaterThanOrEqual(0.1);
});

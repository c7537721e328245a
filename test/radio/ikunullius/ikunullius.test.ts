import { expect, test } from 'vitest';
import { photograph } from '../../../sim/monitor.js';
import { Random } from '../../../sim/random.js';
import { FONT } from '../../../src/radio/ikunullius/font.js';
import { bas2 } from '../../../src/radio/bas2/design.js';
import { configure } from '../../../src/fpga/design/index.js';
import { cycles } from '../../../src/language/hdl/index.js';
import { readMemory, readPicture, screenOf } from '../../helpers/screen.js';
import { finished, screenAlone, writePlace } from '../bas2/boards.js';

const dotsIn = (bits) => bits.toString(2).replaceAll('0', '').length;

test('I1: it starts blank, and nothing is written without a request', () => {
  const sim = screenAlone();
  sim.io.write.code.set(1);
  sim.run(cycles(10));
  expect(readPicture(sim.run(photograph(sim)))).toEqual(screenOf());
});

test('I1, I2: every place shows what was written to it, all 64 characters among them', () => {
  const random = new Random(2);
  const text = Array.from({ length: 1024 }, (_, at) => String.fromCharCode(32 + (at < 64 ? at : random.integer(64))));
  const sim = screenAlone();
  text.forEach((character, address) => writePlace(sim, address, character.charCodeAt(0) & 0x3f));
  const lines = text
    .join('')
    .match(/.{64}/g)
    .map((line) => line.trimEnd());
  expect(readMemory(sim)).toEqual(lines);
  expect(readPicture(sim.run(photograph(sim)))).toEqual(lines);
});

test('I2: green is dark outside the picture, which a monitor takes its black level from', () => {
  const sim = screenAlone();
  for (let address = 0; address < 1024; address++) writePlace(sim, address, 0x17);
  sim.run(photograph(sim));
  let litCycles = 0;
  sim.io.vga.green.onChange((level, cycle) => (litCycles += level ? -cycle : cycle));
  sim.run(cycles(800 * 525));
  expect(litCycles).toBe(1024 * 2 * FONT[0x17].reduce((sum, row) => sum + dotsIn(row), 0));
});

test('I2: any two glyphs differ in at least three dots', () => {
  expect(FONT).toHaveLength(64);
  const distance = (a, b) => a.reduce((sum, row, index) => sum + dotsIn(row ^ b[index]), 0);
  const alike = FONT.flatMap((a, code) =>
    FONT.slice(0, code).flatMap((b, other) => (distance(a, b) < 3 ? [[code, other]] : [])),
  );
  expect(alike).toEqual([]);
});

test.each(['icebreaker', 'tinyfpga-bx', 'go-board'])('I2: a monitor on the %s shows received text', (board) => {
  const { sim, type } = finished({}, { board });
  type('CQ DE N0CALL');
  expect(readPicture(sim.run(photograph(sim)))).toEqual(screenOf('CQ DE N0CALL'));
});

test('I2: video=false leaves out the pins and the PLL', () => {
  const facts = (video) => {
    const { clockHz, pll, placement } = configure(bas2, { settings: { video } });
    return [clockHz, pll !== undefined, placement.signals.filter(({ name }) => name.startsWith('vga_')).length];
  };
  expect(facts(true)).toEqual([25_125_000, true, 3]);
  expect(facts(false)).toEqual([12_000_000, false, 0]);
});

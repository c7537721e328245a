import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { photograph } from '../../sim/monitor.js';
import { Picture } from '../../sim/picture.js';
import { bit, input, module, seconds } from '../../src/language/hdl/index.js';
import { simulate } from '../../src/language/simulator/index.js';

const sync = input(bit, { idle: 1 });
const socket = module('socket', { vga_hsync: sync, vga_vsync: sync, vga_green: input(bit) }, () => {});

/** A pattern generator that lights the top left and the bottom right pixel, counted from the start of each sync. */
function photographOf({ rows = 525, pixelHz = 25.175e6 }) {
  const sim = simulate(socket, { clockHz: 100e6 });
  const { vga_hsync, vga_vsync, vga_green } = sim.io;
  const pixels = (count) => seconds(count / pixelHz);
  sim.start(function* () {
    for (let row = rows - 1; ; row = (row + 1) % rows) {
      const lit = row === 35 ? 144 : 783;
      vga_vsync.set(row >= 2);
      vga_hsync.set(0);
      yield pixels(96);
      vga_hsync.set(1);
      yield pixels(lit - 96);
      vga_green.set(row === 35 || row === 514);
      yield pixels(1);
      vga_green.set(0);
      yield pixels(799 - lit);
    }
  });
  return sim.run(photograph(sim));
}

test.each([25e6, 25.175e6])('the monitor finds the corners of the picture at a pixel clock of %d Hz', (pixelHz) => {
  const { width, height, data } = decode(photographOf({ pixelHz }).toPng());
  expect([width, height]).toEqual([640, 480]);
  expect([...data.keys()].filter((index) => data[index])).toEqual([0, 640 * 480 - 1]);
});

test.each([
  [{ rows: 524 }, 'The monitor cannot lock to 524 rows at 31469 Hz. It needs 525 at 31469 Hz.'],
  [{ pixelHz: 24e6 }, 'The monitor cannot lock to 525 rows at 30000 Hz. It needs 525 at 31469 Hz.'],
  [{ rows: 2 }, 'The monitor has no signal: vga_vsync does not pulse.'],
])('it refuses %o', (fault, message) => {
  expect(() => photographOf(fault)).toThrow(message);
});

test('a picture clips its ink and its edges, and its PNG runs from background to ink', () => {
  const picture = new Picture(2, 2);
  picture.set(0, 0, 7);
  picture.set(1, 0, 0.2);
  picture.set(2, 0);
  picture.set(1, 1, -1);
  const { data, palette } = decode(picture.toPng({ ink: [0, 0, 100], background: [255, 255, 0] }));
  expect([...data].map((level) => palette[level].join())).toEqual(['0,0,100', '204,204,20', '255,255,0', '255,255,0']);
});

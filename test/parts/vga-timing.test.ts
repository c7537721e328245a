// The figures are those of VESA's 640 × 480 at 60 Hz.
import { expect, test } from 'vitest';
import { cycles } from '../../src/language/hdl/index.js';
import { vgaTiming } from '../../src/parts/vga-timing.js';
import { simulate } from '../../src/language/simulator/index.js';

const ROW = 800;
const FRAME = 525 * ROW;

/** The cycles of each output's edges, in the frame that starts as vsync falls. */
function edgesInFrame(latency) {
  const sim = simulate(vgaTiming(latency), { clockHz: 25.175e6 });
  const names = ['hsync', 'vsync', 'visible'];
  const edges = Object.fromEntries(names.map((name) => [name, [[], []]]));
  for (const name of names) sim.io[name].onChange((level, cycle) => edges[name][level].push(cycle));
  sim.run(cycles(2.1 * FRAME));
  const [start, end] = edges.vsync[0];
  const inFrame = (list) => list.filter((cycle) => cycle >= start && cycle < end).map((cycle) => cycle - start);
  const fallsAndRises = names.map((name) => [name, { falls: inFrame(edges[name][0]), rises: inFrame(edges[name][1]) }]);
  return { length: end - start, ...Object.fromEntries(fallsAndRises) };
}

const inRows = (first, count, pixel) => Array.from({ length: count }, (_, row) => (first + row) * ROW + pixel);

test.each([0, 2])('the syncs are standard, and visible comes %d cycles ahead of the picture', (latency) => {
  expect(edgesInFrame(latency)).toEqual({
    length: FRAME,
    hsync: { falls: inRows(0, 525, 0), rises: inRows(0, 525, 96) },
    vsync: { falls: [0], rises: [2 * ROW] },
    visible: { rises: inRows(2 + 33, 480, 96 + 48 - latency), falls: inRows(2 + 33, 480, ROW - 16 - latency) },
  });
});

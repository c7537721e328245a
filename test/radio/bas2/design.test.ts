import { expect, test } from 'vitest';
import { photograph, SCREEN_MEMORY } from '../../../sim/monitor.js';
import { SerialTerminal } from '../../../sim/serial-terminal.js';
import { exercise, exerciseSettings } from '../../../sim/testbenches/bas2.js';
import { BOARDS } from '../../../src/fpga/boards/index.js';
import { bas2 } from '../../../src/radio/bas2/design.js';
import { configure } from '../../../src/fpga/design/index.js';
import { record, simulate } from '../../../src/language/simulator/index.js';
import { readPicture, screenOf } from '../../helpers/screen.js';

function exercised(video, options) {
  const configured = configure(bas2, { settings: { ...exerciseSettings, video } });
  const sim = simulate(configured, options);
  const recording = record(sim);
  const terminal = new SerialTerminal(sim);
  sim.run(exercise(sim, configured));
  return { sim, terminal, changes: recording.changes.map(({ cycle, name, value }) => `${name} ${cycle} ${value}`) };
}

const namesIn = (changes) => changes.map((change) => change.split(' ')[0]);

test.each([true, false])('with video=%s, skipping idle time and pruning change no output in any cycle', (video) => {
  const stepped = exercised(video, { stepEveryCycle: true });
  expect(stepped.terminal.text).toBe('4 R');
  for (const pin of Object.keys(stepped.sim.io))
    expect(namesIn(stepped.changes).filter((name) => name === pin).length).toBeGreaterThan(2);
  expect(exercised(video).changes).toEqual(stepped.changes);

  const pruned = exercised(video, { watch: ['uart_tx'] }).changes;
  const kept = new Set(namesIn(pruned));
  expect([kept.has('uart_tx'), kept.has('vga_green')]).toEqual([true, false]);
  expect(pruned).toEqual(stepped.changes.filter((change) => kept.has(change.split(' ')[0])));
});

test('a monitor that is plugged in late sees what one sees that was there all along', () => {
  const [late, early] = [{ watch: ['uart_tx', SCREEN_MEMORY] }, { stepEveryCycle: true }].map((options) => {
    const { sim } = exercised(true, options);
    return readPicture(sim.run(photograph(sim)));
  });
  expect(early).toEqual(screenOf('4 R'));
  expect(late).toEqual(early);
});

test.each(BOARDS.map(({ name }) => name))('on %s it has video and all four contacts', (board) => {
  const { signals } = configure(bas2, { board }).placement;
  const placed = signals.filter(({ pads }) => pads.length > 0).map(({ name }) => name);
  const wanted = ['line_in', 'uart_tx', 'vga_green', 'reset_n', 'letters_n', 'figures_n', 'uos_n', 'figures_led'];
  expect(placed).toEqual(expect.arrayContaining(wanted));
});

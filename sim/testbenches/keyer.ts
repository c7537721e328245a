import { ms } from '../../src/language/hdl/index.js';
import type { Process, Signal, Simulation } from '../../src/language/simulator/index.js';
import { ESCAPE } from '../../src/radio/shared/ascii.js';
import { SerialTerminal } from '../serial-terminal.js';

/** A dot is 3 ms. */
export const exerciseSettings = { wpm: 400, debounce: 1, message2: 'TEST' };

function* press(milliseconds: number, ...pins: Signal[]): Process<void> {
  for (const pin of pins) pin.set(0);
  yield ms(milliseconds);
  for (const pin of pins) pin.set(1);
}

/** Records a squeeze, plays it slower, breaks in on a stored message, and breaks typed text off with Escape. */
export function* exercise(sim: Simulation): Process<void> {
  const { io } = sim;
  const terminal = new SerialTerminal(sim);
  yield ms(6);
  yield* press(11, io.prog_n);
  yield* press(8, io.dit_n, io.dah_n);
  yield* press(45, io.slower_n);
  yield* press(25, io.start_n);
  yield* press(1, io.stop_n);
  yield* press(11, io.next_group_n);
  yield* press(14, io.start_n);
  yield* press(2, io.dit_n);
  yield ms(10);
  yield* press(4, io.straight_n);
  yield* terminal.send('e#<sk>');
  yield ms(35);
  yield* terminal.sendAtOnce(ESCAPE);
  yield ms(8);
}

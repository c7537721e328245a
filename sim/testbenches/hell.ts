import { ms } from '../../src/hdl/index.js';
import type { Process, Simulation } from '../../src/simulator/index.js';
import { ESCAPE } from '../../src/support/ascii.js';
import { SerialTerminal } from '../serial-terminal.js';

/** Types a few characters, lets two columns of the first go out, and breaks it off with Escape. */
export function* exercise(sim: Simulation): Process<void> {
  const terminal = new SerialTerminal(sim);
  yield ms(1);
  yield* terminal.send('\x01e5\r\n');
  yield ms(205);
  yield* terminal.sendAtOnce(ESCAPE);
  yield ms(55);
}

import { ms, us } from '../../src/language/hdl/index.js';
import type { Process, Simulation } from '../../src/language/simulator/index.js';
import { ESCAPE } from '../../src/radio/shared/ascii.js';
import { SerialTerminal } from '../serial-terminal.js';

/**
 * Types a few characters, lets two columns of the first go out, and breaks it off with Escape. It also works the
 * keyboard and the first message's button, where the settings bring them in.
 */
export function* exercise(sim: Simulation): Process<void> {
  const { keyboard_data, keyboard_strobe, message1_n, stop_n } = sim.io;
  const terminal = new SerialTerminal(sim);
  yield ms(1);
  keyboard_data?.set('b'.charCodeAt(0));
  keyboard_strobe?.set(0);
  yield us(10);
  keyboard_strobe?.set(1);
  yield ms(15);
  message1_n?.set(0);
  yield* terminal.send('\x01e5\r\n');
  yield ms(190);
  yield* terminal.sendAtOnce(ESCAPE);
  yield ms(50);
  stop_n.set(0);
  yield ms(5);
}

import { ms } from '../../src/language/hdl/index.js';
import { functionKey } from '../../src/parts/ps2-keymap.js';
import type { Process, Simulation } from '../../src/language/simulator/index.js';
import { Ps2Keyboard } from '../ps2-keyboard.js';
import { SerialTerminal } from '../serial-terminal.js';

const F7 = String.fromCharCode(functionKey(7));
const BUZZ_HALF_PERIOD = ms(0.23);

/** Fast and with short waits, so that all three modes key in a fifth of a second. */
export const exerciseSettings = { baud: 150, wpm: 200, ptt_lead: 50, ptt_tail: 0, squelch: false };

/** With a tone at the receiver: starts RTTY and Hell and stops each, changes to CW on the keyboard, sends and paddles. */
export function* exercise(sim: Simulation): Process<void> {
  const { audio_in, dit_n, ps2_clock, ps2_data } = sim.io;
  const terminal = new SerialTerminal(sim);
  const buzz = sim.start(function* () {
    for (let level = 0; audio_in; level = 1 - level) {
      audio_in.set(level);
      yield BUZZ_HALF_PERIOD;
    }
  });
  yield ms(1);
  yield* terminal.send('\x03shift 425\rR');
  yield ms(85);
  yield* terminal.send('\x1b\x03mode hell\r5');
  yield ms(135);
  buzz.stop();
  yield* terminal.send('\x1b');
  yield* new Ps2Keyboard({ clock: ps2_clock, data: ps2_data }).type(`${F7}e`);
  yield ms(45);
  dit_n.set(0);
  yield ms(8);
  dit_n.set(1);
  yield ms(15);
}

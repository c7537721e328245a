import { functionKey } from 'markspace/parts';
import { ESCAPE } from '../../shared/ascii.js';
import { Label } from '../../sequencer/assembler.js';
import { all } from '../../sequencer/expression.js';
import type { Image } from '../../sequencer/instructions.js';
import { Program } from '../../sequencer/program.js';
import { MESSAGE_COUNT, MODES, PITCH, type StartingValues } from '../live-settings.js';
import { OUT } from '../ports.js';
import { commands } from './commands.js';
import { CONTROL_C, isBackspace, isLineEnd } from './keys.js';
import { LAST_SENDABLE } from './messages.js';
import { printing } from './printing.js';
import { traffic } from './traffic.js';
import { waiting } from './waiting.js';

/**
 * At the start of a line, this does what Ctrl-C does, for terminals that have no control keys. No mode can send its
 * characters, so nothing has to be kept back while it may still be coming.
 */
const COMMAND_OPENER = '{~}';

/** What the sequencer runs: typed text goes to the transmitter, heard text to the terminal, and commands are obeyed. */
export function stationProgram(values: StartingValues): Image {
  const p = new Program();
  const lineStart = new Label();
  const queues = traffic(p, values.hasBand);
  const print = printing(p, queues);
  const wait = waiting(p, queues, print);
  const obey = commands(p, values, print, wait, lineStart);
  const opener = p.text(COMMAND_OPENER);
  const openerEnd = opener + COMMAND_OPENER.length;
  const [key, expected] = [p.variable(), p.variable()];

  const watchForOpener = (again: Label): void => {
    p.when(expected.byte().eq(key), () => {
      p.increment(expected);
      p.goTo(obey.prompt, expected.eq(openerEnd));
      p.goTo(again);
    });
    p.set(expected, openerEnd);
  };
  const takeFunctionKeys = (): void => {
    p.when(all(key.ge(functionKey(1)), key.lt(functionKey(MESSAGE_COUNT + 1))), () =>
      obey.sendMessage(key.sub(functionKey(0))),
    );
    MODES.forEach((mode, index) => p.when(key.eq(functionKey(MESSAGE_COUNT + 1 + index)), () => obey.changeMode(mode)));
    const { pitch } = obey;
    if (!pitch) return;
    p.when(key.eq(functionKey(8)), () => p.goToWith(pitch.move, -PITCH.step));
    p.when(key.eq(functionKey(9)), () => p.goToWith(pitch.move, PITCH.step));
    p.goTo(pitch.seek, key.eq(functionKey(10)));
  };

  return p.finish(() => {
    p.write(OUT.wpm, p.preset(values.wpm));
    // A port that echoes, as one does before a terminal has set it up, would put the greeting on the air.
    p.set(print.screenOnly, 1);
    p.goTo(obey.retune);
    p.place(lineStart);
    p.when(print.screenOnly.ne(0), () => print.say('FOR HELP: CTRL-C ? ENTER\r\n'));
    p.set(print.screenOnly, 0);
    p.set(expected, opener);
    p.loop((again) => {
      p.set(key, wait.nextKey.result());
      p.goTo(obey.prompt, key.eq(CONTROL_C));
      p.goTo(lineStart, key.eq(ESCAPE));
      p.when(isLineEnd(key), () => {
        wait.send(key);
        p.goTo(lineStart);
      });
      watchForOpener(again);
      p.when(all(key.ge(' '), key.sub(1).lt(LAST_SENDABLE)), () => wait.send(key));
      p.when(all(isBackspace(key), queues.outgoing.holdsAny), () => queues.outgoing.dropNewest());
      takeFunctionKeys();
    });
  });
}

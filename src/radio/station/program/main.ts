import { functionKey } from 'markspace/parts';
import { ESCAPE } from '../../shared/ascii.js';
import { Label } from '../../sequencer/assembler.js';
import type { CompactImage } from '../../sequencer/compact/format.js';
import { CompactProgram } from '../../sequencer/compact/program.js';
import { all, not, type Variable } from '../../sequencer/expression.js';
import { MESSAGE_COUNT, MODES, PITCH, type StartingValues } from '../live-settings.js';
import { background, type Background } from './background/serving.js';
import { sharedState } from './background/state.js';
import { commands, type Commands } from './commands.js';
import { composing } from './composing.js';
import { CONTROL_C, CONTROL_R, CONTROL_T, isLineEnd, MESSAGE_KEY } from './keys.js';
import { printing } from './printing.js';
import { ON } from './record.js';
import { typeAhead } from './type-ahead.js';
import { waiting } from './waiting.js';

/**
 * At the start of a line, this does what Ctrl-C does, for terminals that have no control keys. No mode can send its
 * characters, so nothing has to be kept back while it may still be coming.
 */
const COMMAND_OPENER = '{~}';
const MESSAGE_KEYS = MESSAGE_COUNT / 2;

function takeFunctionKey({ p }: Background, key: Variable, obey: Commands): void {
  const within = (first: number, count: number) => all(key.ge(first), key.lt(first + count));
  const withControl = (number: number): number => functionKey(number, { control: true });
  p.when(within(functionKey(1), MESSAGE_KEYS), () => obey.sendMessage(key.sub(functionKey(0))));
  p.when(within(withControl(1), MESSAGE_KEYS), () => obey.sendMessage(key.sub(withControl(0) - MESSAGE_KEYS)));
  p.when(key.ge(MESSAGE_KEY), () => obey.sendMessage(key.sub(MESSAGE_KEY)));
  p.when(within(functionKey(5), MODES.length), () => p.goToWith(obey.changeMode, key.sub(functionKey(5))));
  p.goTo(obey.contest.grab, key.eq(functionKey(11)));
  p.goTo(obey.contest.next, key.eq(functionKey(12)));
  p.goTo(obey.toggleTune, key.eq(withControl(5)));
  const { pitch } = obey;
  if (!pitch) return;
  p.when(key.eq(functionKey(8)), () => p.goToWith(pitch.move, -PITCH.step));
  p.when(key.eq(functionKey(9)), () => p.goToWith(pitch.move, PITCH.step));
  p.goTo(pitch.seek, key.eq(functionKey(10)));
}

/** What the sequencer runs: typed text goes to the transmitter, heard text to the terminal, and commands are obeyed. */
export function stationProgram(values: StartingValues, clockHz: number): CompactImage {
  const p = new CompactProgram();
  const lineStart = new Label();
  const core = background(sharedState(p, values), clockHz);
  const print = printing(core);
  const wait = waiting(core, print);
  const compose = composing(core, print, wait);
  const draft = typeAhead(core, print, wait, compose);
  const obey = commands(core, { print, wait, compose, draft, resume: lineStart });
  const opener = p.text(COMMAND_OPENER);
  const openerEnd = opener + COMMAND_OPENER.length;
  const { key, expected } = p.variables('key', 'expected');

  const watchForOpener = (again: Label): void => {
    p.when(expected.byte().eq(key), () => {
      p.increment(expected);
      p.goTo(obey.prompt, expected.eq(openerEnd));
      p.goTo(again);
    });
    p.when(expected.eq(opener + 1), () => draft.type(COMMAND_OPENER[0]));
    p.set(expected, openerEnd);
  };
  const greet = (): void => {
    print.say('FOR HELP: CTRL-C ? ENTER\r\n');
    obey.startUp.tell();
    print.freshLine();
  };

  return p.finish(() => {
    print.screen.wipe();
    obey.startUp.begin();
    // A port that echoes, as one does before a terminal has set it up, would put the greeting on the air.
    p.set(print.screenOnly, 1);
    p.goTo(obey.retune);
    p.place(lineStart);
    p.when(print.screenOnly.ne(0), greet);
    p.set(print.screenOnly, 0);
    draft.draw();
    p.set(expected, opener);
    p.loop((again) => {
      p.set(key, wait.nextKey.result());
      p.goTo(obey.prompt, key.eq(CONTROL_C));
      p.when(key.eq(ESCAPE), () => {
        draft.clear();
        p.goTo(lineStart);
      });
      if (!values.hasHost) watchForOpener(again);
      p.when(key.ge(functionKey(0)), () => {
        takeFunctionKey(core, key, obey);
        p.goTo(again);
      });
      p.when(key.eq(CONTROL_T), () => p.when(core.settings.type_ahead.eq(ON), draft.transmit));
      p.when(key.eq(CONTROL_R), draft.receive);
      draft.type(key);
      p.goTo(again, not(isLineEnd(key)));
      compose.end();
      p.goTo(lineStart);
    });
  });
}

import { BELL, ESCAPE } from '../../shared/ascii.js';
import { Label } from '../../sequencer/assembler.js';
import { all, any, type Variable } from '../../sequencer/expression.js';
import type { CompactProgram } from '../../sequencer/compact/program.js';
import { LONGEST_MESSAGE } from '../live-settings.js';
import { CONTROL_C, DELETE, isBackspace, isLineEnd } from './keys.js';
import type { Printing } from './printing.js';
import { HEARD_BYTES } from './background/state.js';
import type { Waiting } from './waiting.js';

const PROMPT = 'CMD: ';
const LONGEST_LINE = 'STORE 1 '.length + LONGEST_MESSAGE;
/** Heard text stays out of the line that is being typed, until there is hardly room for more. */
const MOST_KEPT_BACK = HEARD_BYTES - 32;

interface LineEditor {
  /** The address of the line, which ends with a zero. */
  readonly line: number;
  /** Set if some keys found no room. */
  readonly tooLong: Variable;
  /** Prompts, and takes keys up to a line end. */
  readLine(): void;
}

export function lineEditor(p: CompactProgram, print: Printing, { nextKey, keptBack, unwanted }: Waiting): LineEditor {
  const line = p.buffer(LONGEST_LINE + 1);
  const [key, end, tooLong] = [p.variable(), p.variable(), p.variable()];

  const append = (): void =>
    p.when(
      end.eq(line + LONGEST_LINE),
      () => {
        p.set(tooLong, 1);
        print.character(BELL);
      },
      () => {
        p.setByte(end, key);
        p.increment(end);
        print.character(key);
      },
    );
  const rubOut = (): void => {
    p.set(end, end.sub(1));
    p.set(tooLong, 0);
    print.character('\b');
    // The screen rubs out by itself.
    for (const each of ' \b') print.aside(each);
  };

  const readLine = (): void => {
    const [start, done] = [new Label(), new Label()];
    p.set(keptBack, MOST_KEPT_BACK);
    p.place(start);
    p.set(end, line);
    p.set(tooLong, 0);
    print.freshLine();
    print.say(PROMPT);
    p.loop(() => {
      p.set(key, nextKey.result());
      p.goTo(done, isLineEnd(key));
      p.when(end.ne(line), () => {
        // A cursor key sends Escape too. If that left the prompt, the rest of the command would go on the air.
        p.goTo(start, any(key.eq(ESCAPE), key.eq(CONTROL_C)));
        p.when(isBackspace(key), rubOut);
      });
      p.when(all(key.ge(' '), key.lt(DELETE)), append);
    });
    p.place(done);
    p.set(unwanted, '\r');
    p.when(key.eq('\r'), () => p.set(unwanted, '\n'));
    p.set(keptBack, 0);
    p.setByte(end, 0);
    print.freshLine();
  };
  return { line, tooLong, readLine };
}

import type { Variable } from '../../sequencer/expression.js';
import { ARGUMENT, type Program, type Routine } from '../../sequencer/program.js';
import { LONGEST_MESSAGE, MESSAGE_COUNT } from '../live-settings.js';
import type { Refuse } from './answers.js';
import type { Parser } from './parser.js';
import type { Printing } from './printing.js';
import type { Waiting } from './waiting.js';

const SLOT_BYTES = LONGEST_MESSAGE + 1;
/** No mode has a code for what lies above this, once letters are capitals. */
export const LAST_SENDABLE = '_';

interface Messages {
  /** Stores the rest of the command line as the message of that number. */
  store(which: Variable): void;
  /** Takes a message's number. */
  readonly send: Routine;
  list(): void;
}

export function messages(
  p: Program,
  texts: readonly string[],
  { print, wait, parse, refuse }: { print: Printing; wait: Waiting; parse: Parser; refuse: Refuse },
): Messages {
  const [first] = Array.from({ length: MESSAGE_COUNT }, (_, at) => p.buffer(SLOT_BYTES, texts[at]?.toUpperCase()));
  const [number, pointer, count] = [p.variable(), p.variable(), p.variable()];
  const { cursor } = parse;

  const choose = p.routine(() => {
    p.set([number, count], ARGUMENT);
    p.set(pointer, first - SLOT_BYTES);
    p.while(count.ne(0), () => {
      p.set(pointer, pointer.add(SLOT_BYTES));
      p.set(count, count.sub(1));
    });
  });
  const show = p.routine(() => {
    choose();
    print.number(number);
    print.say(': ');
    print.text(pointer);
    print.freshLine();
  });

  const store = (which: Variable): void => {
    p.set(pointer, cursor);
    p.while(pointer.byte().ne(0), () => {
      refuse(pointer.byte().sub(1).ge(LAST_SENDABLE), 'USE ONLY A-Z, 0-9 AND SIGNS FROM ! TO _');
      p.increment(pointer);
    });
    choose(which);
    p.while(cursor.byte().ne(0), () => {
      p.setByte(pointer, cursor.byte());
      p.increment(pointer);
      p.increment(cursor);
    });
    p.setByte(pointer, 0);
    show(which);
  };
  const send = p.routine(() => {
    choose();
    refuse(pointer.byte().eq(0), 'EMPTY MESSAGE. STORE IT FIRST');
    p.while(pointer.byte().ne(0), () => {
      wait.send(pointer.byte());
      p.increment(pointer);
    });
    // Whatever follows starts a new word.
    wait.send(' ');
  });
  const list = (): void => {
    for (let each = 1; each <= MESSAGE_COUNT; each++) show(each);
  };
  return { store, send, list };
}

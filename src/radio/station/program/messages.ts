import { any, type Variable } from '../../sequencer/expression.js';
import { ARGUMENT, type Routine } from '../../sequencer/program.js';
import { MESSAGE_COUNT } from '../live-settings.js';
import type { Refuse } from './answers.js';
import type { Background } from './background/serving.js';
import { LAST_SENDABLE, MACRO_ADVICE, type Composing } from './composing.js';
import type { Parser } from './parser.js';
import type { Printing } from './printing.js';
import { MESSAGE_BYTES } from './record.js';

/** `list` shows the others only if they hold a text. */
const ALWAYS_LISTED = 4;

interface Messages {
  /** Stores the rest of the command line as the message of that number. */
  store(which: Variable): void;
  /** Takes a message's number. */
  readonly send: Routine;
  list(): void;
}

interface Parts {
  readonly print: Printing;
  readonly compose: Composing;
  readonly parse: Parser;
  readonly refuse: Refuse;
}

export function messages({ p, settings }: Background, { print, compose, parse, refuse }: Parts): Messages {
  const { number, pointer, count } = p.variables('number', 'pointer', 'count');
  const { cursor } = parse;

  const choose = p.routine(() => {
    p.set([number, count], ARGUMENT);
    p.set(pointer, settings.messages - MESSAGE_BYTES);
    p.while(count.ne(0), () => {
      p.set(pointer, pointer.add(MESSAGE_BYTES));
      p.decrement(count);
    });
  });
  const show = p.routine(() => {
    print.number(number);
    print.say(': ');
    print.text(pointer);
    print.freshLine();
  });

  const store = (which: Variable): void => {
    p.set(pointer, cursor);
    p.while(pointer.byte().ne(0), () =>
      p.when(
        ARGUMENT.eq('{'),
        () => {
          refuse(compose.macroAt.result(pointer).eq(0), MACRO_ADVICE);
          p.set(pointer, compose.macroAt.behind);
        },
        () => {
          refuse(pointer.byte().sub(1).ge(LAST_SENDABLE), 'USE ONLY A-Z, 0-9 AND SIGNS FROM ! TO _');
          p.increment(pointer);
        },
      ),
    );
    p.set(settings.copy.from, cursor);
    p.set(cursor, pointer.sub(cursor).add(1));
    choose(which);
    p.set(settings.copy.to, pointer);
    settings.copy(cursor);
    show();
  };
  const send = p.routine(() => {
    choose();
    refuse(pointer.byte().eq(0), 'EMPTY MESSAGE. STORE IT FIRST');
    p.set(compose.message, number);
    compose.addText(pointer);
    // Whatever follows starts a new word.
    compose.add(' ');
    compose.end();
  });
  const list = (): void => {
    p.set(number, 0);
    p.while(number.ne(MESSAGE_COUNT), () => {
      choose(number.add(1));
      p.when(any(number.lt(ALWAYS_LISTED + 1), pointer.byte().ne(0)), show);
    });
  };
  return { store, send, list };
}

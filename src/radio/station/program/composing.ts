// Text on its way into the outgoing queue, with its macros filled in.
import { Label } from '../../sequencer/assembler.js';
import { all, any, not, type Variable } from '../../sequencer/expression.js';
import { ARGUMENT, type Routine } from '../../sequencer/program.js';
import { SERIAL_NUMBER } from '../live-settings.js';
import { MACRO_LIST, MACROS, type Macro } from '../macros.js';
import type { Background } from './background/serving.js';
import { MARKER } from './background/state.js';
import { isLineEnd } from './keys.js';
import type { Printing } from './printing.js';
import { ON } from './record.js';
import type { Waiting } from './waiting.js';

/** No mode has a code for what lies above this, once letters are capitals. */
export const LAST_SENDABLE = '_';
export const MACRO_ADVICE = `USE ${MACRO_LIST}`;
const LONGEST_MACRO = Math.max(...MACROS.map((name) => name.length + 2));
const CUT_NUMBERS = { '0': 'T', '9': 'N' };

export interface Composing {
  /** Takes a character. From an opening brace on, they are kept back while they may still be a macro. */
  readonly add: Routine;
  /** Takes the address of a text. */
  readonly addText: Routine;
  /** Takes a change of speed back. */
  readonly end: Routine;
  /** Takes an address, and gives 0 unless a macro starts there. It leaves `behind` behind the macro. */
  readonly macroAt: Routine & { readonly behind: Variable };
  readonly countUp: Routine;
  /** The number of the message under way, or 0. */
  readonly message: Variable;
  /** Not zero while characters are kept back. */
  readonly unfinished: Variable;
}

function macroFinder({ p }: Background, list: number): Composing['macroAt'] {
  const { start, behind, name, letter, wanted } = p.variables('start', 'behind', 'name', 'letter', 'wanted');
  const differs = new Label();
  const find = p.routine(() => {
    p.set(start, ARGUMENT);
    p.set(name, list - 1);
    p.loop(() => {
      p.increment(name);
      p.set(letter, name);
      p.when(letter.byte().eq(0), () => p.return());
      p.set(behind, start);
      p.loop((again) => {
        p.set(wanted, letter.byte());
        p.goTo(differs, behind.byte().ne(wanted));
        p.increment(behind);
        p.increment(letter);
        p.goTo(again, wanted.ne('}'));
        p.return(name);
      });
      p.place(differs);
    });
  });
  return Object.assign(find, { behind });
}

export function composing(core: Background, print: Printing, { send }: Waiting): Composing {
  const { p, settings } = core;
  const list = p.text(MACRO_ADVICE) + MACRO_ADVICE.indexOf('{');
  const macroAt = macroFinder(core, list);
  const kept = p.buffer(LONGEST_MACRO + 1);
  const { character, pointer, unfinished, message } = p.variables('character', 'pointer', 'unfinished', 'message');
  const { hasEnded, hasSpeed, cuts, source } = p.variables('hasEnded', 'hasSpeed', 'cuts', 'source');

  const end = p.routine(() => {
    p.when(hasSpeed.ne(0), () => send(MARKER.usual_speed));
    p.set([hasSpeed, message], 0);
  });
  const plain = p.routine(() => {
    p.set(character, ARGUMENT);
    p.when(all(not(isLineEnd(character)), any(character.lt(' '), character.sub(1).ge(LAST_SENDABLE))), () =>
      p.return(),
    );
    // A space or a line end behind {rx} would bring PTT on again.
    p.when(all(hasEnded.ne(0), character.lt('!')), () => p.return());
    p.set(hasEnded, 0);
    p.when(cuts.ne(0), () =>
      Object.entries(CUT_NUMBERS).forEach(([digit, cut]) => p.when(character.eq(digit), () => p.set(character, cut))),
    );
    send(character);
  });
  const plainText = p.routine(() => {
    p.set(pointer, ARGUMENT);
    p.while(pointer.byte().ne(0), () => {
      plain();
      p.increment(pointer);
    });
    p.set(cuts, 0);
  });
  const digits = p.routine(() => {
    p.set(pointer, ARGUMENT);
    p.when(all(core.inMode('cw'), settings.cut_numbers.eq(ON)), () => p.increment(cuts));
    p.set(print.spell.least, print.spell.end - 3);
    plainText(print.spell.result(pointer));
  });
  const countUp = p.routine(() => p.when(settings.serial.ne(SERIAL_NUMBER.most), () => p.increment(settings.serial)));
  const changeSpeed = (marker: number) => (): void => {
    p.set(hasSpeed, marker);
    send();
  };

  const actions: Record<Macro, () => void> = {
    CALL() {
      plainText(settings.call);
      p.when(pointer.eq(settings.call), () => {
        print.freshLine();
        print.say('NO CALL SET\r\n');
      });
    },
    NR: () => digits(settings.serial),
    RST: () => digits(599),
    NEXT: countUp,
    RX() {
      p.set(core.live, 0);
      p.set(hasEnded, MARKER.receive);
      send();
    },
    REPEAT: () => p.set(core.repeating, message),
    '+': changeSpeed(MARKER.faster),
    '-': changeSpeed(MARKER.slower),
  };
  const add = p.routine(() => {
    p.set(character, ARGUMENT);
    p.when(unfinished.eq(0), () => {
      p.when(character.ne('{'), () => p.return(plain.result(character)));
      p.set(unfinished, kept);
    });
    p.setByte(unfinished, character);
    p.increment(unfinished);
    p.when(all(character.ge('!'), character.ne('}'), unfinished.ne(kept + LONGEST_MACRO)), () => p.return());
    p.setByte(unfinished, 0);
    p.set(unfinished, 0);
    p.set(pointer, macroAt.result(kept));
    for (const name of MACROS) {
      p.when(pointer.eq(list + MACRO_LIST.indexOf(`{${name}}`)), () => {
        actions[name]();
        p.return();
      });
    }
    plainText(kept);
  });
  const addText = p.routine(() => {
    p.set(source, ARGUMENT);
    p.while(source.byte().ne(0), () => {
      add();
      p.increment(source);
    });
  });
  return { add, addText, end, macroAt, countUp, message, unfinished };
}

// Typed text that is held on a line of its own, until it is sent.
import { PLACES_PER_LINE } from '../../ikunullius/screen-bus.js';
import { all, any, not } from '../../sequencer/expression.js';
import { ARGUMENT, type Routine } from '../../sequencer/program.js';
import { BELL } from '../../shared/ascii.js';
import type { Background } from './background/serving.js';
import { MARKER } from './background/state.js';
import type { Composing } from './composing.js';
import { DELETE, isBackspace, isLineEnd } from './keys.js';
import type { Printing } from './printing.js';
import { ON } from './record.js';
import { LAST_LINE } from './screen.js';
import type { Waiting } from './waiting.js';

const PROMPT = 'TX> ';
export const LONGEST_DRAFT = 250;
const ROOM_ON_SCREEN = PLACES_PER_LINE - PROMPT.length - 1;
const SHOWN_LINE_END = '_';
const TYPING_PAUSE_MS = 1000;

export interface TypeAhead {
  /** Takes a key, and holds it or sends it. */
  readonly type: Routine;
  /** Sends what is held, and keeps PTT on for what is typed next. */
  readonly transmit: Routine;
  /** Does as if `{rx}` had been typed. */
  readonly receive: Routine;
  readonly clear: Routine;
  readonly draw: Routine;
}

export function typeAhead(core: Background, print: Printing, wait: Waiting, compose: Composing): TypeAhead {
  const { p, settings, outgoing, live, values } = core;
  const { screen, isAside } = print;
  const draft = p.buffer(LONGEST_DRAFT + 1);
  const end = p.variable(draft);
  const { key, pointer, shown } = p.variables('key', 'pointer', 'shown');
  const prompt = p.text(PROMPT);

  /** Gives a routine that takes an address, and shows the text there. */
  const showing = (put: Routine): Routine =>
    p.routine(() => {
      p.set(pointer, ARGUMENT);
      p.while(pointer.byte().ne(0), () => {
        p.set(shown, ARGUMENT);
        p.when(shown.lt(' '), () => p.set(shown, SHOWN_LINE_END));
        put(shown);
        p.increment(pointer);
      });
    });
  const onScreen = showing(screen.draw);
  const onTerminal = values.hasHost ? undefined : showing(print.aside);
  const draw = p.routine(() => {
    p.setByte(end, 0);
    p.when(settings.type_ahead.ne(ON), () => p.return());
    p.set(screen.pen, LAST_LINE);
    onScreen(prompt);
    p.when(
      end.lt(draft + ROOM_ON_SCREEN),
      () => onScreen(draft),
      () => onScreen(end.sub(ROOM_ON_SCREEN)),
    );
    screen.wipe();
  });
  const endTerminalLine = p.routine(() => [...'\r\n'].forEach((each) => print.aside(each)));
  const clear = p.routine(() => {
    p.when(isAside.ne(0), () => {
      endTerminalLine();
      p.set(print.last, '\n');
    });
    p.set([isAside, core.timers.typing, compose.unfinished], 0);
    p.set(end, draft);
    draw();
  });

  const hold = (): void => {
    if (onTerminal) {
      p.set(core.timers.typing, TYPING_PAUSE_MS);
      p.when(isAside.eq(0), () => {
        p.when(print.last.ne('\n'), endTerminalLine);
        onTerminal(prompt);
        onTerminal(draft);
        p.increment(isAside);
      });
    }
    p.when(all(isBackspace(key), end.ne(draft)), () => {
      p.decrement(end);
      if (onTerminal) [...'\b \b'].forEach((each) => print.aside(each));
    });
    p.when(any(isLineEnd(key), all(key.ge(' '), key.lt(DELETE))), () => {
      p.when(end.eq(draft + LONGEST_DRAFT), () => p.return(print.aside.result(BELL)));
      p.setByte(end, key);
      p.increment(end);
      p.setByte(end, 0);
      onTerminal?.(end.sub(1));
      p.when(key.eq('\r'), () => p.set(wait.unwanted, '\n'));
    });
    draw();
    p.return();
  };
  const type = p.routine(() => {
    p.set(key, ARGUMENT);
    p.when(all(settings.type_ahead.eq(ON), live.eq(0)), hold);
    p.when(not(isBackspace(key)), () => p.return(compose.add.result(key)));
    p.when(outgoing.holdsAny, () => outgoing.dropNewest());
  });
  const transmit = p.routine(() => {
    p.set(live, MARKER.hold);
    wait.send();
    compose.addText(draft);
    clear();
  });
  const receive = p.routine(() => [...'{RX}'].forEach((each) => type(each)));
  return { type, transmit, receive, clear, draw };
}

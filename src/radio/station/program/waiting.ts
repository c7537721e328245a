import { ESCAPE } from '../../shared/ascii.js';
import { EVENT, OUT, OWN_TEXT } from '../ports.js';
import { all, any, not, type Variable } from '../../sequencer/expression.js';
import { ARGUMENT, type Routine } from '../../sequencer/program.js';
import type { Background } from './background/serving.js';
import { MESSAGE_KEY } from './keys.js';
import type { Printing } from './printing.js';

const CASE_BIT = 0x20;
/** While a line is typed ahead on the terminal, heard text comes in pieces of this size, or at a pause. */
const KEPT_WHILE_TYPING = 16;

/** Whatever waits shows the text that is heard meanwhile. */
export interface Waiting {
  /**
   * Gives the next typed byte, with a letter as its capital and Tab as a space, or Escape after any abort. A typed byte
   * ends tuning and repeating.
   */
  readonly nextKey: Routine;
  /** Queues a character for the transmitter, unless an abort has come since the last key. */
  readonly send: Routine;
  /** Until all text has gone out and the transmitter is at rest. */
  readonly untilQuiet: Routine;
  /** So many heard characters are kept back, and not shown yet. */
  readonly keptBack: Variable;
  /** The next key is dropped if it is this one. */
  readonly unwanted: Variable;
  /** The last key ended tuning. */
  readonly wasTuning: Variable;
}

export function waiting(core: Background, print: Printing): Waiting {
  const { p, outgoing, heard, stopped, serve, sees, timers, repeating, asked } = core;
  const { keptBack, unwanted, direction, wasTuning } = p.variables('keptBack', 'unwanted', 'direction', 'wasTuning');
  const [wakers, shown, key, difference, unsent, seconds] = Array.from({ length: 6 }, () => p.variable());
  const isBusy = any(outgoing.holdsAny, sees('busy'), core.amplifier.ne(0));

  const showHeard = (): void => {
    p.set(shown, heard.take());
    p.when(shown.and(OWN_TEXT).ne(direction), () => {
      p.set(direction, shown.and(OWN_TEXT));
      print.freshLine();
    });
    print.character(shown.sub(direction));
  };
  const pause = p.routine(() => {
    p.set(wakers, ARGUMENT.add(EVENT.heard + EVENT.host + EVENT.aborted + EVENT.changed));
    const isKept = any(heard.count.sub(1).lt(keptBack), all(timers.typing.ne(0), heard.count.lt(KEPT_WHILE_TYPING)));
    p.when(isKept, () => p.when(core.hurried.eq(0), () => timers.sleep(wakers)), showHeard);
    p.set(core.hurried, 0);
    serve();
  });

  const timeRepeat = (): void => {
    p.when(
      any(repeating.eq(0), isBusy),
      () => p.set(seconds, core.settings.repeat_pause.add(1)),
      () =>
        p.when(timers.repeat.eq(0), () => {
          p.set(timers.repeat, 1000);
          p.decrement(seconds);
          p.when(seconds.eq(0), () => {
            p.set(timers.repeat, 0);
            p.set(asked, repeating);
          });
        }),
    );
    p.when(asked.ne(0), () => {
      p.set(key, asked.add(MESSAGE_KEY));
      p.set(asked, 0);
      p.return(key);
    });
  };
  const nextKey = p.routine(() =>
    p.loop((again) => {
      serve();
      p.while(all(stopped.eq(0), not(core.hasKey)), () => {
        timeRepeat();
        pause(EVENT.typed);
      });
      p.when(stopped.ne(0), () => {
        p.set([stopped, unwanted, repeating, timers.repeat], 0);
        p.return(ESCAPE);
      });
      p.set(key, core.takeKey());
      p.goTo(again, key.eq(0));
      p.set(difference, key.sub(unwanted));
      p.set(unwanted, 0);
      p.goTo(again, difference.eq(0));
      p.set(wasTuning, core.tuning);
      p.set(core.tuning, 0);
      p.when(repeating.ne(0), () => {
        p.write(OUT.stop);
        serve();
        p.set([stopped, timers.repeat], 0);
      });
      p.when(key.eq('\t'), () => p.return(' '));
      p.when(all(key.ge('a'), key.lt('{')), () => p.return(key.sub(CASE_BIT)));
      p.return(key);
    }),
  );
  const send = p.routine(() => {
    p.set(unsent, ARGUMENT);
    p.while(outgoing.isFull, () => pause(0));
    p.when(stopped.eq(0), () => outgoing.push(unsent));
  });
  const untilQuiet = p.routine(() => {
    serve();
    p.while(any(isBusy, heard.holdsAny), () => {
      p.set([core.held, core.live, timers.typing], 0);
      pause(0);
    });
  });
  return { nextKey, send, untilQuiet, keptBack, unwanted, wasTuning };
}

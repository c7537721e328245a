import { ESCAPE } from '../../shared/ascii.js';
import { EVENT, IN, OUT, OWN_TEXT } from '../ports.js';
import { all, any, not, read, type Variable } from '../../sequencer/expression.js';
import { ARGUMENT, type Program, type Routine } from '../../sequencer/program.js';
import type { Printing } from './printing.js';
import type { Traffic } from './traffic.js';

const CASE_BIT = 0x20;

/** Whatever waits shows the text that is heard meanwhile. */
export interface Waiting {
  /** Gives the next typed byte, with a letter as its capital and Tab as a space, or Escape after any abort. */
  readonly nextKey: Routine;
  /** Queues a character for the transmitter, unless an abort has come since the last key. */
  readonly send: Routine;
  /** Until all text has gone out and the transmitter is at rest. */
  untilQuiet(): void;
  /** So many heard characters are kept back, and not shown yet. */
  readonly keptBack: Variable;
  /** The next key is dropped if it is this one. */
  readonly unwanted: Variable;
}

export function waiting(p: Program, { outgoing, heard, events, stopped, serve }: Traffic, print: Printing): Waiting {
  const [keptBack, unwanted, direction] = [p.variable(0), p.variable(0), p.variable(0)];
  const [wakers, shown, key, difference, unsent] = Array.from({ length: 5 }, () => p.variable());

  const showHeard = (): void => {
    p.set(shown, heard.take());
    p.when(shown.and(OWN_TEXT).ne(direction), () => {
      p.set(direction, shown.and(OWN_TEXT));
      print.freshLine();
    });
    print.character(shown.sub(direction));
  };
  const pause = p.routine(() => {
    p.set(wakers, ARGUMENT.add(EVENT.heard + EVENT.aborted));
    p.when(outgoing.holdsAny, () => p.set(wakers, wakers.add(EVENT.room)));
    p.when(heard.count.sub(1).lt(keptBack), () => p.write(OUT.sleep, wakers), showHeard);
    serve();
  });

  const nextKey = p.routine(() =>
    p.loop((again) => {
      serve();
      p.while(all(stopped.eq(0), not(events.has(EVENT.typed))), () => pause(EVENT.typed));
      p.when(stopped.ne(0), () => {
        p.set([stopped, unwanted], 0);
        p.return(ESCAPE);
      });
      p.set(key, read(IN.typed));
      p.goTo(again, key.eq(0));
      p.set(difference, key.sub(unwanted));
      p.set(unwanted, 0);
      p.goTo(again, difference.eq(0));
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
  const untilQuiet = (): void =>
    p.while(any(outgoing.holdsAny, not(read(IN.events).has(EVENT.quiet)), heard.holdsAny), () => pause(EVENT.quiet));
  return { nextKey, send, untilQuiet, keptBack, unwanted };
}

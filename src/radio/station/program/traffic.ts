import { EVENT, IN, MORSE_HEARD, OUT } from '../ports.js';
import { all, read, type Variable } from '../../sequencer/expression.js';
import { ARGUMENT, type Program, type Routine } from '../../sequencer/program.js';
import { pushMorse } from './morse-text.js';
import { Ring } from './ring.js';

/** A command that is typed behind no more text than this acts at once. */
const OUTGOING_BYTES = 512;
export const HEARD_BYTES = 256;

export interface Traffic {
  /** Text for the transmitter. */
  readonly outgoing: Ring;
  /** What was received or has gone out, until it is shown. */
  readonly heard: Ring;
  /** As `serve` last saw them. */
  readonly events: Variable;
  /** Set by an abort, until `nextKey` has reported it. */
  readonly stopped: Variable;
  /** Does what cannot wait. Everything that takes time calls it, so a long answer leaves no gap on the air. */
  readonly serve: Routine;
}

export function traffic(p: Program, readsMorse: boolean): Traffic {
  const outgoing = new Ring(p, OUTGOING_BYTES);
  const heard = new Ring(p, HEARD_BYTES);
  const [events, stopped] = [p.variable(), p.variable(0)];

  const [code, character] = [p.variable(), p.variable()];
  const push = p.routine(() => {
    p.set(character, ARGUMENT);
    heard.push(character);
  });
  const takeHeard = (): void => {
    if (!readsMorse) return push(read(IN.heard));
    p.set(code, read(IN.heard));
    p.when(
      code.has(MORSE_HEARD),
      () => pushMorse(p, code, push),
      () => push(code),
    );
  };

  const serve = p.routine(() => {
    p.set(events, read(IN.events));
    p.when(events.has(EVENT.heard), takeHeard);
    p.when(events.has(EVENT.aborted), () => {
      p.write(OUT.acknowledge);
      outgoing.clear();
      p.set(stopped, 1);
    });
    p.when(all(events.has(EVENT.room), outgoing.holdsAny), () => p.write(OUT.transmit, outgoing.take()));
  });
  return { outgoing, heard, events, stopped, serve };
}

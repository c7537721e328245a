// Text from a logging program goes to the end of the queue, or over what waits there, which lets it mend a call sign
// while the message is going out.
import { any, not, type Variable } from '../../../sequencer/expression.js';
import { ARGUMENT, type Routine } from '../../../sequencer/program.js';
import type { State } from '../background/state.js';
import { FROM_HOST } from '../background/state.js';
import { QUEUED } from './protocol.js';

const POINTER = { reset: 0, overwrite: 1, append: 2, addNulls: 3 };
/** The queue takes a command only if it has room for all of it. */
const MOST_QUEUED = 500;

/** The keyer counts as busy for so long after each byte, so that it does not seem done in the midst of a message. */
const NEXT_BYTE_MS = 20;

export interface Editing {
  /** Takes a byte as it goes into the queue. */
  readonly put: Routine;
  /** Returns from the routine that it is added to, if nothing may be queued now. */
  refuseIfFull(): void;
  point(kind: Variable, place: Variable): void;
  /** Not zero while bytes replace others. */
  readonly isOverwriting: Variable;
}

export function editing({ p, outgoing, paddling, timers }: State): Editing {
  const { base, next, byte, isOverwriting } = p.variables('base', 'next', 'byte', 'isOverwriting');
  const put = p.routine(() => {
    p.set(byte, ARGUMENT);
    p.set(timers.queuing, NEXT_BYTE_MS);
    p.when(any(isOverwriting.eq(0), next.ge(outgoing.back)), () => {
      p.set(isOverwriting, 0);
      p.return(outgoing.push.result(byte));
    });
    p.when(next.ge(outgoing.front), () => outgoing.replace(next, byte));
    p.increment(next);
  });
  const point = (kind: Variable, place: Variable): void => {
    p.set(isOverwriting, 0);
    p.when(kind.eq(POINTER.reset), () => {
      outgoing.clear();
      p.set(base, ARGUMENT);
    });
    p.set(next, base.add(place));
    p.when(any(kind.eq(POINTER.overwrite), kind.eq(POINTER.append)), () => p.set(isOverwriting, kind));
    // What lay behind that place is dropped.
    p.when(not(any(kind.ne(POINTER.append), next.ge(outgoing.back))), () => {
      p.set(outgoing.back, next);
      p.when(next.lt(outgoing.front), () => p.set(outgoing.back, outgoing.front));
    });
    p.when(kind.eq(POINTER.addNulls), () =>
      p.while(not(any(place.eq(0), outgoing.count.ge(MOST_QUEUED))), () => {
        outgoing.push(FROM_HOST + QUEUED.nothing);
        p.decrement(place);
      }),
    );
  };
  const refuseIfFull = (): void =>
    p.when(any(paddling.add(timers.touch).ne(0), outgoing.count.ge(MOST_QUEUED)), () => p.return());
  return { put, refuseIfFull, point, isOverwriting };
}

// What a logging program has set up, and what it is told.
import { all, any, not, type Variable } from '../../../sequencer/expression.js';
import { ARGUMENT, type Routine } from '../../../sequencer/program.js';
import { WPM } from '../../../keyer/speed.js';
import { OUT } from '../../ports.js';
import type { Arithmetic } from '../background/arithmetic.js';
import type { MorseLengths } from '../background/morse-lengths.js';
import { Ring } from '../background/ring.js';
import type { State } from '../background/state.js';
import { FULL_AT, KNOB, STATUS } from './protocol.js';

/** A byte with two stop bits at 1200 Bd, and at 9600. The first millisecond may be short. */
const REPLY_MS = { slow: 11, fast: 3 };
/** The high speeds count hundreds of letters a minute. */
const WPM_IN_HUNDRED_LETTERS = 20;
const MOST_KNOB_STEPS = 63;

const NAMES = [
  'isOpen',
  'isFast',
  // 0 for a WinKeyer 1, which alone reports tuning, 1 for a WinKeyer 2 and 2 for a WinKeyer 3.
  'generation',
  'mode',
  'rttyEcho',
  // The speed that was set at the station itself, and the range in which it is reported.
  'knob',
  'knobLeast',
  'knobSteps',
  'paused',
  // The character to echo when it has gone out, and the rest of a sign that is being spelled.
  'echo',
  'spelled',
  // One more than the whole seconds that the queue waits for, and whether the key is down meanwhile.
  'seconds',
  'endsTune',
  'lastStatus',
  'hasFed',
] as const;

export interface Session extends Readonly<Record<(typeof NAMES)[number], Variable>> {
  readonly reply: Routine;
  readonly tellKnob: Routine;
  /** From hundreds of letters a minute to WPM. */
  readonly highSpeed: Routine;
  /** Counts the seconds, reports a change of status, and sends the next reply when it is due. */
  answer(): void;
}

export function session(state: State, { fraction }: Arithmetic, { dot }: MorseLengths): Session {
  const { p, timers, outgoing, sees } = state;
  const own = p.variables(...NAMES);
  const { status, steps, wasPaddling } = p.variables('status', 'steps', 'wasPaddling');
  const replies = new Ring(p, 32);
  const reply = p.routine(() => {
    p.set(steps, ARGUMENT);
    p.when(not(replies.isFull), () => replies.push(steps));
  });
  const atMost = (limit: Variable | number): void => p.when(steps.ge(limit), () => p.set(steps, limit));
  const tellKnob = p.routine(() => {
    p.set(steps, own.knob.sub(own.knobLeast));
    p.when(steps.lt(0), () => p.set(steps, 0));
    atMost(own.knobSteps);
    atMost(MOST_KNOB_STEPS);
    reply(steps.add(KNOB));
  });
  const highSpeed = p.routine(() => {
    p.set(steps, fraction(ARGUMENT, WPM_IN_HUNDRED_LETTERS, 1));
    atMost(WPM.most);
    return steps;
  });

  const add = (bit: number) => () => p.set(status, status.add(bit));
  const answer = (): void => {
    p.when(all(own.seconds.ne(0), timers.gap.eq(0)), () => {
      p.set([timers.gap, state.hurried], 1000);
      p.decrement(own.seconds);
      p.when(own.seconds.eq(0), () => {
        p.set(timers.gap, 0);
        p.when(own.endsTune.ne(0), () => p.set([own.endsTune, state.tuning], 0));
      });
    });

    p.set(status, STATUS.idle);
    p.when(own.seconds.add(state.tuning).ne(0), add(STATUS.waiting));
    p.when(all(state.tuning.ne(0), own.generation.eq(0)), add(STATUS.tuning));
    // The hand's first element waits for a dot of space behind the text that it has cut.
    p.when(all(sees('touched'), state.inMode('cw')), () => p.set(timers.touch, dot.add(dot)));
    p.set(steps, state.paddling.add(timers.touch));
    p.when(steps.ne(0), add(STATUS.breakIn));
    p.when(outgoing.count.ge(FULL_AT), add(STATUS.full));
    // A character that was handed over in this very turn does not show in the events yet.
    const isHeld = own.echo.add(own.spelled).add(steps).add(wasPaddling).add(timers.queuing).add(own.hasFed).ne(0);
    const isKeying = all(not(sees('drained')), any(state.tuning.ne(0), timers.tune.eq(0)));
    p.when(any(outgoing.holdsAny, isKeying, isHeld), add(STATUS.busy));
    p.set(wasPaddling, steps);
    p.set(own.hasFed, 0);
    p.when(all(own.isOpen.ne(0), status.ne(own.lastStatus)), () => {
      p.set(own.lastStatus, status);
      reply();
    });

    p.when(all(replies.holdsAny, timers.reply.eq(0)), () => {
      p.write(OUT.serial, replies.take());
      p.set(timers.reply, REPLY_MS.slow);
      p.when(own.isFast.ne(0), () => p.set(timers.reply, REPLY_MS.fast));
    });
  };
  return { ...own, reply, tellKnob, highSpeed, answer };
}

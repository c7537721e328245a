import { pointerTo } from '../../../sequencer/compact/assembler.js';
import type { CompactProgram } from '../../../sequencer/compact/program.js';
import { read, type Variable } from '../../../sequencer/expression.js';
import { ARGUMENT, type Routine } from '../../../sequencer/program.js';
import { EVENT, IN, LONGEST_ALARM_MS, OUT } from '../../ports.js';

const NAMES = [
  'gap',
  'hold',
  'lead',
  'tail',
  'tune',
  'hand',
  'word',
  'over',
  'repeat',
  'typing',
  'button',
  'flash',
] as const;
const HOST_NAMES = ['host', 'queuing', 'touch', 'reply'] as const;

/** Each counts milliseconds down to zero. The first may be short. */
export interface Timers extends Readonly<Record<(typeof NAMES | typeof HOST_NAMES)[number], Variable>> {
  keepUp(): void;
  /** Takes a mask of events, and waits for one of them or for a timer to run out. */
  readonly sleep: Routine;
}

export function timers(p: CompactProgram, hasHost: boolean): Timers {
  const all = p.row(...NAMES, ...HOST_NAMES);
  const [before, elapsed, pointer, left, soonest, wakers] = Array.from({ length: 6 }, () => p.variable());
  const end = pointerTo(hasHost ? all.reply : all.flash) + 2;
  const countDown = p.routine(() => {
    p.set(left, read(IN.alarm));
    p.set(elapsed, before.sub(left).and(2 * LONGEST_ALARM_MS - 1));
    p.set(before, left);
    p.set(soonest, -1);
    p.set(pointer, pointerTo(all.gap));
    p.while(pointer.ne(end), () => {
      p.when(pointer.word().ne(0), () => {
        p.set(left, ARGUMENT.sub(elapsed));
        p.when(left.lt(0), () => p.set(left, 0));
        p.setWord(pointer, left);
        p.when(soonest.lt(0), () => p.set(soonest, LONGEST_ALARM_MS));
        p.when(left.lt(soonest), () => p.set(soonest, left));
      });
      p.set(pointer, pointer.add(2));
    });
  });
  const sleep = p.routine(() => {
    p.set(wakers, ARGUMENT);
    countDown();
    p.when(soonest.eq(0), () => p.return());
    p.when(soonest.ge(0), () => {
      p.set(before, soonest.sub(1));
      p.write(OUT.alarm);
      p.set(wakers, wakers.add(EVENT.alarm));
    });
    p.write(OUT.sleep, wakers);
  });
  return { ...all, keepUp: () => p.when(read(IN.alarm).ne(before), countDown), sleep };
}

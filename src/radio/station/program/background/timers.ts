import { pointerTo } from '../../../sequencer/compact/assembler.js';
import type { CompactProgram } from '../../../sequencer/compact/program.js';
import { read, type Variable } from '../../../sequencer/expression.js';
import type { Routine } from '../../../sequencer/program.js';
import { IN } from '../../ports.js';

const NAMES = ['gap', 'hold', 'lead', 'tail', 'tune', 'hand', 'word', 'repeat', 'typing', 'flash'] as const;
const HOST_NAMES = ['host', 'reply'] as const;

/** Each counts milliseconds down to zero. The first may be short. */
export interface Timers extends Readonly<Record<(typeof NAMES | typeof HOST_NAMES)[number], Variable>> {
  readonly countDown: Routine;
  /** Not zero if one was running before the last `countDown`. */
  readonly running: Variable;
}

export function timers(p: CompactProgram, hasHost: boolean): Timers {
  const all = p.row(...NAMES, ...HOST_NAMES);
  const { before, elapsed, pointer, running } = p.variables('before', 'elapsed', 'pointer', 'running');
  const end = pointerTo(hasHost ? all.reply : all.flash) + 2;
  const countDown = p.routine(() => {
    p.set(elapsed, read(IN.now).sub(before).and(0xff));
    p.set(before, elapsed.add(before));
    p.set(running, 0);
    p.set(pointer, pointerTo(all.gap));
    p.while(pointer.ne(end), () => {
      p.when(pointer.word().ne(0), () => {
        p.increment(running);
        p.setWord(pointer, pointer.word().sub(elapsed));
        p.when(pointer.word().lt(0), () => p.setWord(pointer, 0));
      });
      p.set(pointer, pointer.add(2));
    });
  });
  return { ...all, countDown, running };
}

import type { CompactProgram } from '../../../sequencer/compact/program.js';
import { Expression, type Source } from '../../../sequencer/expression.js';
import { WORD } from '../../../sequencer/instructions.js';
import { ARGUMENT } from '../../../sequencer/program.js';

/** Below this, no sum on the way can pass for a negative number. */
const LARGEST_TERM = 8191;

/** Products and quotients, rounded. The first factor and the result may take the whole word. */
export interface Arithmetic {
  /** The multiplier and the divisor are at most 8191. */
  fraction(value: Source, multiplier: Source, divisor: Source): Expression;
  scaled(value: Source, ratio: number): Expression;
}

function nearestFraction(ratio: number): [number, number] {
  const errorOf = (divisor: number): number => Math.abs(Math.round(ratio * divisor) / divisor - ratio);
  let best = 1;
  for (let divisor = 2; Math.max(1, ratio) * divisor < LARGEST_TERM; divisor++) {
    if (errorOf(divisor) < errorOf(best)) best = divisor;
  }
  return [Math.round(ratio * best), best];
}

/** `meanwhile` adds what may not wait for several of them. */
export function arithmetic(p: CompactProgram, meanwhile?: () => void): Arithmetic {
  const { bits, over, under, rest, quotient, count } = p.variables(
    'bits',
    'over',
    'under',
    'rest',
    'quotient',
    'count',
  );
  const divide = p.routine(() => {
    p.set(under, ARGUMENT);
    meanwhile?.();
    p.set([rest, quotient], 0);
    p.set(count, WORD.width);
    p.while(count.ne(0), () => {
      p.set(quotient, quotient.add(quotient));
      p.set(rest, rest.add(rest));
      p.when(bits.lt(0), () => p.set(rest, rest.add(over)));
      p.set(bits, bits.add(bits));
      p.while(rest.ge(under), () => {
        p.set(rest, ARGUMENT);
        p.increment(quotient);
      });
      p.decrement(count);
    });
    p.when(rest.add(rest).ge(under), () => p.increment(quotient));
    return quotient;
  });
  const fraction = (value: Source, multiplier: Source, divisor: Source): Expression =>
    new Expression((code) => {
      p.set(bits, value);
      p.set(over, multiplier);
      divide.result(divisor).emit(code);
    });
  return { fraction, scaled: (value, ratio) => fraction(value, ...nearestFraction(ratio)) };
}

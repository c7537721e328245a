// JavaScript numbers as constants. Nothing here rounds: a number is exact in its shape, or it is an error.
import { describeShape } from '../netlist/describe-shape.js';
import { DesignError } from '../netlist/design-error.js';
import { adviceForOperand } from './habits.js';
import { describeNumber, intendedBoundsOf, type Shape } from './shape.js';

/** A number that needs more is a decimal fraction such as 0.1, whose binary form never ends. */
const MOST_FRACTION_BITS = 32;

/** `raw` / 2^`fraction`. */
export interface ExactNumber {
  readonly raw: bigint;
  readonly fraction: number;
}

function refuse(thing: unknown): never {
  if (typeof thing === 'boolean') {
    throw new DesignError(
      `This is JavaScript's ${thing}, not a signal. In place of === and !, use .eq() and .not(). ` +
        'For a choice that is known before the circuit is built, use if or constant().',
    );
  }
  const found = typeof thing === 'string' ? `the text '${thing}'` : Array.isArray(thing) ? 'a list' : typeof thing;
  throw new DesignError(
    `Expected a signal or a number, but got ${typeof thing === 'number' ? thing : found}.${adviceForOperand(thing)}`,
  );
}

export function exactly(number: unknown): ExactNumber {
  if (typeof number === 'bigint') return { raw: number, fraction: 0 };
  if (typeof number !== 'number' || !Number.isFinite(number)) refuse(number);
  if (Math.abs(number) > 2 ** 53) {
    throw new DesignError(`${number} is too large to be exact as a number. Write it as a bigint, such as 123n.`);
  }
  for (let fraction = 0; fraction <= MOST_FRACTION_BITS; fraction++) {
    if (Number.isInteger(number * 2 ** fraction)) return { raw: BigInt(number * 2 ** fraction), fraction };
  }
  throw new DesignError(`${number} has no exact binary form. Round it with quantise(${number}, fixed(…)).`);
}

/** The raw integer of a number in a shape. `holder` names what has that shape, for the error. */
export function rawIn(shape: Shape, number: ExactNumber, holder: string): bigint {
  const written = describeNumber(number.raw, number.fraction);
  const places = BigInt(shape.fraction - number.fraction);
  const raw = number.raw << places;
  if (raw >> places !== number.raw) {
    throw new DesignError(
      `${written} falls between two steps of ${holder}, which is ${describeShape(shape)}. Round it with quantise().`,
    );
  }
  const [least, greatest] = intendedBoundsOf(shape);
  if (raw >= least && raw <= greatest) return raw;
  const held = `${describeNumber(least, shape.fraction)} to ${describeNumber(greatest, shape.fraction)}`;
  throw new DesignError(`${written} does not fit ${holder}, which holds ${held}. Widen it, or change the number.`);
}

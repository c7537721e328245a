import {
  bit,
  quantise,
  range,
  select,
  unsigned,
  unsignedFixed,
  type Builder,
  type Value,
} from '../language/hdl/index.js';

export interface SerialMultiplier {
  /** High for one cycle when the products are ready. They hold until the next start. */
  readonly done: Value;
  /**
   * `value` × `factor` with `fraction` bits behind the point, low by less than two steps. `value` has to hold from the
   * cycle after the start. The factor is a positive number, or an unsigned signal that is `digits` wide.
   */
  product(name: string, value: Value, factor: number | Value, fraction: number): Value;
}

/** The number in `digits` bits, with the binary point where the most of them count. */
function coefficient(number: number, digits: number): Value {
  const largest = 2 ** digits - 1;
  const fraction = Math.floor(Math.log2(largest / number));
  return quantise(number, unsignedFixed(digits - fraction, fraction));
}

/** Multiplies by shifting and adding, one adder to a product. All products take the `digits` cycles after `start`. */
export function serialMultiplier(m: Builder, start: Value, digits: number): SerialMultiplier {
  const multiplying = m.register('multiplying', bit);
  const digit = m.register('digit', unsigned(range(digits).width));
  const last = digit.eq(digits - 1);
  m.when(start, () => {
    m.next(multiplying, 1);
    m.next(digit, 0);
  }).elseWhen(multiplying, () => {
    m.next(multiplying, last.not());
    m.next(digit, digit.increment());
  });

  return {
    done: m.delay('multiplied', multiplying.and(last)),
    product(name, value, factor, fraction) {
      const multiplier = typeof factor === 'number' ? coefficient(factor, digits) : factor;
      // Halving at each digit divides by 2^digits, which the addend makes up for.
      const addend = value.scale(digits - multiplier.shape.fraction).floor(fraction);
      const shape = { width: addend.width + fraction - addend.shape.fraction, signed: addend.shape.signed, fraction };
      const sum = m.register(name, shape);
      const halved = select(multiplier.bit(digit), sum.add(addend), sum).shiftRight(1);
      m.when(start, () => m.next(sum, 0)).elseWhen(multiplying, () => m.next(sum, halved));
      return sum;
    },
  };
}

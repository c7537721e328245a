import { Random } from '../../sim/random.js';
import { bit, concat, constant, fixed, select, signed, unsigned } from '../../src/language/hdl/index.js';

const AWKWARD_WIDTHS = [31, 32, 33, 52, 53, 54, 63, 64, 65, 96, 127, 128, 129, 130];
export const WIDEST = 130;
/** Bits of one factor times bits of the other. Wide products take synthesis minutes, and have their own test. */
const LARGEST_MULTIPLIER = 140;

/** Seeded choices. No shape is wider than `widest`. */
export class Dice extends Random {
  constructor(
    seed,
    readonly widest = WIDEST,
  ) {
    super(seed);
  }

  between(least, most) {
    return least + this.integer(most - least + 1);
  }
  chance(percent) {
    return this.integer(100) < percent;
  }
  times(least, most, make) {
    return Array.from({ length: this.between(least, most) }, (_, index) => make(index));
  }

  /** A raw integer of the shape, often at or beside its limits. */
  valueIn({ width, signed: isSigned }) {
    let bits = 0n;
    for (let filled = 0; filled < width; filled += 16) bits = (bits << 16n) | BigInt(this.integer(2 ** 16));
    const power = 1n << BigInt(this.chance(60) ? width - 1 : this.integer(width));
    if (width > 2 && this.chance(40)) bits = this.pick([0n, 1n, 2n, -1n, -2n, power, power - 1n, power + 1n]);
    return isSigned ? BigInt.asIntN(width, bits) : BigInt.asUintN(width, bits);
  }

  shape() {
    if (this.chance(15)) return bit;
    const wide = this.chance(70) ? this.pick(AWKWARD_WIDTHS) : this.between(10, WIDEST);
    const width = this.widest === WIDEST && this.chance(12) ? wide : this.between(1, Math.min(9, this.widest));
    if (width > 3 && this.chance(6)) return fixed(width - 2, 2);
    return this.chance(40) ? signed(width) : unsigned(width);
  }
}

/** Random expressions over a growing pool of signals. */
export class RandomValues {
  readonly pool = [];
  private readonly made = [];

  constructor(private readonly dice) {}

  constant(shape) {
    return constant(this.dice.valueIn(shape), { ...shape, fraction: 0 }).reinterpret(shape);
  }

  any(depth = this.dice.between(1, 3)) {
    const { dice } = this;
    if (depth <= 0) {
      if (dice.chance(10)) return this.constant(dice.shape()).raw();
      return dice.pick(this.made.length > 0 && dice.chance(15) ? this.made : this.pool).raw();
    }
    const result = this.operation(this.any(depth - 1), () => this.any(dice.integer(depth)), depth - 1).raw();
    const value = result.width > dice.widest ? result[dice.pick(['high', 'truncate'])](dice.widest) : result;
    this.made.push(value);
    return value;
  }

  condition(depth = this.dice.between(0, 1)) {
    const { dice } = this;
    const value = this.any(depth);
    const states = this.pool.filter(({ shape }) => shape.enumeration);
    if (states.length > 0 && dice.chance(15)) {
      const state = dice.pick(states);
      return state.is(...dice.times(1, 2, () => dice.pick(state.shape.enumeration.members)));
    }
    if (dice.chance(45)) return value.bit(dice.integer(value.width));
    if (dice.chance(25)) return value[dice.pick(['any', 'all', 'parity', 'isNegative'])]();
    return value[dice.pick(['eq', 'ne', 'lt', 'le', 'gt', 'ge'])](this.any(0));
  }

  /** Something that a signal of the shape can be given. */
  fitting(shape, depth = this.dice.between(0, 3)) {
    const { dice } = this;
    if (shape.enumeration) return dice.pick(shape.enumeration.members);
    const [value, whole] = [this.any(depth), { ...shape, fraction: 0 }];
    const spareBits = shape.width - value.width - Number(shape.signed && !value.shape.signed);
    if (shape.fraction === 0 && spareBits >= 0 && (shape.signed || !value.shape.signed)) return value;
    if (dice.chance(20)) return value.saturate(whole).reinterpret(shape);
    const dropped = dice.chance(50) ? 0 : dice.integer(Math.max(1, 1 - spareBits));
    return value.shiftRight(dropped).wrap(whole).reinterpret(shape);
  }

  private operation(value, another, depth) {
    const { dice } = this;
    const { width } = value;
    const narrow = (most) => another().wrap(unsigned(dice.between(1, most)));
    const factor = (other) => other.truncate(Math.min(other.width, Math.ceil(LARGEST_MULTIPLIER / width)));
    const low = dice.integer(width);
    return dice.pick([
      () => value.add(another()),
      () => value.sub(another()),
      () => value.mul(factor(another())),
      () => value[dice.pick(['neg', 'abs', 'increment', 'decrement'])](),
      () => value[dice.pick(['min', 'max'])](another()),
      () => value[dice.pick(['and', 'or', 'xor'])](another().wrap(value.shape)),
      () => value.not(),
      () =>
        value.shiftLeft(
          dice.chance(50)
            ? dice.integer(Math.min(40, dice.widest))
            : narrow(width > 16 || dice.widest < WIDEST ? 2 : 5),
        ),
      () => value.shiftRight(dice.chance(40) ? dice.integer(width + 3) : narrow(dice.chance(85) ? 3 : 70)),
      () => value.bit(narrow(4)),
      () => value.bits(dice.between(low, width - 1), low),
      () => (dice.chance(50) ? value.extend(width + dice.integer(Math.min(34, dice.widest))) : value.truncate(low + 1)),
      () => (value.shape.signed ? value.asUnsigned() : value.asSigned()),
      () => (dice.chance(50) ? value.reverse() : value.repeat(dice.between(1, 3))),
      () => concat(value, ...dice.times(1, 2, another)),
      () => select(this.condition(depth), value, another()),
      () => value.saturate({ ...dice.shape(), fraction: 0 }),
      () => value.scale(-dice.between(1, 4))[dice.pick(['round', 'floor'])](),
      () => this.condition(depth),
    ])();
  }
}

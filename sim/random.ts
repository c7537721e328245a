const WORD_RANGE = 2 ** 32;
const WARM_UP_WORDS = 15;

/** Random numbers that a seed repeats, from the small fast counting generator (sfc32). */
export class Random {
  private readonly state: Int32Array;
  private spareGaussian: number | undefined;

  /** Any whole number will do. Neighbouring seeds give unrelated sequences. */
  constructor(seed: number) {
    this.state = Int32Array.of(0, seed, Math.floor(seed / WORD_RANGE), 1);
    for (let word = 0; word < WARM_UP_WORDS; word++) this.nextWord();
  }

  /** From 0 up to, but not including, 1. */
  uniform(): number {
    return this.nextWord() / WORD_RANGE;
  }

  /** From 0 to `count` - 1. */
  integer(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  pick<Item>(items: ArrayLike<Item>): Item {
    return items[this.integer(items.length)];
  }

  /** Mean 0 and variance 1, by Marsaglia's polar method. */
  gaussian(): number {
    const spare = this.spareGaussian;
    this.spareGaussian = undefined;
    if (spare !== undefined) return spare;
    for (;;) {
      const x = 2 * this.uniform() - 1;
      const y = 2 * this.uniform() - 1;
      const radiusSquared = x * x + y * y;
      if (radiusSquared >= 1 || radiusSquared === 0) continue;
      const scale = Math.sqrt((-2 * Math.log(radiusSquared)) / radiusSquared);
      this.spareGaussian = y * scale;
      return x * scale;
    }
  }

  /** A generator of its own, so that what one user draws does not shift another's numbers. */
  fork(): Random {
    return new Random(this.nextWord());
  }

  private nextWord(): number {
    const { state } = this;
    const word = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + word;
    return word >>> 0;
  }
}

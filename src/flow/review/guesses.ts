import { shake128 } from '@noble/hashes/sha3';
import { bytesToHex } from '@noble/hashes/utils';
import type { InputChange, Stimulus } from './stimulus.js';

/** A shorter run would take no less time, since each starts by compiling the circuit. */
const FIRST_CYCLES = 8192;
const GROWTH = 8;
const GUESSES_PER_ROUND = 16;
/** A run with steady inputs costs little, and is what takes a counter to its end. */
const STEADY_STRETCH = 8;
const MOST_STEPS = 8192;
const MOST_CYCLES = 2 ** 44;

type Inputs = readonly (readonly [name: string, width: number])[];

/** Bits that `key` alone decides, so that a search repeats itself. */
function noise(width: number, ...key: readonly unknown[]): bigint {
  const digits = bytesToHex(shake128(key.join(), { dkLen: Math.ceil(width / 8) }));
  return BigInt.asUintN(width, BigInt(`0x${digits}`));
}

const allOnes = (width: number): bigint => BigInt.asUintN(width, -1n);

/** Each combination of low and high, if there are few. Otherwise none high, all high, and some at random. */
function steadyGuesses(inputs: Inputs, cycles: number): Stimulus[] {
  const isFew = 2 ** inputs.length <= GUESSES_PER_ROUND;
  return Array.from({ length: isFew ? 2 ** inputs.length : GUESSES_PER_ROUND }, (_, guess) => {
    const highs = isFew ? BigInt(guess) : ([0n, -1n][guess] ?? noise(inputs.length, cycles, guess));
    const changes = inputs.map(([input, width], at) => ({
      cycle: 0,
      input,
      value: (highs >> BigInt(at)) & 1n ? allOnes(width) : 0n,
    }));
    return { changes, cycles };
  });
}

/** An input stays low, stays high, stays at some value, or takes a new one at each step. */
function busyGuess(inputs: Inputs, cycles: number, guess: number): Stimulus {
  const steps = Math.min(cycles, MOST_STEPS >> (guess % 8));
  const changes = inputs.flatMap(([input, width]): InputChange[] => {
    const steady = [0n, allOnes(width), noise(width, cycles, guess, input)][
      Number(noise(3, 'manner', cycles, guess, input))
    ];
    if (steady !== undefined) return [{ cycle: 0, input, value: steady }];
    const values = noise(width * steps, cycles, guess, input)
      .toString(2)
      .padStart(width * steps, '0');
    return Array.from({ length: steps }, (_, step) => {
      return {
        cycle: (step * cycles) / steps,
        input,
        value: BigInt(`0b${values.slice(step * width, (step + 1) * width)}`),
      };
    });
  });
  return { changes: changes.sort((a, b) => a.cycle - b.cycle), cycles };
}

/** Ever longer runs to simulate, for differences that lie deeper than a solver can unroll. Reset stays low. */
export function* guesses(widths: ReadonlyMap<string, number>): Generator<Stimulus> {
  const inputs = [...widths].filter(([name]) => name !== 'clk' && name !== 'reset');
  for (let cycles = FIRST_CYCLES; cycles < MOST_CYCLES; cycles *= GROWTH) {
    yield* steadyGuesses(inputs, cycles * STEADY_STRETCH);
    if (inputs.length > 0)
      for (let guess = 0; guess < GUESSES_PER_ROUND; guess++) yield busyGuess(inputs, cycles, guess);
  }
}

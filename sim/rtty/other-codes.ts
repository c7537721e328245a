// Signals that sound like RTTY but are not Baudot.

import { fitFraming, type Framing } from './framing.js';
import type { ToneSums } from './tones.js';

const SITOR = { baud: 100, bits: 7, characters: 30, phases: 4 };
/** Of SITOR's characters, every one has four bits of one tone and three of the other. By chance, 27% have. */
const LEAST_SITOR_SHARE = 0.7;
/** A Baudot sender that repeats one character may keep that ratio too. */
const FEWEST_SITOR_CODES = 2;
const ASCII_BAUDS = [45.45, 50, 75, 100, 110, 150, 200, 300];
/** Seven or eight bits, with or without parity. */
const ASCII_DATA_BITS = [7, 8, 9];
/** A longer character fits noise a little better. */
const ASCII_MARGIN = 1.04;

export interface OtherCode {
  readonly code: 'sitor' | 'ascii';
  readonly tonesHz: readonly number[];
}

function wordsFrom(one: ToneSums, other: ToneSums, from: number): string[] {
  const length = one.rateHz / SITOR.baud;
  const bitAt = (bit: number): number => {
    const [start, end] = [bit, bit + 1].map((each) => Math.round(from + each * length));
    return Number(one.energy(start, end) > other.energy(start, end));
  };
  const bits = Array.from({ length: SITOR.bits * SITOR.characters }, (_, bit) => bitAt(bit));
  return bits.join('').match(/.{7}/g)!;
}

function looksLikeSitor(words: readonly string[]): boolean {
  // Baudot at the same speed with one stop bit has seven bits too, but two of them never change.
  const isSteady = (bit: number): boolean =>
    ['0', '1'].some((level) => words.filter((word) => word[bit] === level).length > 0.9 * words.length);
  const kinds = new Set(words).size;
  if (
    kinds < FEWEST_SITOR_CODES ||
    (kinds > FEWEST_SITOR_CODES && [...words[0]].filter((_, bit) => isSteady(bit)).length > 1)
  )
    return false;
  const shareWith = (ones: number): number =>
    words.filter((word) => word.replaceAll('0', '').length === ones).length / words.length;
  return Math.max(shareWith(3), shareWith(4)) >= LEAST_SITOR_SHARE;
}

function isSitor(one: ToneSums, other: ToneSums): boolean {
  const bit = one.rateHz / SITOR.baud;
  const stretch = bit * SITOR.bits * SITOR.characters;
  const stretches = Math.floor((one.samples.length - bit * SITOR.bits - 1) / stretch);
  const offsets = Array.from({ length: SITOR.bits * SITOR.phases }, (_, step) => (step * bit) / SITOR.phases);
  let found = 0;
  for (let index = 0; index < stretches; index++)
    found += Number(offsets.some((offset) => looksLikeSitor(wordsFrom(one, other, index * stretch + offset))));
  return found > 0 && found >= stretches / 3;
}

/** Which other code explains a pair of tones better than `baudot`, their best fit as Baudot. `merit` ranks fits. */
export function otherCode(
  baudot: Framing,
  merit: (framing: Framing) => number,
  isSignal: (framing: Framing) => boolean,
): OtherCode | undefined {
  const { mark, space } = baudot;
  const tonesHz = [mark.hz, space.hz].map(Math.round).sort((a, b) => a - b);
  if (baudot.baud > 0.9 * SITOR.baud && isSitor(mark, space)) return { code: 'sitor', tonesHz };
  const [best] = ASCII_BAUDS.filter((baud) => baud < 1.6 * (tonesHz[1] - tonesHz[0]))
    .flatMap((baud) =>
      ASCII_DATA_BITS.flatMap((bits) => [fitFraming(mark, space, baud, bits), fitFraming(space, mark, baud, bits)]),
    )
    .sort((a, b) => merit(b) - merit(a));
  const isBetter = best && isSignal(best) && merit(best) > ASCII_MARGIN * Math.max(0, merit(baudot));
  return isBetter ? { code: 'ascii', tonesHz } : undefined;
}

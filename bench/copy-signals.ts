// The signals of the copy benchmark, and how a receiver's text is marked against what was sent.
import { distance } from 'fastest-levenshtein';
import { BaudotEncoder } from '../sim/baudot-encoder.js';
import { noise, throughChannel, type Channel } from '../sim/radio/channel.js';
import { rttySignal, USUAL_SENDER, type RttySender } from '../sim/radio/rtty-signal.js';
import { Random } from '../sim/random.js';

const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const DIGITS = '0123456789';
const SHARE_OF_NUMBERS = 0.2;
const WORD_LENGTH = { least: 2, most: 7 };
const NOISE_ALONE_RMS = 0.15;

export interface Conditions {
  readonly sender?: Partial<Omit<RttySender, 'seed'>>;
  readonly channel?: Omit<Channel, 'seed'>;
}

export interface Transmission {
  readonly text: string;
  /** At 8 kHz. */
  readonly samples: Float32Array;
}

/** Random words and numbers, at least `characters` long. */
export function randomText(characters: number, random: Random): string {
  const word = (): string => {
    const alphabet = random.uniform() < SHARE_OF_NUMBERS ? DIGITS : LETTERS;
    const length = WORD_LENGTH.least + random.integer(WORD_LENGTH.most - WORD_LENGTH.least + 1);
    return Array.from({ length }, () => random.pick(alphabet)).join('');
  };
  let text = word();
  while (text.length < characters) text += ` ${word()}`;
  return text;
}

export function transmission({ sender, channel }: Conditions, characters: number, seed: number): Transmission {
  const random = new Random(seed);
  const nextSeed = (): number => random.integer(2 ** 32);
  const text = randomText(characters, random.fork());
  const sent = rttySignal([...new BaudotEncoder().encode(text)], { ...sender, seed: nextSeed() });
  return { text, samples: throughChannel(sent, { ...channel, seed: nextSeed() }) };
}

export function noiseAlone(seconds: number, seed: number): Float32Array {
  return noise(seconds * USUAL_SENDER.rateHz, NOISE_ALONE_RMS, new Random(seed));
}

/** Leaves out control codes, which receivers print in different ways. The texts that are sent have none. */
export function printable(copy: string): string {
  return copy.replace(/[^ -~]/g, '');
}

/** Characters that are wrong, missing or extra. */
export function errorsIn(copy: string, text: string): number {
  return distance(printable(copy), text);
}

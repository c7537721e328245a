// RTTY and Morse as they are on a real band: among neighbours, off tune, fading, and sent by hand.
import { joinSamples } from '../sim/audio/resampler.js';
import { BaudotEncoder } from '../sim/baudot-encoder.js';
import { noise } from '../sim/radio/channel.js';
import { morseSignal, USUAL_MORSE, type MorseSender } from '../sim/radio/morse-signal.js';
import { rttySignal, USUAL_SENDER } from '../sim/radio/rtty-signal.js';
import { Random } from '../sim/random.js';
import { randomText, type Transmission } from './copy-signals.js';

const RATE_HZ = 8000;
const { markHz: MARK, spaceHz: SPACE, baud: BAUD } = USUAL_SENDER;
const PEAK = 0.9;
/** The wanted signal's amplitude, before the whole is brought to `PEAK`. */
const WANTED = 1;

export interface BandTarget {
  readonly name: string;
  readonly mostErrors: number;
  /** What fldigi is told of a Morse signal. */
  readonly wpm?: number;
  transmission(characters: number, seed: number): Transmission;
}

type Source = (length: number, random: Random) => Float32Array;

const gainOf = (db: number): number => 10 ** (db / 20);
const codesOf = (text: string): number[] => [...new BaudotEncoder().encode(text)];

/** Adds the sources and the noise, and sets the level as a receiver would. SNR is against key down, in 3 kHz. */
function onTheBand(wanted: Float32Array, snrDb: number, random: Random, ...others: Source[]): Float32Array {
  const { length } = wanted;
  const hiss = noise(length, WANTED * gainOf(-snrDb) * Math.sqrt(RATE_HZ / 4 / 3000), random.fork());
  const parts = [hiss, ...others.map((source) => source(length, random.fork()))];
  const sum = wanted.map((sample, index) => parts.reduce((all, part) => all + (part[index] ?? 0), sample));
  const peak = sum.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
  return sum.map((sample) => (sample * PEAK) / peak);
}

export const carrier =
  (hz: number, db: number): Source =>
  (length) =>
    new Float32Array(length).map((_, index) => gainOf(db) * Math.sin((2 * Math.PI * hz * index) / RATE_HZ));

export const otherRtty =
  (offsetHz: number, db: number): Source =>
  (length, random) =>
    rttySignal(codesOf(randomText(length / 1000, random)), {
      markHz: MARK + offsetHz,
      spaceHz: SPACE + offsetHz,
      amplitude: gainOf(db),
      speedError: 0.003,
      idleBits: 2.3,
    });

export const otherMorse =
  (toneHz: number, wpm: number, db: number): Source =>
  (length, random) =>
    morseSignal(randomText((length / RATE_HZ) * (wpm / 8), random), {
      toneHz,
      wpm,
      amplitude: gainOf(db),
      idleSeconds: 0.1,
    });

export function rttyTarget(
  name: string,
  mostErrors: number,
  { snrDb = 10, offsetHz = 0, driftHz = 0 },
  ...others: Source[]
): BandTarget {
  return {
    name,
    mostErrors,
    transmission(characters, seed) {
      const random = new Random(seed);
      // A drifting signal lasts about 80 s.
      const text = randomText(driftHz ? Math.min(characters, 440) : characters, random.fork());
      const sender = {
        markHz: MARK + offsetHz,
        spaceHz: SPACE + offsetHz,
        driftHzPerSecond: driftHz,
        amplitude: WANTED,
      };
      return { text, samples: onTheBand(rttySignal(codesOf(text), sender), snrDb, random, ...others) };
    },
  };
}

export const CROWDED_RTTY: readonly BandTarget[] = [
  rttyTarget('Other RTTY 300 Hz up, +20 dB', 0.02, {}, otherRtty(300, 20)),
  rttyTarget('Other RTTY 500 Hz down, +30 dB', 0.02, {}, otherRtty(-500, 30)),
  rttyTarget('Carrier 100 Hz below mark, +30 dB', 0.02, {}, carrier(MARK - 100, 30)),
  rttyTarget('Carrier between the tones, +20 dB', 0.05, {}, carrier((MARK + SPACE) / 2, 20)),
  rttyTarget('25 WPM Morse on the mark tone, +6 dB', 0.1, {}, otherMorse(MARK + 3, 25, 6)),
  rttyTarget('70 Hz off tune, SNR 0', 0.05, { snrDb: 0, offsetHz: 70 }),
  rttyTarget('Drifting 1 Hz/s for 80 s, SNR 0', 0.02, { snrDb: 0, driftHz: 1 }),
];

/** Each over has 0.1 s of mark before it and 0.05 s after it, and then a pause. */
export function overs(
  texts: readonly string[],
  snrDb: number,
  seed: number,
  { pauseSeconds = 2, levelsDb = [0] } = {},
): Float32Array {
  const pause = new Float32Array(pauseSeconds * RATE_HZ);
  const pieces = texts.flatMap((text, index) => {
    const over = rttySignal(codesOf(text), {
      idleBits: 0.1 * BAUD,
      amplitude: WANTED * gainOf(levelsDb[index % levelsDb.length]),
    });
    return [over.subarray(0, -0.05 * RATE_HZ), pause];
  });
  return onTheBand(joinSamples([pause, ...pieces]), snrDb, new Random(seed));
}

export function morseTarget(
  name: string,
  mostErrors: number,
  snrDb: number,
  sender: Partial<MorseSender> & { fadeDb?: number },
  ...others: Source[]
): BandTarget {
  const { fadeDb = 0, wpm = USUAL_MORSE.wpm } = sender;
  const fade = (index: number): number => gainOf((-fadeDb * (1 - Math.cos((2 * Math.PI * index) / RATE_HZ / 5))) / 2);
  return {
    name,
    mostErrors,
    wpm,
    transmission(characters, seed) {
      const random = new Random(seed);
      const text = randomText(characters, random.fork());
      const keyed = morseSignal(text, { ...sender, amplitude: WANTED, seed }).map(
        (sample, index) => sample * fade(index),
      );
      return { text, samples: onTheBand(keyed, snrDb, random, ...others) };
    },
  };
}

export const MORSE_TARGETS: readonly BandTarget[] = [
  morseTarget('20 WPM, −6 dB', 0.03, -6, {}),
  morseTarget('20 WPM, −8 dB', 0.1, -8, {}),
  morseTarget('12 WPM, −6 dB, 25 Hz off', 0.03, -6, { wpm: 12, toneHz: USUAL_MORSE.toneHz + 25 }),
  morseTarget('38 WPM, 0 dB', 0.03, 0, { wpm: 38 }),
  morseTarget('By hand, 18 WPM, +3 dB', 0.05, 3, { wpm: 18, speedSwing: 0.15, dash: 3.6, jitter: 0.12 }),
  morseTarget('24 WPM, fading from +12 to −3 dB', 0.05, 12, { wpm: 24, fadeDb: 15 }),
  morseTarget(
    '20 WPM, +6 dB, other Morse 150 Hz up and 15 dB stronger',
    0.03,
    6,
    {},
    otherMorse(USUAL_MORSE.toneHz + 150, 26, 15),
  ),
];

/** Past what the receivers are made for. These have no target, and show where they stop. */
export const HARDER_RTTY: readonly BandTarget[] = [
  rttyTarget('Other RTTY 230 Hz up, +20 dB', Infinity, {}, otherRtty(230, 20)),
];

export const HARDER_MORSE: readonly BandTarget[] = [
  morseTarget(
    '20 WPM, +6 dB, other Morse 85 Hz up and 6 dB stronger',
    Infinity,
    6,
    {},
    otherMorse(USUAL_MORSE.toneHz + 85, 24, 6),
  ),
];

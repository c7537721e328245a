import { MORSE } from '../../src/radio/keyer/morse.js';
import { Random } from '../random.js';

const RATE_HZ = 8000;
const EDGE_SECONDS = 0.005;
const SPEED_SWING_SECONDS = 30;

export interface MorseSender {
  readonly toneHz: number;
  readonly wpm: number;
  readonly amplitude: number;
  /** In dots. */
  readonly dash: number;
  /** A hand's errors: the standard deviation of each length, and how far the speed swings in half a minute, as shares. */
  readonly jitter: number;
  readonly speedSwing: number;
  readonly idleSeconds: number;
  readonly seed: number;
}

export const USUAL_MORSE: MorseSender = {
  toneHz: 900,
  wpm: 20,
  amplitude: 0.1,
  dash: 3,
  jitter: 0,
  speedSwing: 0,
  idleSeconds: 1.5,
  seed: 0,
};

/** The times of key down and key up, in turn. */
function edgesOf(text: string, { wpm, dash, jitter, speedSwing, idleSeconds, seed }: MorseSender): number[] {
  const random = new Random(seed);
  let time = idleSeconds;
  const pass = (dots: number): number => {
    const speed = wpm * (1 + speedSwing * Math.sin((2 * Math.PI * time) / SPEED_SWING_SECONDS));
    return (time += (1.2 / speed) * dots * Math.max(0.3, 1 + jitter * random.gaussian()));
  };
  return text
    .split(' ')
    .flatMap((word, wordIndex) =>
      [...word].flatMap((character, place) =>
        [...MORSE.get(character)!].flatMap((element, index) => [
          pass(index > 0 ? 1 : place > 0 ? 3 : wordIndex > 0 ? 7 : 0),
          pass(element === '-' ? dash : 1),
        ]),
      ),
    );
}

/** Another station's Morse at 8 kHz. It shares nothing with the keyer but the alphabet. */
export function morseSignal(text: string, options: Partial<MorseSender> = {}): Float32Array {
  const sender = { ...USUAL_MORSE, ...options };
  const edges = edgesOf(text, sender);
  let [passed, rise] = [0, 0];
  return new Float32Array(Math.ceil((edges.at(-1)! + sender.idleSeconds) * RATE_HZ)).map((_, index) => {
    while (edges[passed] * RATE_HZ <= index) passed++;
    rise = Math.min(1, Math.max(0, rise + (passed % 2 ? 1 : -1) / (EDGE_SECONDS * RATE_HZ)));
    return (
      sender.amplitude * Math.sin((Math.PI * rise) / 2) ** 2 * Math.sin((2 * Math.PI * sender.toneHz * index) / RATE_HZ)
    );
  });
}

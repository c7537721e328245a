import { Random } from '../random.js';

const DATA_BITS = 5;

export interface RttySender {
  readonly markHz: number;
  readonly spaceHz: number;
  readonly baud: number;
  readonly stopBits: number;
  /** 0.02 is a sender that runs 2% fast. */
  readonly speedError: number;
  readonly driftHzPerSecond: number;
  /** Typing by hand: each character is followed by a random pause of up to this many bits. */
  readonly longestPauseBits: number;
  /** Steady mark before the first character and after the last. */
  readonly idleBits: number;
  readonly amplitude: number;
  /** A tone's strength against `amplitude`: 0.1 is 20 dB down, and 0 is gone. */
  readonly markGain: number;
  readonly spaceGain: number;
  readonly rateHz: number;
  readonly seed: number;
}

/** The amplitude leaves room for noise at an SNR of -8 dB. */
export const USUAL_SENDER: RttySender = {
  markHz: 2125,
  spaceHz: 2295,
  baud: 45.45,
  stopBits: 1.5,
  speedError: 0,
  driftHzPerSecond: 0,
  longestPauseBits: 0,
  idleBits: 16,
  amplitude: 0.1,
  markGain: 1,
  spaceGain: 1,
  rateHz: 8000,
  seed: 0,
};

interface Element {
  readonly isMark: boolean;
  readonly bits: number;
}

function elementsOf(codes: readonly number[], { stopBits, longestPauseBits, idleBits, seed }: RttySender): Element[] {
  const random = new Random(seed);
  const idle = { isMark: true, bits: idleBits };
  const characters = codes.flatMap((code) => [
    { isMark: false, bits: 1 },
    ...Array.from({ length: DATA_BITS }, (_, bit) => ({ isMark: ((code >> bit) & 1) === 1, bits: 1 })),
    { isMark: true, bits: stopBits + random.uniform() * longestPauseBits },
  ]);
  return [idle, ...characters, idle];
}

/** Another station's phase-continuous audio for five-bit codes, each sent from its lowest bit. */
export function rttySignal(codes: readonly number[], options: Partial<RttySender> = {}): Float32Array {
  const sender = { ...USUAL_SENDER, ...options };
  const elements = elementsOf(codes, sender);
  const samplesPerBit = sender.rateHz / (sender.baud * (1 + sender.speedError));
  const samples = new Float32Array(Math.round(elements.reduce((sum, { bits }) => sum + bits, 0) * samplesPerBit));
  let bitsSent = 0;
  let index = 0;
  let phase = 0;
  for (const { isMark, bits } of elements) {
    const step = (2 * Math.PI * (isMark ? sender.markHz : sender.spaceHz)) / sender.rateHz;
    const amplitude = sender.amplitude * (isMark ? sender.markGain : sender.spaceGain);
    bitsSent += bits;
    for (const end = Math.round(bitsSent * samplesPerBit); index < end; index++) {
      samples[index] = amplitude * Math.sin(phase);
      phase += step + (2 * Math.PI * sender.driftHzPerSecond * index) / sender.rateHz ** 2;
    }
    phase %= 2 * Math.PI;
  }
  return samples;
}

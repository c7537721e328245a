// What the demodulators are asked to do, and the measurements that say whether they do.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { encodeWav } from '../sim/audio/wav-writer.js';
import { USUAL_SENDER } from '../sim/radio/rtty-signal.js';
import { copyText } from '../sim/rtty/copy.js';
import { errorsIn, type Conditions, type Transmission } from './copy-signals.js';
import { run } from './peers/run.js';

const CONFIDENCES = [1, 1.5];

export const MOST_NOISE_CHARACTERS = 10;
export const NOISE_SECONDS = 60;
/** With the squelch on, a signal this weak still copies. */
export const SQUELCHED = { snrDb: -6, mostErrors: 0.01 };
export const CLASSIC = { snrDb: -4, mostErrors: 0.03 };

export interface Target extends Conditions {
  readonly name: string;
  /** The most errors that `matched` may make, for each of minimodem's. */
  readonly share: number;
}

const fading = (delaysSeconds: number[], spreadHz: number): Conditions => ({
  channel: { snrDb: 3, fading: { delaysSeconds, spreadHz } },
});

export const TARGETS: readonly Target[] = [
  { name: 'Noise, −8 dB', share: 0.5, channel: { snrDb: -8 } },
  { name: 'Noise, −7 dB', share: 0.5, channel: { snrDb: -7 } },
  { name: 'Two paths 2 ms apart, 1 Hz spread, +3 dB', share: 1, ...fading([0, 0.002], 1) },
  { name: 'Flat fading, 0.5 Hz spread, +3 dB', share: 1, ...fading([0], 0.5) },
  { name: '15 Hz high, −6 dB', share: 1, channel: { snrDb: -6, offsetHz: 15 } },
  { name: '15 Hz low, −6 dB', share: 1, channel: { snrDb: -6, offsetHz: -15 } },
  { name: 'Sender 2% fast, −6 dB', share: 1, sender: { speedError: 0.02 }, channel: { snrDb: -6 } },
  { name: 'Sender 2% slow, −6 dB', share: 1, sender: { speedError: -0.02 }, channel: { snrDb: -6 } },
  {
    name: 'Typed, with pauses of up to 9 bits, −5 dB',
    share: 1,
    sender: { longestPauseBits: 9 },
    channel: { snrDb: -5 },
  },
  { name: '1 stop bit, −6 dB', share: 1, sender: { stopBits: 1 }, channel: { snrDb: -6 } },
  { name: '2 stop bits, −6 dB', share: 1, sender: { stopBits: 2 }, channel: { snrDb: -6 } },
];

/** The whole design `rtty`, from samples to the text on its serial port. `classic` has its limiter out. */
export function gatewareCopy(samples: Float32Array, demodulator: 'matched' | 'classic', squelch = false): string {
  return copyText(samples, { demodulator, squelch, ...(demodulator === 'classic' && { limiter: false }) });
}

/** minimodem's text at each confidence level. Unlike the gateware, it is told the number of stop bits. */
export function minimodemCopies(samples: Float32Array, stopBits = USUAL_SENDER.stopBits): string[] {
  const { markHz, spaceHz, baud, rateHz } = USUAL_SENDER;
  const folder = mkdtempSync(join(tmpdir(), 'markspace-copy-'));
  try {
    const file = join(folder, 'signal.wav');
    writeFileSync(file, encodeWav(samples, rateHz));
    return CONFIDENCES.map((confidence) => {
      const options = Object.entries({ file, mark: markHz, space: spaceHz, stopbits: stopBits, confidence });
      const flags = options.map(([name, value]) => `--${name}=${value}`);
      return run(['minimodem', '--rx', '--quiet', '--baudot', ...flags, String(baud)]);
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export function errorRate(copy: string, { text }: Transmission): number {
  return errorsIn(copy, text) / text.length;
}

/** At the confidence level that does better on this signal. */
export function minimodemErrorRate(sent: Transmission, { sender }: Conditions): number {
  return Math.min(...minimodemCopies(sent.samples, sender?.stopBits).map((copy) => errorRate(copy, sent)));
}

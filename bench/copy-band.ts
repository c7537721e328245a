// The rows of the copy benchmark for a crowded band and for Morse, beside fldigi.
import { distance } from 'fastest-levenshtein';
import { USUAL_MORSE } from '../sim/radio/morse-signal.js';
import { USUAL_SENDER } from '../sim/radio/rtty-signal.js';
import { copyText } from '../sim/rtty/copy.js';
import { stationCopy } from '../sim/station/copy.js';
import { CROWDED_RTTY, HARDER_MORSE, HARDER_RTTY, MORSE_TARGETS, overs, type BandTarget } from './band-signals.js';
import { noiseAlone, printable, type Transmission } from './copy-signals.js';
import { errorRate, MOST_NOISE_CHARACTERS, NOISE_SECONDS } from './copy-targets.js';
import { fldigiCopy, type FldigiSetup } from './peers/fldigi.js';

/** fldigi takes real time, so these texts are short: about 80 s of RTTY, and two or three minutes of Morse. */
const CHARACTERS = { rtty: 440, morse: 200 };
const CW_FILTERS_HZ = [35, 80];
/** fldigi is told the speed of so many rows, and 20 WPM in the rest. */
const ROWS_WITH_KNOWN_SPEED = 4;
const OVER = 'AB1CDE 599 6671';
const OVERS = 27;

export interface Verdict {
  readonly cells: readonly string[];
  /** Absent where there is no target. */
  readonly holds?: boolean;
}

export const percent = (rate: number): string => `${(100 * rate).toFixed(1)}%`;

/** With its squelch off it prints from the noise before and after a signal, which is not held against it. */
function peerRate(copy: string, { text }: Transmission): number {
  const printed = printable(copy).trim();
  const cuts = Array.from({ length: 13 }, (_, cut) => cut);
  const errors = cuts.flatMap((from) => cuts.map((cut) => distance(printed.slice(from, printed.length - cut), text)));
  return Math.min(...errors) / text.length;
}

async function verdicts(
  targets: readonly BandTarget[],
  sent: readonly Transmission[],
  setups: (target: BandTarget, row: number) => FldigiSetup[],
  receivers: readonly ((samples: Float32Array) => string)[],
): Promise<Verdict[]> {
  const peer = await Promise.all(
    targets.map(async (target, row) => {
      const copies = await Promise.all(setups(target, row).map((setup) => fldigiCopy(sent[row].samples, setup)));
      return Math.min(...copies.map((copy) => peerRate(copy, sent[row])));
    }),
  );
  return targets.map(({ name, mostErrors }, row) => {
    const rates = receivers.map((receive) => errorRate(receive(sent[row].samples).trim(), sent[row]));
    const hasTarget = Number.isFinite(mostErrors);
    return {
      cells: [name, ...[...rates, peer[row]].map(percent), hasTarget ? `at most ${percent(mostErrors)}` : 'none'],
      holds: hasTarget ? rates.every((rate) => rate <= mostErrors) : undefined,
    };
  });
}

export function crowdedVerdicts(seed: number): Promise<Verdict[]> {
  const { markHz, spaceHz } = USUAL_SENDER;
  const targets = [...CROWDED_RTTY, ...HARDER_RTTY];
  const sent = targets.map((target) => target.transmission(CHARACTERS.rtty, seed));
  const setup = { modem: 'RTTY', carrierHz: (markHz + spaceHz) / 2, isReversed: true } as const;
  return verdicts(targets, sent, () => [setup], [copyText, stationCopy]);
}

export function morseVerdicts(seed: number): Promise<Verdict[]> {
  const targets = [...MORSE_TARGETS, ...HARDER_MORSE];
  const sent = targets.map((target) => target.transmission(CHARACTERS.morse, seed));
  const setups = ({ wpm }: BandTarget, row: number): FldigiSetup[] =>
    CW_FILTERS_HZ.map((hz) => ({
      modem: 'CW',
      carrierHz: USUAL_MORSE.toneHz,
      definitions: { CWBANDWIDTH: hz, CWSPEED: row < ROWS_WITH_KNOWN_SPEED ? wpm! : USUAL_MORSE.wpm },
    }));
  return verdicts(targets, sent, setups, [(samples) => stationCopy(samples, { mode: 'cw' })]);
}

export function* countVerdicts(seed: number): Generator<Verdict> {
  const most = (name: string, count: number, limit: number): Verdict => ({
    cells: [name, String(count), `at most ${limit}`],
    holds: count <= limit,
  });
  for (const snrDb of [10, 0]) {
    const copy = copyText(overs(Array(OVERS).fill(OVER), snrDb, seed));
    yield most(
      `Of ${OVERS} short overs at ${snrDb} dB, those with a digit added`,
      copy.match(/6671\d/g)?.length ?? 0,
      0,
    );
  }
  const pairs = copyText(
    overs(
      Array(10)
        .fill([OVER.replace('AB', 'XY'), OVER])
        .flat(),
      50,
      seed,
      { pauseSeconds: 0.3, levelsDb: [0, -40] },
    ),
  );
  yield most('Of 10 overs 0.3 s after one 40 dB stronger, those not whole', 11 - pairs.split(OVER).length, 0);
  const fromNoise = stationCopy(noiseAlone(NOISE_SECONDS, seed), { mode: 'cw' }).replaceAll(' ', '');
  yield most(`Morse characters from ${NOISE_SECONDS} s of noise alone`, fromNoise.length, MOST_NOISE_CHARACTERS);
}

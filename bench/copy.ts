// Prints the tables of docs/rtty-copy.md, which also gives the method, and draws its curve.
import { spawnSync } from 'node:child_process';
import { Command, InvalidArgumentError, Option } from 'commander';
import { BAD_USAGE, reportError } from '../src/cli/report-error.js';
import { WholeFile } from '../src/support/files/atomic.js';
import { FailureError, InputError } from '../src/support/errors.js';
import { countVerdicts, crowdedVerdicts, morseVerdicts, percent, type Verdict } from './copy-band.js';
import { curveSvg, RECEIVERS, type CurvePoint, type Rates } from './copy-curve.js';
import { noiseAlone, printable, transmission, type Conditions } from './copy-signals.js';
import {
  CLASSIC,
  errorRate,
  gatewareCopy,
  minimodemCopies,
  minimodemErrorRate,
  MOST_NOISE_CHARACTERS,
  NOISE_SECONDS,
  SQUELCHED,
  TARGETS,
} from './copy-targets.js';
import { hasFldigi } from './peers/fldigi.js';

const CURVE_SNRS_DB = [-11, -10, -9, -8, -7, -6, -5, -4];
const CHARACTERS = { least: 1000, usual: 2000, most: 20_000 };

interface Options {
  readonly seed: number;
  readonly characters: number;
  readonly curve?: string;
  readonly only?: 'noise' | 'band';
}

const decibels = (snrDb: number): string => `${snrDb} dB`.replace('-', '−');
const percents = (rates: Rates): string[] => RECEIVERS.map((name) => percent(rates[name]));
const printRow = (cells: readonly string[]): void => console.log(`| ${cells.join(' | ')} |`);

function printHeadings(headings: readonly string[]): void {
  console.log();
  printRow(headings);
  printRow(headings.map(() => '---'));
}

/** The table and the curve share some signals, which are measured once. */
function rateMeter({ characters, seed }: Options): (conditions: Conditions) => Rates {
  const known = new Map<string, Rates>();
  return (conditions) => {
    const key = JSON.stringify([conditions.sender, conditions.channel]);
    if (known.has(key)) return known.get(key)!;
    const sent = transmission(conditions, characters, seed);
    const rates = {
      matched: errorRate(gatewareCopy(sent.samples, 'matched'), sent),
      classic: errorRate(gatewareCopy(sent.samples, 'classic'), sent),
      minimodem: minimodemErrorRate(sent, conditions),
    };
    known.set(key, rates);
    return rates;
  };
}

function* squelchVerdicts({ characters, seed }: Options): Generator<Verdict> {
  const hiss = noiseAlone(NOISE_SECONDS, seed);
  const counts = [
    printable(gatewareCopy(hiss, 'matched', true)).length,
    printable(gatewareCopy(hiss, 'classic', true)).length,
    Math.min(...minimodemCopies(hiss).map((copy) => printable(copy).length)),
  ];
  const name = `Characters from ${NOISE_SECONDS} s of noise alone, squelch on`;
  yield {
    cells: [name, ...counts.map(String), `at most ${MOST_NOISE_CHARACTERS}`],
    holds: counts[0] <= MOST_NOISE_CHARACTERS,
  };

  const conditions = { channel: { snrDb: SQUELCHED.snrDb } };
  const sent = transmission(conditions, characters, seed);
  const rates = {
    matched: errorRate(gatewareCopy(sent.samples, 'matched', true), sent),
    classic: errorRate(gatewareCopy(sent.samples, 'classic', true), sent),
    minimodem: minimodemErrorRate(sent, conditions),
  };
  yield {
    cells: [
      `Noise, ${decibels(SQUELCHED.snrDb)}, squelch on`,
      ...percents(rates),
      `at most ${percent(SQUELCHED.mostErrors)}`,
    ],
    holds: rates.matched <= SQUELCHED.mostErrors,
  };
}

function* verdicts(ratesAt: (conditions: Conditions) => Rates, options: Options): Generator<Verdict> {
  for (const target of TARGETS) {
    const rates = ratesAt(target);
    const most = target.share * rates.minimodem;
    yield { cells: [target.name, ...percents(rates), `at most ${percent(most)}`], holds: rates.matched <= most };
  }
  yield* squelchVerdicts(options);
  const rates = ratesAt({ channel: { snrDb: CLASSIC.snrDb } });
  yield {
    cells: [`Noise, ${decibels(CLASSIC.snrDb)}`, ...percents(rates), `classic at most ${percent(CLASSIC.mostErrors)}`],
    holds: rates.classic <= CLASSIC.mostErrors,
  };
}

function measureCurve(ratesAt: (conditions: Conditions) => Rates): CurvePoint[] {
  printHeadings(['SNR', ...RECEIVERS]);
  return CURVE_SNRS_DB.map((snrDb) => {
    const rates = ratesAt({ channel: { snrDb } });
    printRow([decibels(snrDb), ...percents(rates)]);
    return { snrDb, rates };
  });
}

function minimodemVersion(): string {
  const { error, stdout } = spawnSync('minimodem', ['--version'], { encoding: 'utf8' });
  if (error) throw new InputError('This benchmark compares with minimodem, which is not installed. Install it first.');
  return stdout.split('\n')[0];
}

async function bench(options: Options): Promise<void> {
  const { seed, only } = options;
  const peer = minimodemVersion();
  if (only !== 'noise' && !hasFldigi())
    throw new InputError('Install fldigi, pulseaudio, pulseaudio-utils and xvfb, or add --only noise.');
  // Opened first, so that a bad path is refused before minutes of work.
  const picture = options.curve === undefined ? undefined : new WholeFile(options.curve);
  try {
    console.log(`Seed ${options.seed}, ${options.characters} characters a row, beside ${peer}.`);
    const ratesAt = rateMeter(options);
    let missed = 0;
    const printTable = (columns: readonly string[], rows: Iterable<Verdict>): void => {
      printHeadings(['Signal', ...columns, 'Target', 'Verdict']);
      for (const { cells, holds } of rows) {
        printRow([...cells, holds === undefined ? '' : holds ? 'holds' : 'MISSED']);
        missed += Number(holds === false);
      }
    };
    if (only !== 'band') printTable(RECEIVERS, verdicts(ratesAt, options));
    if (only !== 'noise') {
      printTable(['rtty', 'station', 'fldigi'], await crowdedVerdicts(seed));
      printTable(['station', 'fldigi'], await morseVerdicts(seed));
      printTable(['Count'], countVerdicts(seed));
    }
    picture?.write(curveSvg(measureCurve(ratesAt)));
    picture?.commit();
    if (missed > 0) throw new FailureError(`Targets missed: ${missed}.`);
  } finally {
    picture?.discard();
  }
}

const wholeNumber =
  (least: number, most: number) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };

await new Command('npm run bench:copy --')
  .description("Measure the receivers' character errors beside minimodem's and fldigi's, on the same signals.")
  .option('--seed <number>', 'chooses the texts, the noise and the fading', wholeNumber(0, 2 ** 32 - 1), 1000)
  .option(
    '--characters <count>',
    'the length of each text that minimodem gets',
    wholeNumber(CHARACTERS.least, CHARACTERS.most),
    CHARACTERS.usual,
  )
  .option('--curve <svg>', 'also measure errors against SNR, and draw them in this file')
  .addOption(new Option('--only <part>', 'RTTY in noise, or the crowded band and Morse').choices(['noise', 'band']))
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : BAD_USAGE))
  .action(bench)
  .parseAsync()
  .catch((error) => (process.exitCode = reportError(error)));

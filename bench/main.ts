// Prints the table of docs/speed.md, which also gives the method.
import { cpus } from 'node:os';
import { Command, InvalidArgumentError } from 'commander';
import { BAD_USAGE, reportError } from '../src/cli/report-error.js';
import { FailureError, InputError } from '../src/support/errors.js';
import { suggest } from '../src/support/nearest.js';
import { buildRows } from './build-rows.js';
import { paddleRows } from './paddle-rows.js';
import { COMMAND_ROWS, editRows, INPUT_ROWS } from './process-rows.js';
import type { BenchOptions, Group, Row } from './row.js';
import { PROCESSOR_ROWS } from './processor-rows.js';
import { busyRows, cellRows, twoClockRows, videoRows } from './stepping-rows.js';

const GROUPS: readonly Group[] = [
  ...PROCESSOR_ROWS,
  busyRows,
  twoClockRows,
  videoRows,
  ...COMMAND_ROWS,
  editRows,
  cellRows,
  ...INPUT_ROWS,
  paddleRows,
  buildRows,
];
const NAMES = GROUPS.map(({ name }) => name);
const HEADINGS = ['Work', 'Beside', 'Ours', 'Theirs', 'Ratio', 'Target'];

const figure = (value: number): string =>
  Number(value.toPrecision(3)).toLocaleString('en', { maximumFractionDigits: 6 });
const lineOf = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;

function isMet({ ours, theirs, target }: Row): boolean {
  if (!target) return true;
  return 'atMost' in target ? ours / theirs <= target.atMost : theirs / ours >= target.timesFaster;
}

function cellsOf(row: Row): string[] {
  const { work, beside, ours, theirs, unit, target } = row;
  const isSpeed = target !== undefined && 'timesFaster' in target;
  const ratio = isSpeed ? `${figure(theirs / ours)} times as fast` : `${figure(ours / theirs)} of it`;
  const bound = !target ? '' : isSpeed ? `at least ${target.timesFaster}` : `at most ${target.atMost}`;
  return [
    work,
    beside,
    `${figure(ours)} ${unit}`,
    `${figure(theirs)} ${unit}`,
    ratio,
    isMet(row) ? bound : `${bound}: MISSED`,
  ];
}

function groupNamed(name: string): Group {
  const group = GROUPS.find((each) => each.name === name);
  if (!group) throw new InputError(`Unknown rows "${name}". ${suggest(name, NAMES)}`);
  return group;
}

function parseRuns(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number above zero.');
}

async function bench(names: readonly string[], options: BenchOptions): Promise<void> {
  const groups = names.length > 0 ? names.map(groupNamed) : GROUPS;
  console.log(
    `Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0]?.model}, medians of ${options.runs}.\n`,
  );
  for (const cells of [HEADINGS, HEADINGS.map(() => '---')]) console.log(lineOf(cells));
  let missed = 0;
  for (const group of groups) {
    for await (const row of group.rows(options)) {
      console.log(lineOf(cellsOf(options.quick ? { ...row, target: undefined } : row)));
      missed += Number(!options.quick && !isMet(row));
    }
  }
  if (missed > 0) throw new FailureError(`Targets missed: ${missed}.`);
}

await new Command('npm run bench --')
  .description('Measure the simulator and the build beside other tools, and check that the results agree.')
  .argument('[rows...]', `${NAMES.join(', ')} (default: all)`)
  .option('--runs <count>', 'how many runs each median is taken from', parseRuns, 3)
  .option('--whole', "run Verilator on all of each command's stimulus, which takes minutes each time", false)
  .option('--quick', 'short inputs and no targets, only to see that the benchmark works', false)
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : BAD_USAGE))
  .action(bench)
  .parseAsync()
  .catch((error) => (process.exitCode = reportError(error)));

// Builds every design on every board, checks the timing margin, and writes the table in docs/builds.md.
// With names of designs or boards as arguments, it builds only those and leaves the page alone.
import { join } from 'node:path';
import { BOARDS } from '../src/fpga/boards/index.js';
import { marginOf, TIMING_MARGIN } from '../src/flow/build/build.js';
import { reportError } from '../src/cli/report-error.js';
import { DESIGN_NAMES } from '../src/exports/built-in-designs.js';
import { writeWhole } from '../src/support/files/atomic.js';
import { PACKAGE_ROOT } from '../src/support/files/package.js';
import { FailureError, InputError } from '../src/support/errors.js';
import { suggest } from '../src/support/nearest.js';
import { versionOf } from '../src/flow/toolchain/packages.js';
import { buildAll, COMBINATIONS, percentOf, type Combination, type Outcome } from './build-matrix.js';

const HEADINGS = ['Design', 'Board', 'Chip', 'Logic cells', 'Block RAMs', 'Clock, MHz', 'Reached, MHz', 'Margin'];

function chosen(names: readonly string[]): Combination[] {
  const boardNames = BOARDS.map(({ name }) => name);
  const known = [...DESIGN_NAMES, ...boardNames];
  const unknown = names.find((name) => !known.includes(name));
  if (unknown) throw new InputError(`Unknown design or board "${unknown}". ${suggest(unknown, known)}`);
  const isWanted = (name: string, kind: readonly string[]): boolean =>
    names.includes(name) || !names.some((one) => kind.includes(one));
  return COMBINATIONS.filter(({ design, board }) => isWanted(design, DESIGN_NAMES) && isWanted(board.name, boardNames));
}

function rowOf({ design, board, report }: Outcome): string[] {
  const names = [design, board.name, board.device.toUpperCase()];
  if (!report) return [...names, 'failed', '', '', '', ''];
  const { cells, ram, clock } = report;
  const usage = [cells, ram].map(({ used, available }) => `${used} of ${available}`);
  return [
    ...names,
    ...usage,
    String(clock.requiredMHz),
    clock.achievedMHz?.toFixed(1) ?? '',
    percentOf(marginOf(report)),
  ];
}

function tableOf(outcomes: readonly Outcome[]): string {
  const rows = [HEADINGS, ...outcomes.map(rowOf)];
  const widths = HEADINGS.map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  rows.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  return rows.map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |\n`).join('');
}

function pageOf(table: string): string {
  return `# Sizes and speeds of the builds

\`npm run builds\` builds each design on each board at its default settings, and writes this page. It fails if a build has
less than ${percentOf(TIMING_MARGIN)} timing margin. \`npm run builds -- keyer icestick\` builds a part and only prints it.

The figures come from Yosys ${versionOf('yosys')} and nextpnr ${versionOf('nextpnr')} at a fixed seed. The clock rate reached is nextpnr's
estimate. \`rtty\` and \`station\` are too large for the HX1K.

${table}`;
}

async function main(names: readonly string[]): Promise<void> {
  const outcomes = await buildAll(chosen(names), join(PACKAGE_ROOT, 'build'), ({ design, board, problem }) =>
    console.error(`${design} on ${board.name}: ${problem ?? 'built'}`),
  );
  const table = tableOf(outcomes);
  process.stdout.write(table);
  if (names.length === 0) writeWhole(join(PACKAGE_ROOT, 'docs', 'builds.md'), pageOf(table));
  const failures = outcomes.filter(({ problem }) => problem).length;
  if (failures > 0)
    throw new FailureError(`${failures} of ${outcomes.length} builds failed or lack the timing margin.`);
}

await main(process.argv.slice(2)).catch((error) => (process.exitCode = reportError(error)));

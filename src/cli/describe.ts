import { DEFAULT_BOARD, type Board } from '../fpga/boards/index.js';
import type { Design } from '../fpga/design/index.js';
import { showValue } from '../fpga/design/settings.js';

const PAGE_WIDTH = 120;
const NARROWEST_LAST_COLUMN = 40;
const GAP = '  ';

export function wrap(text: string, width: number = PAGE_WIDTH): string[] {
  return text.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S+`, 'g')) ?? [''];
}

/** Indented columns, of which the last is wrapped. */
export function columns(rows: readonly (readonly string[])[]): string {
  const widths = (rows[0] ?? []).slice(0, -1).map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const lines = rows.flatMap((row) => {
    const start = GAP + widths.map((width, column) => row[column].padEnd(width) + GAP).join('');
    const last = wrap(row.at(-1)!, Math.max(NARROWEST_LAST_COLUMN, PAGE_WIDTH - start.length));
    return last.map((line, index) => ((index === 0 ? start : ' '.repeat(start.length)) + line).trimEnd());
  });
  return lines.join('\n');
}

/** Each setting with its default on `board`, what it does and what it takes. */
export function describeSettings({ settings }: Design, board: Board = DEFAULT_BOARD): string {
  const rows = Object.entries(settings).map(([name, { defaultOn, help, accepts }]) => [
    `${name}=${showValue(defaultOn(board))}`,
    `${help.replace(/\.$/, '')} (${accepts})`,
  ]);
  return rows.length === 0 ? `${GAP}No settings` : columns(rows);
}

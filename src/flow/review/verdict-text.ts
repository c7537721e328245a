import { listOf } from '../../support/nearest.js';
import type { Verdict } from './prove.js';
import type { Stimulus } from './stimulus.js';

const MOST_INPUT_LINES = 12;

export function inputLines({ changes }: Stimulus): string[] {
  if (changes.length === 0) return ['Every input is 0 from power-up.'];
  const byCycle = new Map<number, string[]>();
  for (const { cycle, input, value } of changes)
    byCycle.set(cycle, [...(byCycle.get(cycle) ?? []), `${input}=${value}`]);
  const lines = [...byCycle].map(([cycle, settings]) => `  cycle ${cycle}: ${settings.join(' ')}`);
  const unlisted = lines.length - MOST_INPUT_LINES;
  const rest = unlisted > 0 ? [`  and changes in ${unlisted} more cycles`] : [];
  return ['Inputs from power-up, 0 until set:', ...lines.slice(0, MOST_INPUT_LINES), ...rest];
}

export interface VerdictContext {
  /** The outputs that only one version has. */
  readonly uncompared: readonly string[];
  readonly vcdPath: string;
}

/** The verdict's word with what it rests on, and then any details. */
export function verdictLines(verdict: Verdict, { uncompared, vcdPath }: VerdictContext): string[] {
  switch (verdict.kind) {
    case 'equivalent': {
      const caveat = `This leaves out ${listOf(uncompared, 'and')}, which only one version has.`;
      return ['equivalent (proved for all time)', ...(uncompared.length > 0 ? [caveat] : [])];
    }
    case 'differs': {
      const { cycle, output, before, after } = verdict.difference;
      const headline = `differs (in cycle ${cycle}, ${output} is ${after} and was ${before})`;
      return [headline, ...inputLines(verdict.difference.stimulus), `Replayed on the simulator: ${vcdPath}`];
    }
    case 'undecided': {
      const reach = `Depth reached: no inputs show a difference in the first ${verdict.depth} cycles.`;
      return [`undecided (${verdict.reason})`, verdict.depth > 0 ? reach : 'Depth reached: 0 cycles.'];
    }
  }
}

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** One comparison, from medians that were measured in the same run. */
export interface Row {
  readonly work: string;
  readonly beside: string;
  readonly ours: number;
  readonly theirs: number;
  readonly unit: 's' | 'ms' | 'MB' | 'ns/cycle';
  /** `atMost` bounds ours divided by theirs, and `timesFaster` is the least for theirs divided by ours. */
  readonly target?: { readonly timesFaster: number } | { readonly atMost: number };
}

export interface BenchOptions {
  readonly runs: number;
  /** Short inputs, which show that the benchmark works and give no figure worth keeping. */
  readonly quick: boolean;
  /** Verilator runs all of a command's stimulus, where it would run the start and have its time scaled. */
  readonly whole: boolean;
}

/** Rows that share their set-up. The command line picks groups by name. */
export interface Group {
  readonly name: string;
  rows(options: BenchOptions): AsyncIterable<Row>;
}

/** A group whose rows work in a folder, which is removed afterwards. */
export function groupInFolder(
  name: string,
  rows: (folder: string, options: BenchOptions) => AsyncIterable<Row>,
): Group {
  return {
    name,
    async *rows(options) {
      const folder = mkdtempSync(join(tmpdir(), 'markspace-bench-'));
      try {
        yield* rows(folder, options);
      } finally {
        rmSync(folder, { recursive: true, force: true });
      }
    },
  };
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export async function secondsFor(action: () => unknown): Promise<number> {
  const start = performance.now();
  await action();
  return (performance.now() - start) / 1000;
}

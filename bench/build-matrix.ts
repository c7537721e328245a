import { join } from 'node:path';
import { BOARDS, type Board } from '../src/fpga/boards/index.js';
import { build, marginOf, TIMING_MARGIN, type BuildReport } from '../src/flow/build/build.js';
import { builtInDesign, DESIGN_NAMES } from '../src/exports/built-in-designs.js';
import { MarkspaceError } from '../src/support/errors.js';
import { PARALLEL_JOBS } from '../src/flow/toolchain/index.js';

const TOO_LARGE_FOR_HX1K = ['rtty', 'station'];

export interface Combination {
  readonly design: string;
  readonly board: Board;
}

export interface Outcome extends Combination {
  /** Absent if the build failed. */
  readonly report?: BuildReport;
  /** Why it failed, or that it lacks the timing margin. */
  readonly problem?: string;
}

/** Every design on every board that it is meant for, at its default settings. */
export const COMBINATIONS: readonly Combination[] = DESIGN_NAMES.flatMap((design) =>
  BOARDS.filter(({ device }) => device !== 'hx1k' || !TOO_LARGE_FOR_HX1K.includes(design)).map((board) => ({
    design,
    board,
  })),
);

export function percentOf(fraction: number): string {
  return `${Math.floor(fraction * 100)}%`;
}

export async function buildOne({ design, board }: Combination, folder: string): Promise<Outcome> {
  try {
    const { report } = await build(await builtInDesign(design), {
      board,
      out: join(folder, `${design}-${board.name}`),
    });
    const margin = marginOf(report);
    const problem =
      margin < TIMING_MARGIN
        ? `The timing margin is ${percentOf(margin)}, under ${percentOf(TIMING_MARGIN)}.`
        : undefined;
    return { design, board, report, problem };
  } catch (error) {
    if (error instanceof MarkspaceError) return { design, board, problem: error.message };
    throw error;
  }
}

/** One build to a core. The largest designs, which are listed last, start first, so that the cores finish together. */
export async function buildAll(
  combinations: readonly Combination[],
  folder: string,
  onDone: (outcome: Outcome) => void,
): Promise<Outcome[]> {
  const waiting = [...combinations.entries()];
  const outcomes: Outcome[] = [];
  const work = async (): Promise<void> => {
    while (waiting.length > 0) {
      const [index, combination] = waiting.pop()!;
      outcomes[index] = await buildOne(combination, folder);
      onDone(outcomes[index]);
    }
  };
  await Promise.all(Array.from({ length: PARALLEL_JOBS }, work));
  return outcomes;
}

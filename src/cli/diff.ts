import { InvalidArgumentError, type Command } from 'commander';
import { join } from 'node:path';
import type { ProofOptions } from '../flow/review/review.js';
import { InputError } from '../support/errors.js';
import { generateFromOptions, generatingCommand } from './emit.js';
import { examples, type DesignOptions } from './options.js';
import { withProgress } from './progress.js';

export const DEFAULT_PROOF_SECONDS = 60;
const MOST_SECONDS = 86_400;
export const DEFAULT_PROOF_OUT = join('build', 'prove');
const DIFFERENT = 1;

interface DiffOptions extends DesignOptions {
  readonly against?: string;
  readonly prove?: boolean;
  readonly timeLimit?: number;
  readonly out?: string;
}

export function parseSeconds(typed: string): number {
  const seconds = Number(typed.replace(',', '.').replace(/s$/, ''));
  if (seconds >= 1 && seconds <= MOST_SECONDS) return seconds;
  throw new InvalidArgumentError(`Give a number of seconds from 1 to ${MOST_SECONDS}.`);
}

function proofOptions({ prove, timeLimit, out }: DiffOptions): ProofOptions | undefined {
  if (prove) return { seconds: timeLimit ?? DEFAULT_PROOF_SECONDS, out: out ?? DEFAULT_PROOF_OUT };
  if (timeLimit === undefined && out === undefined) return undefined;
  throw new InputError('--time-limit and --out belong to --prove. Add --prove, or leave them out.');
}

async function diff(design: string | undefined, options: DiffOptions): Promise<void> {
  const { against } = options;
  const proof = proofOptions(options);
  const { changedFiles, unifiedDiff } = await import('../flow/review/file-changes.js');
  const { readFolder, revisionReader } = await import('../flow/review/stored.js');
  const read = against === undefined ? readFolder : revisionReader(against);
  const comparisons = (await generateFromOptions(design, options))
    .map((generated) => ({ generated, stored: read(generated) }))
    .map((sides) => ({ ...sides, changes: changedFiles(sides.stored, sides.generated.files) }))
    .filter(({ changes }) => changes.length > 0);
  if (comparisons.length === 0) return console.error('No differences.');

  process.exitCode = DIFFERENT;
  const patch = comparisons.flatMap(({ changes }) => changes.map(unifiedDiff)).join('');
  if (against === undefined && !proof) {
    process.stdout.write(patch);
    return console.error(
      'The generated files differ from the stored ones. Run "emit" in place of "diff" to store them.',
    );
  }
  const { review } = await import('../flow/review/review.js');
  const reviews = await withProgress((onProgress) => Promise.all(comparisons.map((one) => review(one, onProgress))));
  process.stdout.write(`${reviews.map(({ summary }) => summary).join('\n')}\n\n${patch}`);
  if (!proof) return;

  let isHarmless = true;
  for (const { prove } of reviews) {
    const outcome = await withProgress((onProgress) => prove(proof, onProgress));
    if (outcome.text) console.log(`\n${outcome.text}`);
    isHarmless &&= outcome.isHarmless;
  }
  if (isHarmless) process.exitCode = 0;
}

export function diffCommand(): Command {
  const command = generatingCommand('diff')
    .description('Compare what the source generates with rtl-out/ and constraints/.')
    .option('--against <revision>', 'compare with those folders at a git revision, and open with a summary')
    .option('--prove', 'give each changed module a verdict: equivalent, differs or undecided')
    .option(
      '--time-limit <seconds>',
      `how long --prove may search for each module (default: ${DEFAULT_PROOF_SECONDS})`,
      parseSeconds,
    )
    .option('--out <folder>', `where --prove writes its VCD files (default: ${DEFAULT_PROOF_OUT})`)
    .action(diff);
  return examples(command, [
    'markspace diff',
    'markspace diff bas2 --against main',
    'markspace diff blinker.ts --against HEAD~1 --prove',
  ]);
}

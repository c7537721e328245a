import { dirname, join } from 'node:path';
import { Command } from 'commander';
import type { Finding, NamedProperty } from '../flow/prove/prove-properties.js';
import { verdictOf } from '../flow/prove/verdict.js';
import { inputLines } from '../flow/review/verdict-text.js';
import { digestOf, safeIdentifier } from '../language/verilog/identifiers.js';
import { InputError } from '../support/errors.js';
import { prepareFolder, replaceOutputs, WholeFile } from '../support/files/atomic.js';
import { DEFAULT_PROOF_OUT, DEFAULT_PROOF_SECONDS, parseSeconds } from './diff.js';
import { addDesignOptions, designOrLibrary, examples, type DesignOptions } from './options.js';
import { withProgress } from './progress.js';

const NOT_PROVED = 1;

interface ProveOptions extends DesignOptions {
  readonly timeLimit?: number;
  readonly out?: string;
}

function fileNameFor({ name }: NamedProperty, all: readonly NamedProperty[]): string {
  const keyOf = (text: string): string => safeIdentifier(text).toLowerCase();
  const isShared = all.some((other) => other.name !== name && keyOf(other.name) === keyOf(name));
  return `${safeIdentifier(name)}${isShared ? `-${digestOf(name).slice(0, 6)}` : ''}.vcd`;
}

function storeTrace(finding: Finding, folder: string, name: string): string[] {
  if (finding.kind !== 'found') {
    replaceOutputs(folder, new Map(), [name]);
    return [];
  }
  const path = join(folder, name);
  prepareFolder(dirname(path));
  const file = new WholeFile(path);
  try {
    finding.trace.writeVcd((text) => file.write(text));
    file.commit();
  } finally {
    file.discard();
  }
  return [...inputLines(finding.trace.stimulus), `Replayed on the simulator: ${path}`];
}

async function prove(design: string, options: ProveOptions): Promise<void> {
  const subject = await designOrLibrary(design, options);
  const name = 'design' in subject ? subject.design.name : safeIdentifier(subject.netlist.top.name);
  const { Prover } = await import('../flow/prove/prove-properties.js');
  const prover = new Prover(subject.netlist, options.timeLimit ?? DEFAULT_PROOF_SECONDS);
  if (prover.goals.length === 0)
    throw new InputError(`${name} has nothing to prove. Add m.assert(name, condition) or m.cover(name, condition).`);
  for (const assumption of prover.assumptions) console.error(`Assuming ${assumption.name}.`);
  if (prover.hasSeveralClocks)
    console.error('The clocks may have any rates. A cycle here is a step in which some of them have an edge.');
  for (const goal of prover.goals) {
    const finding = await withProgress((onProgress) => {
      onProgress(`Proving ${goal.name}`);
      return prover.search(goal.property);
    });
    const { word, detail } = verdictOf(goal, finding);
    const details = storeTrace(finding, join(options.out ?? DEFAULT_PROOF_OUT, name), fileNameFor(goal, prover.goals));
    console.log(
      [`${goal.name}: ${word} (${detail})`, ...(word === 'failed' ? details : details.slice(-1))].join('\n  '),
    );
    if (word !== 'proved') process.exitCode = NOT_PROVED;
  }
}

export function proveCommand(): Command {
  const command = new Command('prove')
    .description('Prove each m.assert() and m.cover() of a design, or show the inputs that break it.')
    .argument('<design>', 'your .ts file, whose default export is a design or a module');
  addDesignOptions(command)
    .option(
      '--time-limit <seconds>',
      `how long to search for each property (default: ${DEFAULT_PROOF_SECONDS})`,
      parseSeconds,
    )
    .option('--out <folder>', `where the VCD files go (default: ${DEFAULT_PROOF_OUT})`)
    .action(prove);
  return examples(command, ['markspace prove arbiter.ts', 'markspace prove queue.ts --time-limit 300']);
}

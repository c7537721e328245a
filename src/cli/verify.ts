import { Command, InvalidArgumentError } from 'commander';
import type { Configured } from '../fpga/design/index.js';
import { looseKey } from '../support/loose-key.js';
import type { Testbench } from '../flow/verify/verify.js';
import { builtIns } from './built-ins.js';
import { isDesignPath, loadDesign, testbenchIn } from './load-design.js';
import { addDesignOptions, configureFromOptions, examples, readChoices, type DesignOptions } from './options.js';
import { withProgress } from './progress.js';

interface VerifyCommandOptions extends DesignOptions {
  readonly cycles?: number;
}

interface Subject {
  readonly configured: Configured;
  readonly testbench: Testbench;
}

function parseCycles(text: string): number {
  const count = Number(text.replaceAll('_', ''));
  if (Number.isSafeInteger(count) && count > 0) return count;
  throw new InvalidArgumentError('Give a whole number above zero, such as 1000000 or 1e6.');
}

async function usersSubject(path: string, options: DesignOptions): Promise<Subject> {
  const configured = await configureFromOptions(path, options);
  return { configured, testbench: testbenchIn(path, configured.design) };
}

async function builtInSubject(name: string, options: DesignOptions): Promise<Subject> {
  const design = await loadDesign(name);
  const { exercise, exerciseSettings = {} } = await builtIns.exercise(design.name);
  const chosen = Object.keys((await readChoices(options)).settings).map(looseKey);
  const added = Object.entries(exerciseSettings).filter(([key]) => !chosen.includes(looseKey(key)));
  const configured = await configureFromOptions(design, options, Object.fromEntries(added));
  if (added.length > 0) console.error(`The testbench sets ${added.map((pair) => pair.join('=')).join(', ')}.`);
  return { configured, testbench: exercise };
}

async function runVerify(design: string, options: VerifyCommandOptions): Promise<void> {
  const { configured, testbench } = await (isDesignPath(design) ? usersSubject : builtInSubject)(design, options);
  const { synthesiseChip, verify } = await import('../flow/verify/verify.js');
  const { describeVerdict } = await import('../flow/verify/describe-verdict.js');
  const verdict = await withProgress(async (onProgress) => {
    onProgress('Synthesising');
    const cells = await synthesiseChip(configured);
    return verify(configured, cells, testbench, {
      mostCycles: options.cycles,
      onProgress: (cycle) => onProgress(`Comparing cycle ${cycle}`),
    });
  });
  const { result, notes } = describeVerdict(configured, verdict);
  console.log(result);
  for (const note of notes) console.error(note);
  if (verdict.mismatch) process.exitCode = 1;
}

export function verifyCommand(): Command {
  const command = new Command('verify')
    .description("Run a design's testbench on its source and on its synthesised netlist, and compare the pins.")
    .argument('<design>', 'a name from "markspace list", or your own .ts file');
  addDesignOptions(command)
    .option('--cycles <count>', 'stop after so many clock cycles (default: at the end of the testbench)', parseCycles)
    .action(runVerify);
  return examples(command, [
    'markspace verify bas2',
    'markspace verify keyer --board icestick --set wpm=25',
    'markspace verify blink.ts --cycles 1e6',
  ]);
}

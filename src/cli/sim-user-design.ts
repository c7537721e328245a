import type { Command } from 'commander';
import { userLineOf } from '../support/files/package.js';
import { simulate } from '../language/simulator/index.js';
import { FailureError, MarkspaceError } from '../support/errors.js';
import { testbenchIn } from './load-design.js';
import { configureFromOptions, examples } from './options.js';
import { Outputs } from './sim-outputs.js';
import { simCommand, type SimOptions } from './sim-shared.js';

async function runTestbench(path: string, options: SimOptions): Promise<void> {
  const configured = await configureFromOptions(path, options);
  const testbench = testbenchIn(path, configured.design);
  const sim = simulate(configured);
  let failure: { error: unknown } | undefined;
  // A failed testbench is when the waveforms are wanted most, so the file is kept.
  await Outputs.during([path, options.config], async (outputs) => {
    outputs.vcd(options.vcd, sim);
    try {
      sim.run(testbench(sim, configured));
    } catch (error) {
      failure = { error };
    }
  });
  const when = `cycle ${sim.cycle} (${Number(sim.seconds.toPrecision(6))} s)`;
  if (!failure) return void process.stderr.write(`The testbench of ${configured.design.name} ended at ${when}.\n`);
  const { error } = failure;
  const message = error instanceof Error ? error.message : String(error);
  const isLocated = error instanceof MarkspaceError && /^\S+:\d+: /.test(message);
  throw new FailureError(
    `${isLocated ? '' : `${userLineOf(error) ?? path}: `}${message}\nThe testbench failed at ${when}.`,
  );
}

export function userDesignCommand(): Command {
  const command = simCommand('sim')
    .description('Run the testbench of your own design. What it prints is the result.')
    .argument('<file>', 'your .ts file')
    .action(runTestbench);
  return examples(command, ['markspace sim blink.ts --vcd blink.vcd']);
}

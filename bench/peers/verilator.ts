import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../src/support/files/package.js';
import { HARNESS, type Harness, type Peer } from './harness.js';
import { run } from './run.js';

const MAIN = join(PACKAGE_ROOT, 'bench', 'peers', 'replay.cpp');

/** `-O3` for the fastest simulation, or `-O0` for the quickest compile. */
export type Optimisation = '-O0' | '-O1' | '-O3';

/** Compiles a design's Verilog with Verilator, without tracing, in a folder of the caller's. */
export function compileVerilator(harness: Harness, folder: string, optimisation: Optimisation = '-O3'): Peer {
  writeFileSync(join(folder, 'verilator.v'), harness.verilog);
  const { second } = harness;
  const fast = ['-O3', '--x-assign', 'fast', '--x-initial', 'fast', '--noassert', '--no-timing'];
  const compiler = [
    '-MAKEFLAGS',
    `OPT_FAST=${optimisation} OPT_GLOBAL=${optimisation} OBJCACHE=`,
    '-CFLAGS',
    `-march=native${second ? ` -DSECOND_PERIOD=${second.period} -DSECOND_PHASE=${second.phase}` : ''}`,
  ];
  const sources = ['--top-module', HARNESS, '--prefix', 'Vharness', 'verilator.v', MAIN];
  run(['verilator', '--cc', '--exe', '--build', '-j', '0', '-Wno-fatal', ...fast, ...compiler, ...sources], folder);
  return {
    command: (stimulus) => [join(folder, 'obj_dir', 'Vharness'), harness.writeStimulus(folder, stimulus)],
    read: (output) => harness.readOutputs(output),
  };
}

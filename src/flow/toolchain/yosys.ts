import { QUICK_SLICE_FUNCTION } from './block-ram-map.js';
import { Cache } from './cache.js';
import { SIGNED_OPERAND } from './comparison-map.js';
import { DEVICES, type Device } from './devices.js';
import { versionOf } from './packages.js';
import { runTool, ToolError, type ToolResult } from './run-tool.js';
import type { Job } from './worker.js';

const PLAIN_IDENTIFIER = /^[A-Za-z_][\w$]*$/;

// Each ABC can fail an assertion on valid input (for ABC9, YosysHQ/yosys#4349). The last way needs neither.
const MAPPERS = ['-abc9', '-noabc9', '-noabc9 -noabc'];

// Yosys's optimisations can leave a memory in a form that fits no block RAM. It is then free to use logic.
const UNMAPPED_MEMORY = /no valid mapping found for memory/;
const BLOCK_RAM_ONLY = 'ram_style = "block"';

export interface SynthesisInput {
  readonly verilog: string;
  readonly top: string;
  /** The UP5K if not given. */
  readonly device?: Device;
}

export interface Synthesis {
  /** Yosys's netlist of iCE40 cells. */
  readonly json: string;
  readonly log: string;
}

/** Runs a script on the given files. A failure is a `ToolError`, which holds the log. */
export function runYosys(script: string, files: Job['files'], timeLimitSeconds?: number): Promise<ToolResult> {
  const job: Job = { tool: 'yosys', args: ['-Q', '-s', 'script.ys'], files: { ...files, 'script.ys': script } };
  return runTool(job, timeLimitSeconds);
}

/** A name as one word of a script. Generated names always pass. */
export function scriptWord(name: string): string {
  if (!PLAIN_IDENTIFIER.test(name)) throw new Error(`${JSON.stringify(name)} is not a plain Verilog name.`);
  return name;
}

/** The scripts to try, best first. None uses DSP blocks, which only some parts have. */
export function synthesisScripts({ top, device = 'up5k' }: SynthesisInput): string[] {
  const options = `-top ${scriptWord(top)} -device ${DEVICES[device].timing}`;
  return MAPPERS.map((mapper) => `read_verilog design.v\nsynth_ice40 ${options} ${mapper} -json netlist.json\n`);
}

/** Looks at the last step of `synth_ice40` itself: ABC9 has steps of its own with other names, and can fail in any. */
function failedInAbc(error: unknown): error is ToolError {
  return error instanceof ToolError && /ABC/.test(error.log.match(/^\d+\.\d+\. Executing .*$/gm)?.at(-1) ?? '');
}

async function runFirstThatWorks([script, ...others]: readonly string[], verilog: string): Promise<Synthesis> {
  try {
    const { files, log } = await runYosys(script, { 'design.v': verilog });
    return { json: files['netlist.json'].toString(), log };
  } catch (error) {
    if (error instanceof ToolError && UNMAPPED_MEMORY.test(error.log) && verilog.includes(BLOCK_RAM_ONLY)) {
      return runFirstThatWorks([script, ...others], verilog.replaceAll(BLOCK_RAM_ONLY, 'ram_style = "auto"'));
    }
    if (others.length === 0 || !failedInAbc(error)) throw error;
    const { json, log } = await runFirstThatWorks(others, verilog);
    return { json, log: `${error.log}\nABC failed. Starting again with another mapper.\n${log}` };
  }
}

/** `onStart` is called only if Yosys has to run. */
export function synthesise(input: SynthesisInput, cache = new Cache(), onStart?: () => void): Promise<Synthesis> {
  const scripts = synthesisScripts(input);
  return cache.remember(
    ['yosys', versionOf('yosys'), QUICK_SLICE_FUNCTION, SIGNED_OPERAND, scripts, input.verilog],
    () => {
      const synthesis = runFirstThatWorks(scripts, input.verilog);
      onStart?.();
      return synthesis;
    },
  );
}

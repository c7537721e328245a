import { QUICK_SLICE_FUNCTION } from './block-ram-map.js';
import { Cache } from './cache.js';
import { SIGNED_OPERAND } from './comparison-map.js';
import { DEVICES, type Device } from '../devices.js';
import { versionOf } from './packages.js';
import { runTool, ToolError, type ToolResult } from './run-tool.js';
import { TIGHT_FILES, TIGHT_MAPPER, tightSteps } from './tight.js';
import type { InputFiles, Job } from './jobs.js';

const PLAIN_IDENTIFIER = /^[A-Za-z_][\w$]*$/;

// Each ABC can fail an assertion on valid input (for ABC9, YosysHQ/yosys#4349). The last way needs neither.
const MAPPERS = ['-abc9', '-noabc9', '-noabc9 -noabc'];

// Yosys's optimisations can leave a memory in a form that fits no block RAM. It is then free to use logic.
const UNMAPPED_MEMORY = /no valid mapping found for memory/;
const MOST_MULTIPLIERS = 8;

/** The next way to keep memories, if one is left. In logic, a word that is not cleared may start as anything. */
function withLooserMemories(verilog: string): string | undefined {
  if (verilog.includes('ram_style = "huge"')) return verilog.replaceAll('ram_style = "huge"', 'ram_style = "block"');
  if (!verilog.includes('ram_style = "block"')) return undefined;
  return verilog
    .replaceAll('ram_style = "block"', 'ram_style = "auto"')
    .replace(/^`ifndef YOSYS\n( {4}for .*\n.*\n)`endif\n/gm, '$1');
}

/** Imported SystemVerilog starts with this line. */
export const SYSTEM_VERILOG_MARK = '// SystemVerilog, imported by markspace.\n';

export function readCommand(verilog: string): string {
  return verilog.includes(SYSTEM_VERILOG_MARK) ? 'read_verilog -sv' : 'read_verilog';
}

/** Files by their paths, as the folders that a tool gets. */
export function inFolders(files: Readonly<Record<string, string>> = {}): InputFiles {
  const root: Record<string, object | string> = {};
  for (const [path, text] of Object.entries(files)) {
    const names = path.split('/').filter((name) => name !== '' && name !== '.');
    const folder = names.slice(0, -1).reduce((above, name) => (above[name] ??= {}) as typeof root, root);
    folder[names.at(-1)!] = text;
  }
  return root as InputFiles;
}

export interface SynthesisInput {
  readonly verilog: string;
  readonly top: string;
  /** What the Verilog reads with `$readmemh`, by path. */
  readonly data?: Readonly<Record<string, string>>;
  readonly usesDsp?: boolean;
  /** The UP5K if not given. */
  readonly device?: Device;
  /** Gives up some speed for fewer cells. */
  readonly isTight?: boolean;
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

/** The scripts to try, best first. */
export function synthesisScripts({ verilog, top, device = 'up5k', usesDsp, isTight }: SynthesisInput): string[] {
  const synth = `synth_ice40 -top ${scriptWord(top)} -device ${DEVICES[device].timing}${usesDsp ? ' -dsp' : ''}`;
  const steps = (mapper: string): string => (isTight ? tightSteps(`${synth} ${mapper}`) : `${synth} ${mapper}`);
  return (isTight ? [TIGHT_MAPPER, ...MAPPERS] : MAPPERS).map(
    (mapper) => `${readCommand(verilog)} design.v\n${steps(mapper)} -json netlist.json\n`,
  );
}

/** Looks at the last step of `synth_ice40` itself: ABC9 has steps of its own with other names, and can fail in any. */
function failedInAbc(error: unknown): error is ToolError {
  return error instanceof ToolError && /ABC/.test(error.log.match(/^\d+\.\d+\. Executing .*$/gm)?.at(-1) ?? '');
}

async function runFirstThatWorks([script, ...others]: readonly string[], input: SynthesisInput): Promise<Synthesis> {
  try {
    const maps = input.isTight ? TIGHT_FILES : {};
    const { files, log } = await runYosys(script, { ...inFolders(input.data), ...maps, 'design.v': input.verilog });
    return { json: files['netlist.json'].toString(), log };
  } catch (error) {
    const verilog = error instanceof ToolError && UNMAPPED_MEMORY.test(error.log) && withLooserMemories(input.verilog);
    if (verilog) return runFirstThatWorks([script, ...others], { ...input, verilog });
    if (others.length === 0 || !failedInAbc(error)) throw error;
    const { json, log } = await runFirstThatWorks(others, input);
    return { json, log: `${error.log}\nABC failed. Starting again with another mapper.\n${log}` };
  }
}

/** `onStart` is called only if Yosys has to run. */
export async function synthesise(input: SynthesisInput, cache = new Cache(), onStart?: () => void): Promise<Synthesis> {
  const scripts = synthesisScripts(input);
  const synthesis = await cache.remember(
    ['yosys', versionOf('yosys'), QUICK_SLICE_FUNCTION, SIGNED_OPERAND, scripts, input.verilog, input.data ?? {}],
    () => {
      const running = runFirstThatWorks(scripts, input);
      onStart?.();
      return running;
    },
  );
  const multipliers = input.usesDsp ? synthesis.json.split('"type": "SB_MAC16"').length - 1 : 0;
  return multipliers > MOST_MULTIPLIERS ? synthesise({ ...input, usesDsp: false }, cache, onStart) : synthesis;
}

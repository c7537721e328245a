// Model checking with ABC, which is built into Yosys.
import { runYosys, ToolError, type ToolResult } from '../toolchain/index.js';
import type { Miter } from './miter.js';
import type { Stimulus } from './stimulus.js';

/** ABC checks its clock only now and then. */
const GRACE_SECONDS = 2;
const SHALLOW_CYCLES = 32;

const TO_GATES = [
  'read_json miter.json',
  'opt_clean',
  // The chip wakes with zero where the Verilog gives no value.
  'setundef -zero -undriven -params -init',
  'memory_map',
  'opt_expr -keepdc',
  'techmap',
  'setundef -zero -undriven -init',
  'aigmap',
  'opt_clean',
  'write_aiger -zinit miter.aig',
  'design -reset',
];

export type Answer =
  | { readonly kind: 'proved' }
  | { readonly kind: 'counterexample'; readonly stimulus: Stimulus }
  /** The miter's output stays low for `depth` cycles from power-up. Nothing is known beyond. */
  | { readonly kind: 'open'; readonly depth: number };

/** Asks whether the one output of an and-inverter graph can ever be high. */
export interface Problem {
  readonly inputs: Miter['inputs'];
  readonly graph: Uint8Array;
}

// Yosys calls ABC only to map logic, so it gets one gate to map, which is set aside while `commands` run.
function abcScript(commands: readonly string[]): string[] {
  const all = ['strash', '&get -n', 'read /miter.aig', ...commands, '&put', 'map'];
  return ['read_verilog gate.v', 'simplemap', `abc -script +${all.join(';').replaceAll(' ', ',')}`];
}

/** Gives nothing if time runs out, or if ABC fails one of its assertions. */
async function runAbc(
  script: readonly string[],
  files: Record<string, string | Uint8Array>,
  seconds: number,
): Promise<ToolResult | undefined> {
  const gate = 'module gate (input a, b, output y); assign y = a & b; endmodule';
  try {
    return await runYosys(script.join('\n'), { ...files, 'gate.v': gate }, seconds + GRACE_SECONDS);
  } catch (error) {
    if (error instanceof ToolError && (error.timedOut || error.log.includes('Running ABC command'))) return undefined;
    throw error;
  }
}

/** Merges by induction from power-up, whatever the registers are called. That alone settles most rewrites. */
export async function reduce(miter: Miter, seconds: number): Promise<Problem | undefined> {
  const script = [...TO_GATES, ...abcScript(['scorr', 'write_aiger /reduced.aig'])];
  const graph = (await runAbc(script, { 'miter.json': miter.json }, seconds))?.files['reduced.aig'];
  return graph && { inputs: miter.inputs, graph };
}

export async function reduceGraph({ inputs, graph: whole }: Problem, seconds: number): Promise<Problem | undefined> {
  const graph = (await runAbc(abcScript(['scorr', 'write_aiger /reduced.aig']), { 'miter.aig': whole }, seconds))
    ?.files['reduced.aig'];
  return graph && { inputs, graph };
}

/** An AIGER file is a header, a line for each latch, and then the output's literal, where 0 is the constant. */
export function isNeverTrue({ graph }: Problem): boolean {
  const lines = new TextDecoder('latin1').decode(graph).split('\n');
  const [, , , latches, outputs, , badStates = '0'] = lines[0].split(' ');
  return Number(outputs) + Number(badStates) === 1 && lines[1 + Number(latches)] === '0';
}

/** A witness has a line of latch values, and then a line of input bits for each cycle. */
function stimulusIn(witness: string, inputs: Problem['inputs']): Stimulus {
  const frames = witness.replace(/#.*/s, '').trimEnd().split('\n').slice(1);
  const changes = frames.flatMap((frame, cycle) =>
    inputs.map(({ name, low, width }) => {
      return {
        cycle,
        input: name,
        value: BigInt(
          `0b${[...frame]
            .slice(low, low + width)
            .reverse()
            .join('')}`,
        ),
      };
    }),
  );
  return { changes, cycles: frames.length };
}

async function check({ inputs, graph }: Problem, engine: string, seconds: number): Promise<Answer> {
  const wholeSeconds = Math.max(1, Math.floor(seconds));
  const script = abcScript([`${engine} -T ${wholeSeconds}`, 'print_status', 'write_cex -a /witness.txt']);
  const result = await runAbc(script, { 'miter.aig': graph }, wholeSeconds);
  const witness = result?.files['witness.txt'];
  if (witness) return { kind: 'counterexample', stimulus: stimulusIn(witness.toString(), inputs) };
  const [, status, lastFrame] = /^ABC: Status = (-?\d+) +Frames = (-?\d+)/m.exec(result?.log ?? '') ?? [];
  return status === '1' ? { kind: 'proved' } : { kind: 'open', depth: Math.max(0, Number(lastFrame ?? 0)) };
}

/** A bounded search of the first cycles, which finds the shortest counterexample and never proves anything. */
export async function searchShallow(problem: Problem, seconds: number): Promise<Answer> {
  const answer = await check(problem, `bmc3 -F ${SHALLOW_CYCLES}`, seconds);
  return answer.kind === 'proved' ? { kind: 'open', depth: 0 } : answer;
}

/** Property-directed reachability: an invariant that holds for all time, or a run from power-up that breaks it. */
export function searchUnbounded(problem: Problem, seconds: number): Promise<Answer> {
  return check(problem, 'pdr', seconds);
}

// Runs the playground's code, with no storage and no network. Its first message brings the port to the page.
import * as language from '../../src/exports/index.js';
import * as parts from '../../src/exports/parts.js';
import * as simulator from '../../src/exports/simulator.js';
import { designOrModuleAmong } from '../../src/flow/project/exported-design.js';
import { Prover } from '../../src/flow/prove/prove-properties.js';
import { verdictOf } from '../../src/flow/prove/verdict.js';
import { changedFiles, unifiedDiff } from '../../src/flow/review/file-changes.js';
import { generate, generateLibrary, type FileTexts } from '../../src/flow/review/generate.js';
import { review } from '../../src/flow/review/review.js';
import { inputLines } from '../../src/flow/review/verdict-text.js';
import { findBoard } from '../../src/fpga/boards/index.js';
import { locate, type Origin } from '../../src/language/netlist/origin.js';
import { listOf } from '../../src/support/nearest.js';
import { Channel, messageOf, type ToolService } from '../channel.js';
import { built } from './building.js';
import type { Compiled, Problem } from './compile.js';
import { progress, useTools } from './host.js';
import { traced, type Waves } from './traces.js';

const PACKAGES: Readonly<Record<string, object>> = {
  markspace: language,
  'markspace/parts': parts,
  'markspace/simulator': simulator,
};
const FILE = 'design.ts';
const PLACE = /design\.ts:(\d+)/g;
const PROOF_SECONDS = 30;
const MOST_PRINTED = 20_000;

export interface Job extends Pick<Compiled, 'code' | 'lines'> {
  readonly board: string;
}

export interface Outcome {
  /** The generated files, and the Verilog of the design's own modules among them. */
  readonly files?: FileTexts;
  readonly verilog?: string;
  readonly waves?: Waves;
  readonly printed?: string;
  readonly problem?: Problem;
}

let printed = '';

function required(name: string): object {
  if (Object.hasOwn(PACKAGES, name)) return PACKAGES[name];
  throw new Error(`${name} cannot be imported here. The playground has ${listOf(Object.keys(PACKAGES), 'and')}.`);
}

function load({ code, board }: Job) {
  const exported = {};
  const log = (...values: unknown[]): void => void (printed = `${printed}${values.join(' ')}\n`.slice(-MOST_PRINTED));
  // oxlint-disable-next-line no-eval -- Running the user's code is this worker's job.
  (0, eval)(`(function (require, exports, console) {${code}\n})\n//# sourceURL=/${FILE}`)(required, exported, {
    log,
    error: log,
  });
  const subject = designOrModuleAmong(exported, FILE);
  if (!('top' in subject)) {
    const netlist = language.elaborate(subject, { clockHz: findBoard(board).clock.hz });
    return { netlist, generate: () => generateLibrary(netlist) };
  }
  const configured = language.configure(subject, { board });
  return { netlist: configured.netlist, configured, generate: () => generate(configured, { board }) };
}

const inSource = (text: string, { lines }: Job): string =>
  text.replace(PLACE, (_, line) => `${FILE}:${lines[line - 1]}`);

function problemOf(error: unknown, job: Job): Problem {
  const message = messageOf(error);
  const place = message.startsWith(`${FILE}:`) ? message : locate((error ?? {}) as Origin);
  const [, line] = /^design\.ts:(\d+)/.exec(inSource(place, job)) ?? [];
  return {
    line: line ? Number(line) : undefined,
    message: inSource(message, job).replace(/^(?:design\.ts:\d+|unknown location): /, ''),
  };
}

const handlers = {
  emit(job: Job): Outcome {
    try {
      const { files, chip } = load(job).generate();
      return { files, verilog: chip.circuit.files.map(({ text }) => text).join('\n') };
    } catch (error) {
      return { problem: problemOf(error, job) };
    }
  },

  simulate(job: Job): Outcome {
    printed = '';
    const { netlist, configured } = load(job);
    const testbench = configured?.design.testbench;
    const { waves, failure } = traced(netlist, testbench && ((sim) => testbench(sim, configured)));
    return { waves, printed, problem: failure === undefined ? undefined : problemOf(failure, job) };
  },

  async prove(job: Job): Promise<string> {
    const prover = new Prover(load(job).netlist, PROOF_SECONDS);
    const lines: string[] = [];
    for (const goal of prover.goals) {
      progress(`Proving ${goal.name}`);
      const finding = await prover.search(goal.property);
      const { word, detail } = verdictOf(goal, finding);
      const inputs = word === 'failed' && finding.kind === 'found' ? inputLines(finding.trace.stimulus) : [];
      lines.push(inSource([`${goal.name}: ${word} (${detail})`, ...inputs].join('\n  '), job));
    }
    return lines.join('\n') || 'There is nothing to prove. Add m.assert(name, condition) or m.cover(name, condition).';
  },

  async compare(job: Job, stored: FileTexts): Promise<string> {
    const generated = load(job).generate();
    const changes = changedFiles(stored, generated.files);
    if (changes.length === 0) return 'The Verilog is the same as in the last version.';
    const { summary, prove } = await review({ generated, stored, changes }, progress);
    const { text } = await prove({ seconds: PROOF_SECONDS, out: '' }, progress);
    return [text.replace(/\n *Replayed on the simulator.*/g, ''), summary, ...changes.map(unifiedDiff)].join('\n\n');
  },

  build(job: Job) {
    const { configured } = load(job);
    if (!configured) throw new Error('A module alone has no pins. To build it, export design({ name, top }).');
    return built(configured, { board: job.board });
  },
};

export type Sandbox = typeof handlers;

Error.stackTraceLimit = 40;
onmessage = ({ ports: [port] }) => useTools(new Channel<ToolService>(port, handlers));

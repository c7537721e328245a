import { join } from 'node:path';
import { replaceOutputs } from '../../support/files/atomic.js';
import { ToolError } from '../toolchain/index.js';
import type { IsProved } from './shared-parts.js';
import {
  commonOutputs,
  instancesOf,
  modulesUnder,
  outputsOf,
  readCircuit,
  type Circuit,
  type CircuitModule,
} from './circuit.js';
import type { FileChange } from './file-changes.js';
import type { FileTexts, GeneratedDesign } from './generate.js';
import { changesBetween, titleOf, type ModuleChanges, type ModulePair } from './module-pairs.js';
import { prove } from './prove.js';
import { loadReplayer, type Replayer } from './replay.js';
import { summarise } from './summary.js';
import { writeVcd } from './vcd.js';
import { verdictLines } from './verdict-text.js';

type Progress = (step: string) => void;

/** A design whose generated files differ from the stored ones. */
export interface Comparison {
  readonly generated: GeneratedDesign;
  readonly stored: FileTexts;
  readonly changes: readonly FileChange[];
}

export interface ProofOptions {
  /** For each module. */
  readonly seconds: number;
  /** The folder for VCD files. */
  readonly out: string;
}

export interface Findings {
  readonly text: string;
  /** Whether the chip is proved to do what it did, on the same pins. */
  readonly isHarmless: boolean;
}

export interface Review {
  readonly summary: string;
  readonly prove: (options: ProofOptions, onProgress: Progress) => Promise<Findings>;
}

interface Versions {
  readonly generated: GeneratedDesign;
  readonly old: Circuit;
  readonly current: Circuit;
}

const isVerilog = (path: string): boolean => path.endsWith('.v');
const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);
const section = (title: string, lines: readonly string[]): string => [title, ...indented(lines)].join('\n');

function moduleTexts(files: FileTexts, folder: string): Map<string, string> {
  return new Map(
    [...files].flatMap(([path, text]) =>
      isVerilog(path) ? [[path.slice(folder.length + 1, -'.v'.length), text]] : [],
    ),
  );
}

/** Whether `circuit` defines each module that `module` uses, but for the chip's own cells. */
function isWholeIn(circuit: Circuit, module: CircuitModule): boolean {
  return [...instancesOf(module).values()].every(({ type }) => circuit.modules.has(type) || type.startsWith('SB_'));
}

function fileLine({ path, before, after }: FileChange): string {
  return `${path}: ${before === undefined ? 'added' : after === undefined ? 'removed' : 'changed'}`;
}

async function provePair(
  { generated, old, current }: Versions,
  pair: ModulePair,
  { seconds, out }: ProofOptions,
  isProved: IsProved,
): Promise<Findings> {
  const [before, after] = [
    { circuit: old, name: pair.before },
    { circuit: current, name: pair.after },
  ];
  let replayer: Replayer | undefined;
  const verdict = await prove(
    before,
    after,
    async () => (replayer = await loadReplayer(before, after, generated.chip)),
    seconds,
    isProved,
  );

  const vcd = join(generated.name, `${pair.before === pair.after ? pair.after : `${pair.before}-${pair.after}`}.vcd`);
  if (verdict.kind === 'differs') writeVcd(replayer!, verdict.difference.stimulus, join(out, vcd));
  else replaceOutputs(out, new Map(), [vcd]);

  const compared = commonOutputs(before, after);
  const uncompared = [before, after].flatMap(outputsOf).filter((name) => !compared.includes(name));
  const [headline, ...details] = verdictLines(verdict, { uncompared, vcdPath: join(out, vcd) });
  return { text: section(`${titleOf(pair)}: ${headline}`, details), isHarmless: verdict.kind === 'equivalent' };
}

async function proveAll(
  versions: Versions,
  { changed }: ModuleChanges,
  options: ProofOptions,
  onProgress: Progress,
): Promise<Findings[]> {
  const findings = new Map<ModulePair, Findings>();
  const portsIn = (circuit: Circuit, name: string): string =>
    JSON.stringify(
      Object.entries(circuit.modules.get(name)!.ports)
        .map(([port, { direction, bits, signed }]) => [port, direction, bits.length, signed])
        .sort(),
    );
  const isProved: IsProved = (old, current) =>
    portsIn(versions.old, old) === portsIn(versions.current, current) &&
    [...findings].some(([{ before, after }, { isHarmless }]) => isHarmless && before === old && after === current);
  // The innermost come first, so that the proofs of their parents can leave them out.
  const sizeOf = ({ after }: ModulePair): number => modulesUnder(versions.current, after).length;
  for (const pair of changed.toSorted((a, b) => sizeOf(a) - sizeOf(b))) {
    onProgress(`Proving ${titleOf(pair)}, ${findings.size + 1} of ${changed.length}`);
    findings.set(pair, await provePair(versions, pair, options, isProved));
  }
  return changed.map((pair) => findings.get(pair)!);
}

/** A review with nothing to hand to the prover. */
function withoutProof(name: string, lines: readonly string[], reason: string): Review {
  const findings = { text: section(`Verdicts for ${name}`, [reason]), isHarmless: false };
  return { summary: section(`Changes in ${name}`, lines), prove: async () => findings };
}

/** Has Yosys read both versions, for a summary and for the verdicts. */
export async function review({ generated, stored, changes }: Comparison, onProgress: Progress): Promise<Review> {
  const { name, rtlFolder, files, chip } = generated;
  const constraints = changes.filter(({ path }) => !isVerilog(path));
  const oldTexts = moduleTexts(stored, rtlFolder);
  if (constraints.length === changes.length)
    return withoutProof(name, changes.map(fileLine), 'No module changed, but pins did.');
  if (oldTexts.size === 0)
    return withoutProof(name, changes.map(fileLine), `There is no ${rtlFolder}/ to compare with.`);

  onProgress('Reading the Verilog');
  const readOld = readCircuit(oldTexts, chip.circuit.data).catch((error) =>
    error instanceof ToolError ? error : Promise.reject(error),
  );
  const [old, current] = await Promise.all([readOld, readCircuit(moduleTexts(files, rtlFolder), chip.circuit.data)]);
  if (old instanceof ToolError) {
    return withoutProof(name, changes.map(fileLine), `undecided (the stored Verilog cannot be read: ${old.message})`);
  }

  const modules = changesBetween(old, current);
  return {
    summary: section(`Changes in ${name}`, [...summarise(old, current, modules), ...constraints.map(fileLine)]),
    async prove(options, progress) {
      const findings = await proveAll({ generated, old, current }, modules, options, progress);
      const wasWhole = old.modules.has(chip.top) && [...old.modules.values()].every((module) => isWholeIn(old, module));
      const lines = findings.flatMap(({ text }) => text.split('\n'));
      return {
        text: section(
          `Verdicts for ${name}`,
          lines.length > 0 ? lines : ['No module is in both versions and changed.'],
        ),
        isHarmless:
          findings.length > 0 && findings.every(({ isHarmless }) => isHarmless) && constraints.length === 0 && wasWhole,
      };
    },
  };
}

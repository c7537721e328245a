import type { GeneratedDesign } from './generate.js';
import { LONGEST_STRETCH_CYCLES, modelFromSource, modelFromVerilog, Run, type Model } from './model.js';
import { commonOutputs, type Side } from './circuit.js';
import { trimmed, withInputHeld, type Stimulus } from './stimulus.js';

const FIRST_STRETCH_CYCLES = 64;

/** The first cycle in which an output differs. The stimulus ends with that cycle. */
export interface Difference {
  readonly stimulus: Stimulus;
  readonly cycle: number;
  readonly output: string;
  readonly before: bigint;
  readonly after: bigint;
}

interface OutputChange {
  readonly cycle: number;
  readonly output: string;
  readonly version: 'before' | 'after';
  readonly value: bigint;
}

/** Follows the outputs of both versions, which report their changes a stretch at a time. */
class OutputWatch {
  private pending: OutputChange[] = [];
  private readonly levels: Map<string, { before: bigint; after: bigint }>;

  constructor(private readonly outputs: readonly string[]) {
    this.levels = new Map(outputs.map((output) => [output, { before: 0n, after: 0n }]));
  }

  follow(run: Run, version: OutputChange['version']): void {
    for (const output of this.outputs) {
      const note = (bits: bigint, cycle: number): unknown =>
        this.pending.push({ cycle, output, version, value: run.valueOf(output, bits) });
      note(run.port(output)!.getBig(), 0);
      run.port(output)!.onChangeBig(note);
    }
  }

  /** Looks at the cycles before `end`. That cycle's own inputs are still to come. */
  firstMismatch(end: number): Omit<Difference, 'stimulus'> | undefined {
    const settled = this.pending.filter(({ cycle }) => cycle < end).sort((a, b) => a.cycle - b.cycle);
    this.pending = this.pending.filter(({ cycle }) => cycle >= end);
    for (const [index, { cycle, output, version, value }] of settled.entries()) {
      this.levels.get(output)![version] = value;
      if (settled[index + 1]?.cycle === cycle) continue;
      for (const [name, { before, after }] of this.levels)
        if (before !== after) return { cycle, output: name, before, after };
    }
    return undefined;
  }
}

/** Runs both versions of a module on our simulator. */
export class Replayer {
  private readonly outputs: readonly string[];

  constructor(
    readonly old: Model,
    readonly current: Model,
  ) {
    this.outputs = commonOutputs(old.side, current.side);
  }

  /** Gives nothing if the two agree to the end of the stimulus, or until `deadline` on the `performance.now()` clock. */
  compare(stimulus: Stimulus, deadline = Infinity): Difference | undefined {
    const runs = [new Run(this.old), new Run(this.current)];
    const watch = new OutputWatch(this.outputs);
    watch.follow(runs[0], 'before');
    watch.follow(runs[1], 'after');
    let next = 0;
    for (let end = 0; end < stimulus.cycles && performance.now() < deadline;) {
      end = Math.min(stimulus.cycles, end + Math.min(end + FIRST_STRETCH_CYCLES, LONGEST_STRETCH_CYCLES));
      for (; stimulus.changes[next]?.cycle < end; next++) for (const run of runs) run.apply(stimulus.changes[next]);
      for (const run of runs) run.runTo(end);
      const mismatch = watch.firstMismatch(end);
      if (mismatch) return { ...mismatch, stimulus: trimmed(stimulus, mismatch.cycle + 1) };
    }
    return undefined;
  }

  /** Holds as many inputs still as it can, so that what is left matters. */
  simplify(difference: Difference, deadline: number): Difference {
    let simplest = difference;
    for (const input of new Set(difference.stimulus.changes.map((change) => change.input))) {
      const { stimulus } = simplest;
      const own = stimulus.changes.filter((change) => change.input === input);
      const isSteady = own.every(({ cycle }) => cycle === 0);
      const values = new Set([0n, ...(isSteady ? [] : own.slice(-2).map(({ value }) => value))]);
      for (const value of values) {
        if (simplest.stimulus === stimulus)
          simplest = this.compare(withInputHeld(stimulus, input, value), deadline) ?? simplest;
      }
    }
    return simplest;
  }
}

export async function loadReplayer(old: Side, current: Side, chip: GeneratedDesign['chip']): Promise<Replayer> {
  const fromSource = modelFromSource(current, chip);
  return new Replayer(
    await modelFromVerilog(old, chip, fromSource),
    fromSource ?? (await modelFromVerilog(current, chip)),
  );
}

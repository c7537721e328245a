import { commonOutputs, modulesUnder, outputsOf, type Side } from './circuit.js';
import { clockingOf, clockPortsOf } from './clocks.js';
import { guesses } from './guesses.js';
import { inputWidths, miterOf } from './miter.js';
import type { Difference, Replayer } from './replay.js';
import { loosenedRams, twinSets, type IsProved, type Twins } from './shared-parts.js';
import { isNeverTrue, reduce, searchShallow, searchUnbounded, type Answer, type Problem } from './solver.js';
import { trimmed } from './stimulus.js';

/** Of the time limit, for each engine's first turn. */
const FIRST_TURN_SHARE = 0.04;
/** For simulation, once a part that was left out is known to get other inputs. A real difference is likely then. */
const SUSPICION_SHARE = 0.3;
/** A counterexample that stops at the input of a part left out may show on an output a little later. */
const RUN_ON_CYCLES = 4096;

export type Verdict =
  | { readonly kind: 'equivalent' }
  | { readonly kind: 'differs'; readonly difference: Difference }
  /** `depth`: no inputs show a difference in this many cycles from power-up. */
  | { readonly kind: 'undecided'; readonly depth: number; readonly reason: string };

/** The engines take turns until one has a verdict. Only a replay can say `differs`, and only a proof `equivalent`. */
class Search {
  depth = 0;
  private deadline: number;
  private replayer: Replayer | undefined;
  private readonly guesses: ReturnType<typeof guesses>;

  constructor(
    private readonly old: Side,
    private readonly current: Side,
    private readonly loadReplayer: () => Promise<Replayer>,
    private readonly seconds: number,
    private readonly isProved: IsProved,
  ) {
    this.deadline = performance.now() + seconds * 1000;
    const clocks = clockPortsOf([old, current]);
    const ownInputs = [...inputWidths([old, current])].filter(
      ([name]) => !clocks.includes(name) && !clocks.includes(name.replace(/reset$/, 'clk')),
    );
    this.guesses = guesses(new Map(ownInputs));
  }

  private get secondsLeft(): number {
    return (this.deadline - performance.now()) / 1000;
  }

  async run(): Promise<Verdict | undefined> {
    const turn = this.seconds * FIRST_TURN_SHARE;
    let open: { problem: Problem; twins: Twins } | undefined;
    for (const twins of twinSets(this.old, this.current, this.isProved)) {
      if (this.secondsLeft <= 0) return undefined;
      const problem = await reduce(miterOf(this.old, this.current, twins), this.secondsLeft / 2);
      if (!problem) break;
      if (isNeverTrue(problem)) return this.onTheChip(twins);
      let answer = await searchShallow(problem, turn);
      if (answer.kind === 'open') {
        this.depth = Math.max(this.depth, answer.depth);
        answer = await searchUnbounded(problem, turn);
      }
      const simulationTurn = answer.kind === 'open' ? turn : this.seconds * SUSPICION_SHARE;
      const verdict = (await this.judge(answer, twins)) ?? (await this.simulate(simulationTurn));
      if (verdict) return verdict;
      if (answer.kind === 'open') open ??= { problem, twins };
    }
    const found = await this.simulate(open ? this.secondsLeft / 2 : this.secondsLeft);
    return (
      found ??
      (open && this.secondsLeft >= 1
        ? this.judge(await searchUnbounded(open.problem, this.secondsLeft), open.twins)
        : undefined)
    );
  }

  /** The Verilog is equivalent. So is the chip, if no RAM has given up a promise that the outputs depend on. */
  private async onTheChip(twins: Twins): Promise<Verdict> {
    const loosened = loosenedRams(this.old, this.current, twins);
    if (loosened.length === 0) return { kind: 'equivalent' };
    const seconds = Math.max(this.secondsLeft, this.seconds * SUSPICION_SHARE);
    const problem = await reduce(miterOf(this.old, this.current, twins, loosened), seconds);
    if (problem && (isNeverTrue(problem) || (await searchUnbounded(problem, seconds)).kind === 'proved'))
      return { kind: 'equivalent' };
    const names = loosened.map((path) => path.replaceAll('/', '.')).join(' or ');
    return {
      kind: 'undecided',
      depth: 0,
      reason: `the Verilog is equivalent, but the chip may now differ when ${names} reads the word being written`,
    };
  }

  private async judge(answer: Answer, twins: Twins): Promise<Verdict | undefined> {
    if (answer.kind === 'proved') return this.onTheChip(twins);
    if (answer.kind === 'open') {
      this.depth = Math.max(this.depth, answer.depth);
      return undefined;
    }
    const replayer = await this.ready();
    const difference = replayer.compare(trimmed(answer.stimulus, answer.stimulus.cycles + RUN_ON_CYCLES));
    return difference && { kind: 'differs', difference: replayer.simplify(difference, this.deadline) };
  }

  private async simulate(seconds: number): Promise<Verdict | undefined> {
    const replayer = await this.ready();
    const until = Math.min(this.deadline, performance.now() + seconds * 1000);
    while (performance.now() < until) {
      const { done, value } = this.guesses.next();
      if (done) break;
      const difference = replayer.compare(value, until);
      if (difference) return { kind: 'differs', difference: replayer.simplify(difference, this.deadline) };
    }
    return undefined;
  }

  private async ready(): Promise<Replayer> {
    const start = performance.now();
    this.replayer ??= await this.loadReplayer();
    this.deadline += performance.now() - start;
    return this.replayer;
  }
}

/**
 * Whether two modules give the same outputs in every cycle from power-up, whatever their inputs and reset do.
 * `seconds` limits the search. Loading the replayer, which most proofs never need, is not counted.
 */
export async function prove(
  old: Side,
  current: Side,
  loadReplayer: () => Promise<Replayer>,
  seconds: number,
  isProved: IsProved = () => false,
): Promise<Verdict> {
  const hasOutputs = [old, current].some((side) => outputsOf(side).length > 0);
  const isComparable = !hasOutputs || commonOutputs(old, current).length > 0;
  const [obstacle] = [old, current]
    .map(clockingOf)
    .flatMap((clocking) => ('obstacle' in clocking ? [clocking.obstacle] : []));
  const reason = obstacle ?? dataChange(old, current) ?? (!isComparable && 'the two versions have no output in common');
  if (reason) return { kind: 'undecided', depth: 0, reason };
  const search = new Search(old, current, loadReplayer, seconds, isProved);
  return (
    (await search.run()) ?? {
      kind: 'undecided',
      depth: search.depth,
      reason: `no proof and no difference found in ${seconds} s`,
    }
  );
}

/** Only today's `$readmemh` files are at hand. The text of an import has their digest. */
function dataChange(...sides: readonly Side[]): string | undefined {
  const [before, after] = sides.map(({ circuit, name }) =>
    modulesUnder(circuit, name).flatMap((module) => /^\/\/ Data: \w+$/m.exec(circuit.texts.get(module)!) ?? []),
  );
  return before.every((digest) => after.includes(digest))
    ? undefined
    : 'a file that imported Verilog reads with $readmemh has changed';
}

import { commonOutputs, leavesCollisionsOpen, memoriesOf, moduleOf, outputsOf, type Side } from './circuit.js';
import { guesses } from './guesses.js';
import { inputWidths, miterOf } from './miter.js';
import type { Difference, Replayer } from './replay.js';
import { obstacleIn, sharedPartLists } from './shared-parts.js';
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
  ) {
    this.deadline = performance.now() + seconds * 1000;
    this.guesses = guesses(inputWidths([old, current]));
  }

  private get secondsLeft(): number {
    return (this.deadline - performance.now()) / 1000;
  }

  async run(): Promise<Verdict | undefined> {
    const turn = this.seconds * FIRST_TURN_SHARE;
    let open: Problem | undefined;
    for (const shared of sharedPartLists(this.old, this.current)) {
      if (this.secondsLeft <= 0) return undefined;
      const problem = await reduce(miterOf(this.old, this.current, shared), this.secondsLeft / 2);
      if (!problem) break;
      if (isNeverTrue(problem)) return { kind: 'equivalent' };
      let answer = await searchShallow(problem, turn);
      if (answer.kind === 'open') {
        this.depth = Math.max(this.depth, answer.depth);
        answer = await searchUnbounded(problem, turn);
      }
      const simulationTurn = answer.kind === 'open' ? turn : this.seconds * SUSPICION_SHARE;
      const verdict = (await this.judge(answer)) ?? (await this.simulate(simulationTurn));
      if (verdict) return verdict;
      if (answer.kind === 'open') open ??= problem;
    }
    const found = await this.simulate(open ? this.secondsLeft / 2 : this.secondsLeft);
    return (
      found ?? (open && this.secondsLeft >= 1 ? this.judge(await searchUnbounded(open, this.secondsLeft)) : undefined)
    );
  }

  private async judge(answer: Answer): Promise<Verdict | undefined> {
    if (answer.kind === 'proved') return { kind: 'equivalent' };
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

/** A RAM of the module's own that gives up a promise on which the proof may rest. */
function loosenedRam(old: Side, current: Side): string | undefined {
  const [name] =
    [...memoriesOf(moduleOf(current))].find(
      ([own, memory]) => leavesCollisionsOpen(memory) && !leavesCollisionsOpen(moduleOf(old).cells[own]),
    ) ?? [];
  return name && `the Verilog is equivalent, but the chip may now differ when ${name} reads the word being written`;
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
): Promise<Verdict> {
  const hasOutputs = [old, current].some((side) => outputsOf(side).length > 0);
  const isComparable = !hasOutputs || commonOutputs(old, current).length > 0;
  const reason =
    obstacleIn(old) ?? obstacleIn(current) ?? (!isComparable && 'the two versions have no output in common');
  if (reason) return { kind: 'undecided', depth: 0, reason };
  const search = new Search(old, current, loadReplayer, seconds);
  const verdict = await search.run();
  if (!verdict)
    return { kind: 'undecided', depth: search.depth, reason: `no proof and no difference found in ${seconds} s` };
  const doubt = verdict.kind === 'equivalent' && loosenedRam(old, current);
  return doubt ? { kind: 'undecided', depth: 0, reason: doubt } : verdict;
}

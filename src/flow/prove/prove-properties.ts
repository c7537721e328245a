import { edgesIn } from '../../language/netlist/edges.js';
import { clocksOf, modulesIn } from '../../language/netlist/hierarchy.js';
import type { Netlist, Property } from '../../language/netlist/netlist.js';
import { Circuit } from '../../language/simulator/compiler/circuit.js';
import { guesses } from '../review/guesses.js';
import {
  isNeverTrue,
  reduceGraph,
  searchShallow,
  searchUnbounded,
  type Answer,
  type Problem,
} from '../review/solver.js';
import type { Stimulus } from '../review/stimulus.js';
import { inverse } from './graph.js';
import { Machine } from './machine.js';
import { onOneClock } from './one-clock.js';
import { Tracer } from './trace.js';

/** Of the time limit, for each engine's first turn. */
const FIRST_TURN_SHARE = 0.1;
/** Simplifying and the shallow search help at once or not at all, and hold up the engine that proves. */
const MOST_PREPARING_SECONDS = 4;

/** In a design of this size, an assertion is first tried within the modules around it. */
const LARGE_GRAPH_BYTES = 50_000;

/** A run from power-up that ends in the cycle which breaks an assertion, or reaches a cover. */
export interface Trace {
  readonly stimulus: Stimulus;
  readonly writeVcd: (write: (text: string) => void) => void;
}

export type Finding =
  | { readonly kind: 'found'; readonly trace: Trace }
  | { readonly kind: 'never' }
  | { readonly kind: 'undecided'; readonly reason: string };

export interface NamedProperty {
  /** With the path of its instance. */
  readonly name: string;
  readonly property: Property;
}

/** Looks for runs that break a design's assertions or reach its covers, under its assumptions. */
export class Prover {
  readonly goals: readonly NamedProperty[];
  readonly assumptions: readonly NamedProperty[];
  readonly hasSeveralClocks: boolean;
  private readonly hasFallingEdges: boolean;
  private readonly netlist: Netlist;
  private readonly circuit: Circuit;

  /** It uses `netlist` up. `seconds` limits each search. */
  constructor(
    netlist: Netlist,
    private readonly seconds: number,
  ) {
    this.hasSeveralClocks = clocksOf(netlist.top).length > 1;
    this.hasFallingEdges = edgesIn(netlist).some(({ falling }) => falling);
    this.netlist = onOneClock(netlist);
    this.circuit = new Circuit(this.netlist, { stepEveryCycle: true });
    const all = modulesIn(this.netlist).flatMap(({ module, path }) =>
      (module.properties ?? [])
        .filter(({ implied }) => !implied)
        .map((property) => ({ name: [...path, property.name].join('.'), property })),
    );
    this.goals = all.filter(({ property }) => property.kind !== 'assume');
    this.assumptions = all.filter(({ property }) => property.kind === 'assume');
  }

  async search(property: Property): Promise<Finding> {
    if (this.hasFallingEdges) return { kind: 'undecided', reason: 'imported Verilog uses the falling edge of a clock' };
    const machine = new Machine(this.circuit);
    const whole = this.problemOf(machine, machine.finds(property, property.kind === 'cover'));
    const isLocal =
      property.kind === 'assert' && whole.graph.length > LARGE_GRAPH_BYTES && (await this.holdsLocally(property));
    const finding: Finding = isLocal ? { kind: 'never' } : await this.solve(whole, new Tracer(this.netlist, property));
    const isEmpty = finding.kind === 'never' && property.kind === 'assert' && (await this.isRuledOut(property));
    return isEmpty
      ? { kind: 'undecided', reason: 'the assumptions rule out every cycle in which it would be judged' }
      : finding;
  }

  /** Whether it holds in its own module, or in one around that, whatever that module's inputs do. */
  private async holdsLocally(property: Property): Promise<boolean> {
    const modules = modulesIn(this.netlist);
    const { path } = modules.find(({ module }) => module.properties?.includes(property))!;
    const deadline = performance.now() + (this.seconds * 1000) / 2;
    for (let depth = path.length; depth > 0 && performance.now() < deadline; depth--) {
      const within = modules.filter((each) => path.slice(0, depth).every((name, at) => each.path[at] === name));
      const inside = within.flatMap(({ module, path: { length } }) =>
        module.nets.filter(({ kind }) => length > depth || kind !== 'input'),
      );
      const machine = new Machine(this.circuit, new Set(inside));
      const part = machine.problemOf(machine.finds(property, false), []);
      const problem = (await reduceGraph(part, MOST_PREPARING_SECONDS)) ?? part;
      const seconds = (deadline - performance.now()) / 1000;
      if (isNeverTrue(problem) || (await searchUnbounded(problem, seconds)).kind === 'proved') return true;
    }
    return false;
  }

  private problemOf(machine: Machine, goal: number): Problem {
    return machine.problemOf(
      goal,
      this.assumptions.map(({ property }) => property),
    );
  }

  /** Assumptions that contradict each other would prove anything. */
  private async isRuledOut(property: Property): Promise<boolean> {
    if (this.assumptions.length === 0) return false;
    const machine = new Machine(this.circuit);
    const isJudged = machine.graph.and(machine.finds(property, true), inverse(machine.reset));
    const problem = await reduceGraph(this.problemOf(machine, isJudged), this.seconds);
    return (
      problem !== undefined &&
      (isNeverTrue(problem) || (await searchUnbounded(problem, this.seconds * FIRST_TURN_SHARE)).kind === 'proved')
    );
  }

  private async solve(whole: Problem, tracer: Tracer): Promise<Finding> {
    const deadline = performance.now() + this.seconds * 1000;
    const turn = this.seconds * FIRST_TURN_SHARE;
    const problem = (await reduceGraph(whole, Math.min(this.seconds / 2, MOST_PREPARING_SECONDS))) ?? whole;
    if (isNeverTrue(problem)) return { kind: 'never' };
    let answer: Answer = await searchShallow(problem, Math.min(turn, MOST_PREPARING_SECONDS));
    if (answer.kind === 'open') answer = await searchUnbounded(problem, turn);
    if (answer.kind === 'proved') return { kind: 'never' };
    let shown = (answer.kind === 'counterexample' && tracer.follow(answer.stimulus)) || this.guess(tracer, turn);
    if (!shown && answer.kind === 'open') {
      answer = await searchUnbounded(problem, (deadline - performance.now()) / 1000);
      if (answer.kind === 'proved') return { kind: 'never' };
      shown = answer.kind === 'counterexample' ? tracer.follow(answer.stimulus) : undefined;
    }
    if (shown) {
      const stimulus = tracer.simplify(shown, performance.now() + turn * 1000);
      return { kind: 'found', trace: { stimulus, writeVcd: (write) => tracer.writeVcd(stimulus, write) } };
    }
    const reason =
      answer.kind === 'open'
        ? `no answer in ${this.seconds} s, and nothing found in the first ${answer.depth} cycles`
        : 'it depends on a word that a RAM leaves unspecified, or on a RAM that is too large to follow';
    return { kind: 'undecided', reason };
  }

  /** For what lies deeper than a solver can unroll, such as the end of a long count. */
  private guess(tracer: Tracer, seconds: number): Stimulus | undefined {
    const until = performance.now() + seconds * 1000;
    const inputs = this.netlist.top.nets.filter(({ kind }) => kind === 'input');
    for (const stimulus of guesses(new Map(inputs.map(({ name, width }) => [name, width])))) {
      const shown = tracer.follow(stimulus, until);
      if (shown || performance.now() > until) return shown;
    }
    return undefined;
  }
}

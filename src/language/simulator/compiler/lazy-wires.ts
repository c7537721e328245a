// Puts the computing of each wire into the branches that use it. A CPU needs a fraction of its logic in each state.
import { netsReadBy, type Expression } from '../../netlist/expression.js';
import type { Net } from '../../netlist/netlist.js';
import type { NamedLogic } from './name-wires.js';
import { armsOf, readsOf, rebuilt, type Step } from './steps.js';

/** What a further copy of a wire's code counts for, against running it in every cycle. */
const COPY_COST = 0.02;
const MOST_COPIES = 6;
/** Once the copies have made the code this many times as large, each wire is placed once. */
const MOST_GROWTH = 3;
const DEEPEST_GUESS = 6;

interface Position {
  readonly scope: Scope;
  readonly index: number;
}

interface Scope {
  readonly parent?: Position;
  /** The share of cycles in which it is guessed to run. */
  readonly weight: number;
  /** For each of its own steps: the wires placed before it, the last first, behind the step itself. */
  readonly slots: Item[][];
}

interface Item {
  readonly step: Step;
  readonly arms: readonly Scope[];
}

/** A chain of conditions as choices within each other, so that a later condition is computed only if need be. */
function nested(step: Step): Step {
  if (step.kind !== 'when' || step.branches.length <= 1) return step;
  const [{ condition, body }, ...branches] = step.branches;
  return { kind: 'when', branches: [{ condition, body }], otherwise: [{ ...step, branches }] };
}

class Placer {
  private readonly uses = new Map<Net, Position[]>();
  private items = 0;

  constructor(private readonly wires: NamedLogic['wires']) {}

  scopeOf(steps: readonly Step[], weight: number, parent?: Position): Scope {
    const scope: Scope = { parent, weight, slots: [] };
    for (const [index, step] of steps.entries()) scope.slots.push([this.itemOf(step, { scope, index })]);
    return scope;
  }

  /** Users come first, so that all uses of a wire are known when it is placed. */
  placeWires(): void {
    const countOf = (steps: readonly Step[]): number =>
      steps.reduce((sum, step) => armsOf(step).reduce((all, arm) => all + countOf(arm), sum + 1), 0);
    const mostItems = MOST_GROWTH * (this.items + countOf([...this.wires.values()].flat()));
    for (const [wire, steps] of [...this.wires].reverse()) {
      for (const place of placesFor(this.uses.get(wire) ?? [], this.items < mostItems ? MOST_COPIES : 1)) {
        place.scope.slots[place.index].push(...steps.map((step) => this.itemOf(step, place)).reverse());
      }
    }
  }

  private itemOf(given: Step, position: Position): Item {
    const step = nested(given);
    this.items++;
    for (const net of netsReadBy(readsOf(step))) {
      if (this.wires.has(net) && !this.uses.get(net)?.push(position)) this.uses.set(net, [position]);
    }
    const arms = armsOf(step);
    const chance = step.kind === 'when' && arms.length === 2 ? this.chanceOf(step.branches[0].condition) : undefined;
    const shareOf = (index: number): number =>
      chance === undefined ? 1 / arms.length : index === 0 ? chance : 1 - chance;
    return {
      step,
      arms: arms.map((arm, index) => this.scopeOf(arm, position.scope.weight * shareOf(index), position)),
    };
  }

  /** A guess: most flags are low, and most values are not the one asked for. */
  private chanceOf(condition: Expression, depth = 0): number {
    const of = (operand: Expression): number => this.chanceOf(operand, depth + 1);
    if (depth > DEEPEST_GUESS) return 0.5;
    if (condition.op === 'eq' || condition.op === 'ne') return condition.op === 'eq' ? 0.2 : 0.8;
    if (condition.op === 'not') return 1 - of(condition.operand);
    if (condition.op === 'and') return of(condition.left) * of(condition.right);
    if (condition.op === 'or') return 1 - (1 - of(condition.left)) * (1 - of(condition.right));
    const [only, other] = (condition.op === 'net' && this.wires.get(condition.net)) || [];
    return only?.kind === 'assign' && !other ? of(only.value) : 0.35;
  }
}

/** The places that come before every use, and together run least often. */
function placesFor(uses: readonly Position[], mostCopies: number): Position[] {
  const visits = new Map<Scope, { index: number; isUsed: boolean; below: Scope[] }>();
  let root: Scope | undefined;
  for (const use of uses) {
    let child: Scope | undefined;
    for (let at: Position | undefined = use; at; [child, at] = [at.scope, at.scope.parent] as const) {
      const known = visits.get(at.scope);
      const visit = known ?? { index: at.index, isUsed: false, below: [] };
      visits.set(at.scope, visit);
      visit.index = Math.min(visit.index, at.index);
      if (child) visit.below.push(child);
      else visit.isUsed = true;
      if (!at.scope.parent) root = at.scope;
      if (known) break;
    }
  }
  const costOf = (places: readonly Position[]): number =>
    places.reduce((sum, { scope }) => sum + scope.weight + COPY_COST, 0);
  const bestIn = (scope: Scope): Position[] => {
    const { index, isUsed, below } = visits.get(scope)!;
    const here = [{ scope, index }];
    const deeper = isUsed ? here : below.flatMap(bestIn);
    return deeper.length <= mostCopies && costOf(deeper) <= costOf(here) ? deeper : here;
  };
  return root ? bestIn(root) : [];
}

function stepsIn({ slots }: Scope): Step[] {
  return slots.flatMap((items) =>
    items.toReversed().map(({ step, arms }) => rebuilt(step, readsOf(step), arms.map(stepsIn))),
  );
}

export function withLazyWires({ steps, wires }: NamedLogic): Step[] {
  const placer = new Placer(wires);
  const root = placer.scopeOf(steps, 1);
  placer.placeWires();
  return stepsIn(root);
}

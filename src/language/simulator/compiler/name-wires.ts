// Prepares logic for `withLazyWires`: what is worth computing once, or not at all, becomes a wire of its own.
import { operandsOf, referenceTo, type Expression } from '../../netlist/expression.js';
import type { Net } from '../../netlist/netlist.js';
import { assign, plainNet, slice } from '../../netlist/nodes.js';
import { withOperands } from '../../netlist/rewrite.js';
import { partsReadBy, type Circuit } from './circuit.js';
import { armsOf, expressionsInSteps, onlyIf, readsOf, rebuilt, type Step } from './steps.js';

/** Logic of no more operators than this is written out wherever it is used. */
const MOST_REPEATED_SIZE = 3;
/** A choice becomes a branch if that can save this many operators. A branch that is foreseen wrongly costs more. */
const LEAST_SAVING = 6;

export interface NamedLogic {
  readonly steps: readonly Step[];
  /** Each after those that it reads. */
  readonly wires: ReadonlyMap<Net, readonly Step[]>;
}

function usesIn(roots: readonly Expression[]): Map<Expression | Net, number> {
  const uses = new Map<Expression | Net, number>();
  const pending = [...roots];
  for (const node of pending) {
    const used = node.op === 'net' ? node.net : node;
    uses.set(used, (uses.get(used) ?? 0) + 1);
    if (uses.get(used) === 1) pending.push(...operandsOf(node));
  }
  return uses;
}

/** `cone` is the wires that the steps need, in order. */
export function withNamedWires(given: readonly Step[], circuit: Circuit, cone?: readonly Net[]): NamedLogic {
  const roots = expressionsInSteps(given);
  const original = (cone ?? circuit.coneOf(partsReadBy(roots)).wires).map(
    (wire) => [wire, circuit.drivers.get(wire)!.statements] as const,
  );
  const uses = usesIn([...roots, ...original.flatMap(([, statements]) => expressionsInSteps(statements))]);
  const wires = new Map<Net, readonly Step[]>();
  const lowered = new Map<Expression | Net, Expression>();
  /** `size` is what is written out in place. `cost` adds a share of the wires behind it. */
  const measures = new Map<Expression, { size: number; cost: number }>();

  const measure = (node: Expression): { size: number; cost: number } => {
    if (!measures.has(node)) {
      const own = Number(node.op !== 'constant');
      const add = (sum: { size: number; cost: number }, { size, cost }: typeof sum): typeof sum => ({
        size: sum.size + size,
        cost: sum.cost + cost,
      });
      measures.set(
        node,
        operandsOf(node)
          .map(measure)
          .reduce(add, { size: node.op === 'net' ? 0 : own, cost: own }),
      );
    }
    return measures.get(node)!;
  };
  const costOf = (steps: readonly Step[]): number =>
    steps.reduce(
      (sum, step) =>
        readsOf(step).reduce((all, read) => all + measure(read).cost, sum) + Math.max(0, ...armsOf(step).map(costOf)),
      0,
    );
  const define = (wire: Net, steps: readonly Step[], users: number): Expression => {
    const reference = referenceTo(wire);
    wires.set(wire, steps);
    measures.set(reference, { size: 0, cost: costOf(steps) / users });
    return reference;
  };

  const lower = (node: Expression): Expression => {
    if (node.op === 'constant') return node;
    if (node.op === 'net') return lowered.get(node.net) ?? node;
    if (!lowered.has(node)) lowered.set(node, named(withOperands(node, lower), uses.get(node) ?? 1));
    return lowered.get(node)!;
  };
  const named = (node: Expression, users: number): Expression => {
    const wire = plainNet('', 'wire', node);
    if (node.op === 'mux' && measure(node.whenTrue).cost + measure(node.whenFalse).cost >= LEAST_SAVING) {
      return define(wire, onlyIf(node.condition, [assign(wire, node.whenTrue)], [assign(wire, node.whenFalse)]), users);
    }
    return users > 1 && measure(node).size > MOST_REPEATED_SIZE ? define(wire, [assign(wire, node)], users) : node;
  };
  const lowerSteps = (steps: readonly Step[]): Step[] =>
    steps.map((step) => rebuilt(step, readsOf(step).map(lower), armsOf(step).map(lowerSteps)));

  for (const [wire, statements] of original) {
    const steps = lowerSteps(statements);
    const [first] = steps;
    const isSmall = steps.length === 1 && first.kind === 'assign' && measure(first.value).size <= MOST_REPEATED_SIZE;
    lowered.set(wire, isSmall ? slice(first.value, 0, wire) : define(wire, steps, uses.get(wire) ?? 1));
  }
  return { steps: lowerSteps(given), wires };
}

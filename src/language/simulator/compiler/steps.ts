// What a function of the compiled code does: the netlist's statements, and effects such as a write to a memory.
import type { Expression } from '../../netlist/expression.js';
import type { Assignment } from '../../netlist/netlist.js';
import type { Code } from '../wasm/instructions.js';

export type Step = Assignment | Effect | Choice | Cases;

export interface Effect {
  readonly kind: 'effect';
  readonly operands: readonly Expression[];
  /** Gets the words of each operand, which it may use any number of times. */
  readonly code: (...operands: (readonly Code[])[]) => Code;
}

export interface Choice {
  readonly kind: 'when';
  readonly branches: readonly { readonly condition: Expression; readonly body: readonly Step[] }[];
  readonly otherwise: readonly Step[];
}

export interface Cases {
  readonly kind: 'match';
  readonly subject: Expression;
  readonly cases: readonly { readonly values: readonly bigint[]; readonly body: readonly Step[] }[];
  readonly otherwise: readonly Step[];
}

export function effect(operands: Effect['operands'], code: Effect['code']): Effect {
  return { kind: 'effect', operands, code };
}

export function onlyIf(condition: Expression, body: readonly Step[], otherwise: readonly Step[] = []): readonly Step[] {
  if (condition.op === 'constant') return condition.value ? body : otherwise;
  return [{ kind: 'when', branches: [{ condition, body }], otherwise }];
}

/** What a step reads itself, without the steps inside it. */
export function readsOf(step: Step): readonly Expression[] {
  if (step.kind === 'when') return step.branches.map(({ condition }) => condition);
  return step.kind === 'effect' ? step.operands : [step.kind === 'match' ? step.subject : step.value];
}

/** With `otherwise` last. */
export function armsOf(step: Step): (readonly Step[])[] {
  if (step.kind === 'assign' || step.kind === 'effect') return [];
  return [...(step.kind === 'when' ? step.branches : step.cases).map(({ body }) => body), step.otherwise];
}

export function expressionsInSteps(steps: readonly Step[]): Expression[] {
  return steps.flatMap((step) => [...readsOf(step), ...armsOf(step).flatMap(expressionsInSteps)]);
}

/** The same step with other reads and arms, each in the order of `readsOf` and `armsOf`. */
export function rebuilt(step: Step, reads: readonly Expression[], arms: readonly (readonly Step[])[]): Step {
  if (step.kind === 'assign') return { ...step, value: reads[0] };
  if (step.kind === 'effect') return { ...step, operands: reads };
  const otherwise = arms.at(-1)!;
  if (step.kind === 'when') {
    return { kind: 'when', branches: reads.map((condition, index) => ({ condition, body: arms[index] })), otherwise };
  }
  const cases = step.cases.map(({ values }, index) => ({ values, body: arms[index] }));
  return { kind: 'match', subject: reads[0], cases, otherwise };
}

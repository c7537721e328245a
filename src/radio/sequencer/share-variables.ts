// Lets variables that never hold a value at the same time share a word. That saves words, and entries of a dictionary.
import { Label, type Instruction } from './assembler.js';
import type { Code } from './tidy.js';

const READING = new Set([
  'load',
  'and',
  'add',
  'subtract',
  'scale',
  'load_byte',
  'load_word',
  'store_byte',
  'store_word',
]);

/** An instruction, and the one or two to which it may lead. Sets of variables are bits. */
interface Step {
  readonly instruction: Instruction;
  next: Step[];
  /** The first step of the routine that it calls. */
  callee?: Step;
  readonly reads: bigint;
  readonly writes: bigint;
  /** From here to the routine's return: what may be read before it is written, what may stay as it is, and what may be written. */
  needs: bigint;
  keeps: bigint;
  changes: bigint;
  returns: boolean;
  /** The last round of `settle` that changed these. */
  movedIn: number;
}

function stepsOf(code: Code, bitOf: (operand: Label | number) => bigint): Step[] {
  const marked = new Map<Label | number, number>();
  const steps: Step[] = [];
  for (const item of code) {
    if (item instanceof Label) marked.set(item, steps.length);
    else {
      const bit = item.flagged ? 0n : bitOf(item.operand);
      const [reads, writes] = [READING.has(item.operation) ? bit : 0n, item.operation === 'store' ? bit : 0n];
      steps.push({
        instruction: item,
        next: [],
        reads,
        writes,
        needs: 0n,
        keeps: 0n,
        changes: 0n,
        returns: false,
        movedIn: 0,
      });
    }
  }
  steps.forEach((step, at) => {
    const { operation, operand } = step.instruction;
    const target = steps[marked.get(operand)!];
    const following = operation === 'jump' || operation === 'return' ? [] : [steps[at + 1]];
    step.next = [...following, ...(operation.startsWith('jump') ? [target] : [])].filter(Boolean);
    if (operation === 'call') step.callee = target;
  });
  return steps;
}

function unionOf([first, second]: readonly Step[], field: 'needs' | 'keeps' | 'changes'): bigint {
  return second ? first[field] | second[field] : (first?.[field] ?? 0n);
}

function settle(steps: readonly Step[]): void {
  const backwards = steps.toReversed();
  for (let [round, hasMoved] = [1, true]; hasMoved; round++) {
    hasMoved = false;
    const isFresh = (step?: Step): boolean => step !== undefined && step.movedIn >= round - 1;
    for (const step of backwards) {
      const { callee, next, instruction } = step;
      if (round > 1 && !isFresh(callee) && !next.some(isFresh)) continue;
      const isReturn = instruction.operation === 'return';
      const passes = callee ? callee.keeps : ~step.writes;
      const returns = isReturn || next.some((each) => each.returns);
      const needs = (callee?.needs ?? step.reads) | (unionOf(next, 'needs') & passes);
      const keeps = isReturn ? -1n : unionOf(next, 'keeps') & passes;
      const changes = returns ? (callee?.changes ?? step.writes) | unionOf(next, 'changes') : 0n;
      if (needs === step.needs && keeps === step.keeps && changes === step.changes && returns === step.returns)
        continue;
      hasMoved = true;
      step.movedIn = round;
      step.needs = needs;
      step.keeps = keeps;
      step.changes = changes;
      step.returns = returns;
    }
  }
}

/** For each variable, those that are still needed when it is written. A call writes all that its routine may. */
function clashesIn(steps: readonly Step[], count: number): bigint[] {
  const neededWhen = new Map<bigint, bigint>();
  for (const step of steps) {
    const written = step.callee?.changes ?? step.writes;
    if (written !== 0n) neededWhen.set(written, (neededWhen.get(written) ?? 0n) | unionOf(step.next, 'needs'));
  }
  const clashes = Array<bigint>(count).fill(0n);
  for (const [written, needed] of neededWhen) {
    const digits = written.toString(2);
    for (let at = 0; at >= 0; at = digits.indexOf('1', at + 1)) clashes[digits.length - 1 - at] |= needed;
  }
  return clashes;
}

/** Gives each of `variables` an address from `first` on, and gives the number of words. All must start with one value. */
export function shareVariables(code: Code, variables: readonly Label[], first: number): number {
  const bits = new Map<Label | number, bigint>(variables.map((label, index) => [label, 1n << BigInt(index)]));
  const steps = stepsOf(code, (operand) => bits.get(operand) ?? 0n);
  settle(steps);
  const clashes = clashesIn(steps, variables.length);
  const uses = new Map<Label | number, number>();
  for (const { instruction } of steps) uses.set(instruction.operand, (uses.get(instruction.operand) ?? 0) + 1);

  const words: { holds: bigint; clashes: bigint }[] = [];
  for (const label of variables.toSorted((a, b) => (uses.get(b) ?? 0) - (uses.get(a) ?? 0))) {
    const [bit, own] = [bits.get(label)!, clashes[variables.indexOf(label)]];
    const free = words.findIndex((word) => (word.holds & own) === 0n && (word.clashes & bit) === 0n);
    const index = free >= 0 ? free : words.push({ holds: 0n, clashes: 0n }) - 1;
    words[index].holds |= bit;
    words[index].clashes |= own;
    label.address = first + index;
  }
  return words.length;
}

// Rewrites that make a list of instructions shorter, and leave what it does as it is.
import { Label, type Instruction } from './assembler.js';

export type Code = readonly (Instruction | Label)[];

const BRANCHES = new Set(['jump_if_zero', 'jump_if_negative']);
const ENDS = new Set(['jump', 'return']);
export const goesElsewhere = ({ operation }: Instruction): boolean =>
  BRANCHES.has(operation) || operation === 'jump' || operation === 'call';

/** The instruction that each label marks. */
function markedIn(code: Code): Map<Label | number, Instruction> {
  const marked = new Map<Label | number, Instruction>();
  let next: Instruction | undefined;
  for (const item of code.toReversed()) {
    if (!(item instanceof Label)) next = item;
    else if (next) marked.set(item, next);
  }
  return marked;
}

/** A jump to a jump goes straight on, and with a stack a call before a return leaves the returning to the routine. */
function straightened(code: Code, hasStack: boolean): Code {
  const marked = markedIn(code);
  return code.map((item, at) => {
    if (item instanceof Label || !goesElsewhere(item)) return item;
    const target = marked.get(item.operand);
    if (item.operation === 'jump' && target?.operation === 'return') return target;
    if (target?.operation === 'jump') return { ...item, operand: target.operand };
    const next = code[at + 1];
    const isLast = (next instanceof Label ? marked.get(next) : next)?.operation === 'return';
    return hasStack && item.operation === 'call' && isLast ? { ...item, operation: 'jump' } : item;
  });
}

/** Drops unused labels and what cannot be reached, and turns a branch round that only skips a jump. */
function pruned(code: Code): Code {
  const used = new Set(code.map((item) => (item instanceof Label ? undefined : item.operand)));
  const kept: (Instruction | Label)[] = [];
  const instructionAt = (at: number): Instruction | undefined => (kept[at] instanceof Label ? undefined : kept[at]);
  for (const item of code) {
    const last = instructionAt(kept.length - 1);
    if (!(item instanceof Label)) {
      if (!last || !ENDS.has(last.operation)) kept.push(item);
    } else if (used.has(item)) {
      const before = instructionAt(kept.length - 2);
      if (last?.operation === 'jump' && last.operand === item) kept.pop();
      else if (last?.operation === 'jump' && before?.operand === item && BRANCHES.has(before.operation))
        kept.splice(-2, 2, { ...before, operand: last.operand, flagged: !before.flagged });
      kept.push(item);
    }
  }
  return kept;
}

export function tidied(code: Code, { hasStack = true } = {}): Code {
  const shorter = pruned(straightened(code, hasStack));
  return shorter.length < code.length ? tidied(shorter, { hasStack }) : shorter;
}

import { referenceTo, type Expression } from '../netlist/expression.js';
import type { Net } from '../netlist/netlist.js';
import { and, assign, choose, not } from '../netlist/nodes.js';
import { isSame } from '../netlist/rewrite.js';
import type { Draft } from './draft.js';
import type { MemoryDraft } from './memory.js';
import { bit } from './shape.js';

/** Four block RAMs. A smaller memory is not worth one of the four SPRAMs. */
const LEAST_BITS = 16_384;

function conjunctsOf(condition: Expression): Expression[] {
  return condition.op === 'and' ? [...conjunctsOf(condition.left), ...conjunctsOf(condition.right)] : [condition];
}

function excludeEachOther(one: Expression, other: Expression): boolean {
  const denies = (a: Expression, b: Expression): boolean =>
    isSame(not(a), b) || conjunctsOf(a).some((test) => conjunctsOf(b).some((each) => isSame(not(test), each)));
  return denies(one, other) || denies(other, one);
}

/**
 * Marks a large RAM with one address as fit for SPRAM. That reads nothing while it writes, and loses its output then,
 * so the last word read is kept in a register.
 */
export function fitToSinglePort(draft: Draft, memory: MemoryDraft, depth: number): void {
  const [[read, ...otherReads], [write]] = [memory.reads, memory.writes];
  if (!read || !write || otherReads.length > 0 || depth * memory.width < LEAST_BITS) return;
  const isExclusive = excludeEachOther(read.enable, write.enable);
  if (!isSame(read.address, write.address) || read.data.domain !== write.domain) return;
  if (memory.readDuringWrite === 'old' && !isExclusive) return;

  const word = read.data;
  const { domain, origin } = word;
  const add = (ending: string, kind: Net['kind'], shape = word): Net =>
    draft.addNet(draft.freeName(`${word.name}_${ending}`), kind, { ...shape, count: undefined }, { domain, origin });
  const [fresh, held] = [add('fresh', 'read'), add('held', 'register')];
  const wasRead = draft.addNet(draft.freeName(`${word.name}_is_fresh`), 'register', bit, { domain, origin });
  const enable = isExclusive ? read.enable : and(read.enable, not(write.enable));
  Object.assign(word, { kind: 'wire', domain: undefined });
  draft.add(assign(word, choose(referenceTo(wasRead), referenceTo(fresh), referenceTo(held))));
  draft.add(assign(held, referenceTo(word)));
  draft.add(assign(wasRead, enable));
  memory.reads[0] = { data: fresh, address: write.address, enable };
  // A simulation of the writer then needs nothing of the reader, which may be a beam that never rests.
  const { address } = write;
  if (address.op === 'mux' && isSame(address.condition, write.enable))
    memory.writes[0] = { ...write, address: address.whenTrue };
  memory.singlePort = true;
}

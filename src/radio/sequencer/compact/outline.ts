// Makes a routine of each row of instructions that comes often enough to pay for the calls.
import { Label, type Instruction } from '../assembler.js';
import { goesElsewhere, type Code } from '../tidy.js';

const LONGEST_ROW = 8;
/** An instruction that comes at least so often is likely to get an entry of its own, and so to take one byte. */
const COMMON = 3;
const RETURN: Instruction = { operation: 'return', operand: 0, flagged: false };

interface Row {
  readonly length: number;
  readonly bytes: number;
  readonly starts: number[];
}

/** The same number for instructions that do the same. Labels, jumps and returns end a row, and get none. */
function kindsIn(code: Code): (number | undefined)[] {
  const numbers = new Map<unknown, number>();
  const numberOf = (key: unknown): number => numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
  return code.map((item) => {
    if (item instanceof Label || item.operation === 'return') return undefined;
    const { operation, operand, flagged } = item;
    if (goesElsewhere(item) && operation !== 'call') return undefined;
    const named = operation === 'call' ? numberOf(operand) : operand instanceof Label ? operand.address : operand;
    return numberOf(`${operation} ${flagged} ${named}`);
  });
}

function rowsIn(code: Code): Row[] {
  const kinds = kindsIn(code);
  const counts = new Map<number | undefined, number>();
  for (const kind of kinds) counts.set(kind, (counts.get(kind) ?? 0) + 1);
  const rows = new Map<string, Row>();
  kinds.forEach((_, start) => {
    let [key, bytes] = ['', 0];
    for (let length = 1; length <= LONGEST_ROW; length++) {
      const kind = kinds[start + length - 1];
      if (kind === undefined || counts.get(kind) === 1) break;
      key += `${kind} `;
      bytes += counts.get(kind)! >= COMMON ? 1 : 2;
      if (length === 1) continue;
      const { starts } = rows.get(key) ?? rows.set(key, { length, bytes, starts: [] }).get(key)!;
      if (!(starts.at(-1)! + length > start)) starts.push(start);
    }
  });
  return [...rows.values()];
}

/** A common call takes one byte, but pushes another instruction out of the dictionary. */
const savingOf = (bytes: number, uses: number): number => bytes * uses - Math.min(2 * uses, uses + COMMON) - bytes - 1;

export function outlined(code: Code): Code {
  const result: (Code[number] | undefined)[] = [...code];
  const routines: Code[number][] = [];
  const isTaken = new Set<number>();
  const rows = rowsIn(code).filter(({ bytes, starts }) => savingOf(bytes, starts.length) > 0);
  rows.sort((a, b) => savingOf(b.bytes, b.starts.length) - savingOf(a.bytes, a.starts.length));
  for (const { length, bytes, starts } of rows) {
    const placesOf = (start: number): number[] => Array.from({ length }, (_, step) => start + step);
    const free = starts.filter((start) => !placesOf(start).some((at) => isTaken.has(at)));
    if (savingOf(bytes, free.length) <= 0) continue;
    const entry = new Label();
    routines.push(entry, ...code.slice(free[0], free[0] + length), RETURN);
    for (const start of free) {
      for (const at of placesOf(start)) isTaken.add(at);
      result.fill(undefined, start, start + length)[start] = { operation: 'call', operand: entry, flagged: false };
    }
  }
  return [...result.filter((item) => item !== undefined), ...routines];
}

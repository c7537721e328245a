// Chooses the dictionary, and turns instructions into bytes. A jump's length depends on the lengths of the instructions
// that it passes, so both are found by trying.
import { addressOf, Label, type Instruction } from '../assembler.js';
import { DICTIONARY_ENTRIES, directEntryOf, entryOf, SHORT_OPERAND_BITS } from './format.js';
import { goesElsewhere, type Code } from '../tidy.js';

const TRIALS = 3;

/** An instruction in its place. */
interface Slot {
  readonly instruction: Instruction;
  address: number;
  /** A direct or a short entry, or none for the long form. */
  form?: 'direct' | 'short';
  /** Its entry in each form, if no address in the code goes into it. */
  fixed?: Readonly<Record<'direct' | 'short' | 'long', number | undefined>>;
}

function operandOf({ instruction, address }: Slot, length: number): number {
  const operand = instruction.operation === 'return' ? 0 : addressOf(instruction.operand);
  return ((operand - (goesElsewhere(instruction) ? address + length : 0)) << 16) >> 16;
}

function entryIn(slot: Slot, form: Slot['form']): number | undefined {
  if (slot.fixed) return slot.fixed[form ?? 'long'];
  const { operation, operand, flagged } = slot.instruction;
  if (form === 'direct') {
    const mayBe = operation === 'call' || operation === 'jump';
    return mayBe ? directEntryOf(operation === 'call', addressOf(operand)) : undefined;
  }
  if (form === undefined) return entryOf(operation, flagged, true, operandOf(slot, 2) >> 8);
  const field = operandOf(slot, 1);
  const fits = operation !== 'call' && Math.abs(field) < 2 ** (SHORT_OPERAND_BITS - 1);
  return fits ? entryOf(operation, flagged, false, field) : undefined;
}

/** Gives the entries that save most, so many of them, to the slots that can use them. */
function choose(slots: readonly Slot[], count: number): Set<number> {
  const uses = new Map<number, number>();
  const note = (entry?: number): void => {
    if (entry !== undefined) uses.set(entry, (uses.get(entry) ?? 0) + 1);
  };
  for (const slot of slots) {
    note(entryIn(slot, 'short'));
    note(entryIn(slot, 'direct'));
  }
  const chosen = new Set([...uses.keys()].sort((a, b) => uses.get(b)! - uses.get(a)!).slice(0, count));
  for (const slot of slots) {
    if (chosen.has(entryIn(slot, 'short')!)) slot.form = 'short';
    else slot.form = chosen.has(entryIn(slot, 'direct')!) ? 'direct' : undefined;
  }
  return chosen;
}

export function pack(code: Code, origin: number): { bytes: number[]; dictionary: number[] } {
  const items = code.map((item): Slot | Label => (item instanceof Label ? item : { instruction: item, address: 0 }));
  const slots = items.filter((item): item is Slot => !(item instanceof Label));
  const placed = new Set<unknown>(items.filter((item) => item instanceof Label));
  for (const slot of slots) {
    if (goesElsewhere(slot.instruction) || placed.has(slot.instruction.operand)) continue;
    slot.fixed = { direct: undefined, short: entryIn(slot, 'short'), long: entryIn(slot, undefined) };
  }
  const layOut = (): void => {
    let address = origin;
    for (const item of items) {
      item.address = address;
      if (!(item instanceof Label)) address += item.form ? 1 : 2;
    }
  };
  const entriesInUse = (): number[] => [...new Set(slots.map((slot) => entryIn(slot, slot.form)!))];

  layOut();
  for (let count = DICTIONARY_ENTRIES, trial = 1; ; trial++) {
    const chosen = choose(slots, count);
    // A slot only ever grows here, so this ends.
    for (let misfits = slots; misfits.length > 0;) {
      layOut();
      misfits = slots.filter((slot) => slot.form === 'short' && !chosen.has(entryIn(slot, 'short')!));
      for (const slot of misfits) slot.form = undefined;
    }
    const dictionary = entriesInUse();
    // One is kept for the first instruction.
    const spare = DICTIONARY_ENTRIES - 1 - dictionary.length;
    if (spare >= 0 && trial > TRIALS) {
      const bytes = slots.flatMap((slot) => {
        const first = dictionary.indexOf(entryIn(slot, slot.form)!);
        return slot.form ? [first] : [first, operandOf(slot, 2) & 0xff];
      });
      return { bytes, dictionary };
    }
    count += spare;
  }
}

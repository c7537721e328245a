import { Label } from '../assembler.js';
import type { Code } from '../tidy.js';

/** A sum that goes back into the variable that it came from takes a flagged store. */
export function withAddingStores(code: Code): Code {
  const result: Code[number][] = [];
  for (const item of code) {
    result.push(item);
    const [load, sum, store] = result.slice(-3).map((each) => (each instanceof Label ? undefined : each));
    if (load?.operation !== 'load' || load.flagged || store?.operation !== 'store' || store.operand !== load.operand)
      continue;
    const isConstant = sum?.flagged && typeof sum.operand === 'number';
    const operand =
      sum?.operation === 'add' ? sum.operand : sum?.operation === 'subtract' && isConstant ? -sum.operand : undefined;
    if (operand !== undefined)
      result.splice(-3, 3, { ...sum!, operation: 'load', operand }, { ...store, flagged: true });
  }
  return result;
}

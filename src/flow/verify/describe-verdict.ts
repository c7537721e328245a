import type { Configured } from '../../fpga/design/index.js';
import { listOf } from '../../support/nearest.js';
import type { Verdict } from './verify.js';

const TIME_DIGITS = 6;

export function describeCycle(cycle: number, clockHz: number): string {
  return `cycle ${cycle} (${Number((cycle / clockHz).toPrecision(TIME_DIGITS))} s)`;
}

/** `notes` say what the run did not show. */
export function describeVerdict(
  { design, board, clockHz }: Configured,
  { cycles, isComplete, mismatch, outputs, unmoved }: Verdict,
): { result: string; notes: string[] } {
  const subject = `${design.name} on the ${board.title}`;
  if (mismatch) {
    const { cycle, pin, expected } = mismatch;
    const levels = `${pin} is ${expected} in the source and ${1 - expected} in the synthesised netlist`;
    return { result: `${subject} differs at ${describeCycle(cycle, clockHz)}: ${levels}.`, notes: [] };
  }
  const ports = outputs.length === 1 ? 'its one output' : `all ${outputs.length} outputs`;
  return {
    result: `${subject}: the synthesised netlist matches the source on ${ports}, up to ${describeCycle(cycles - 1, clockHz)}.`,
    notes: [
      ...(isComplete ? [] : ['The testbench had not ended by then.']),
      ...(unmoved.length > 0 ? [`The testbench never changed ${listOf(unmoved, 'or')}.`] : []),
    ],
  };
}

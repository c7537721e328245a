export interface InputChange {
  readonly cycle: number;
  /** By its name in the Verilog. `reset` is one. */
  readonly input: string;
  /** Its bits, as an unsigned number. */
  readonly value: bigint;
}

/** A run from power-up. Inputs are zero until they change, and the changes are in order of time. */
export interface Stimulus {
  readonly changes: readonly InputChange[];
  readonly cycles: number;
}

/** The first `cycles` cycles, without the changes that change nothing. Past its end, a stimulus holds its inputs. */
export function trimmed({ changes }: Stimulus, cycles: number): Stimulus {
  const levels = new Map<string, bigint>();
  const isChange = ({ cycle, input, value }: InputChange): boolean => {
    const before = levels.get(input) ?? 0n;
    levels.set(input, value);
    return cycle < cycles && value !== before;
  };
  return { changes: changes.filter(isChange), cycles };
}

export function withInputHeld({ changes, cycles }: Stimulus, input: string, value: bigint): Stimulus {
  const others = changes.filter((change) => change.input !== input);
  return trimmed({ changes: [{ cycle: 0, input, value }, ...others], cycles }, cycles);
}

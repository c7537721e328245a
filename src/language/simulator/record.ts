import type { Signal } from './signal.js';
import type { Simulation } from './simulation.js';

export interface Change {
  readonly cycle: number;
  /** The signal's path. */
  readonly name: string;
  readonly value: bigint;
}

export interface Recording {
  /** Each signal's value when the recording began, and each change since. In order of time, and then of signal. */
  readonly changes: readonly Change[];
}

/** Records the inputs and all that is watched, or the given signals. Of several changes in one cycle, the last counts. */
export function record(sim: Simulation<unknown>, signals: readonly Signal[] = sim.watchedSignals()): Recording {
  const histories = signals.map((signal) => {
    const { name } = signal;
    const history: Change[] = [{ cycle: sim.cycle, name, value: signal.getBig() }];
    signal.onChangeBig((value, cycle) => {
      if (history.at(-1)?.cycle === cycle) history.pop();
      if (history.at(-1)?.value !== value) history.push({ cycle, name, value });
    });
    return history;
  });
  return {
    get changes() {
      // Reading a signal lets the inputs of this cycle take effect.
      for (const signal of signals) signal.getBig();
      return histories.flat().sort((a, b) => a.cycle - b.cycle);
    },
  };
}

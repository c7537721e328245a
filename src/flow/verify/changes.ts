import { at } from '../../language/simulator/waits.js';
import type { Change, Signal, Simulation } from '../../language/simulator/index.js';

export interface Difference {
  readonly cycle: number;
  readonly name: string;
  /** Undefined if the signal has had no value yet. */
  readonly expected: bigint | undefined;
  readonly actual: bigint | undefined;
}

/**
 * The first cycle at whose end two lists of changes leave a signal at different values. Both are in order of time.
 * To compare a long run piece by piece, pass the same `levels` each time.
 */
export function firstDifference(
  expected: readonly Change[],
  actual: readonly Change[],
  levels = { expected: new Map<string, bigint>(), actual: new Map<string, bigint>() },
): Difference | undefined {
  const sides = [
    { changes: expected, level: levels.expected, next: 0 },
    { changes: actual, level: levels.actual, next: 0 },
  ];
  for (;;) {
    const cycle = Math.min(...sides.map(({ changes, next }) => changes[next]?.cycle ?? Infinity));
    if (cycle === Infinity) return undefined;
    const changed: string[] = [];
    for (const side of sides) {
      while (side.changes[side.next]?.cycle === cycle) {
        const { name, value } = side.changes[side.next++];
        side.level.set(name, value);
        changed.push(name);
      }
    }
    const name = changed.find((each) => levels.expected.get(each) !== levels.actual.get(each));
    if (name !== undefined) {
      return { cycle, name, expected: levels.expected.get(name), actual: levels.actual.get(name) };
    }
  }
}

/** Collects the values and changes of signals, and hands them over in pieces, so that a long run needs little memory. */
export class Tap {
  private changes: Change[] = [];

  /** Cycles are counted from the simulation's present one. */
  constructor(sim: Simulation<unknown>, signals: readonly Signal[]) {
    const start = sim.cycle;
    for (const signal of signals) {
      const { name } = signal;
      this.changes.push({ cycle: 0, name, value: signal.getBig() });
      signal.onChangeBig((value, cycle) => this.changes.push({ cycle: cycle - start, name, value }));
    }
  }

  /** The changes before cycle `end` that have not been taken yet. */
  take(end: number): Change[] {
    const taken = this.changes.filter(({ cycle }) => cycle < end);
    this.changes = this.changes.filter(({ cycle }) => cycle >= end);
    return taken;
  }
}

/** Sets inputs at their cycles, and runs on to cycle `end`. */
export function replay(sim: Simulation, changes: readonly Change[], end: number): void {
  sim.run(function* () {
    for (const { cycle, name, value } of changes) {
      if (cycle > sim.cycle) yield at(cycle);
      sim.io[name].set(value);
    }
    if (end > sim.cycle) yield at(end);
  });
}

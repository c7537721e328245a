import type { Program } from './compiler/compile.js';

const TURN_CYCLES = 1 << 16;
const TRIAL_CYCLES = 1 << 12;
const TURNS_BETWEEN_TRIALS = { least: 2, most: 64 };
/** The busy loop is compiled once the circuit has been mostly awake for so long, since that takes time too. */
const BUSY_MS_BEFORE_COMPILING = 4;
const LEAST_AWAKE_SHARE = 0.4;
/** V8 takes seconds to optimise one function of more values than this. */
const MOST_SIZE = 12_000;

/** Chooses between the code that skips what is at rest and the busy loop, by timing both. Their results are the same. */
export class Pacer {
  isBusy = false;
  /** The cycle at which `choose` is due. */
  turnEnd: number;
  private turnStart: { cycle: number; time: number };
  private busyMs = 0;
  /** Of the last turn before a trial of the other way. */
  private msPerCycleToBeat?: number;
  private turnsToTrial = 0;
  private turnsBetweenTrials = TURNS_BETWEEN_TRIALS.least;

  constructor(
    private readonly sizes: Program['sizes'],
    cycle: number,
  ) {
    this.turnStart = { cycle, time: performance.now() };
    this.turnEnd = this.sizeOf(-1n) > MOST_SIZE ? Infinity : cycle + TURN_CYCLES;
  }

  /** Whether a run has to stop at the end of this turn. */
  get isBounded(): boolean {
    return this.isBusy || this.msPerCycleToBeat !== undefined;
  }

  /** `awake` is the mask of clusters that were about to run. `prepare` compiles the busy loop, off the clock. */
  choose(cycle: number, awake: bigint, prepare: () => void): void {
    const ms = performance.now() - this.turnStart.time;
    const msPerCycle = ms / (cycle - this.turnStart.cycle);
    if (this.msPerCycleToBeat !== undefined) {
      const hasWon = msPerCycle < this.msPerCycleToBeat;
      if (!hasWon) this.isBusy = !this.isBusy;
      this.turnsBetweenTrials = hasWon
        ? TURNS_BETWEEN_TRIALS.least
        : Math.min(2 * this.turnsBetweenTrials, TURNS_BETWEEN_TRIALS.most);
      this.turnsToTrial = this.turnsBetweenTrials;
      this.msPerCycleToBeat = undefined;
    } else if (this.isBusy || this.sizeOf(awake) >= LEAST_AWAKE_SHARE * this.sizeOf(-1n)) {
      this.busyMs += ms;
      if (this.busyMs >= BUSY_MS_BEFORE_COMPILING && --this.turnsToTrial <= 0) {
        prepare();
        this.isBusy = !this.isBusy;
        this.msPerCycleToBeat = msPerCycle;
      }
    }
    this.turnEnd = cycle + (this.msPerCycleToBeat === undefined ? TURN_CYCLES : TRIAL_CYCLES);
    this.turnStart = { cycle, time: performance.now() };
  }

  private sizeOf(mask: bigint): number {
    return this.sizes.reduce((sum, { bit, size }) => (bit & mask ? sum + size : sum), 0);
  }
}

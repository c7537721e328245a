import type { Edges } from '../../netlist/edges.js';
import type { Memory, ModuleNetlist, Net, Property, ReadPort, Tick } from '../../netlist/netlist.js';
import { WORD_BYTES, wordsIn } from './words.js';

/** The words through which the host and the compiled code talk. */
export const CONTROL = {
  /** One bit for each cluster that has to run, because something that it reads has changed. */
  awake: 0,
  /** No tick is due before this cycle. */
  alarm: 8,
  /** The bytes in the log. */
  logged: 16,
  /** Set when a signal that a process waits for has changed. */
  stop: 24,
  /** The address of the first check that failed, the value that it shows, and the cycle. */
  failed: 32,
  failedValue: 40,
  failedCycle: 48,
  /** The clusters whose last run read one of their optional words, and those for which one has changed at this edge. */
  listening: 56,
  offered: 64,
} as const;

/** In the mask of clusters that are awake, it has the main loop look at `CONTROL.stop`. From the host, it says that no flag is up to date. */
export const ATTENTION = 1n << 63n;

/** What the compiled code can find fault with: a property, or the read of a word that was never written. */
export type Check = Property | ReadPort;
type Placed = Net | Memory | Tick | Check | Edges;

/** How much the host wants to know of a watched net's changes. */
export const INTEREST = { none: 0, log: 1, logAndStop: 3 } as const;

/** A cycle that never comes. */
export const NEVER = 2n ** 62n;

/** A log entry is the net's address, the cycle, and then the value. */
export const LOG_HEADER_BYTES = 2 * WORD_BYTES;
/** The code returns to the host once the log is this full. */
export const LOG_BYTES = 1 << 16;

export interface TickAddresses {
  /** The cycle whose edge raises the pulse. `NEVER` while the tick is held. */
  readonly due: number;
  /** The phase just after that edge. */
  readonly phase: number;
}

/** Where everything lives in memory. It does not depend on what is watched, so state survives a recompile. */
export class Layout {
  readonly log: number;
  readonly bytes: number;
  private readonly addresses = new Map<Placed, number>();

  constructor(modules: readonly ModuleNetlist[], edges: readonly Edges[]) {
    let free = Object.keys(CONTROL).length * WORD_BYTES;
    let oneCycleOfLog = 0;
    const place = (thing: Placed, words: number): void => {
      this.addresses.set(thing, free);
      free += words * WORD_BYTES;
    };
    for (const each of edges) place(each, 2);
    for (const { nets, ticks, memories, properties = [] } of modules) {
      for (const check of [...properties, ...memories.flatMap(({ reads }) => reads)]) place(check, 1);
      for (const tick of ticks) place(tick, 2);
      for (const net of nets) {
        place(net, 3 * wordsIn(net) + 1);
        oneCycleOfLog += LOG_HEADER_BYTES + wordsIn(net) * WORD_BYTES;
      }
    }
    for (const memory of modules.flatMap(({ memories }) => memories)) {
      place(memory, wordsIn(memory) * 2 ** memory.addressWidth * (memory.startsUnspecified ? 2 : 1));
    }
    this.log = free;
    this.bytes = free + LOG_BYTES + oneCycleOfLog;
  }

  /**
   * The present value of a register or a top input, or a memory's first word. For a cover, one more than the cycle in
   * which it first held. For a clock, the time and then the number of its next edge.
   */
  addressOf(thing: Placed): number {
    return this.addresses.get(thing)!;
  }

  /** A second array of words, each of which is set once its twin has been written. */
  writtenOf(memory: Memory): number {
    return this.addressOf(memory) + wordsIn(memory) * 2 ** memory.addressWidth * WORD_BYTES;
  }

  checkAt(address: number): Check {
    return [...this.addresses].find(([, each]) => each === address)![0] as Check;
  }

  /** A register's next value, while other clusters still need the present one. */
  shadowOf(net: Net): number {
    return this.addressOf(net) + wordsIn(net) * WORD_BYTES;
  }

  /** A watched net's value as the host last saw it. */
  observedOf(net: Net): number {
    return this.addressOf(net) + 2 * wordsIn(net) * WORD_BYTES;
  }

  interestIn(net: Net): number {
    return this.addressOf(net) + 3 * wordsIn(net) * WORD_BYTES;
  }

  tick(tick: Tick): TickAddresses {
    const due = this.addresses.get(tick)!;
    return { due, phase: due + WORD_BYTES };
  }
}

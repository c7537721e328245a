// What the loop for one clock and the loop for several have in common.
import type { FunctionBody } from '../wasm/assemble.js';
import * as wasm from '../wasm/instructions.js';
import { and, getLocal, int, isSet, jumpIf, load, setLocal, store, when, type Code } from '../wasm/instructions.js';
import type { Cluster, Plan } from './clusters.js';
import { netsSetBy } from './contents.js';
import { lowerAlarmTo } from './effects.js';
import { ATTENTION, CONTROL, LOG_BYTES, NEVER, type Layout } from './layout.js';
import { sequence, WORD_BYTES, wordsIn } from './words.js';

/** V8 swaps in optimised code only between calls, so a loop returns now and then. */
export const MOST_EDGES_PER_CALL = 1 << 16;
/** Up to so many clusters are each tested. Among more, most sleep, and it is quicker to jump to those that do not. */
const MOST_TESTED = 12;

export const bitsOf = (clusters: readonly Cluster[]): bigint => clusters.reduce((all, { bit }) => all | bit, 0n);

/** Inside a `when` of a loop: leaves the block around that loop, if the host has something to hear. */
export const LEAVE_IF_WANTED: Code = [
  jumpIf(isSet(load(CONTROL.stop)), 2),
  jumpIf(wasm.ge(load(CONTROL.logged), int(LOG_BYTES)), 2),
];

/** Writes the calls of the clusters' functions, and keeps the mask of those that are awake in a local. */
export class Dispatcher {
  readonly awake: Code;
  private readonly mask: number;
  private readonly running: number;
  private readonly edges: number;
  private readonly left: number;
  private readonly numbers: Map<Cluster, number>;
  private readonly flagNumbers: Map<Cluster, number>;

  constructor(
    private readonly body: FunctionBody,
    private readonly plan: Plan,
    private readonly layout: Layout,
    private readonly stepEveryCycle = false,
  ) {
    [this.mask, this.running, this.edges, this.left] = sequence(4, () => body.variable());
    this.awake = getLocal(this.mask);
    this.numbers = new Map(plan.clusters.map((cluster, index) => [cluster, index]));
    this.flagNumbers = new Map([...plan.flags.keys()].map((cluster, index) => [cluster, plan.clusters.length + index]));
  }

  /** Emits the loop. Before each round the watched nets settle, and are stamped with `now`. */
  loop(now: Code, round: Code): void {
    const { plan, awake, mask, edges } = this;
    const [watching, all] = [bitsOf(plan.observers) | ATTENTION, bitsOf(plan.clusters)];
    const settle = when(
      isSet(and(awake, int(watching))),
      this.dispatch(awake, plan.observers, (cluster) => this.run(cluster, now)),
      setLocal(mask, and(awake, int(all & ~watching))),
      LEAVE_IF_WANTED,
    );
    this.body.emit(
      setLocal(mask, and(load(CONTROL.awake), int(all))),
      when(
        isSet(and(load(CONTROL.awake), int(ATTENTION))),
        [...plan.flags.keys()].map((cluster) => this.updateFlags(cluster)),
      ),
      wasm.block(
        wasm.loop(
          this.stepEveryCycle ? this.wake(int(all)) : [],
          settle,
          jumpIf(wasm.eq(getLocal(edges), int(MOST_EDGES_PER_CALL)), 1),
          setLocal(edges, wasm.add(getLocal(edges), int(1))),
          round,
          wasm.jump(0),
        ),
      ),
      store(CONTROL.awake, awake),
    );
  }

  /** One edge of the clock that these clusters are on. */
  edge(clusters: readonly Cluster[], cycle: Code): Code {
    const { layout, plan } = this;
    const shadowedIn = (cluster: Cluster): Code[] =>
      netsSetBy(cluster)
        .filter((net) => plan.shadowed.has(net))
        .flatMap((net) =>
          sequence(wordsIn(net), (index) =>
            store(layout.addressOf(net) + index * WORD_BYTES, load(layout.shadowOf(net) + index * WORD_BYTES)),
          ),
        );
    const unfinished = clusters.filter((cluster) => shadowedIn(cluster).length > 0 || plan.flags.has(cluster));
    const running = getLocal(this.running);
    const ran = and(running, int(bitsOf(clusters)));
    return [
      this.wakeDueTicks(clusters, cycle),
      setLocal(this.running, this.awake),
      setLocal(this.mask, plan.clocked.size === 1 ? int(0) : and(this.awake, int(~bitsOf(clusters)))),
      plan.isRefined ? store(CONTROL.listening, and(load(CONTROL.listening), wasm.xor(ran, int(-1)))) : [],
      this.dispatch(running, clusters, (cluster) => this.run(cluster, cycle)),
      this.dispatch(running, unfinished, (cluster) => [shadowedIn(cluster), this.updateFlags(cluster)]),
      plan.isRefined
        ? [this.wake(and(load(CONTROL.offered), load(CONTROL.listening))), store(CONTROL.offered, int(0))]
        : [],
    ];
  }

  /** Runs the code of those clusters that are in `mask`, in the order of their bits. */
  private dispatch(mask: Code, clusters: readonly Cluster[], codeOf: (cluster: Cluster) => Code): Code {
    if (clusters.length <= MOST_TESTED)
      return clusters.map((cluster) => when(isSet(and(mask, int(cluster.bit))), codeOf(cluster)));
    const bits = [...new Set(clusters.map(({ bit }) => bit))];
    const bodies = bits.map((each) => clusters.filter(({ bit }) => bit === each).map(codeOf));
    const choices = sequence(64, (place) => Math.max(0, bits.indexOf(1n << BigInt(place))));
    const left = getLocal(this.left);
    return [
      setLocal(this.left, and(mask, int(bitsOf(clusters)))),
      when(
        isSet(left),
        wasm.loop(
          wasm.jumpTable(wasm.countLowZeros(left), choices, bodies),
          setLocal(this.left, and(left, wasm.sub(left, int(1)))),
          jumpIf(isSet(left), 0),
        ),
      ),
    ];
  }

  private wakeDueTicks(clusters: readonly Cluster[], cycle: Code): Code {
    const checks = clusters.flatMap(({ ticks, bit }) =>
      ticks.map((tick) => {
        const due = load(this.layout.tick(tick).due);
        return wasm.either(wasm.eq(due, cycle), this.wake(int(bit)), lowerAlarmTo(due));
      }),
    );
    return checks.length === 0
      ? []
      : when(wasm.eq(cycle, load(CONTROL.alarm)), store(CONTROL.alarm, int(NEVER)), checks);
  }

  private wake(clusters: Code): Code {
    return setLocal(this.mask, wasm.or(this.awake, clusters));
  }

  private updateFlags(cluster: Cluster): Code {
    return this.flagNumbers.has(cluster) ? this.wake(wasm.call(this.flagNumbers.get(cluster)!, int(0))) : [];
  }

  private run(cluster: Cluster, cycle: Code): Code {
    return this.wake(wasm.call(this.numbers.get(cluster)!, cycle));
  }
}

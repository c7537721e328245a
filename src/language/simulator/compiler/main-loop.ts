import { FunctionBody } from '../wasm/assemble.js';
import * as wasm from '../wasm/instructions.js';
import { and, getLocal, int, isSet, jumpIf, load, setLocal, store, when, type Code } from '../wasm/instructions.js';
import { lowerAlarmTo } from './cluster-code.js';
import { netsSetBy, type Cluster, type Plan } from './clusters.js';
import { CONTROL, LOG_BYTES, NEVER, type Layout } from './layout.js';
import { sequence, WORD_BYTES, wordsIn } from './words.js';

/** V8 swaps in optimised code only between calls, so the loop returns now and then. */
const MOST_EDGES_PER_CALL = 1 << 16;
const CLUSTERS_PER_TEST = 6;

const bitsOf = (clusters: readonly Cluster[]): bigint => clusters.reduce((all, { bit }) => all | bit, 0n);

/** Runs the code of those clusters that are in `mask`. Sleeping neighbours are passed over with one test. */
function dispatch(mask: Code, clusters: readonly Cluster[], codeOf: (cluster: Cluster) => Code): Code {
  const ifAwake = (some: readonly Cluster[], code: Code): Code => when(isSet(and(mask, int(bitsOf(some)))), code);
  if (clusters.length <= CLUSTERS_PER_TEST) return clusters.map((cluster) => ifAwake([cluster], codeOf(cluster)));
  const size = CLUSTERS_PER_TEST ** (Math.ceil(Math.log(clusters.length - 0.5) / Math.log(CLUSTERS_PER_TEST)) - 1);
  return sequence(Math.ceil(clusters.length / size), (index) => {
    const some = clusters.slice(index * size, (index + 1) * size);
    return ifAwake(some, dispatch(mask, some, codeOf));
  });
}

/**
 * A function from the present cycle and a last one to the cycle that it reached. It returns with the watched nets
 * settled. The clusters' own functions are numbered from zero: first the clocked ones, then the observers.
 */
export function mainLoop(plan: Plan, layout: Layout, stepEveryCycle: boolean): FunctionBody {
  const body = new FunctionBody([wasm.F64, wasm.F64], wasm.F64);
  const [cycle, awake, running, edges] = sequence(4, () => body.variable());
  const last = body.keep(wasm.fromFloat(getLocal(1)));
  const [CYCLE, AWAKE, RUNNING] = [cycle, awake, running].map(getLocal);
  const numbers = new Map([...plan.clocked, ...plan.observers].map((cluster, index) => [cluster, index]));
  const wake = (clusters: Code): Code => setLocal(awake, wasm.or(AWAKE, clusters));
  const run = (cluster: Cluster): Code => wake(wasm.call(numbers.get(cluster)!, CYCLE));
  // Inside a `when`, the loop is one level out and the block around it two.
  const leaveIf = (condition: Code): Code => jumpIf(condition, 2);

  const settle = when(
    isSet(and(AWAKE, int(bitsOf(plan.observers)))),
    dispatch(AWAKE, plan.observers, run),
    setLocal(awake, and(AWAKE, int(bitsOf(plan.clocked)))),
    leaveIf(isSet(load(CONTROL.stop))),
    leaveIf(wasm.ge(load(CONTROL.logged), int(LOG_BYTES))),
  );
  const alarm = load(CONTROL.alarm);
  const skipIdleTime = when(
    wasm.isZero(AWAKE),
    setLocal(cycle, wasm.select(wasm.lt(alarm, last), alarm, last)),
    leaveIf(wasm.eq(CYCLE, last)),
  );
  const wakeDueTicks = when(
    wasm.eq(CYCLE, alarm),
    store(CONTROL.alarm, int(NEVER)),
    plan.clocked.map(({ ticks, bit }) =>
      ticks.map((tick) => {
        const due = load(layout.tick(tick).due);
        return wasm.either(wasm.eq(due, CYCLE), wake(int(bit)), lowerAlarmTo(due));
      }),
    ),
  );
  const shadowedIn = (cluster: Cluster): Code[] =>
    netsSetBy(cluster)
      .filter((net) => plan.shadowed.has(net))
      .flatMap((net) =>
        sequence(wordsIn(net), (index) =>
          store(layout.addressOf(net) + index * WORD_BYTES, load(layout.shadowOf(net) + index * WORD_BYTES)),
        ),
      );
  const withShadows = plan.clocked.filter((cluster) => shadowedIn(cluster).length > 0);
  const edge = stepEveryCycle
    ? [plan.clocked.map(run), withShadows.map(shadowedIn), setLocal(awake, int(bitsOf(plan.observers)))]
    : [
        skipIdleTime,
        wakeDueTicks,
        [setLocal(running, AWAKE), setLocal(awake, int(0))],
        dispatch(RUNNING, plan.clocked, run),
        dispatch(RUNNING, withShadows, shadowedIn),
      ];

  body.emit(
    setLocal(cycle, wasm.fromFloat(getLocal(0))),
    setLocal(awake, and(load(CONTROL.awake), int(bitsOf([...numbers.keys()])))),
    wasm.block(
      wasm.loop(
        settle,
        jumpIf(wasm.eq(CYCLE, last), 1),
        jumpIf(wasm.eq(getLocal(edges), int(MOST_EDGES_PER_CALL)), 1),
        edge,
        setLocal(cycle, wasm.add(CYCLE, int(1))),
        setLocal(edges, wasm.add(getLocal(edges), int(1))),
        wasm.jump(0),
      ),
    ),
    store(CONTROL.awake, AWAKE),
    wasm.toFloat(CYCLE),
  );
  return body;
}

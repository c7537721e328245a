// Each of these is a function from the present time and a last one to the time that it reached, in cycles of the
// main clock. It returns with the watched nets settled.
import type { Edges } from '../../netlist/edges.js';
import { FunctionBody } from '../wasm/assemble.js';
import * as wasm from '../wasm/instructions.js';
import {
  add,
  float,
  getLocal,
  int,
  isSet,
  jumpIf,
  load,
  setLocal,
  store,
  when,
  type Code,
} from '../wasm/instructions.js';
import type { Plan } from './clusters.js';
import { bitsOf, Dispatcher } from './dispatch.js';
import { CONTROL, type Layout } from './layout.js';
import { sequence, WORD_BYTES } from './words.js';

const ALARM = load(CONTROL.alarm);

export function loopForOneClock(plan: Plan, layout: Layout, stepEveryCycle?: boolean): FunctionBody {
  const body = new FunctionBody([wasm.F64, wasm.F64], wasm.F64);
  const dispatcher = new Dispatcher(body, plan, layout, stepEveryCycle);
  const cycle = body.variable();
  const [CYCLE, last] = [getLocal(cycle), body.keep(wasm.fromFloat(getLocal(1)))];
  const [clusters] = plan.clocked.values();
  const skipIdleTime = when(
    wasm.isZero(dispatcher.awake),
    setLocal(cycle, wasm.select(wasm.lt(ALARM, last), ALARM, last)),
  );
  body.emit(setLocal(cycle, wasm.fromFloat(getLocal(0))));
  dispatcher.loop(CYCLE, [
    skipIdleTime,
    jumpIf(wasm.eq(CYCLE, last), 1),
    dispatcher.edge(clusters, CYCLE),
    setLocal(cycle, add(CYCLE, int(1))),
  ]);
  body.emit(wasm.toFloat(CYCLE));
  return body;
}

/** Times are kept as the bits of floats, which for positive ones are in the same order. */
export function loopForSeveralClocks(plan: Plan, layout: Layout, stepEveryCycle?: boolean): FunctionBody {
  const body = new FunctionBody([wasm.F64, wasm.F64], wasm.F64);
  const dispatcher = new Dispatcher(body, plan, layout, stepEveryCycle);
  const [now, soonest, chosen, cycle] = sequence(4, () => body.variable());
  const [NOW, SOONEST, CYCLE] = [now, soonest, cycle].map(getLocal);
  const last = body.keep(float.toBits(getLocal(1)));
  const clocks = [...plan.clocked];
  const isAwake = (index: number): Code => isSet(wasm.and(dispatcher.awake, int(bitsOf(clocks[index][1]))));

  const nextOf = (edges: Edges): Code => load(layout.addressOf(edges));
  const numberOf = (edges: Edges): Code => load(layout.addressOf(edges) + WORD_BYTES);
  const setEdge = (edges: Edges, number: Code): Code => [
    store(layout.addressOf(edges) + WORD_BYTES, number),
    store(
      layout.addressOf(edges),
      float.toBits(float.mul(float.add(wasm.toFloat(numberOf(edges)), float.of(edges.phase)), float.of(edges.period))),
    ),
  ];
  // A clock that has slept finds its place again.
  const catchUp = (edges: Edges): Code => {
    const isPast = wasm.le(nextOf(edges), NOW);
    const near = wasm.fromFloat(
      float.add(float.div(float.fromBits(NOW), float.of(edges.period)), float.of(-edges.phase)),
    );
    return when(
      isPast,
      setEdge(edges, near),
      wasm.loop(when(isPast, setEdge(edges, add(numberOf(edges), int(1))), wasm.jump(1))),
    );
  };
  const offer = (index: number, time: Code): Code =>
    when(wasm.lt(time, SOONEST), setLocal(soonest, time), setLocal(chosen, int(index)));

  const endOfCycle = float.toBits(wasm.toFloat(add(CYCLE, int(1))));
  const bodies = clocks.map(([edges, clusters], index): Code => [
    setLocal(now, SOONEST),
    index === 0
      ? []
      : [setLocal(cycle, wasm.fromFloat(float.fromBits(NOW))), setEdge(edges, add(numberOf(edges), int(1)))],
    dispatcher.edge(clusters, CYCLE),
  ]);
  body.emit(setLocal(now, float.toBits(getLocal(0))));
  dispatcher.loop(NOW, [
    setLocal(cycle, wasm.select(isAwake(0), wasm.fromFloat(float.fromBits(NOW)), ALARM)),
    [setLocal(soonest, endOfCycle), setLocal(chosen, int(0))],
    clocks.map(([edges], index) =>
      index === 0 ? [] : when(isAwake(index), catchUp(edges), offer(index, nextOf(edges))),
    ),
    when(wasm.gt(SOONEST, last), setLocal(now, last), wasm.jump(2)),
    bodies.reduceRight((others: Code, own, index) => wasm.either(wasm.eq(getLocal(chosen), int(index)), own, others)),
  ]);
  body.emit(float.fromBits(NOW));
  return body;
}

// For a circuit that never rests: one loop with no test for sleep, lazy wires, and registers stored in place.
import { netsReadBy, referenceTo } from '../../netlist/expression.js';
import { isCombinational } from '../../netlist/hierarchy.js';
import type { Net } from '../../netlist/netlist.js';
import { FunctionBody } from '../wasm/assemble.js';
import * as wasm from '../wasm/instructions.js';
import { getLocal, int, isSet, jumpIf, setLocal, when } from '../wasm/instructions.js';
import { isMemory, type Circuit } from './circuit.js';
import { contentsAt, stepsOf, type Request, type StepContext } from './contents.js';
import { LEAVE_IF_WANTED } from './dispatch.js';
import { CYCLE, observeSteps } from './effects.js';
import { ATTENTION, type Layout } from './layout.js';
import { withLazyWires } from './lazy-wires.js';
import { Logic } from './logic.js';
import { withNamedWires } from './name-wires.js';
import { withReadersFirst } from './readers-first.js';
import { armsOf, effect, readsOf, rebuilt, type Step } from './steps.js';

interface Frame {
  /** The index of the first step that may have stored each register. */
  readonly stores: Map<Net, number>;
  readonly early: Set<Net>[];
}

/** A register that is read after it may have been stored is loaded just before that store, and `Logic` keeps it. */
function withEarlyLoads(steps: readonly Step[], outer: readonly Frame[] = []): { steps: Step[]; stored: Net[] } {
  const frame: Frame = { stores: new Map(), early: steps.map(() => new Set()) };
  const frames = [...outer, frame];
  const own = steps.map((step, index) => {
    for (const net of netsReadBy(readsOf(step))) {
      const storer = frames.find(({ stores }) => stores.has(net));
      storer?.early[storer.stores.get(net)!].add(net);
    }
    const arms = armsOf(step).map((arm) => withEarlyLoads(arm, frames));
    const stored =
      step.kind === 'assign' && !isCombinational(step.target) ? [step.target] : arms.flatMap((arm) => arm.stored);
    for (const net of stored) if (!frame.stores.has(net)) frame.stores.set(net, index);
    return rebuilt(
      step,
      readsOf(step),
      arms.map((arm) => arm.steps),
    );
  });
  return {
    steps: own.flatMap((step, index) => [effect([...frame.early[index]].map(referenceTo), () => []), step]),
    stored: [...frame.stores.keys()],
  };
}

/** The loop, and then its entry. It watches only the nets that have a listener, and leaves the others stale. */
export function busyFunctions(circuit: Circuit, layout: Layout, request: Request): FunctionBody[] {
  const body = new FunctionBody([wasm.I64, wasm.I64], wasm.I64);
  const attention = body.variable();
  const context: StepContext = {
    layout,
    circuit,
    inReset: false,
    own: 0n,
    readersOf: () => 0n,
    wake: (clusters) => (clusters === ATTENTION ? setLocal(attention, int(1)) : []),
  };
  const codeOf = (given: readonly Step[]): wasm.Code => {
    const { steps } = withEarlyLoads(withLazyWires(withReadersFirst(withNamedWires(given, circuit))));
    return body.capture(() => new Logic(body, layout, steps, { inPlace: true }).steps(steps));
  };
  const edge = contentsAt(circuit.edges[0], circuit, request, Number.MAX_SAFE_INTEGER).flatMap((each) =>
    stepsOf(each, context),
  );
  const watching = [...request.watched].flatMap((part) => (isMemory(part) ? [] : observeSteps(context, part, true)));
  body.emit(
    wasm.block(
      wasm.loop(
        codeOf(edge),
        setLocal(0, wasm.add(CYCLE, int(1))),
        codeOf(watching),
        when(isSet(getLocal(attention)), setLocal(attention, int(0)), LEAVE_IF_WANTED),
        jumpIf(wasm.lt(CYCLE, getLocal(1)), 0),
      ),
    ),
    CYCLE,
  );
  const entry = new FunctionBody([wasm.F64, wasm.F64], wasm.F64);
  entry.emit(wasm.toFloat(wasm.call(0, wasm.fromFloat(getLocal(0)), wasm.fromFloat(getLocal(1)))));
  return [body, entry];
}

import { constantOf, referenceTo, type Expression } from './expression.js';
import type { ModuleNetlist, Net, Statement, Tick } from './netlist.js';
import { assign, BIT, when } from './nodes.js';

interface LoweredTick {
  readonly state: Net;
  readonly statements: Statement[];
}

function stateOf({ pulse, modulus }: Tick, role: string): Net {
  const width = (modulus - 1).toString(2).length;
  return { ...pulse, name: `${pulse.name}_${role}`, kind: 'register', width, description: undefined };
}

function choose(condition: Expression, body: Statement[], otherwise: Statement[]): Statement[] {
  if (condition.op === 'constant') return condition.value ? body : otherwise;
  return [when(condition, body, otherwise)];
}

function both(run: Expression, right: Expression): Expression {
  return run.op === 'constant' && run.value ? right : { op: 'and', left: run, right, ...BIT };
}

function sum(net: Net, step: number): Expression {
  const right = constantOf(BigInt(step), net);
  return { op: 'add', left: referenceTo(net), right, width: net.width + 1, signed: false };
}

function bits(operand: Expression, low: number, width: number): Expression {
  return { op: 'bits', operand, low, width, signed: false };
}

// The pulse is a register that is set one count early, so the comparison is off every path that uses the tick.
function counter(tick: Tick): LoweredTick {
  const state = stateOf(tick, 'count');
  const lastButOne = constantOf(BigInt(tick.modulus - 2), state);
  const counting = both(tick.run, { op: 'not', operand: referenceTo(tick.pulse), ...BIT });
  const advance = assign(state, bits(sum(state, 1), 0, state.width));
  return {
    state,
    statements: [
      ...choose(counting, [advance], [assign(state, constantOf(0n, state))]),
      assign(tick.pulse, both(tick.run, { op: 'eq', left: referenceTo(state), right: lastButOne, ...BIT })),
    ],
  };
}

function accumulator(tick: Tick): LoweredTick {
  const state = stateOf(tick, 'phase');
  const next = sum(state, tick.step);
  const advance = [assign(state, bits(next, 0, state.width)), assign(tick.pulse, bits(next, state.width, 1))];
  const rest = [assign(state, constantOf(0n, state)), assign(tick.pulse, constantOf(0n, BIT))];
  return { state, statements: choose(tick.run, advance, rest) };
}

/** The module with its own ticks as ordinary logic. A `tick` net is then assigned like any register. */
export function lowerTicks(module: ModuleNetlist, isLowered: (tick: Tick) => boolean = () => true): ModuleNetlist {
  const ticks = module.ticks.filter(isLowered);
  const lowered = new Map(ticks.map((tick) => [tick.pulse, tick.step === 1 ? counter(tick) : accumulator(tick)]));
  return {
    ...module,
    nets: module.nets.flatMap((net) => (lowered.has(net) ? [net, lowered.get(net)!.state] : [net])),
    statements: [...module.statements, ...[...lowered.values()].flatMap(({ statements }) => statements)],
    ticks: module.ticks.filter((tick) => !isLowered(tick)),
  };
}

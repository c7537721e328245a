import { constantOf, referenceTo, type Expression } from './expression.js';
import type { ModuleNetlist, Net, Statement, Tick } from './netlist.js';

const BIT = { width: 1, signed: false };

interface LoweredTick {
  readonly state: Net;
  readonly statements: Statement[];
}

function stateOf({ pulse, modulus }: Tick, role: string): Net {
  return { ...pulse, name: `${pulse.name}_${role}`, kind: 'register', width: (modulus - 1).toString(2).length };
}

function assign(target: Net, value: Expression): Statement {
  return { kind: 'assign', target, value, origin: target.origin };
}

function choose(condition: Expression, body: Statement[], otherwise: Statement[]): Statement[] {
  if (condition.op === 'constant') return condition.value ? body : otherwise;
  return [{ kind: 'when', branches: [{ condition, body }], otherwise }];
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
export function lowerTicks(module: ModuleNetlist): ModuleNetlist {
  const lowered = module.ticks.map((tick) => (tick.step === 1 ? counter(tick) : accumulator(tick)));
  return {
    ...module,
    nets: [...module.nets, ...lowered.map(({ state }) => state)],
    statements: [...module.statements, ...lowered.flatMap(({ statements }) => statements)],
    ticks: [],
  };
}

import { DesignError } from '../netlist/design-error.js';
import { referenceTo, type Expression } from '../netlist/expression.js';
import type { Instance, Memory, ModuleNetlist, Net, NetKind, Statement, Tick } from '../netlist/netlist.js';
import { here } from '../netlist/origin.js';
import { LIMITS } from './limits.js';
import { bitwise, HIGH } from './operators.js';
import { checkedShape, type Shape } from './shape.js';
import { isTerm, storedIn } from './term.js';
import { valueOf, type Value } from './value.js';

/** What all modules of one elaboration share. */
export interface Elaboration {
  readonly clockHz: number;
  namesUsed: number;
}

/** The statements of one arm of a `when` or `match`. */
interface Scope {
  readonly statements: Statement[];
  /** Whether the arm applies. Only memory ports ask, so it is built on demand. */
  readonly applies: () => Expression;
}

type NetOptions = Partial<Pick<Net, 'synchroniser' | 'origin'>> & { readonly initial?: unknown };

/** A module while its body runs. */
export class Draft {
  readonly nets: Net[] = [];
  readonly statements: Statement[] = [];
  readonly instances: Instance[] = [];
  readonly memories: Memory[] = [];
  readonly ticks: Tick[] = [];
  /** Instance inputs that rest at their idle level unless the body drives them. */
  readonly optionalInputs: Net[] = [];

  private readonly names = new Set<string>();
  private readonly root: Scope = { statements: this.statements, applies: () => HIGH };
  private scope = this.root;
  private finished = false;

  constructor(
    readonly name: string,
    readonly elaboration: Elaboration,
    readonly depth: number,
  ) {}

  claim(name: string, origin = here()): string {
    this.checkOpen();
    if (typeof name !== 'string' || name === '') throw new DesignError('The first argument has to be a name.', origin);
    if (this.names.has(name)) throw new DesignError(`${this.name} uses the name ${name} twice. Rename one.`, origin);
    if (++this.elaboration.namesUsed > LIMITS.names) {
      throw new DesignError(`The design has over ${LIMITS.names} signals. Look for a loop that runs away.`, origin);
    }
    this.names.add(name);
    return name;
  }

  addNet(name: string, kind: NetKind, shape: Shape, options: NetOptions = {}): Net {
    const { initial, origin = here(), synchroniser } = options;
    this.claim(name, origin);
    const { width, signed, fraction, enumeration } = checkedShape(shape);
    const start = initial === undefined ? 0n : constantIn(shape, initial, name);
    const net: Net = { name, kind, width, signed, fraction, enumeration, initial: start, synchroniser, origin };
    this.nets.push(net);
    return net;
  }

  addSignal(name: string, kind: NetKind, shape: Shape, options?: NetOptions): Value {
    return signalOf(this.addNet(name, kind, shape, options), shape);
  }

  add(statement: Statement): void {
    this.checkOpen();
    this.scope.statements.push(statement);
  }

  assign(target: Value, source: unknown): void {
    const net = netOf(target);
    this.add({ kind: 'assign', target: net, value: storedIn(target.shape, source, net.name), origin: here() });
  }

  /** Runs `body`, and gives the statements that it made. */
  arm(condition: () => Expression, body: () => void): Statement[] {
    const outer = this.scope;
    const inner: Scope = { statements: [], applies: () => bitwise('and', outer.applies(), condition()) };
    this.within(inner, body);
    return inner.statements;
  }

  /** Runs `body` as if no `when` or `match` stood around it. */
  unconditionally(body: () => void): void {
    this.within(this.root, body);
  }

  /** `enable`, and the conditions of the arms around this point. */
  gated(enable: Expression): Expression {
    return bitwise('and', this.scope.applies(), enable);
  }

  finish(): ModuleNetlist {
    this.finished = true;
    const { name, nets, statements, instances, memories, ticks } = this;
    return { name, nets, statements, instances, memories, ticks };
  }

  private within(scope: Scope, body: () => void): void {
    if (typeof body !== 'function') throw new DesignError('Expected a function here, such as () => m.next(…).');
    const outer = this.scope;
    this.scope = scope;
    try {
      body();
    } finally {
      this.scope = outer;
    }
  }

  private checkOpen(): void {
    if (this.finished) throw new DesignError(`The body of ${this.name} has returned. Nothing can be added to it now.`);
  }
}

export function signalOf(net: Net, shape: Shape): Value {
  return valueOf({ expression: referenceTo(net), shape });
}

export function netOf(target: unknown): Net {
  if (isTerm(target) && target.expression.op === 'net') return target.expression.net;
  throw new DesignError('Only a whole wire, port or register can be set. Build the new value with concat().');
}

export function constantIn(shape: Shape, source: unknown, holder: string): bigint {
  const expression = storedIn(shape, source, holder);
  if (expression.op === 'constant') return expression.value;
  throw new DesignError(`What ${holder} starts with has to be a constant, not a signal.`);
}

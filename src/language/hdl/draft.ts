import { checkWidth } from '../netlist/checks/width.js';
import { DesignError } from '../netlist/design-error.js';
import { referenceTo, type Expression } from '../netlist/expression.js';
import type { Domain, Instance, Memory, ModuleNetlist, Net, NetKind, Pad } from '../netlist/netlist.js';
import type { Property, Statement, Tick } from '../netlist/netlist.js';
import { here } from '../netlist/origin.js';
import type { Clock, Domains } from './clock.js';
import { LIMITS } from './limits.js';
import { bitwise, HIGH } from './operators.js';
import { isBelow, isOwnStep, rangeChecksFor, strayProblem, strictCountOf } from './ranges.js';
import { checkedShape, type Shape } from './shape.js';
import { lowerSlices, type SliceAssignment } from './slices.js';
import { isTerm, storedIn } from './term.js';
import { valueOf, type Value } from './value.js';

/** What all modules of one elaboration share. */
export interface Elaboration {
  readonly clockHz: number;
  readonly domains: Domains;
  namesUsed: number;
  /** The modules whose bodies are running, the innermost last. */
  readonly open: Draft[];
}

/** The statements of one arm of a `when` or `match`. */
interface Scope {
  readonly statements: Statement[];
  /** Whether the arm applies. Only memory ports and properties ask, so it is built on demand. */
  readonly applies: () => Expression;
}

type Flags = 'synchroniser' | 'crossesWord' | 'synchronous' | 'inPad' | 'ignoresReset';
type NetOptions = Partial<Pick<Net, Flags | 'origin' | 'domain' | 'description'>> & { readonly initial?: unknown };

/** A module while its body runs. */
export class Draft {
  readonly nets: Net[] = [];
  readonly statements: Statement[] = [];
  readonly instances: Instance[] = [];
  readonly memories: Memory[] = [];
  readonly ticks: Tick[] = [];
  readonly properties: Property[] = [];
  readonly pads: Pad[] = [];
  /** Instance inputs that rest at their idle level unless the body drives them. */
  readonly optionalInputs: Net[] = [];
  /** What has to wait until the body has said everything. */
  readonly lastSteps: (() => void)[] = [];
  /** The clock of what is declared at this point. */
  clock: Clock;

  private readonly names = new Set<string>();
  private readonly root: Scope = { statements: this.statements, applies: () => HIGH };
  private scope = this.root;
  private readonly sliceEdges = new Map<Net, Set<number>>();
  private readonly clocksAtDeclaration = new Map<Net, Domain | undefined>();
  private finished = false;

  constructor(
    readonly name: string,
    readonly elaboration: Elaboration,
    private readonly ownClock: Clock,
  ) {
    this.clock = ownClock;
  }

  get domain(): Domain | undefined {
    return this.clock.wanted && this.elaboration.domains.of(this.clock);
  }

  get clockHz(): number {
    return this.domain?.hz ?? this.elaboration.clockHz;
  }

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

  /** A name for something that the author did not write. It gives way to the author's names so far. */
  freeName(wanted: string): string {
    return this.names.has(wanted) ? this.freeName(`${wanted}_`) : wanted;
  }

  addNet(name: string, kind: NetKind, shape: Shape, { initial, origin = here(), ...flags }: NetOptions = {}): Net {
    this.claim(name, origin);
    const { width, signed, fraction, enumeration } = checkedShape(shape);
    const net: Net = {
      name,
      kind,
      width,
      signed,
      fraction,
      enumeration,
      count: strictCountOf(shape),
      origin,
      initial: initial === undefined ? 0n : constantIn(shape, initial, name),
      domain: kind === 'wire' || kind === 'input' || kind === 'output' ? undefined : this.domain,
      ...flags,
    };
    this.clocksAtDeclaration.set(net, this.domain);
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

  /** `target` is a whole signal, or a slice of one. */
  assign(target: Value, source: unknown, origin = here()): void {
    const { net, low } = placeOf(target);
    const { width } = target;
    const name = width === net.width ? net.name : `${net.name}[${width > 1 ? `${low + width - 1}:` : ''}${low}]`;
    const value = storedIn(target.shape, source, name);
    if (isOwnStep(net, value)) {
      const shown = referenceTo(net);
      this.imply(isBelow(net.count!, shown), {
        subject: net,
        shown,
        problem: (stray) => strayProblem(name, net, stray),
      });
    }
    if (target.expression.op === 'net') return this.add({ kind: 'assign', target: net, value, origin });
    checkWidth(name, target.shape, value, origin);
    this.sliceEdges.set(net, (this.sliceEdges.get(net) ?? new Set<number>()).add(low).add(low + width));
    this.add({ kind: 'assign', target: net, value, origin, part: { low, width } } as SliceAssignment);
  }

  /** Adds a check that simulation makes where the `when`s around this point apply, and `enable` is high. */
  imply(condition: Expression, implied: NonNullable<Property['implied']>, enable: Expression = HIGH): void {
    const { domain } = this;
    this.properties.push({
      kind: 'assert',
      name: '',
      condition,
      enable: this.gated(enable),
      domain,
      implied,
      origin: here(),
    });
  }

  /** Runs `body`, and gives the statements that it made. */
  arm(condition: () => Expression, body: () => void): Statement[] {
    const outer = this.scope;
    let applies: Expression | undefined;
    const inner: Scope = { statements: [], applies: () => (applies ??= bitwise('and', outer.applies(), condition())) };
    this.within(inner, body);
    return inner.statements;
  }

  /** Runs `body` as if no `when` or `match` stood around it. */
  unconditionally(body: () => void): void {
    this.within(this.root, body);
  }

  clockedBy<Result>(clock: Clock, body: () => Result): Result {
    this.elaboration.domains.of(clock);
    const outer = this.clock;
    this.clock = clock;
    try {
      return checkedBody(body)();
    } finally {
      this.clock = outer;
    }
  }

  /** `enable`, and the conditions of the arms around this point. */
  gated(enable: Expression): Expression {
    return bitwise('and', this.scope.applies(), enable);
  }

  finish(description?: string): ModuleNetlist {
    for (const step of this.lastSteps) step();
    const sliced = lowerSlices(this.statements, this.sliceEdges, (wanted) => this.claim(this.freeName(wanted)));
    this.finished = true;
    const { name, instances, memories, ticks, pads } = this;
    const domain = this.elaboration.domains.of(this.ownClock);
    const clockOf = (net: Net): Domain | undefined =>
      this.clocksAtDeclaration.has(net) ? this.clocksAtDeclaration.get(net) : domain;
    const { statements } = sliced;
    const properties = [...this.properties, ...rangeChecksFor(statements, clockOf)];
    const nets = [...this.nets, ...sliced.nets];
    return { name, nets, statements, instances, memories, ticks, properties, pads, domain, description };
  }

  private within(scope: Scope, body: () => unknown): void {
    const outer = this.scope;
    this.scope = scope;
    try {
      const result = checkedBody(body)();
      if (result instanceof Promise)
        throw new DesignError('This function is async. Await what it needs before module().');
    } finally {
      this.scope = outer;
    }
  }

  private checkOpen(): void {
    if (this.finished) throw new DesignError(`The body of ${this.name} has returned. Nothing can be added to it now.`);
    const innermost = this.elaboration.open.at(-1)!;
    if (innermost === this) return;
    throw new DesignError(
      `This is the m of ${this.name}, inside the body of ${innermost.name}. Use that body's own m.`,
    );
  }
}

function checkedBody<Body>(body: Body): Body {
  if (typeof body === 'function') return body;
  throw new DesignError('Expected a function here, such as () => m.next(…).');
}

export function signalOf(net: Net, shape: Shape): Value {
  return valueOf({ expression: referenceTo(net), shape });
}

/** The signal that a target is, or is a slice of, and the slice's lowest bit. */
export function placeOf(target: unknown): { net: Net; low: number } {
  const node = isTerm(target) ? target.expression : undefined;
  if (node?.op === 'net') return { net: node.net, low: 0 };
  if (node?.op === 'bits' && node.operand.op === 'net' && node.low + node.width <= node.operand.width) {
    return { net: node.operand.net, low: node.low };
  }
  throw new DesignError(
    'Only a wire, a port, a register or a fixed slice of one can be set. It is the first argument.',
  );
}

export function netOf(target: unknown): Net {
  return placeOf(target).net;
}

export function constantIn(shape: Shape, source: unknown, holder: string): bigint {
  const expression = storedIn(shape, source, holder);
  if (expression.op === 'constant') return expression.value;
  throw new DesignError(`What ${holder} starts with has to be a constant, not a signal.`);
}

import { DesignError } from '../netlist/design-error.js';
import { netOf, type Draft } from './draft.js';
import { addInstance } from './instance.js';
import { addMatch, type CaseList } from './match.js';
import { addMemory, type Ram, type RamOptions, type Rom } from './memory.js';
import type { ModuleDefinition } from './module.js';
import type { Connections, Outside, Ports } from './ports.js';
import { enumeration, intendedBoundsOf, type Shape } from './shape.js';
import type { OperandFor, Register, Wire } from './signal.js';
import { asCondition, isTerm, toTerm } from './term.js';
import { addTick, type TickOptions } from './tick.js';
import type { Duration, Frequency } from './units.js';
import { fromExpression, type OperandOf, type State, type Value, type ValueOf } from './value.js';
import { addWhen, type WhenChain } from './when.js';

type Body = () => void;
/** A signal that can be read but not set. */
type Plain<V extends Value> = V extends State<infer Name> ? State<Name> : Value;

/** The `m` of a module's body: it declares what the module holds, and says what each signal becomes. */
export class Builder {
  /** @internal */
  constructor(private readonly draft: Draft) {}

  get clockHz(): number {
    return this.draft.elaboration.clockHz;
  }

  /** Holds its value from cycle to cycle. It is zero after reset, unless `initial` is given. */
  register<S extends Shape>(name: string, shape: S, initial?: OperandOf<S>): Register<ValueOf<S>> {
    return this.draft.addSignal(name, 'register', shape, { initial }) as Register<ValueOf<S>>;
  }

  /** A register of named states, which starts in the first. */
  machine<const Name extends string>(name: string, states: readonly Name[]): Register<State<Name>> {
    return this.draft.addSignal(name, 'register', enumeration(name, states)) as Register<State<Name>>;
  }

  /** Gives a value a name, in the Verilog and in waveforms. */
  wire<V extends Value>(name: string, value: V): Plain<V>;
  /** A wire to set with `m.drive`. */
  wire<S extends Shape>(name: string, shape: S): Wire<ValueOf<S>>;
  wire(name: string, content: Value | Shape): Value {
    if (!isTerm(content)) return this.draft.addSignal(name, 'wire', content);
    const wire = this.draft.addSignal(name, 'wire', content.shape);
    this.draft.unconditionally(() => this.draft.assign(wire, content));
    return wire;
  }

  /** Sets a wire, an output or an instance's input, in this cycle. Of the statements that apply, the last wins. */
  drive<Target extends Wire>(target: Target, value: OperandFor<Target>): void {
    const { kind, name } = netOf(target);
    if (kind === 'register') throw new DesignError(`${name} is a register. Set it with m.next().`);
    this.draft.assign(target, value);
  }

  /** Sets what a register holds from the next cycle on. Of the statements that apply, the last wins. */
  next<Target extends Register>(target: Target, value: OperandFor<Target>): void {
    const { kind, name } = netOf(target);
    if (kind === 'wire' || kind === 'input' || kind === 'output') {
      throw new DesignError(`${name} is not a register. Set it with m.drive(), or declare it as a register.`);
    }
    this.draft.assign(target, value);
  }

  when(condition: Value, body: Body): WhenChain {
    return addWhen(this.draft, condition, body);
  }

  /** One case for each state, or some cases and `otherwise`. */
  match<Name extends string>(subject: State<Name>, cases: { readonly [Each in NoInfer<Name>]: Body }): void;
  match<Name extends string>(
    subject: State<Name>,
    cases: { readonly [Each in NoInfer<Name>]?: Body },
    otherwise: Body,
  ): void;
  match<Name extends string>(subject: State<Name>, cases: CaseList<NoInfer<Name>>, otherwise?: Body): void;
  match(
    subject: Value & { readonly is?: never },
    cases: Readonly<Record<number, Body>> | CaseList<number | bigint>,
    otherwise?: Body,
  ): void;
  match(subject: Value, cases: object, otherwise?: Body): void {
    addMatch(this.draft, subject, cases, otherwise);
  }

  /** `entries[index]`, in this cycle and in plain logic. `otherwise` is for an index past the last entry. */
  table<S extends Shape>(
    name: string,
    shape: S,
    index: Value,
    entries: readonly OperandOf<S>[],
    otherwise?: OperandOf<S>,
  ): ValueOf<S> {
    const result = this.draft.addSignal(name, 'wire', shape);
    const subject = { ...toTerm(index), shape: { ...index.shape, enumeration: undefined } };
    const [least, greatest] = intendedBoundsOf(subject.shape);
    if (otherwise === undefined && (least < 0n || entries.length <= greatest)) {
      throw new DesignError(
        `${name} has ${entries.length} entries, but its index runs from ${least} to ${greatest}. ` +
          'Add entries, or a last argument for the rest.',
      );
    }
    const giving = (entry: unknown): Body => this.draft.assign.bind(this.draft, result, entry);
    const cases = entries.map((entry, at) => [at, giving(entry)]);
    const rest = otherwise === undefined ? undefined : giving(otherwise);
    this.draft.unconditionally(() => addMatch(this.draft, subject, cases, rest));
    return result as ValueOf<S>;
  }

  /** `value` one cycle later. With `enable`, the value at the last cycle in which that was high. */
  delay<V extends Value>(name: string, value: V, options: { enable?: Value; initial?: OperandFor<V> } = {}): Plain<V> {
    const register = this.draft.addSignal(name, 'register', toTerm(value).shape, { initial: options.initial });
    const follow = (): void => this.draft.assign(register, value);
    this.draft.unconditionally(() => (options.enable ? this.when(options.enable, follow) : follow()));
    return register as Plain<V>;
  }

  /** High in the first cycle in which `level` is high. A level that is high from reset on does not count. */
  rose(name: string, level: Value): Value {
    const now = fromExpression(asCondition(level));
    return this.wire(name, now.and(this.delay(`${name}_before`, now, { initial: 1 }).not()));
  }

  /** High in the first cycle in which `level` is low. A level that is low from reset on does not count. */
  fell(name: string, level: Value): Value {
    const now = fromExpression(asCondition(level));
    return this.wire(name, now.not().and(this.delay(`${name}_before`, now)));
  }

  /** A pin, made safe to use, `stages` cycles later. It starts at the pin's idle level. */
  synchronise(name: string, pin: Value, { stages = 2 }: { stages?: 1 | 2 | 3 } = {}): Value {
    const { expression, shape } = toTerm(pin);
    if (expression.op !== 'net') throw new DesignError('m.synchronise() takes a pin as it is. Put the logic after it.');
    const initial = fromExpression({ ...expression, op: 'constant', value: expression.net.initial }).reinterpret(shape);
    const names = [...[`${name}_unsettled`, `${name}_settling`].slice(0, stages - 1), name];
    return names.reduce((before, stageName) => {
      const stage = this.draft.addSignal(stageName, 'register', shape, { initial, synchroniser: before === pin });
      this.draft.unconditionally(() => this.draft.assign(stage, before));
      return stage;
    }, pin);
  }

  /** High for one cycle at the given rate or period, whatever the board's clock is. */
  tick(name: string, rate: Frequency | Duration, options: TickOptions = {}): Value {
    return addTick(this.draft, name, rate, options);
  }

  rom<S extends Shape>(name: string, shape: S, contents: readonly OperandOf<S>[]): Rom<S> {
    const { address, read } = addMemory(this.draft, name, shape, contents.length, { contents });
    return { address, read };
  }

  ram<S extends Shape>(name: string, shape: S, depth: number, options: RamOptions<S> = {}): Ram<S> {
    return addMemory(this.draft, name, shape, depth, options);
  }

  /** Puts another module inside this one. Inputs that `connections` leaves out are set with `m.drive`. */
  instance<P extends Ports>(
    name: string,
    definition: ModuleDefinition<P>,
    connections: Connections<NoInfer<P>> = {},
  ): Outside<P> {
    return addInstance(this.draft, name, definition, connections, (draft) => new Builder(draft)) as Outside<P>;
  }

  /** Joins two streams. */
  connect(
    from: { readonly valid: Value; readonly ready: Wire; readonly data: Value },
    to: { readonly valid: Wire; readonly ready: Value; readonly data: Wire },
  ): void {
    this.drive(to.valid, from.valid);
    this.drive(to.data, from.data);
    this.drive(from.ready, to.ready);
  }
}

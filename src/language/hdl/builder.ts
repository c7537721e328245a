import { DesignError } from '../netlist/design-error.js';
import type { Property } from '../netlist/netlist.js';
import { slice } from '../netlist/nodes.js';
import { here } from '../netlist/origin.js';
import type { Clock } from './clock.js';
import { pinLevel } from './declare-ports.js';
import { netOf, signalOf, type Draft } from './draft.js';
import { answerHabits, BUILDER_HABITS } from './habits.js';
import { addInstance } from './instance.js';
import { addMatch, type CaseList } from './match.js';
import { addMemory, wordsOf, type Ram, type RamOptions, type Rom, type RomOptions } from './memory.js';
import { checkedOptions } from './options.js';
import { isSurelyBelow } from './ranges.js';
import type { ModuleDefinition } from './module.js';
import type { Connections, Outside, Ports } from './ports.js';
import { bit, enumeration, intendedBoundsOf, type Shape } from './shape.js';
import type { OperandFor, Register, Wire } from './signal.js';
import { asCondition, isTerm, toTerm, type Term } from './term.js';
import { addTick, type TickOptions } from './tick.js';
import type { Duration, Frequency } from './units.js';
import {
  fromExpression,
  valueOf,
  type OperandOf,
  type RecordValue,
  type State,
  type Value,
  type ValueOf,
} from './value.js';
import { addWhen, type WhenChain } from './when.js';

type Body = () => void;
/** A signal that can be read but not set. */
type Plain<V extends Value> =
  V extends State<infer Name> ? State<Name> : V extends RecordValue<infer F> ? RecordValue<F> : Value;

/** A copy of a value promises no more than the value does, though `.reinterpret()` may have given it a stricter shape. */
function shapeOfCopy({ expression, shape }: Term): Shape {
  return isSurelyBelow(shape.count, expression) ? shape : { ...shape, count: undefined };
}

/** The `m` of a module's body: it declares what the module holds, and says what each signal becomes. */
export class Builder {
  /** @internal */
  constructor(private readonly draft: Draft) {}

  /** The clock of what is declared at this point. */
  get clock(): Clock {
    return this.draft.clock;
  }

  get clockHz(): number {
    return this.draft.clockHz;
  }

  /** High while this clock is in reset. Registers need no word about it: it is for the reset input of foreign Verilog. */
  get reset(): Value {
    const { draft } = this;
    const known = draft.nets.find(({ kind, domain }) => kind === 'reset' && domain === draft.domain);
    return signalOf(known ?? draft.addNet(draft.freeName(`${draft.clock.name}_in_reset`), 'reset', bit), bit);
  }

  /** The registers, memory ports, ticks and instances that `body` declares are on that clock. Gives what `body` gives. */
  clockedBy<Result>(clock: Clock, body: () => Result): Result {
    return this.draft.clockedBy(clock, body);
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
    if (typeof content === 'number') {
      throw new DesignError(
        `Give ${name} a shape, such as unsigned(${content}), or a value, such as constant(${content}).`,
      );
    }
    if (typeof content === 'boolean') toTerm(content);
    if (!isTerm(content)) return this.draft.addSignal(name, 'wire', content);
    const wire = signalOf(this.draft.addNet(name, 'wire', shapeOfCopy(content)), content.shape);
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
    cases: Readonly<Record<number | string, Body>> | CaseList<number | bigint | string | Value>,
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
    given: ArrayLike<OperandOf<S>>,
    otherwise?: OperandOf<S>,
  ): ValueOf<S> {
    const entries = wordsOf(name, given);
    const result = this.draft.addSignal(name, 'wire', shape);
    const subject = { ...toTerm(index), shape: { ...index.shape, enumeration: undefined } };
    const [least, greatest] = intendedBoundsOf(subject.shape);
    if (otherwise === undefined && (least < 0n || entries.length <= greatest)) {
      throw new DesignError(
        `${name} has ${entries.length} entries, but its index runs from ${least} to ${greatest}. ` +
          'Add entries, or a last argument for the rest.',
      );
    }
    const giving =
      (entry: unknown): Body =>
      () =>
        this.draft.assign(result, entry);
    const cases = entries.map((entry, at) => [at, giving(entry)]);
    const rest = otherwise === undefined ? undefined : giving(otherwise);
    this.draft.unconditionally(() => addMatch(this.draft, subject, cases, rest));
    return result as ValueOf<S>;
  }

  /** `value` one cycle later. With `enable`, the value at the last cycle in which that was high. */
  delay<V extends Value>(name: string, value: V, options: { enable?: Value; initial?: OperandFor<V> } = {}): Plain<V> {
    const { initial } = checkedOptions('m.delay()', options, ['enable', 'initial']);
    const term = toTerm(value);
    const register = signalOf(this.draft.addNet(name, 'register', shapeOfCopy(term), { initial }), term.shape);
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

  /**
   * A pin, or a bit from another clock, made safe to use, `stages` cycles later. It starts at the pin's idle level.
   * `gray` is the author's word that only one bit of a word from another clock changes at a time.
   */
  synchronise(name: string, pin: Value, options: { stages?: 1 | 2 | 3; gray?: boolean } = {}): Value {
    const { stages = 2, gray } = checkedOptions('m.synchronise()', options, ['stages', 'gray']);
    if (![1, 2, 3].includes(stages)) throw new DesignError(`A synchroniser has 1, 2 or 3 stages, not ${stages}.`);
    const { expression, shape } = toTerm(pin);
    const whole = expression.op === 'bits' ? expression.operand : expression;
    if (whole.op !== 'net') throw new DesignError('m.synchronise() takes a pin as it is. Put the logic after it.');
    const level = pinLevel(whole.net, { ...whole.net, count: undefined }).expression;
    const idle = expression.op === 'bits' ? slice(level, expression.low, shape) : level;
    const [initial, held] = [valueOf({ expression: idle, shape }), shapeOfCopy(pin)];
    const names = [...[`${name}_unsettled`, `${name}_settling`].slice(0, stages - 1), name];
    return names.reduce((before, stageName) => {
      const net = this.draft.addNet(stageName, 'register', held, {
        initial,
        synchroniser: before === pin,
        crossesWord: gray,
      });
      const stage = signalOf(net, shape);
      this.draft.unconditionally(() => this.draft.assign(stage, before));
      return stage;
    }, pin);
  }

  /** High for one cycle at the given rate or period, whatever the board's clock is. */
  tick(name: string, rate: Frequency | Duration, options: TickOptions = {}): Value {
    return addTick(this.draft, name, rate, options);
  }

  rom<S extends Shape>(name: string, shape: S, contents: ArrayLike<OperandOf<S>>, options: RomOptions = {}): Rom<S> {
    const { swappable, inLogic } = checkedOptions('m.rom()', options, ['swappable', 'inLogic']);
    const { address, read, describe } = addMemory(this.draft, name, shape, wordsOf(name, contents).length, {
      contents,
      swappable,
      inLogic,
    });
    return { address, read, describe } as Rom<S>;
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

  /** `condition` has to be high in every cycle in which the `when`s around it apply. It costs no logic. */
  assert(name: string, condition: Value): void {
    this.addProperty('assert', name, condition);
  }

  /** What a proof may take for granted. Simulation checks it as it does an assertion. */
  assume(name: string, condition: Value): void {
    this.addProperty('assume', name, condition);
  }

  /** `condition` should be able to happen. A proof finds a way there, and simulation notes when it first did. */
  cover(name: string, condition: Value): void {
    this.addProperty('cover', name, condition);
  }

  private addProperty(kind: Property['kind'], name: string, condition: Value): void {
    const { draft } = this;
    if (typeof name !== 'string' || name === '')
      throw new DesignError(`m.${kind}() takes a name, and then the condition.`);
    if (draft.properties.some((other) => other.name === name)) {
      throw new DesignError(`${draft.name} has two properties named ${name}. Rename one.`);
    }
    const enable = draft.gated(asCondition(1));
    draft.properties.push({
      kind,
      name,
      condition: asCondition(condition),
      enable,
      domain: draft.domain,
      origin: here(),
    });
  }
}

answerHabits(Builder.prototype, 'm', BUILDER_HABITS);

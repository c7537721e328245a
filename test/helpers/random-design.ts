import {
  concat,
  cycles,
  input,
  module,
  output,
  outputRegister,
  percent,
  record,
  unsigned,
} from '../../src/language/hdl/index.js';
import { Dice, RandomValues } from './random-values.js';

const NAMES = [
  ...'a b c a_b b_a a_a a_sum a_b_sum a_word A A_B a_B STATE_IDLE state idle clk reset clk_ Reset'.split(' '),
  ...'reg wire begin end module input output signed edge logic bit int type this new reg_ bool process'.split(' '),
  ...'constructor toString __proto__ length function class eval con NUL SB_LUT4 design top TOP std'.split(' '),
  ...'größe grosse gro\u0308ße é e è частота 周波数 Ω u3a9 📻 📡 1st _1st 7'.split(' '),
  ...'a b|a-b|a.b|a$b|$display|`define|a*/b|//|"|\'|\\|{{a}}|a\nendmodule| '.split('|'),
  'long'.repeat(60),
  `${'long'.repeat(60)}er`,
];
const DEEPEST = 2;

function nameSource(dice, taken = []) {
  const free = NAMES.filter((name) => !taken.includes(name));
  // The short names at the front are the ones that collide with names which the emitter makes.
  return () => free.splice(dice.integer(dice.chance(30) ? 8 : free.length), 1)[0];
}

class RandomBody {
  private readonly values;
  private readonly registers = [];

  constructor(
    private readonly m,
    private readonly dice,
    private readonly name,
    private readonly depth,
  ) {
    this.values = new RandomValues(dice);
  }

  build(inputs, outputs, outputRegisters) {
    const { m, dice, values } = this;
    this.registers.push(...outputRegisters, ...dice.times(0, 2, () => this.register()));
    if (dice.chance(35)) this.registers.push(m.machine(this.name(), dice.times(1, 6, nameSource(dice))));
    values.pool.push(...inputs, ...this.registers);

    const parts = [
      this.wire,
      this.wire,
      this.table,
      this.tick,
      this.tick,
      this.memory,
      this.edge,
      this.slices,
      this.record,
    ];
    // A test names one of the narrowest designs by its seed, so those get no new parts.
    if (dice.widest > 4) parts.push(this.follower);
    if (this.depth < DEEPEST) parts.push(this.instances);
    dice.times(0, 3, () => values.pool.push(...[dice.pick(parts).call(this)].flat()));

    const step = (register) => m.next(register, values.fitting(register.shape));
    for (const register of this.registers) {
      if (dice.chance(30)) step(register);
      else m.when(values.condition(), () => step(register));
    }
    if (this.registers.length > 0) this.exceptions(() => step(dice.pick(this.registers)));

    // One output shows a change in any signal of the module.
    const [summary, ...others] = outputs;
    const parities = values.pool.map((value) => value.parity());
    m.drive(
      summary,
      concat(...parities)
        .wrap(summary.shape)
        .xor(
          concat(...parities)
            .parity()
            .extend(summary.width),
        ),
    );
    for (const port of others) this.drive(port);
  }

  private register() {
    const shape = this.dice.shape();
    return this.m.register(this.name(), shape, this.dice.chance(50) ? this.values.constant(shape) : undefined);
  }

  /** Statements that may override earlier ones, but not always: the language refuses that. */
  private exceptions(assign) {
    this.m.when(this.values.condition(), () => this.statements(2, assign));
  }

  private statements(depth, assign) {
    const { m, dice, values } = this;
    const body = () => (dice.chance(85) ? this.statements(depth - 1, assign) : undefined);
    if (depth === 0 || dice.chance(25)) return assign();
    if (dice.chance(35)) return this.match(body);
    const chain = m.when(values.condition(), body);
    dice.times(0, 1, () => chain.elseWhen(values.condition(), body));
    if (dice.chance(40)) chain.otherwise(body);
  }

  private match(body) {
    const { m, dice, values } = this;
    const state = values.pool.find(({ shape }) => shape.enumeration);
    if (state && dice.chance(70)) {
      const { members } = state.shape.enumeration;
      const listed = dice.chance(50) ? members : members.filter(() => dice.chance(50));
      const cases = listed.map((member) => [member, body]);
      return m.match(state, cases, listed === members ? undefined : body);
    }
    const value = values.any(1);
    const subject = dice.chance(80) ? value.truncate(Math.min(value.width, 3)) : value;
    if (subject.width === 3 && !subject.shape.signed && dice.chance(60)) {
      const patterns = dice.pick([
        ['1--', '01-'],
        ['--1', '1-0'],
        ['-0-', '111', '010'],
      ]);
      return m.match(
        subject,
        patterns.map((pattern) => [pattern, body]),
        dice.chance(50) ? body : undefined,
      );
    }
    const codes = [...new Set(dice.times(1, 4, () => dice.valueIn(subject.shape)))];
    const cases = [codes.slice(0, 1), codes.slice(1, 3), codes.slice(3)].map((group) => [group, body]);
    m.match(subject, cases, dice.chance(50) ? body : undefined);
  }

  private drive(target) {
    const assign = () => this.m.drive(target, this.values.fitting(target.shape));
    assign();
    if (this.dice.chance(30)) this.exceptions(assign);
  }

  private wire() {
    if (this.dice.chance(50)) return this.m.wire(this.name(), this.values.any());
    const wire = this.m.wire(this.name(), this.dice.shape());
    this.drive(wire);
    return wire;
  }

  /** A wire and a register that are each set in two parts. */
  private slices() {
    const { m, dice, values } = this;
    const [low, high] = [dice.between(1, 4), dice.between(1, 4)];
    const wire = m.wire(this.name(), unsigned(low + high));
    m.drive(wire.bits(low - 1, 0), values.fitting(unsigned(low)));
    m.drive(wire.bits(low + high - 1, low), values.fitting(unsigned(high)));
    const register = m.register(this.name(), unsigned(low + high));
    m.when(values.condition(), () => m.next(register.bits(low - 1, 0), values.fitting(unsigned(low))));
    m.when(values.condition(), () => m.next(register.bits(low + high - 1, low), values.fitting(unsigned(high))));
    return [wire, register];
  }

  private record() {
    const { m, dice, values } = this;
    const register = m.register(this.name(), record({ first: dice.shape(), second: dice.shape() }));
    const fields = Object.values(register.fields);
    for (const field of fields) m.when(values.condition(), () => m.next(field, values.fitting(field.shape)));
    return fields;
  }

  private table() {
    const [shape, index] = [this.dice.shape(), this.values.any(0).wrap(unsigned(3))];
    const entry = () => this.values.fitting(shape, 0);
    return this.m.table(this.name(), shape, index, this.dice.times(1, 4, entry), entry());
  }

  private tick() {
    const { dice } = this;
    const period = dice.between(1, 25) + dice.pick([0, 0, 0.37, 0.5]);
    const run = dice.chance(50) ? this.values.condition(0) : undefined;
    return this.m.tick(this.name(), cycles(period), { run, tolerance: percent(0.5) });
  }

  private edge() {
    const { m, dice, values } = this;
    if (dice.chance(50)) return m[dice.pick(['rose', 'fell'])](this.name(), values.condition());
    return m.delay(this.name(), values.any(1), { enable: values.condition() });
  }

  private memory() {
    const { m, dice, values } = this;
    const depth = dice.chance(85) ? dice.between(1, 20) : dice.pick([256, 300, 1024, 2048]);
    const shape = depth > 256 ? unsigned(dice.between(1, 5)) : dice.shape();
    const contents = dice.times(1, Math.min(depth, 40), () => values.constant(shape));
    const address = ({ address: { width, count } }) => {
      const value = values.any(dice.integer(2)).wrap(unsigned(width));
      return value.expression.op === 'constant' ? dice.integer(count) : value;
    };
    if (dice.chance(35)) {
      const rom = m.rom(this.name(), shape, contents);
      return rom.read(this.name(), address(rom), { enable: dice.chance(50) ? values.condition() : undefined });
    }
    const readDuringWrite = dice.pick(['old', 'unspecified']);
    const ram = m.ram(this.name(), shape, depth, { contents: dice.chance(50) ? contents : [], readDuringWrite });
    const writing = values.condition();
    const laneCounts = [2, 3, 4].filter((count) => shape.width % count === 0);
    const lanes =
      laneCounts.length > 0 && dice.chance(50) ? values.any(1).wrap(unsigned(dice.pick(laneCounts))) : undefined;
    m.when(writing, () => ram.write(address(ram), values.fitting(shape, 1), { lanes }));
    const enable = () => (readDuringWrite === 'old' ? values.condition() : writing.not());
    return dice.times(1, dice.chance(80) ? 1 : 2, () => ram.read(this.name(), address(ram), { enable: enable() }));
  }

  /** A module that reads one of our words only while a flag of our state says so, and may rest meanwhile. */
  private follower() {
    const { m, dice, values } = this;
    const shape = dice.shape();
    const ports = { word: input(shape), chosen: input(unsigned(1)), kept: outputRegister(shape) };
    const child = module('follower', ports, (inner, io) => inner.when(io.chosen, () => inner.next(io.kept, io.word)));
    const [word, state] = [shape, unsigned(3)].map((each) => {
      const register = m.register(this.name(), each);
      m.when(values.condition(), () => m.next(register, values.fitting(each)));
      return register;
    });
    return m.instance(this.name(), child, { word, chosen: state.ne(dice.integer(8)) }).kept;
  }

  private instances() {
    const { m, dice } = this;
    const child = randomModule(dice.integer(2 ** 30), dice.widest, this.depth + 1);
    const instances = dice.times(1, dice.chance(75) ? 1 : 2, () => m.instance(this.name(), child));
    const [inputs, outputs] = [true, false].map((wanted) =>
      instances.flatMap((ports) =>
        Object.keys(ports)
          .filter((name) => (child.ports[name].kind === 'input') === wanted)
          .map((name) => ports[name]),
      ),
    );
    for (const port of inputs) this.drive(port);
    return outputs;
  }
}

/** A module that uses a random part of the language. The same arguments give the same module. */
export function randomModule(seed, widest, depth = 0) {
  const dice = new Dice(seed, widest);
  const name = nameSource(dice);
  const registerPort = (shape) => outputRegister(shape, new RandomValues(dice).constant(shape));
  const ports = [
    ...dice.times(1, 3, () => [name(), input(dice.shape())]),
    [name(), output(unsigned(4))],
    ...dice.times(depth === 0 ? 1 : 0, 2, () => [name(), dice.pick([output, output, registerPort])(dice.shape())]),
  ];
  const bodySeed = dice.integer(2 ** 30);
  return module(nameSource(dice)(), Object.fromEntries(ports), (m, io) => {
    const bodyDice = new Dice(bodySeed, widest);
    const signals = (kind) => ports.filter(([, port]) => port.kind === kind).map(([key]) => io[key]);
    const body = new RandomBody(
      m,
      bodyDice,
      nameSource(
        bodyDice,
        ports.map(([key]) => key),
      ),
      depth,
    );
    body.build(signals('input'), signals('output'), signals('outputRegister'));
  });
}

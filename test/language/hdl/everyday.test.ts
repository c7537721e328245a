import { describe, expect, test } from 'vitest';
import {
  bit,
  clock,
  cycles,
  elaborate,
  enumeration,
  hex,
  input,
  mhz,
  module,
  named,
  openDrain,
  output,
  range,
  record,
  select,
  triState,
  unsigned,
  us,
} from '../../../src/language/hdl/index.js';
import { fifo } from '../../../src/parts/index.js';
import { faultIn, markersIn, trial } from '../../helpers/design.js';
import { firstDifference, onIcarus, onSimulator } from '../../helpers/replay.js';
import { lacks } from '../../helpers/tools.js';
import { filesOf } from '../../helpers/verilog.js';

const at = markersIn(import.meta.url);
const NIBBLE = unsigned(4);
const TEN_STATES = enumeration('letter', [...'abcdefghij']);
const SIXTEEN = [...Array(16).keys()];

/** `y` for each `a` from 0 to 15. */
function tableOf(body, shape = NIBBLE) {
  const { io } = trial({ a: input(NIBBLE), y: output(shape) }, body);
  return SIXTEEN.map((a) => (io.a.set(a), io.y.get()));
}

describe('cases', () => {
  test("'0010' is two, and never ten", () => {
    const hits = tableOf((m, { a, y }) => m.match(a, { '0010': () => m.drive(y, 1) }, () => m.drive(y, 0)));
    expect(SIXTEEN.filter((a) => hits[a])).toEqual([2]);
  });

  test('a dash matches either level', () => {
    const hits = tableOf((m, { a, y }) => m.match(a, [['1--0', () => m.drive(y, 1)]], () => m.drive(y, 0)));
    expect(SIXTEEN.filter((a) => hits[a])).toEqual([8, 10, 12, 14]);
  });
});

describe('a range', () => {
  test('wraps to the remainder, and saturates at its last value', () => {
    expect(tableOf((m, { a, y }) => m.drive(y, a.wrap(range(10))))).toEqual(SIXTEEN.map((a) => a % 10));
    expect(tableOf((m, { a, y }) => m.drive(y, a.saturate(range(10))))).toEqual(SIXTEEN.map((a) => Math.min(a, 9)));
  });

  test.each([
    ['a register', (m, a) => m.next(m.register('r', range(10)), a)],
    ['a wire', (m, a) => m.drive(m.wire('r', range(10)), a)],
    ['a word of a RAM', (m, a) => m.ram('r', range(10), 2).write(0, a)],
    ['a state', (m, a) => m.next(m.register('r', TEN_STATES), a.reinterpret(TEN_STATES))],
    [
      'a match on every state',
      (m, a) => {
        const register = m.register('r', bit);
        m.match(
          a.reinterpret(TEN_STATES),
          [...'abcdefghij'].map((name, code) => [name, () => m.next(register, code & 1)]),
        );
      },
    ],
  ])('%s that gets 12 stops the simulation', (_, body) => {
    const sim = trial({ a: input(NIBBLE) }, (m, io) => void body(m, io.a));
    sim.io.a.set(9);
    sim.run(cycles(3));
    sim.io.a.set(12);
    expect(() => sim.run(cycles(3))).toThrow(/12/);
  });
});

test('a counter may step once past the end of its range, but neither twice nor into a RAM', () => {
  const counting = (use = () => {}) => {
    const sim = trial({ step: input(bit) }, (m, io) => {
      const count = m.register('count', range(10));
      m.when(io.step, () => m.next(count, count.increment()));
      use(m, count);
    });
    sim.io.step.set(1);
    sim.run(cycles(10));
    sim.io.step.set(0);
    sim.run(cycles(5));
    return sim;
  };
  const sim = counting();
  sim.io.step.set(1);
  expect(() => sim.run(cycles(2))).toThrow('count is range(10), and holds 10');
  expect(() => counting((m, count) => m.ram('log', bit, 10).write(count, 1))).toThrow('word 10 is written');
});

describe('slices', () => {
  const grayDecoder = (m, { a, y }) => {
    m.drive(y.bit(3), a.bit(3));
    for (const place of [2, 1, 0]) m.drive(y.bit(place), y.bit(place + 1).xor(a.bit(place)));
  };

  test('a word may read its own other bits', () => {
    expect(tableOf(grayDecoder).map((binary) => binary ^ (binary >> 1))).toEqual(SIXTEEN);
  });

  test.skipIf(lacks('iverilog'))('and Icarus reads its Verilog the same', () => {
    const netlist = elaborate(module('gray', { a: input(NIBBLE), y: output(NIBBLE) }, grayDecoder), { clockHz: 1e6 });
    const stimulus = { cycles: 16, changes: SIXTEEN.map((cycle) => ({ cycle, name: 'a', value: BigInt(cycle) })) };
    expect(firstDifference(onSimulator(netlist, stimulus), onIcarus(netlist, stimulus, '2012'))).toBeUndefined();
  });

  test('a bit that reads itself is a loop, and one that nothing sets is undriven', () => {
    expect(
      faultIn({ y: output(unsigned(2)) }, (m, { y }) => [0, 1].forEach((at) => m.drive(y.bit(at), y.bit(1 - at)))),
    ).toMatch(/loop/i);
    expect(faultIn({ y: output(unsigned(2)) }, (m, { y }) => m.drive(y.bit(0), 1))).toMatch(/Nothing drives/);
  });
});

test('a record keeps its fields through a FIFO, with the first on top', () => {
  const PIXEL = record({ x: unsigned(5), colour: enumeration('colour', ['red', 'green']) });
  const sim = trial({ x: output(unsigned(5)), green: output(bit), raw: output(unsigned(6)) }, (m, io) => {
    const queue = m.instance('queue', fifo(PIXEL, 4), {
      write: { valid: 1, data: { x: 19, colour: 'green' } },
      read: { ready: 0 },
    });
    m.drive(io.x, queue.read.data.fields.x);
    m.drive(io.green, queue.read.data.fields.colour.is('green'));
    m.drive(io.raw, queue.read.data.raw());
  });
  sim.run(cycles(4));
  expect([sim.io.x.get(), sim.io.green.get(), sim.io.raw.get()]).toEqual([19, 1, 39]);
});

test('select chooses between state names, and a testbench sets a register and a word of a ROM', () => {
  const sim = trial({ go: input(bit), word: output(unsigned(8)) }, (m, io) => {
    m.next(m.machine('state', ['idle', 'left', 'right']), select(io.go, 'left', 'right'));
    const index = m.register('index', unsigned(2));
    m.next(index, index.increment());
    m.drive(io.word, m.rom('codes', unsigned(8), Uint8Array.of(1, 2, 3, 4)).read('code', index));
  });
  sim.signal('index').set(2);
  sim.setMemory('codes', 2, 77);
  sim.run(cycles(1));
  expect([sim.signal('state').state, sim.io.word.get()]).toEqual(['right', 77]);
});

test('descriptions, names and hexadecimal reach the Verilog', () => {
  const LAST = 9;
  const ports = { a: input(unsigned(8)).describe('A code.'), y: output(bit) };
  const { coder } = filesOf(
    module('coder', 'Finds two codes.', ports, (m, { a, y }) => m.drive(y, a.eq(named({ LAST })).or(a.eq(hex(0xf0))))),
  );
  for (const text of [
    '// Finds two codes.\nmodule coder',
    '// A code.\n  input',
    "localparam [7:0] LAST = 8'd9;",
    "a == LAST || a == 8'hf0",
  ])
    expect(coder).toContain(text);
});

describe('a RAM', () => {
  const store = (options) =>
    trial(
      {
        address: input(unsigned(2)),
        data: input(unsigned(16)),
        lanes: input(unsigned(2)),
        read: input(bit),
        word: output(unsigned(16)),
      },
      (m, io) => {
        const ram = m.ram('ram', unsigned(16), 4, options);
        ram.write(io.address, io.data, { lanes: io.lanes, enable: io.lanes.any() });
        m.drive(io.word, ram.read('found', io.address, { enable: io.read }));
      },
    );
  const step = (sim, values) => {
    for (const [name, value] of Object.entries({ lanes: 0, read: 0, ...values })) sim.io[name].set(value);
    sim.run(cycles(1));
    return sim.io.word.get();
  };

  test('writes only the bytes that are enabled', () => {
    const sim = store({ contents: [0x1234] });
    step(sim, { data: 0xabcd, lanes: 0b10 });
    expect(step(sim, { read: 1 })).toBe(0xab34);
  });

  test('without contents refuses a read of a word that was never written', () => {
    const sim = store({ contents: 'unspecified' });
    step(sim, { data: 7, lanes: 3 });
    expect(step(sim, { read: 1 })).toBe(7);
    expect(() => step(sim, { address: 1, read: 1 })).toThrow(/ram.*never/);
  });
});

describe('two clocks', () => {
  const fast = clock('fast', mhz(3.7));
  const counting = (m, shape) =>
    m.clockedBy(fast, () => {
      const count = m.register('count', shape);
      m.next(count, count.increment());
      return count;
    });

  test('each runs at its true rate', () => {
    const sim = trial({}, (m) => void counting(m, unsigned(16)));
    sim.run(us(10_000));
    expect(Math.abs(sim.signal('count').get() - 37_000)).toBeLessThanOrEqual(1);
  });

  test('a crossing without a synchroniser is an error that gives the path', () => {
    const fault = faultIn({}, (m) => {
      const odd = m.wire('odd', counting(m, NIBBLE).bit(0));
      m.next(m.register('copy', bit), odd); // ← crossing
    });
    expect(fault).toContain(at('crossing'));
    expect(fault).toMatch(/count[^]*odd[^]*copy/);
  });

  test('a bit may go through a synchroniser, and a word may not', () => {
    expect(faultIn({}, (m) => m.synchronise('seen', counting(m, bit)))).toBeUndefined();
    expect(faultIn({}, (m) => m.synchronise('seen', counting(m, NIBBLE)))).toContain('crossingFifo');
  });
});

describe('a two-way pin', () => {
  test('is low while the chip or any other driver pulls it low', () => {
    const sim = trial({ sda: openDrain(), pull: input(bit) }, (m, io) => m.drive(io.sda.pull_low, io.pull));
    const pin = sim.pin('sda').pullUp();
    const device = pin.driver();
    const levels = [
      () => {},
      () => device.drive(0),
      () => sim.io.pull.set(1),
      () => device.release(),
      () => sim.io.pull.set(0),
    ];
    expect(levels.map((act) => (act(), pin.level.get()))).toEqual([1, 0, 0, 0, 1]);
  });

  test('that two drive to opposite levels is an error', () => {
    const sim = trial({ bus: triState(NIBBLE) }, (m, { bus }) => {
      m.drive(bus.out, 5);
      m.drive(bus.enable, 1);
    });
    sim.pin('bus').driver().drive(4);
    expect(() => sim.run(cycles(2))).toThrow('opposite levels');
  });
});

test('simulation checks an assertion only under its when, and notes a cover', () => {
  const sim = trial({ a: input(NIBBLE), on: input(bit) }, (m, { a, on }) => {
    m.when(on, () => m.assert('small', a.lt(8))); // ← assertion
    m.cover('nine', a.eq(9));
  });
  sim.run(cycles(2));
  sim.io.a.set(9);
  sim.run(cycles(2));
  expect(sim.covers()).toEqual({ nine: 2 });
  sim.io.on.set(1);
  expect(() => sim.run(cycles(2))).toThrow(new RegExp(`${at('assertion')}.*small`));
});

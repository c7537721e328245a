import { describe, expect, test } from 'vitest';
import { bit, input, module, output, signed, unsigned } from '../../../src/language/hdl/index.js';
import { dividerWith, proofOf } from './fixtures.js';

const part = (ports, body) => module('part', ports, body);

const store = ({ readDuringWrite = 'old', written = (data) => data }) =>
  part(
    { address: input(unsigned(11)), data: input(unsigned(8)), write: input(bit), word: output(unsigned(8)) },
    (m, io) => {
      const words = m.ram('words', unsigned(8), 2048, { readDuringWrite });
      m.when(io.write, () => words.write(io.address, written(io.data)));
      m.drive(io.word, words.read('found', io.address));
    },
  );

describe('equivalent', () => {
  test('a counter that runs down in a register of another name', async () => {
    const downward = module('divider', dividerWith(20).ports, (m, io) => {
      const left = m.register('left', unsigned(5), 19);
      m.drive(io.carry, io.enable.and(left.eq(0)));
      m.when(io.clear.or(io.carry), () => m.next(left, 19)).elseWhen(io.enable, () => m.next(left, left.decrement()));
    });
    expect((await proofOf(dividerWith(20), downward)).text).toContain('divider: equivalent');
  });

  test('a rewrite beside a RAM that is too large to unroll', async () => {
    const rewritten = store({ written: (data) => data.xor(0x5a).not().xor(0xa5) });
    expect(await proofOf(store({}), rewritten)).toMatchObject({
      text: expect.stringContaining('part: equivalent'),
      isHarmless: true,
    });
  });

  test("a rewrite around a submodule that has the name of one of Yosys's cells", async () => {
    const dlatch = module('dlatch', { d: input(bit), q: output(bit) }, (m, io) => m.drive(io.q, m.delay('held', io.d)));
    const feeding = (logic) =>
      part({ a: input(bit), b: input(bit), q: output(bit) }, (m, io) => {
        m.instance('inner', dlatch, { d: logic(io), q: io.q });
      });
    const versions = [feeding(({ a, b }) => a.and(b).not()), feeding(({ a, b }) => a.not().or(b.not()))];
    expect((await proofOf(...versions)).text).toContain('part: equivalent');
  });

  test('is not harmless when a pin moved too', async () => {
    const rewritten = dividerWith(4, (count) => count.ge(3));
    const { text, isHarmless } = await proofOf(dividerWith(4), rewritten, { pins: { led: 'LEDG' } });
    expect([text.includes('divider: equivalent'), isHarmless]).toEqual([true, false]);
  });

  test('says which outputs it could not compare', async () => {
    const lamps = (...names) =>
      part(Object.fromEntries(names.map((name) => [name, output(bit)])), (m, io) =>
        names.forEach((name) => m.drive(io[name], 1)),
      );
    expect((await proofOf(lamps('red'), lamps('red', 'green'))).text).toContain(
      'This leaves out green, which only one version has.',
    );
  });
});

describe('differs', () => {
  test('for one input value in 2^64, which no guess would find', async () => {
    const lock = (opens) =>
      part({ code: input(unsigned(64)), open: output(bit) }, (m, io) => m.drive(io.open, opens(io.code)));
    const { text } = await proofOf(
      lock(() => 0),
      lock((code) => code.eq(0xfedc_ba98_7654_3210n)),
    );
    expect(text).toContain(`cycle 0: code=${0xfedc_ba98_7654_3210n}`);
  });

  test('after more cycles than a solver can unroll', async () => {
    const { text } = await proofOf(dividerWith(264_000), dividerWith(264_001));
    expect(text).toContain('divider: differs (in cycle 263999, carry is 0 and was 1)');
  });

  test('only in reset', async () => {
    const edit = (text) => text.replace("if (reset) count <= 3'd0;", "if (reset) count <= 3'd1;");
    expect((await proofOf(dividerWith(4), dividerWith(4), { edit })).text).toMatch(/divider: differs[^]*reset=1/);
  });

  test('when the same bits stand for another number', async () => {
    const ones = (shape, value) => part({ level: output(shape) }, (m, io) => m.drive(io.level, value));
    expect((await proofOf(ones(unsigned(4), 15), ones(signed(4), -1))).text).toContain(
      '(in cycle 0, level is -1 and was 15)',
    );
  });

  test('in what is written to a large RAM', async () => {
    expect((await proofOf(store({}), store({ written: (data) => data.or(0x10) }))).text).toContain('part: differs');
  });
});

describe('undecided', () => {
  test('a difference after 2^47 cycles is beyond the search, which is not called a proof', async () => {
    const { text, isHarmless } = await proofOf(dividerWith(2 ** 47), dividerWith(2 ** 47 + 1), { seconds: 10 });
    expect(text).toMatch(
      /divider: undecided \(no proof and no difference found in 10 s\)\n +Depth reached: .*\d+ cycles\.$/,
    );
    expect(isHarmless).toBe(false);
  });

  test('a RAM that gives up its promise for a read during a write', async () => {
    const { text, isHarmless } = await proofOf(store({}), store({ readDuringWrite: 'unspecified' }));
    expect(text).toMatch(/part: undecided \(.*when words reads the word being written\)/);
    expect(isHarmless).toBe(false);
  });

  test.each([
    ['on the other clock edge', 'posedge', 'negedge', 'not all of its state changes on the rising edge of clk'],
    ['that is broken', 'assign carry', 'asign carry', 'the stored Verilog cannot be read'],
  ])('stored Verilog %s', async (_, from, to, reason) => {
    const { text, isHarmless } = await proofOf(dividerWith(4), dividerWith(4), {
      edit: (own) => own.replace(from, to),
    });
    expect(text).toContain(`undecided (${reason}`);
    expect(isHarmless).toBe(false);
  });
});

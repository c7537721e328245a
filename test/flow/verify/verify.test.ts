import { beforeAll, describe, expect, test } from 'vitest';
import { configure, design } from '../../../src/fpga/design/index.js';
import { bit, cycles, input, module, output, outputRegister, unsigned } from '../../../src/language/hdl/index.js';
import { describeVerdict } from '../../../src/flow/verify/describe-verdict.js';
import { synthesiseChip, verify } from '../../../src/flow/verify/verify.js';

const ports = { step_n: input(bit), gate: outputRegister(bit), code: output(unsigned(3)), spare: outputRegister(bit) };
const top = module('stepper', ports, (m, io) => {
  const count = m.register('count', unsigned(9), 3);
  m.when(m.fell('step', m.synchronise('released', io.step_n)), () => m.next(count, count.increment()));
  m.next(io.gate, count.low(3).eq(7));
  m.next(io.spare, count.all());
  // Three bits do not fill a block RAM, which leaves unknown bits among its contents.
  const words = Array.from({ length: 512 }, (_, index) => (index * 5) % 8);
  m.drive(io.code, m.rom('codes', unsigned(3), words).read('word', count));
});
const configured = configure(design({ name: 'stepper', top }));

function* press(sim) {
  for (let count = 0; count < 40; count++) {
    yield cycles(10);
    sim.io.step_n.set(count % 2);
  }
}

let chip;
beforeAll(async () => (chip = await synthesiseChip(configured)));

const cellsOfType = (type) => Object.entries(chip.cells).filter(([, cell]) => type.test(cell.type));
const withCell = (name, changes) => ({
  ...chip,
  cells: { ...chip.cells, [name]: { ...chip.cells[name], ...changes } },
});
const inverted = (digits) => digits.replace(/[01]/g, (digit) => 1 - digit);

test('the netlist that Yosys gives matches the source, and an output that never moved is named', () => {
  const verdict = verify(configured, chip, press);
  expect(describeVerdict(configured, verdict)).toEqual({
    result:
      'stepper on the iCEBreaker: the synthesised netlist matches the source on all 3 outputs, up to cycle 400 (0.0000333333 s).',
    notes: ['The testbench never changed spare.'],
  });
});

describe('a netlist that was tampered with', () => {
  test('fails at the first cycle and pin that one changed LUT affects', () => {
    const [, flipFlop] = cellsOfType(/^SB_DFF/).find(
      ([, { connections }]) => connections.Q[0] === chip.ports.gate.bits[0],
    );
    const [name, lut] = cellsOfType(/LUT/).find(
      ([, { connections }]) => connections.O[0] === flipFlop.connections.D[0],
    );
    const verdict = verify(configured, withCell(name, { parameters: { ...lut.parameters, LUT_INIT: '0' } }), press);
    // The fourth press, at cycle 70, takes the count from 3 to 7. Two cycles synchronise it, one counts, and one compares.
    expect(verdict.mismatch).toEqual({ cycle: 74, pin: 'gate', expected: 1 });
    expect(describeVerdict(configured, verdict).result).toBe(
      'stepper on the iCEBreaker differs at cycle 74 (0.00000616667 s): gate is 1 in the source and 0 in the synthesised netlist.',
    );
  });

  test('fails on changed contents of a block RAM, and names the bit of the port', () => {
    const [[name, { parameters }]] = cellsOfType(/RAM/);
    const changed = withCell(name, { parameters: { ...parameters, INIT_0: inverted(parameters.INIT_0) } });
    expect(verify(configured, changed, press).mismatch).toEqual({ cycle: 1, pin: 'code[0]', expected: 1 });
  });

  test('is refused with a flip-flop on another clock, or a cell that cannot be simulated', () => {
    const [[name, { connections }]] = cellsOfType(/^SB_DFF/);
    const offClock = withCell(name, { connections: { ...connections, C: chip.ports.step_n.bits } });
    expect(() => verify(configured, offClock, press)).toThrow(`${name} is not on the design's clock`);
    expect(() => verify(configured, withCell(name, { type: 'SB_MAC16' }), press)).toThrow('a cell of type SB_MAC16');
  });
});

test('a testbench without an end is cut off where asked, and the verdict says so', () => {
  const verdict = verify(
    configured,
    chip,
    function* (sim) {
      for (;;) yield* press(sim);
    },
    { mostCycles: 70_000 },
  );
  expect(verdict).toMatchObject({ cycles: 70_000, isComplete: false, mismatch: undefined, unmoved: [] });
  expect(describeVerdict(configured, verdict).notes).toEqual(['The testbench had not ended by then.']);
});

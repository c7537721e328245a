import { expect, test } from 'vitest';
import { SerialTerminal } from '../../sim/serial-terminal.js';
import { bit, input, module, ms, output } from '../../src/language/hdl/index.js';
import { simulate } from '../../src/language/simulator/index.js';

const [XON, XOFF] = [0x11, 0x13];
const line = input(bit, { idle: 1 });
const cable = module('cable', { uart_rx: line, uart_tx: output(bit), far_tx: line, far_rx: output(bit) }, (m, io) => {
  m.drive(io.far_rx, io.uart_rx);
  m.drive(io.uart_tx, io.far_tx);
});

function twoTerminals(options) {
  const sim = simulate(cable, { clockHz: 12e6 });
  const near = new SerialTerminal(sim, options);
  const far = new SerialTerminal(sim, { rx: sim.io.far_tx, tx: sim.io.far_rx, flowControl: false });
  sim.run(ms(1));
  return { sim, near, far };
}

test('it sends UTF-8 at 11,520 bytes a second, and take() gives each byte once', () => {
  const { sim, near, far } = twoTerminals();
  sim.run(near.send('é'.repeat(576)));
  expect(sim.seconds).toBeCloseTo(0.101, 6);
  expect([far.take(), far.take()]).toEqual(['\xc3\xa9'.repeat(576), '']);
});

test('it goes on for 16 ms after XOFF, and resumes after XON', () => {
  const { sim, near, far } = twoTerminals();
  sim.run(far.sendAtOnce(XOFF));
  sim.start(near.send('x'.repeat(500)));
  sim.run(ms(200));
  expect(far.text.length / 11.52).toBeCloseTo(16, 0);
  sim.run(far.sendAtOnce(XON));
  sim.run(ms(100));
  expect([far.text.length, near.text]).toEqual([500, '']);
});

test('a break is a framing error and no text', () => {
  const { sim, near } = twoTerminals();
  sim.io.far_tx.set(0);
  sim.run(ms(5));
  expect([near.framingErrors, near.text]).toEqual([1, '']);
});

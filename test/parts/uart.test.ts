import { describe, expect, test } from 'vitest';
import { SerialTerminal } from '../../sim/serial-terminal.js';
import { cycles, seconds } from '../../src/language/hdl/index.js';
import { uartReceiver, uartTransmitter } from '../../src/parts/uart.js';
import { simulate, until } from '../../src/language/simulator/index.js';

const BAUD = 115_200;
const CLOCKS = [12e6, 16e6, 25e6, 25.125e6];
const EVERY_BYTE = [...Array(256).keys()];
const bits = (count) => seconds(count / BAUD);

function transmit(sim, data) {
  const { bytes } = sim.io;
  bytes.valid.set(1);
  for (const byte of data) {
    bytes.data.set(byte);
    sim.run(until(bytes.ready, 1));
    sim.run(cycles(1));
  }
  bytes.valid.set(0);
  sim.run(bits(11));
}

describe.each(CLOCKS)('the transmitter at %d Hz', (clockHz) => {
  test('sends a start bit, the data from its lowest bit and a whole stop bit, at 115200 Bd', () => {
    const sim = simulate(uartTransmitter(), { clockHz });
    const edges = [];
    sim.io.tx.onChange((_, cycle) => edges.push(cycle));
    expect(sim.io.tx.get()).toBe(1);
    transmit(sim, [0b0100_0011, 0]);
    const inBits = edges.map((cycle) => ((cycle - edges[0]) * BAUD) / clockHz);
    expect(inBits.map(Math.round)).toEqual([0, 1, 3, 7, 8, 9, 10, 19]);
    expect(Math.abs(inBits[5] / 9 - 1)).toBeLessThan(0.005);
    expect(inBits[6] - inBits[5]).toBeGreaterThan(0.99);
  });

  test('sends every byte back to back', () => {
    const sim = simulate(uartTransmitter(), { clockHz });
    const terminal = new SerialTerminal(sim, { tx: sim.io.tx, flowControl: false });
    transmit(sim, EVERY_BYTE);
    expect(terminal.text).toBe(String.fromCharCode(...EVERY_BYTE));
  });
});

function receiver(clockHz = 12e6) {
  const sim = simulate(uartReceiver(), { clockHz });
  const { bytes, framing_error, rx } = sim.io;
  const heard = [];
  const note = (flag, entry) =>
    sim.start(function* () {
      for (;;) {
        yield until(flag, 1);
        heard.push(entry(bytes.data.get()));
        yield cycles(1);
      }
    });
  note(bytes.valid, (byte) => byte);
  note(framing_error, (byte) => `error ${byte}`);
  sim.run(bits(1));
  /** Runs of low and high in turn, each so many bits long. */
  const keyRuns = (...runs) =>
    [...runs, 12].forEach((length, index) => {
      rx.set(index % 2);
      sim.run(bits(length));
    });
  return { sim, heard, keyRuns };
}

describe('the receiver', () => {
  test.each(CLOCKS.flatMap((clockHz) => [0.97, 1, 1.03].map((speed) => [clockHz, speed])))(
    'at %d Hz takes every byte back to back, at %d times the speed',
    (clockHz, speed) => {
      const { sim, heard } = receiver(clockHz);
      sim.run(new SerialTerminal(sim, { rx: sim.io.rx, baud: BAUD * speed }).send(EVERY_BYTE));
      sim.run(bits(1));
      expect(heard).toEqual(EVERY_BYTE);
    },
  );

  test.each([
    ['takes a clean A', [1, 1, 5, 1, 1], [0x41]],
    ['ignores a glitch', [0.3], []],
    ['outvotes a spike in mid-bit', [1, 1, 2.45, 0.1, 2.45, 1, 1], [0x41]],
    ['flags a byte without its stop bit', [1, 1, 5, 1, 2], ['error 65']],
    ['flags a break once, and takes the next byte', [50, 1, 1, 1, 5, 1, 1], ['error 0', 0x41]],
  ])('%s', (_, runs, expected) => {
    const { heard, keyRuns } = receiver();
    keyRuns(...runs);
    expect(heard).toEqual(expected);
  });
});

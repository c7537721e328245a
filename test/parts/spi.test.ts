import { expect, test } from 'vitest';
import { flashChip } from '../../examples/flash-model.js';
import { cycles, mhz } from '../../src/language/hdl/index.js';
import { change, rising, simulate, until } from '../../src/language/simulator/index.js';
import { spiFlash, spiMaster } from '../../src/parts/index.js';

const CLOCK = { clockHz: 12e6 };

function* offer({ valid, ready, data }, word) {
  data.set(word);
  valid.set(1);
  yield until(ready, 1);
  yield cycles(1);
  valid.set(0);
}

test.each([0, 1, 2, 3])(
  'in mode %i, a device that follows the usual definition exchanges a byte with the master',
  (mode) => {
    const sim = simulate(spiMaster({ rate: mhz(1), mode }), CLOCK);
    const { sck, mosi, miso, cs_n, send, received } = sim.io;
    const heard = sim.start(function* () {
      yield until(cs_n, 0);
      expect(sck.get()).toBe(mode >> 1);
      let byte = 0;
      for (let place = 7; place >= 0; place--) {
        if (mode & 1) yield change(sck);
        miso.set((0x3a >> place) & 1);
        yield change(sck);
        byte = 2 * byte + mosi.get();
        if (!(mode & 1)) yield change(sck);
      }
      return byte;
    });
    sim.run(offer(send, 0xc5));
    sim.run(rising(received.valid));
    sim.run(rising(cs_n));
    expect([heard.result, received.data.get()]).toEqual([0xc5, 0x3a]);
  },
);

test('the flash is erased, programmed across a page and read, and never below its limit', () => {
  const sim = simulate(spiFlash({ writableFrom: 4096 }), CLOCK);
  const memory = new Uint8Array(3 * 4096).fill(0x55);
  sim.start(flashChip(sim.io, memory));
  const read = [];
  let refusals = 0;
  sim.io.refused.onChange((level) => (refusals += level));
  sim.start(function* () {
    for (;;) {
      yield rising(sim.io.read.valid);
      read.push(sim.io.read.data.get());
    }
  });
  const request = (operation, address, bytes) =>
    sim.run(function* () {
      yield* offer(
        sim.io.request,
        ['read', 'program', 'erase'].indexOf(operation) * 2 ** 40 + address * 2 ** 16 + bytes.length,
      );
      if (operation === 'program') for (const byte of bytes) yield* offer(sim.io.write, byte);
      yield until(sim.io.request.ready, 1);
    });
  request('erase', 0, []);
  request('erase', 4096, []);
  request('program', 4096 + 254, [1, 2, 3, 4]);
  request('read', 4096 + 253, Array(6));
  expect([read, refusals]).toEqual([[255, 1, 2, 3, 4, 255], 1]);
  expect([memory[4095], memory[4096], memory[8191], memory[8192]]).toEqual([0x55, 0xff, 0xff, 0x55]);
});

// Takes I2S audio on the sender's own bit clock, and plays its left channel as pulses on the board's clock.
import { bit, clock, concat, design, input, mhz, module, output, signed, unsigned } from 'markspace';
import { crossingFifo, pulseDensity, SAMPLE } from 'markspace/parts';
import { edges } from 'markspace/simulator';

const SLOT_BITS = 32;
const WORD = signed(16);

/** 44,100 frames a second. It arrives on the pin `i2s_clk`. */
const i2s = clock('i2s', mhz(2.8224));

const ports = {
  word_select: input(bit, { synchronous: true, clock: i2s }),
  serial_data: input(bit, { synchronous: true, clock: i2s }),
  audio_out: output(bit),
};

const player = module('player', ports, (m, io) => {
  const queue = m.instance('queue', crossingFifo(WORD, 16, { from: i2s }));
  m.clockedBy(i2s, () => {
    const shifter = m.register('shifter', unsigned(SLOT_BITS));
    m.next(shifter, concat(shifter.low(SLOT_BITS - 1), io.serial_data));
    // The left slot ends one bit after the word select has risen.
    m.drive(queue.write.valid, m.delay('left_is_in', m.rose('right_begins', io.word_select)));
    m.drive(queue.write.data, shifter.high(WORD.width).asSigned());
  });

  m.drive(queue.read.ready, 1);
  const sample = m.delay('sample', queue.read.data, { enable: queue.read.valid });
  m.instance('converter', pulseDensity, { sample: sample.high(SAMPLE.width).asSigned(), stream: io.audio_out });
});

export default design({
  name: 'audio_crossing',
  top: player,
  pins: { i2s_clk: { wire: "The sender's bit clock" } },
  *testbench(sim) {
    const sent = Array.from({ length: 200 }, (_, index) => Math.round(20_000 * Math.sin(0.3 * (index + 1))));
    const heard: number[] = [];
    sim.signal('sample').onChange((sample) => heard.push(sample));
    for (const sample of [...sent, sent.at(-1)!]) {
      for (let place = 0; place < 2 * SLOT_BITS; place++) {
        sim.io.word_select.set(place >= SLOT_BITS);
        sim.io.serial_data.set(place >= 1 && place <= WORD.width ? (sample >> (WORD.width - place)) & 1 : 0);
        yield edges(i2s);
      }
    }
    console.log(
      `${heard.filter((sample, index) => sample === sent[index]).length} of ${sent.length} samples crossed unchanged.`,
    );
  },
});

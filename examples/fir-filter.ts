// A low-pass filter of 63 taps on one of the chip's multipliers. Samples come and go as bytes on the serial port.
import { bit, design, input, module, output, range, signed, us } from 'markspace';
import { sampleInputs, sampleOutputs, SAMPLE, uartReceiver, uartTransmitter } from 'markspace/parts';
import { rising } from 'markspace/simulator';

const TAPS = 63;
const COEFFICIENT = signed(16);
const SUM = signed(32);
/** As a share of the sample rate. */
const CUT_OFF = 0.1;

/** A sinc under a Hamming window, with 15 fraction bits. */
const COEFFICIENTS = Int16Array.from({ length: TAPS }, (_, tap) => {
  const time = tap - (TAPS - 1) / 2;
  const ideal = time === 0 ? 2 * CUT_OFF : Math.sin(2 * Math.PI * CUT_OFF * time) / (Math.PI * time);
  return Math.round(2 ** 15 * ideal * (0.54 + 0.46 * Math.cos((2 * Math.PI * time) / (TAPS - 1))));
});

export const filter = module('fir', { ...sampleInputs, out: sampleOutputs }, (m, io) => {
  const history = m.ram('history', SAMPLE, TAPS + 1, { readDuringWrite: 'unspecified' });
  const newest = m.register('newest', history.address);
  const tap = m.register('tap', range(TAPS));
  const reading = m.register('reading', bit);
  m.when(io.strobe, () => {
    history.write(newest.increment(), io.sample);
    m.next(newest, newest.increment());
    m.next(reading, 1);
  });
  m.when(reading, () => {
    m.next(tap, tap.add(1).wrap(tap.shape));
    m.when(tap.eq(TAPS - 1), () => m.next(reading, 0));
  });

  const sample = history.read('old_sample', newest.sub(tap).wrap(history.address), { enable: reading });
  const coefficient = m.rom('coefficients', COEFFICIENT, COEFFICIENTS).read('coefficient', tap);
  const adding = m.delay('adding', reading);
  const sum = m.register('sum', SUM);
  m.when(io.strobe, () => m.next(sum, 0)).elseWhen(adding, () =>
    m.next(sum, sum.add(sample.mul(coefficient)).wrap(SUM)),
  );
  const done = m.fell('done', adding);
  m.when(done, () => m.next(io.out.sample, sum.shiftRight(15).saturate(SAMPLE)));
  m.next(io.out.strobe, done);
});

const top = module('serial_filter', { uart_rx: input(bit), uart_tx: output(bit) }, (m, io) => {
  const { bytes } = m.instance('receiver', uartReceiver(), { rx: io.uart_rx });
  const { out } = m.instance('filter', filter, { sample: bytes.data.asSigned().shiftLeft(4), strobe: bytes.valid });
  m.instance('transmitter', uartTransmitter(), {
    bytes: { valid: out.strobe, data: out.sample.high(8) },
    tx: io.uart_tx,
  });
});

export default design({
  name: 'fir_filter',
  top,
  *testbench(sim) {
    const [answer, answered] = [sim.signal('filter.out_sample'), sim.signal('filter.out_strobe')];
    for (const share of [0.03, 0.2]) {
      let peak = 0;
      for (let index = 0; index < 2 * TAPS; index++) {
        const byte = Math.round(100 * Math.cos(2 * Math.PI * share * index)) & 0xff;
        for (let place = -1; place < 8; place++) {
          sim.io.uart_rx.set(place < 0 ? 0 : (byte >> place) & 1);
          yield us(1e6 / 115_200);
        }
        sim.io.uart_rx.set(1);
        yield rising(answered);
        if (index >= TAPS) peak = Math.max(peak, Math.abs(answer.get()) / 16);
        yield us(10);
      }
      console.log(`A tone at ${share} of the sample rate goes in at 100 and comes out at ${Math.round(peak)}.`);
    }
  },
});

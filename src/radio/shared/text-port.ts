import { bit, input, module, ms, output, select, sink, source } from 'markspace';
import { BYTE, uartReceiver, uartTransmitter } from 'markspace/parts';
import { textQueue, typedBytes } from './text-queue.js';

/** Noise lacks the stop bit in every other frame, and this is 23 frames. */
const DISTRUST = ms(2);

const noiseGuard = module(
  'noise_guard',
  'Drops the bytes that follow a frame with no stop bit. Without it, a second of noise would queue minutes ' +
    'of transmission. A frame of zeros on a calm line is only a break.',
  { heard: typedBytes, framing_error: input(bit), trusted: { valid: output(bit), data: output(BYTE) } },
  (m, io) => {
    const noisy = m.register('noisy', bit);
    const garbled = m.wire('garbled', io.framing_error.and(io.heard.data.any().or(noisy)));
    const calm = m.tick('calm', DISTRUST, { run: noisy.and(garbled.not()) });
    m.when(garbled, () => m.next(noisy, 1)).elseWhen(calm, () => m.next(noisy, 0));
    m.drive(io.trusted.valid, io.heard.valid.and(noisy.not()));
    m.drive(io.trusted.data, io.heard.data);
  },
);

export const serialPort = module(
  'serial_port',
  'Both directions of the serial port. Flow control goes out ahead of any reply that waits.',
  {
    rx: input(bit, { idle: 1 }).describe('The pin itself: it is synchronised here.'),
    tx: output(bit),
    received: { valid: output(bit).describe('valid is high for one cycle.'), data: output(BYTE) },
    flow: sink(BYTE),
    reply: sink(BYTE),
  },
  (m, io) => {
    const { bytes: heard, framing_error } = m.instance('receiver', uartReceiver(), { rx: io.rx });
    m.instance('noise_guard', noiseGuard, { heard, framing_error, trusted: io.received });
    const { bytes } = m.instance('transmitter', uartTransmitter(), { tx: io.tx });
    m.drive(bytes.valid, io.flow.valid.or(io.reply.valid));
    m.drive(bytes.data, select(io.flow.valid, io.flow.data, io.reply.data));
    m.drive(io.flow.ready, bytes.ready);
    m.drive(io.reply.ready, bytes.ready.and(io.flow.valid.not()));
  },
);

export const textPort = module(
  'text_port',
  "A transmitter's text, from the serial port through a queue. The ports are those of serialPort and textQueue.",
  {
    rx: input(bit, { idle: 1 }),
    tx: output(bit),
    text: source(BYTE),
    reply: { valid: input(bit, { idle: 0 }), ready: output(bit), data: input(BYTE, { idle: 0 }) },
    clear: input(bit, { idle: 0 }),
    abort: output(bit),
    overflow: output(bit),
  },
  (m, { rx, tx, reply, ...queued }) => {
    const serial = m.instance('serial', serialPort, { rx, tx, reply });
    const queue = m.instance('queue', textQueue, { typed: serial.received, ...queued });
    m.connect(queue.flow, serial.flow);
  },
);

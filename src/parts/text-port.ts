import { bit, input, module, output, select, sink, source } from '../hdl/index.js';
import { textQueue } from './text-queue.js';
import { BYTE, uartReceiver, uartTransmitter } from './uart.js';

/** Both directions of the serial port. Flow control goes out ahead of any reply that waits. */
export const serialPort = module(
  'serial_port',
  {
    /** The pin itself: it is synchronised here. */
    rx: input(bit, { idle: 1 }),
    tx: output(bit),
    /** `valid` is high for one cycle. */
    received: { valid: output(bit), data: output(BYTE) },
    flow: sink(BYTE),
    reply: sink(BYTE),
  },
  (m, io) => {
    m.instance('receiver', uartReceiver(), { rx: io.rx, bytes: io.received });
    const { bytes } = m.instance('transmitter', uartTransmitter(), { tx: io.tx });
    m.drive(bytes.valid, io.flow.valid.or(io.reply.valid));
    m.drive(bytes.data, select(io.flow.valid, io.flow.data, io.reply.data));
    m.drive(io.flow.ready, bytes.ready);
    m.drive(io.reply.ready, bytes.ready.and(io.flow.valid.not()));
  },
);

/** A transmitter's text, from the serial port through a queue. The ports are those of `serialPort` and `textQueue`. */
export const textPort = module(
  'text_port',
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

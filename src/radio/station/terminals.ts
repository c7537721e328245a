import { bit, input, module, output, select, sink, source } from 'markspace';
import { BYTE, ps2Keyboard } from 'markspace/parts';
import { serialPort } from '../shared/text-port.js';
import { singlePortTextQueue } from '../shared/text-queue.js';

/** Stands for a serial byte above ASCII, which would otherwise pass for a function key. No mode sends it. */
const NOT_ASCII = '|'.charCodeAt(0);

export const ps2Inputs = { clock: input(bit, { idle: 1 }), data: input(bit, { idle: 1 }) };

export const terminals = module(
  'terminals',
  'The serial port and the keyboard, which type into one queue. The ports are those of serialPort and textQueue.',
  {
    rx: input(bit, { idle: 1 }),
    tx: output(bit),
    ps2: ps2Inputs,
    text: source(BYTE),
    reply: sink(BYTE),
    clear: input(bit),
    abort: output(bit),
    overflow: output(bit),
  },
  (m, { rx, tx, ps2, reply, ...queued }) => {
    const { received, flow } = m.instance('serial', serialPort, { rx, tx, reply });
    const { keys } = m.instance('keyboard', ps2Keyboard, { ...ps2, keys: { ready: received.valid.not() } });
    const fromSerial = m.wire('from_serial', select(received.data.high(1), NOT_ASCII, received.data));
    const typed = {
      valid: m.delay('typed_valid', received.valid.or(keys.valid)),
      data: m.delay('typed_data', select(received.valid, fromSerial, keys.data)),
    };
    m.connect(m.instance('queue', singlePortTextQueue, { typed, ...queued }).flow, flow);
  },
);

import { bit, input, module, named, output, outputRegister, select, sink, source } from 'markspace';
import { BYTE, ps2KeyboardHost } from 'markspace/parts';
import { ESCAPE } from '../shared/ascii.js';
import { serialPort } from '../shared/text-port.js';
import { singlePortTextQueue } from '../shared/text-queue.js';

/** Stands for a serial byte above ASCII, which would otherwise pass for a function key. No mode sends it. */
const NOT_ASCII = '|'.charCodeAt(0);

export const ps2Ports = {
  clock: input(bit, { idle: 1 }),
  data: input(bit, { idle: 1 }),
  pull_clock: output(bit),
  pull_data: output(bit),
};

export const terminals = module(
  'terminals',
  'The serial port and the keyboard, which type into one queue. The ports are those of serialPort and textQueue.',
  {
    rx: input(bit, { idle: 1 }),
    tx: output(bit),
    ps2: ps2Ports,
    text: source(BYTE),
    reply: sink(BYTE),
    clear: input(bit),
    abort: output(bit),
    overflow: output(bit),
  },
  (m, { rx, tx, ps2, reply, ...queued }) => {
    const { received, flow } = m.instance('serial', serialPort, { rx, tx, reply });
    const { keys } = m.instance('keyboard', ps2KeyboardHost, { ...ps2, keys: { ready: received.valid.not() } });
    const fromSerial = m.wire('from_serial', select(received.data.high(1), NOT_ASCII, received.data));
    const typed = {
      valid: m.delay('typed_valid', received.valid.or(keys.valid)),
      data: m.delay('typed_data', select(received.valid, fromSerial, keys.data)),
    };
    m.connect(m.instance('queue', singlePortTextQueue, { typed, ...queued }).flow, flow);
  },
);

export const keyboardAlone = module(
  'keyboard_alone',
  'The same, where the serial port belongs to a logging program. The controller then keeps the keys that wait.',
  { ps2: ps2Ports, text: source(BYTE), clear: input(bit), abort: outputRegister(bit), overflow: output(bit) },
  (m, io) => {
    const { keys } = m.instance('keyboard', ps2KeyboardHost, io.ps2);
    const isEscape = m.wire('is_escape', keys.data.eq(named({ ESCAPE })));
    m.drive(io.text.valid, keys.valid.and(isEscape.not()));
    m.drive(io.text.data, keys.data);
    m.drive(keys.ready, io.text.ready.or(isEscape));
    m.next(io.abort, io.clear.or(keys.valid.and(isEscape)));
    m.drive(io.overflow, 0);
  },
);

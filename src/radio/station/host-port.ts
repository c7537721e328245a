import { allOf, bit, input, module, output, registeredSource, sink } from 'markspace';
import { BYTE, uartReceiver, uartTransmitter } from 'markspace/parts';

export const HOST_BAUD = { slow: 1200, fast: 9600 };

export const hostPort = module(
  'host_port',
  "A WinKeyer's serial port. At the fast rate, a zero that is sent at the slow one is a break. That counts as the " +
    'zero, and brings the slow rate back, so a program can always open the keyer.',
  {
    rx: input(bit, { idle: 1 }),
    tx: output(bit),
    rate: { valid: input(bit), is_fast: input(bit) },
    received: registeredSource(BYTE, 'The next byte takes its place, whether it has passed or not.'),
    reply: sink(BYTE),
  },
  (m, io) => {
    const isFast = m.register('is_fast', bit);
    const [slow, options] = [isFast.not(), { slowBy: HOST_BAUD.fast / HOST_BAUD.slow }];
    const { bytes, framing_error } = m.instance('receiver', uartReceiver(HOST_BAUD.fast, options), { rx: io.rx, slow });
    m.instance('transmitter', uartTransmitter(HOST_BAUD.fast, options), { bytes: io.reply, tx: io.tx, slow });
    m.when(io.rate.valid, () => m.next(isFast, io.rate.is_fast)).elseWhen(framing_error, () => m.next(isFast, 0));
    m.when(bytes.valid.or(allOf(framing_error, isFast)), () => {
      m.next(io.received.valid, 1);
      m.next(io.received.data, bytes.data);
    }).elseWhen(io.received.ready, () => m.next(io.received.valid, 0));
  },
);

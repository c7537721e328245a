import { bit, input, module, output, registeredSource, select, sink } from 'markspace';
import { BYTE, uartReceiver, uartTransmitter } from 'markspace/parts';

export const HOST_BAUD = { slow: 1200, fast: 9600 };

export const hostPort = module(
  'host_port',
  "A WinKeyer's serial port. At the fast rate, a byte that is sent at the slow one lacks its stop bit. That brings " +
    'the slow rate back in time to take that very byte, so a program can always open the keyer.',
  {
    rx: input(bit, { idle: 1 }),
    tx: output(bit),
    rate: { valid: input(bit), is_fast: input(bit) },
    received: registeredSource(BYTE, 'The next byte takes its place, whether it has passed or not.'),
    reply: sink(BYTE),
  },
  (m, io) => {
    const isFast = m.register('is_fast', bit);
    const [slow, fast] = Object.entries(HOST_BAUD).map(([name, baud], index) => ({
      heard: m.instance(`${name}_receiver`, uartReceiver(baud), { rx: io.rx }),
      sent: m.instance(`${name}_transmitter`, uartTransmitter(baud), {
        bytes: { valid: io.reply.valid.and(isFast.eq(index)), data: io.reply.data },
      }),
    }));
    m.when(io.rate.valid, () => m.next(isFast, io.rate.is_fast)).elseWhen(fast.heard.framing_error, () =>
      m.next(isFast, 0),
    );
    m.when(select(isFast, fast.heard.bytes.valid, slow.heard.bytes.valid), () => {
      m.next(io.received.valid, 1);
      m.next(io.received.data, select(isFast, fast.heard.bytes.data, slow.heard.bytes.data));
    }).elseWhen(io.received.ready, () => m.next(io.received.valid, 0));
    m.drive(io.reply.ready, select(isFast, fast.sent.bytes.ready, slow.sent.bytes.ready));
    m.drive(io.tx, slow.sent.tx.and(fast.sent.tx));
  },
);

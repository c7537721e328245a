import {
  allOf,
  bit,
  DesignError,
  enumeration,
  hex,
  input,
  mhz,
  module,
  output,
  outputRegister,
  passes,
  percent,
  record,
  select,
  sink,
  unsigned,
  us,
  type Frequency,
  type Value,
} from '../language/hdl/index.js';
import { spiMaster } from './spi-master.js';
import { BYTE } from './uart.js';

export const FLASH_SECTOR_BYTES = 4096;

/** `length` is in bytes, from 1 up. `erase` takes none: it sets the sector of `address` to 0xFF. */
export const FLASH_REQUEST = record({
  operation: enumeration('operation', ['read', 'program', 'erase']),
  address: unsigned(24),
  length: unsigned(16),
});

const COMMANDS = { wake: 0xab, read: 0x03, writeEnable: 0x06, program: 0x02, erase: 0x20, status: 0x05 };
/** Micron's chips take 30 µs to wake. */
const WAKING_TIME = us(50);

export interface FlashOptions {
  readonly rate?: Frequency;
  /** Nothing below this address is ever programmed or erased. If it is left out, nothing at all is. */
  readonly writableFrom?: number;
}

const PORTS = {
  request: sink(FLASH_REQUEST),
  read: { valid: outputRegister(bit), ready: input(bit, { idle: 1 }), data: output(BYTE) },
  write: { valid: input(bit, { idle: 0 }), ready: output(bit), data: input(BYTE, { idle: 0 }) },
  refused: outputRegister(bit).describe('High for one cycle when a request ends because it may not write there.'),
  sck: output(bit),
  cs_n: output(bit),
  mosi: output(bit),
  miso: input(bit),
};

const STATES = [
  'waking',
  'resting',
  'idle',
  'checking',
  'enabling',
  'command',
  'high',
  'middle',
  'low',
  'data',
  'asking',
  'polling',
] as const;

/** Reads, programs and erases a serial flash. It wakes the flash first, which the FPGA leaves powered down. */
export function spiFlash({ rate = mhz(12), writableFrom }: FlashOptions = {}) {
  if (writableFrom !== undefined && !(writableFrom >= 0 && writableFrom % FLASH_SECTOR_BYTES === 0)) {
    throw new DesignError(`writableFrom is the start of a sector, so a multiple of ${FLASH_SECTOR_BYTES}.`);
  }
  return module('spi_flash', PORTS, (m, io) => {
    const { sck, cs_n, mosi, miso } = io;
    const spi = m.instance('spi', spiMaster({ rate }), { sck, cs_n, mosi, miso });
    const code = (name: keyof typeof COMMANDS): Value => hex(COMMANDS[name], BYTE).named(`${name}_command`);
    const state = m.machine('state', STATES);
    const job = m.register('job', FLASH_REQUEST).describe('The request, less the bytes that are done.');
    const { operation, address, length } = job.fields;
    const exchanging = m.register('exchanging', bit).describe("This state's byte is on its way.");
    const [reading, erasing] = [operation.is('read'), operation.is('erase')];
    const isLastByte = m.wire('is_last_byte', length.eq(1));
    const endsCommand = m
      .wire('ends_command', isLastByte.or(reading.not().and(address.low(8).all())))
      .describe("A program command that ran past the end of its page would go on at that page's start.");

    const offer = (byte: Value | number, last: Value | number, isReady: Value | number = 1): void => {
      m.drive(spi.send.data, byte);
      m.drive(spi.last, last);
      m.drive(spi.send.valid, exchanging.not().and(isReady));
    };
    m.match(
      state,
      {
        waking: () => offer(code('wake'), 1),
        enabling: () => offer(code('writeEnable'), 1),
        command: () => offer(select(reading, code('read'), select(erasing, code('erase'), code('program'))), 0),
        high: () => offer(address.high(8), 0),
        middle: () => offer(address.bits(15, 8), 0),
        low: () => offer(address.low(8), erasing),
        data: () => offer(io.write.data, endsCommand, select(reading, io.read.valid.not(), io.write.valid)),
        asking: () => offer(code('status'), 0),
        polling: () => offer(0, 1),
      },
      () => offer(0, 1, 0),
    );
    m.drive(io.request.ready, state.is('idle').and(io.read.valid.not()));
    m.drive(io.write.ready, allOf(state.is('data'), reading.not(), exchanging.not(), spi.send.ready));
    m.drive(io.read.data, spi.received.data);
    m.when(passes(spi.send), () => m.next(exchanging, 1)).elseWhen(spi.received.valid, () => m.next(exchanging, 0));
    m.when(io.read.ready, () => m.next(io.read.valid, 0));

    const go = (next: (typeof STATES)[number]) => (): void => m.next(state, next);
    const isProtected = m.wire(
      'is_protected',
      writableFrom === undefined ? reading.not() : reading.not().and(address.lt(writableFrom)),
    );
    m.when(m.tick('awake', WAKING_TIME, { run: state.is('resting'), tolerance: percent(10) }), go('idle'));
    m.when(passes(io.request), () => {
      m.next(job, io.request.data);
      m.next(state, 'checking');
    });
    m.next(io.refused, state.is('checking').and(isProtected));
    m.when(state.is('checking'), () =>
      m
        .when(isProtected.or(erasing.not().and(length.eq(0))), go('idle'))
        .elseWhen(reading, go('command'))
        .otherwise(go('enabling')),
    );
    const afterByte = (): void => {
      m.next(io.read.valid, reading);
      m.next(address, address.increment());
      m.next(length, length.decrement());
      m.when(endsCommand, () => m.when(reading, go('idle')).otherwise(go('asking')));
    };
    m.when(spi.received.valid, () =>
      m.match(
        state,
        {
          waking: go('resting'),
          enabling: go('command'),
          command: go('high'),
          high: go('middle'),
          middle: go('low'),
          low: () => m.when(erasing, go('asking')).otherwise(go('data')),
          data: afterByte,
          asking: go('polling'),
          polling: () =>
            m
              .when(spi.received.data.bit(0), go('asking'))
              .elseWhen(erasing.or(length.eq(0)), go('idle'))
              .otherwise(go('checking')),
        },
        () => {},
      ),
    );
  }).describe('Reads, programs and erases a serial flash.');
}

import {
  bit,
  concat,
  constant,
  input,
  module,
  output,
  outputRegister,
  percent,
  range,
  unsigned,
  us,
} from '../language/hdl/index.js';
import { BYTE } from './uart.js';

/** A keyboard holds each level of its clock for 30 to 50 µs. */
const SAMPLE_PERIOD = us(4);
/** 256 µs without a falling edge is a lost clock: the slowest keyboard has one every 100 µs. */
const PATIENCE_SAMPLES = 64;
/** The start bit, the data and the parity bit. */
const BITS_BEFORE_STOP = BYTE.width + 2;
/** The start bit is the first zero to reach the far end, so no counter is needed. */
const EMPTY_FRAME = 2 ** BITS_BEFORE_STOP - 1;

export const ps2Receiver = module(
  'ps2_receiver',
  'The bytes that a PS/2 device sends.',
  {
    clock: input(bit, { idle: 1 }).describe('The pins themselves: they are synchronised here.'),
    data: input(bit, { idle: 1 }),
    deaf: input(bit, { idle: 0 }).describe('Takes no bit while it is high.'),
    clock_fell: output(bit),
    bytes: { valid: outputRegister(bit).describe('Both are there for one cycle.'), data: output(BYTE) },
    error: outputRegister(bit).describe(
      'High for one cycle after a frame with wrong parity, without its stop bit, or that broke off.',
    ),
  },
  (m, io) => {
    const clockPin = m.synchronise('clock_pin', io.clock);
    const dataPin = m.synchronise('data_pin', io.data);
    const frame = m.register('frame', unsigned(BITS_BEFORE_STOP), EMPTY_FRAME);
    const receiving = m.register('receiving', bit);

    const level = m
      .register('level', bit, 1)
      .describe('A level counts once two samples on end have shown it, which takes out ringing and spikes.');
    const moving = m.register('moving', bit);
    const differs = m.wire('differs', clockPin.ne(level));
    const sample = m.tick('sample', SAMPLE_PERIOD, { run: receiving.or(differs), tolerance: percent(2) });
    m.when(differs.not(), () => m.next(moving, 0)).elseWhen(sample, () => {
      m.next(moving, moving.not());
      m.when(moving, () => m.next(level, clockPin));
    });
    m.drive(io.clock_fell, m.fell('level_fell', level));
    const fell = m.wire('fell', io.clock_fell.and(io.deaf.not()));

    const waited = m.register('waited', range(PATIENCE_SAMPLES));
    const givesUp = m.wire('gives_up', sample.and(waited.all()));
    m.when(fell.or(receiving.not()), () => m.next(waited, 0)).elseWhen(sample, () =>
      m.next(waited, waited.increment()),
    );

    const ends = m.wire('ends', fell.and(frame.bit(0).not()));
    const isSound = m.wire('is_sound', dataPin.and(frame.parity()));
    m.next(io.bytes.valid, ends.and(isSound));
    m.next(io.error, ends.and(isSound.not()).or(givesUp));
    m.drive(io.bytes.data, frame.bits(BYTE.width, 1));
    m.when(io.bytes.valid.or(io.error), () => {
      m.next(frame, constant(EMPTY_FRAME));
      m.next(receiving, 0);
    }).elseWhen(fell.and(ends.not()), () => {
      m.next(frame, concat(dataPin, frame.high(BITS_BEFORE_STOP - 1)));
      m.when(dataPin.not(), () => m.next(receiving, 1));
    });
  },
);

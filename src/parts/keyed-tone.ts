import {
  bit,
  hz,
  input,
  module,
  output,
  outputRegister,
  range,
  select,
  signed,
  unsigned,
} from '../language/hdl/index.js';
import { ANGLE, oscillator, SINE, TONE_SAMPLE_HZ, TONE_STEP } from './oscillator.js';

export const TONE_SAMPLE = signed(SINE.width + 2);

/** The spread is kept one bit finer than the sine table's angles. */
const HALF_TURN = 2 ** ANGLE.width;
/** Gives the shortest edge with which even a row of Hell hyphens keeps 99% of its power within 350 Hz. */
const SLIDE = 7;
/** How long the tone takes to rise or to fall: 4.7 ms. */
export const TONE_EDGE_SECONDS = Math.floor(HALF_TURN / SLIDE) / TONE_SAMPLE_HZ;
const TERMS = 4;

export const keyedTone = module(
  'keyed_tone',
  'A tone with raised-cosine edges, made without a multiplier. Each sample is the sum of four sines, sin(p + ' +
    's) + sin(p) + sin(p − s) + sin(p) = 2 sin(p) (1 + cos s), and the spread s slides from half a turn to zero.',
  {
    key: input(bit),
    step: input(TONE_STEP).describe('From toneStep. It may change while the tone sounds.'),
    sample: outputRegister(TONE_SAMPLE).describe('Zero while silent.'),
    sounding: output(bit).describe('From key rising until the tone has died away.'),
  },
  (m, io) => {
    const fade = m.register('fade', range(HALF_TURN + 1), HALF_TURN);
    const silent = m.wire('silent', fade.high(1));
    m.drive(io.sounding, io.key.or(silent.not()));
    const tick = m.tick('sample_tick', hz(TONE_SAMPLE_HZ), { run: io.sounding });
    const moving = m.wire('moving', select(io.key, fade.ne(HALF_TURN % SLIDE), silent.not()));
    m.when(tick.and(moving), () => m.next(fade, fade.add(select(io.key, -SLIDE, SLIDE)).wrap(unsigned(fade.width))));

    const turn = m
      .register('turn', unsigned(TERMS + 2))
      .describe(
        'One bit travels along turn. The oscillator sees the offsets 0, +s, −s, 0 at bits 0 to 3, and answers a bit later.',
      );
    m.next(turn, turn.shiftLeft(1).truncate(turn.width).or(tick.extend(turn.width)));
    const spread = m.wire('spread', fade.high(ANGLE.width));
    const offset = m.register('offset', ANGLE);
    m.next(offset, 0);
    m.when(turn.bit(0), () => m.next(offset, spread));
    m.when(turn.bit(1), () => m.next(offset, spread.neg().wrap(ANGLE)));
    const { sine } = m.instance('oscillator', oscillator, { advance: tick, step: io.step, offset });

    const sum = m.register('sum', TONE_SAMPLE);
    m.when(turn.bits(TERMS, 1).any(), () => m.next(sum, sum.add(sine).wrap(TONE_SAMPLE)));
    m.when(turn.high(1), () => {
      m.next(io.sample, sum);
      m.next(sum, 0);
    });
  },
);

import { bit, input, module, outputRegister, select } from 'markspace';
import { SAMPLE } from 'markspace/parts';
import { CHANNEL, DRIFT, isSine, isSpace, OSCILLATOR, OSCILLATOR_PEAK, PHASE, PRODUCT } from './formats.js';

const ANGLE_BITS = 5;
/** Bits below the angle that take part in adding two phases, so that the sum is not rounded twice. */
const GUARD_BITS = 2;
const ANGLES = 2 ** ANGLE_BITS;
const wave = (shape: (radians: number) => number): number[] =>
  Array.from({ length: ANGLES }, (_, angle) =>
    Math.round(OSCILLATOR_PEAK * shape((2 * Math.PI * (angle + 0.5)) / ANGLES)),
  );

export const mixer = module(
  'mixer',
  'Multiplies each sample by the cosine and the sine of both tones, one channel a cycle, in one small multiplier.',
  {
    sample: input(SAMPLE),
    strobe: input(bit),
    mark_step: input(PHASE),
    space_step: input(PHASE),
    drift: input(DRIFT),
    reverse: input(bit),
    product: outputRegister(PRODUCT).describe("Holds channel's product in the cycle after valid."),
    channel: outputRegister(CHANNEL),
    valid: outputRegister(bit),
  },
  (m, io) => {
    const markPhase = m.register('mark_phase', PHASE);
    const spacePhase = m.register('space_phase', PHASE);
    const driftPhase = m.register('drift_phase', PHASE);
    const turn = m.register('turn', CHANNEL);
    const busy = m.register('busy', bit);
    const oscillator = m.register('oscillator', OSCILLATOR);

    m.when(io.strobe, () => {
      m.next(markPhase, markPhase.add(io.mark_step).wrap(PHASE));
      m.next(spacePhase, spacePhase.add(io.space_step).wrap(PHASE));
      m.next(driftPhase, driftPhase.add(io.drift).wrap(PHASE));
      m.next(busy, 1);
    });

    const coarse = ANGLE_BITS + GUARD_BITS;
    const tonePhase = select(isSpace(turn).xor(io.reverse), spacePhase.high(coarse), markPhase.high(coarse));
    const angle = m.wire('angle', tonePhase.add(driftPhase.high(coarse)).truncate(coarse).high(ANGLE_BITS));
    const cosine = m.table('cosine', OSCILLATOR, angle, wave(Math.cos));
    const sine = m.table('sine', OSCILLATOR, angle, wave(Math.sin));
    m.next(io.valid, busy);
    m.when(busy, () => {
      m.next(oscillator, select(isSine(turn), sine, cosine));
      m.next(io.channel, turn);
      m.next(turn, turn.increment());
      m.next(busy, turn.all().not());
    });

    m.when(io.valid, () => m.next(io.product, io.sample.mul(oscillator).wrap(PRODUCT)));
  },
);

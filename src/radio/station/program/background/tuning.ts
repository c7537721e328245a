import { SAMPLE_RATE_HZ, TONE_SAMPLE_HZ, TONE_STEP } from 'markspace/parts';
import { MORSE_TURN_HZ, PACE_TURN, paceOf, STRIP } from '../../../band/ports.js';
import { BAUD_STEP, PHASE, SLICES_PER_BIT } from '../../../rtty/matched/formats.js';
import { all, type Expression, type Variable } from '../../../sequencer/expression.js';
import { ARGUMENT, type Routine } from '../../../sequencer/program.js';
import { OUT, SWITCH } from '../../ports.js';
import { ON } from '../record.js';
import type { Arithmetic } from './arithmetic.js';
import type { State } from './state.js';

export const SWITCHES = ['reverse', 'uos', 'squelch'] as const;
/** For each of PADDLE_MODES. */
const PADDLE_SWITCHES = [SWITCH.mode_a, 0, SWITCH.mode_a + SWITCH.ultimatic, SWITCH.bug];

export interface Tuning {
  /** The mark tone or the tone, whichever the mode uses, as `apply` last found it. And as the band receiver takes it. */
  readonly pitch: Variable;
  readonly pitchStep: Variable;
  /** The bits of `swap` and `auto_space`. */
  readonly hand: Variable;
  readonly builtHand: number;
  /** The space tone that goes with a mark tone. */
  spaceFor(mark: Variable, shift?: Variable): Expression;
  /** Hands the settings to the circuits. */
  readonly apply: Routine;
  /** The same for the switches and the Morse timing alone, which leaves the receiver undisturbed. */
  readonly applyKeying: Routine;
}

export function tuning(state: State, { scaled }: Arithmetic): Tuning {
  const { p, values, settings, inMode } = state;
  const { space, bits, pitch, pitchStep, step } = p.variables('space', 'bits', 'pitch', 'pitchStep', 'step');
  const builtHand = (values.swap ? SWITCH.swap : 0) + (values.auto_space ? SWITCH.auto_space : 0);
  const hand = p.variable(builtHand);
  const spaceFor = (mark: Variable, shift: Variable = settings.shift): Expression =>
    values.spaceHz > values.markHz ? mark.add(shift) : mark.sub(shift);
  const stepFor = p.routine(() => {
    p.set(step, scaled(ARGUMENT, 2 ** PHASE.width / SAMPLE_RATE_HZ));
    // The band receiver's steps are half as large.
    return values.hasBand ? step.add(step) : step;
  });
  const toneStepFor = p.routine(() => scaled(ARGUMENT, 2 ** TONE_STEP.width / TONE_SAMPLE_HZ));

  const tellBand = (): void => {
    const tellPace = (hundredths: Variable, turns: number) => () =>
      p.write(OUT.tell_pace, scaled(hundredths, (turns / 100 / SAMPLE_RATE_HZ) * PACE_TURN));
    p.when(inMode('rtty'), tellPace(settings.baud, SLICES_PER_BIT));
    p.when(inMode('hell'), tellPace(settings.columns, STRIP.dotsInColumn));
    p.when(inMode('cw'), () => p.write(OUT.tell_pace, paceOf(MORSE_TURN_HZ)));
    p.set(pitchStep, stepFor.result(pitch));
    p.write(OUT.tell_mark);
    p.write(OUT.tell_mode, settings.mode);
  };
  const paddleSwitches = p.bytes(PADDLE_SWITCHES);
  const applyKeying = p.routine(() => {
    p.set([bits, state.stale], settings.iambic.add(paddleSwitches));
    p.set(bits, bits.byte().add(settings.mode).add(hand));
    if (values.hasHost) p.set(bits, bits.add(state.pin_switches).add(state.rtty_switches));
    for (const name of SWITCHES) p.when(settings[name].eq(ON), () => p.set(bits, bits.add(SWITCH[name])));
    p.write(OUT.switches, bits);
  });
  const apply = p.routine(() => {
    p.set([pitch, space], settings.tone);
    p.when(inMode('rtty'), () => {
      p.set(pitch, settings.mark);
      p.set(space, spaceFor(settings.mark));
    });
    p.write(OUT.baud_step, scaled(settings.baud, ((SLICES_PER_BIT / SAMPLE_RATE_HZ) * 2 ** BAUD_STEP.width) / 100));
    p.write(OUT.space_step, stepFor.result(values.hasBand ? space : spaceFor(settings.mark)));
    p.write(OUT.space_tone_step, toneStepFor.result(space));
    p.write(OUT.tone_step, toneStepFor.result(pitch));
    if (values.hasHost)
      p.when(all(inMode('cw'), state.sidetone.ne(0)), () => p.write(OUT.tone_step, toneStepFor.result()));
    if (values.hasBand) tellBand();
    applyKeying();
  });
  return { pitch, pitchStep, hand, builtHand, spaceFor, apply, applyKeying };
}

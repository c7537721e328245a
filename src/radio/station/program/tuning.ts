import { SAMPLE_RATE_HZ, TONE_SAMPLE_HZ, TONE_STEP } from 'markspace/parts';
import { MORSE_TURN_HZ, PACE_TURN, paceOf, STRIP } from '../../band/ports.js';
import { BAUD_STEP, PHASE, SLICES_PER_BIT } from '../../rtty/matched/formats.js';
import { IN, OUT, SWITCH_BIT } from '../ports.js';
import { read, type Expression, type Source, type Variable } from '../../sequencer/expression.js';
import { WORD } from '../../sequencer/instructions.js';
import { ARGUMENT, type Program } from '../../sequencer/program.js';
import { MODES, type StartingValues } from '../live-settings.js';
import type { Help } from './help.js';
import type { Printing } from './printing.js';

export const SWITCHES = ['reverse', 'uos', 'squelch'] as const;

/** The settings that commands change. The mode and each switch is the address of its word in the help text. */
export interface Tuning extends Readonly<Record<(typeof SWITCHES)[number] | 'mode' | 'shift', Variable>> {
  /** In hundredths. */
  readonly baud: Variable;
  /** The Hell strip's columns in a second, in hundredths. */
  readonly columns: Variable;
  readonly mark: Variable;
  readonly tone: Variable;
  /** Whichever of the two the mode uses, as `apply` last found it, and the same as the band receiver takes it. */
  readonly pitch: Variable;
  readonly pitchStep: Variable;
  /** The space tone that goes with a mark tone. */
  spaceFor(mark: Variable, shift?: Variable): Expression;
  /** Hands them to the circuits. */
  apply(): void;
  printStatus(): void;
}

/** Gives a function that multiplies by a constant and rounds. The product has to stay below 2^15. */
function scaler(p: Program): (source: Source, ratio: number) => Expression {
  const [multiplicand, factor, product, count] = [p.variable(), p.variable(), p.variable(), p.variable()];
  const timesFraction = p.routine(() => {
    p.set(factor, ARGUMENT);
    // Halved at every step, this ends as the half that rounds.
    p.set(product, 2 ** (WORD.width - 1));
    p.set(count, WORD.width);
    p.while(count.ne(0), () => {
      p.when(factor.has(1), () => p.set(product, product.add(multiplicand)));
      p.set(product, product.halved());
      p.set(factor, factor.halved());
      p.set(count, count.sub(1));
    });
    return product;
  });
  return (source, ratio) => {
    const doublings = Math.floor(Math.log2(ratio)) + 1;
    p.set(multiplicand, source);
    for (let done = 0; done < doublings; done++) p.set(multiplicand, ARGUMENT.add(multiplicand));
    return timesFraction.result(Math.round(ratio * 2 ** (WORD.width - doublings)));
  };
}

export function tuning(p: Program, values: StartingValues, help: Help, print: Printing): Tuning {
  const markHz = Math.round(values.markHz);
  const switchOf = (isOn: boolean): Variable => p.variable(help.at(isOn ? 'on' : 'off'));
  const startingAt = (value: number): Variable => p.variable(value);
  const settings = {
    mode: p.variable(help.at(values.mode)),
    baud: p.variable(Math.round(values.baud * 100)),
    shift: p.variable(Math.abs(Math.round(values.spaceHz) - markHz)),
    mark: startingAt(markHz),
    tone: startingAt(Math.round(values.toneHz)),
    columns: startingAt(STRIP.columnHz * 100),
    reverse: switchOf(values.reverse),
    uos: switchOf(values.uos),
    squelch: switchOf(values.squelch),
  };
  const scaled = scaler(p);
  const [space, bits, pitch, pitchStep] = Array.from({ length: 4 }, () => p.variable());
  const spaceFor = (mark: Variable, shift: Variable = settings.shift): Expression =>
    values.spaceHz > values.markHz ? mark.add(shift) : mark.sub(shift);
  const step = p.variable();
  const stepFor = p.routine(() => {
    p.set(step, scaled(ARGUMENT, 2 ** PHASE.width / SAMPLE_RATE_HZ));
    // The band receiver's steps are half as large.
    return values.hasBand ? step.add(step) : step;
  });
  const toneStepFor = p.routine(() => scaled(ARGUMENT, 2 ** TONE_STEP.width / TONE_SAMPLE_HZ));

  const tellBand = (): void => {
    const tellPace = (hundredths: Variable, turns: number) => () =>
      p.write(OUT.tell_pace, scaled(hundredths, (turns / 100 / SAMPLE_RATE_HZ) * PACE_TURN));
    p.when(bits.eq(0), tellPace(settings.baud, SLICES_PER_BIT));
    p.when(bits.eq(MODES.indexOf('hell')), tellPace(settings.columns, STRIP.dotsInColumn));
    p.when(bits.eq(MODES.indexOf('cw')), () => p.write(OUT.tell_pace, paceOf(MORSE_TURN_HZ)));
    p.set(pitchStep, stepFor.result(pitch));
    p.write(OUT.tell_mark);
    p.write(OUT.tell_mode, bits);
  };
  const apply = p.routine(() => {
    p.set(bits, 0);
    MODES.slice(1).forEach((mode, index) => p.when(settings.mode.eq(help.at(mode)), () => p.set(bits, index + 1)));
    p.set([pitch, space], settings.tone);
    p.when(bits.eq(0), () => {
      p.set(pitch, settings.mark);
      p.set(space, spaceFor(settings.mark));
    });
    p.write(OUT.baud_step, scaled(settings.baud, ((SLICES_PER_BIT / SAMPLE_RATE_HZ) * 2 ** BAUD_STEP.width) / 100));
    p.write(OUT.space_step, stepFor.result(values.hasBand ? space : spaceFor(settings.mark)));
    p.write(OUT.space_tone_step, toneStepFor.result(space));
    p.write(OUT.tone_step, toneStepFor.result(pitch));
    if (values.hasBand) tellBand();

    for (const name of SWITCHES) {
      p.when(settings[name].eq(help.at('on')), () => p.set(bits, bits.add(1 << SWITCH_BIT[name])));
    }
    p.write(OUT.switches, bits);
  });

  const name = p.variable();
  const label = p.routine(() => {
    p.set(name, ARGUMENT);
    print.character(' ');
    print.word(name);
    print.character('=');
  });
  const field = (word: string, printer: (value: Source) => void, value: Source): void => {
    label(help.at(word));
    printer(value);
  };
  const printStatus = (): void => {
    print.freshLine();
    print.word(settings.mode);
    field('baud', print.hundredths, settings.baud);
    field('shift', print.number, settings.shift);
    field('wpm', print.number, read(IN.wpm));
    for (const each of SWITCHES) field(each, print.word, settings[each]);
  };
  return { ...settings, pitch, pitchStep, spaceFor, apply, printStatus };
}

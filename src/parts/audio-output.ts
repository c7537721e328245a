import { bit, hz, input, module, output, outputRegister, range, select, unsigned } from '../language/hdl/index.js';
import { keyedTone, TONE_SAMPLE } from './keyed-tone.js';
import { TONE_STEP } from './oscillator.js';

/** Whole cycles on every board's clock. A simulation's time goes mostly to these pulses. */
const PULSE_HZ = 125_000;
const LEVEL = unsigned(TONE_SAMPLE.width);
const MIDDLE = 2 ** (LEVEL.width - 1);
/** The pulses in each step of the bias when no tone hurries it: 33 ms in all. */
const GLIDE_PULSES = 8;

export const audioOutput = module(
  'audio_output',
  'Samples to one pin, as the density of its pulses (first-order sigma-delta). An RC filter makes audio of ' +
    'it. At rest the pin is low and nothing runs. Audio swings around half the supply, so a bias glides there and back.',
  {
    sample: input(TONE_SAMPLE),
    sounding: input(bit).describe(
      'High while sample is in use. If the bias is not up yet, it rises in 4 ms, just ahead of a keyed tone.',
    ),
    stand_by: input(bit, { idle: 0 }).describe(
      'Brings the bias up without a thump, and keeps it up between tones. Connect PTT.',
    ),
    pin: outputRegister(bit),
  },
  (m, io) => {
    const bias = m.register('bias', range(MIDDLE + 1));
    const wanted = m.delay('wanted', io.sounding.or(io.stand_by));
    const gliding = m.wire('gliding', select(wanted, bias.high(1).not(), bias.any()));
    const running = m.delay('running', wanted.or(bias.any()));
    const pulse = m.tick('pulse', hz(PULSE_HZ), { run: running });

    const pace = m.register('pace', range(GLIDE_PULSES));
    const glide = m.delay('glide', pulse.and(gliding).and(io.sounding.or(pace.all())));
    m.when(pulse.and(gliding), () => m.next(pace, pace.increment()));
    m.when(glide.and(gliding), () => m.next(bias, bias.add(select(wanted, 1, -1)).wrap(unsigned(bias.width))));

    const sum = m.wire('sum', bias.add(io.sample));
    const level = m.delay('level', select(sum.isNegative(), 0, sum.low(LEVEL.width)));
    const residue = m.register('residue', LEVEL);
    const total = m.wire('total', residue.add(level));
    m.when(pulse, () => {
      m.next(residue, total.low(LEVEL.width));
      m.next(io.pin, total.high(1));
    });
    m.when(running.not(), () => m.next(io.pin, 0));
  },
);

export const toneOutput = module(
  'tone_output',
  'A keyed tone on a pin: Hell, a sidetone, or AFSK when step changes while key is high.',
  {
    key: input(bit),
    step: input(TONE_STEP).describe('From toneStep.'),
    stand_by: input(bit, { idle: 0 }).describe(
      'High for the whole of a transmission, if possible from 33 ms before its first tone.',
    ),
    pin: output(bit),
    sounding: output(bit).describe('From key rising until the tone has died away.'),
  },
  (m, io) => {
    const { sample, sounding } = m.instance('tone', keyedTone, { key: io.key, step: io.step, sounding: io.sounding });
    m.instance('converter', audioOutput, { sample, sounding, stand_by: io.stand_by, pin: io.pin });
  },
);

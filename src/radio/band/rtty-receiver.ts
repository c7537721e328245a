import { bit, input, module, output, type Builder, type Inside, type Value } from 'markspace';
import { sampleInputs } from 'markspace/parts';
import { LEVEL, SLICE } from '../rtty/matched/formats.js';
import { frameDecoder } from '../rtty/matched/frame-decoder.js';
import type { MatchedTuning } from '../rtty/matched/tuning.js';
import { tuningIndicator } from '../rtty/superline/tuning-indicator.js';
import { bandEngine } from './engine.js';
import { rttyProgram } from './program/main.js';

const KEPT_SAMPLES = 1024;
/** The narrow filter of a slower signal is longer than the samples that are kept. */
export const SLOWEST_BAUD = 30;

export const RTTY_PORTS = {
  ...sampleInputs,
  reverse: input(bit),
  squelch: input(bit),
  forget: input(bit, { idle: 0 }).describe('Closes the squelch, and drops the characters under way.'),
  line: output(bit).describe(
    '1 is mark. A character starts here just over nine bit times after it started in the audio.',
  ),
  open: output(bit).describe('High while there is a signal, whether the squelch is on or off.'),
  mark_lamp: output(bit),
  space_lamp: output(bit),
};

/** Adds what turns the engine's levels into a line and lamps. */
export function addRttyDecoder(
  m: Builder,
  io: Inside<typeof RTTY_PORTS>,
  levels: Record<'mark' | 'space' | 'strobe', Value>,
): void {
  const slice = m.register('slice', SLICE);
  m.when(levels.strobe, () => m.next(slice, slice.increment()));
  const measured = { mark_level: levels.mark, space_level: levels.space, strobe: m.delay('sliced', levels.strobe) };
  m.instance('decoder', frameDecoder({ bridgesDropouts: true }), {
    ...measured,
    slice,
    squelch: io.squelch,
    forget: io.forget,
    line: io.line,
    open: io.open,
  });
  m.instance('indicator', tuningIndicator(LEVEL, 2), { ...measured, mark: io.mark_lamp, space: io.space_lamp });
}

export const rttyReceiver = (tuning: MatchedTuning) =>
  module('rtty_receiver', 'From audio to a Baudot line, on a crowded band.', RTTY_PORTS, (m, io) => {
    const { sample, strobe, reverse, squelch } = io;
    addRttyDecoder(
      m,
      io,
      m.instance('engine', bandEngine(rttyProgram(tuning), KEPT_SAMPLES), { sample, strobe, reverse, squelch }).levels,
    );
  });

import { allOf, anyOf, bit, constant, input, module, output, outputRegister, passes, select, sink } from 'markspace';
import { BYTE } from 'markspace/parts';
import { LTRS, type FigureSet } from '../../bas2/baudot.js';
import { distributor } from './distributor.js';
import { encoder } from './encoder.js';
import { pushToTalk } from './push-to-talk.js';

export const USUAL_LEAD_SECONDS = 0.25;
export const USUAL_TAIL_SECONDS = 1;

export interface RttySenderOptions {
  readonly figures?: FigureSet;
  /** From PTT to the first character. */
  readonly leadSeconds?: number;
  /** How long PTT stays on after the last character. */
  readonly tailSeconds?: number;
  /** Fills pauses with LTRS, and not with steady mark. */
  readonly diddle?: boolean;
  /** The element for which `fsk` is high. */
  readonly fskActive?: 'space' | 'mark';
  /** Whether `loop` carries what is sent. */
  readonly echo?: boolean;
  /** @internal Spends cells to save a block RAM. */
  readonly codesInLogic?: boolean;
}

const PORTS = {
  text: sink(BYTE),
  abort: input(bit, { idle: 0 }).describe(
    'Goes to mark at once, drops the character that waits, and ends the transmission.',
  ),
  tick: input(bit).describe("BAS-2's tick: 700 times the baud rate. The rate may change at any time."),
  reverse: input(bit, { idle: 0 }).describe(
    "Swaps the tones. It leaves fsk alone, since a transmitter's FSK input does not depend on the sideband.",
  ),
  hold: input(bit, { idle: 0 }).describe('When it rises, PTT comes on and stays on until it falls or abort comes.'),
  hush: input(bit, { idle: 0 }).describe('Fills pauses with steady mark for now, whatever diddle says.'),
  long_stop: input(bit, { idle: 0 }).describe('Sends two stop bits, and not one and a half.'),
  drained: output(bit).describe('No character waits, and the last is at least one bit into its stop.'),
  received: input(bit, { idle: 1 }).describe("The demodulator's line."),
  local_loop: input(bit, { idle: 0 }).describe('Keeps received out of the loop.'),
  loop: outputRegister(bit, 1).describe(
    'The line for the printer, 1 for mark: what is received, and while PTT is on what is sent.',
  ),
  sent: {
    valid: output(bit).describe(
      'valid is high for one cycle as each character starts, and data holds until the next. A line end is CR, LF.',
    ),
    data: output(BYTE),
  },
  ptt: outputRegister(bit),
  fsk: outputRegister(bit).describe('Low whenever PTT is off.'),
  tone_key: outputRegister(bit).describe('High while the AFSK tone is to sound.'),
  space_tone: outputRegister(bit).describe('High while that is to be the tone set for space.'),
  busy: output(bit).describe('From the cycle after a character is taken in until PTT has dropped.'),
};

export const rttySender = ({
  figures = 'us',
  leadSeconds = USUAL_LEAD_SECONDS,
  tailSeconds = USUAL_TAIL_SECONDS,
  diddle = true,
  fskActive = 'space',
  echo = true,
  codesInLogic,
}: RttySenderOptions = {}) =>
  module(
    'rtty_sender',
    'The SA-1 accessory and the keyboard in front of it: from ASCII text to the keying of an RTTY transmitter.',
    PORTS,
    (m, io) => {
      const { abort } = io;
      const control = m.instance('push_to_talk', pushToTalk(leadSeconds, tailSeconds), { abort });
      const { sending, opening, expired, ptt } = control;
      const coder = m.instance('encoder', encoder(figures, codesInLogic), {
        text: io.text,
        sent: io.sent,
        abort,
        forget: sending.not(),
      });
      const { codes, line } = m.instance('distributor', distributor, { tick: io.tick, abort, long_stop: io.long_stop });

      const held = m.register('held', bit);
      m.next(held, allOf(io.hold, held.or(m.rose('hold_rose', io.hold)), abort.not()));

      const idling = m
        .wire('idling', allOf(constant(diddle), io.hush.not(), sending, coder.holding.not(), held.or(expired.not())))
        .describe(
          'The LTRS that opens a transmission has one edge only, so a receiver that noise has thrown out of step falls in.',
        );
      const hasText = m.wire('has_text', sending.and(coder.codes.valid));
      m.drive(codes.valid, anyOf(opening, idling, hasText));
      m.drive(codes.data, select(hasText, coder.codes.data, LTRS));
      m.drive(coder.codes.ready, sending.and(codes.ready));
      m.drive(coder.unshifted, idling.and(codes.ready));

      const textUnderWay = m.register('text_under_way', bit);
      m.when(codes.ready, () => m.next(textUnderWay, passes(coder.codes)));
      m.when(abort, () => m.next(textUnderWay, 0));
      m.drive(control.wanted, anyOf(coder.codes.valid, textUnderWay, held));
      m.drive(io.drained, codes.ready.and(coder.holding.not()));
      m.drive(control.occupied, io.drained.not());

      m.next(io.ptt, ptt);
      m.next(io.fsk, ptt.and(line.eq(Number(fskActive === 'mark'))));
      m.next(io.tone_key, control.tone);
      m.next(io.space_tone, line.eq(io.reverse));
      m.next(io.loop, select(ptt, line.or(constant(!echo)), io.received.or(io.local_loop)));
      m.drive(io.busy, anyOf(io.ptt, ptt, coder.holding));
    },
  );

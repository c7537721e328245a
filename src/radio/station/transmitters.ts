import { allOf, anyOf, bit, input, module, output, outputRegister, select, sink, type Value } from 'markspace';
import { BYTE, TONE_STEP, toneOutput } from 'markspace/parts';
import { hellSender, type HellOptions } from '../hell/hell.js';
import { givenLengths } from '../keyer/clock.js';
import { keyerCore, type KeyerOptions } from '../keyer/keyer.js';
import { SPEED_BUS } from '../keyer/speed.js';
import { rttySender, type RttySenderOptions } from '../rtty/sender/sender.js';
import { eachOf, KEYING_NAMES, STATE_NAMES, SWITCH_NAMES } from './controller-ports.js';
import { modeSwitch } from './mode-switch.js';
import { MODE, MODES, type Mode } from './live-settings.js';

export interface TransmitterOptions {
  readonly rtty: RttySenderOptions;
  readonly hell: HellOptions;
  readonly keyer: KeyerOptions;
}

/** The keyer's own inputs, which mean here what they mean there. */
export const keyerPanel = {
  dit: input(bit),
  dah: input(bit),
  straight: input(bit),
  start: input(bit),
  prog: input(bit),
  faster: input(bit),
  slower: input(bit),
};

const PORTS = {
  wanted_mode: input(MODE),
  text: sink(BYTE, 'For the transmitter of that mode. It waits while the mode changes.'),
  abort: input(bit),
  release: input(bit).describe('Ends a transmission in RTTY or Hell.'),
  /** These four are the controller's. */
  state: eachOf(STATE_NAMES, () => outputRegister(bit)),
  switches: eachOf(SWITCH_NAMES, () => input(bit)),
  keying: eachOf(KEYING_NAMES, () => input(bit)),
  lengths: givenLengths,
  sent: { valid: output(bit).describe('valid is high for one cycle as each character starts.'), data: output(BYTE) },

  baud_tick: input(bit),
  tone_step: input(TONE_STEP).describe('Of mark in RTTY, and of the tone in the other modes.'),
  space_tone_step: input(TONE_STEP),
  received: input(bit).describe(
    "The demodulator's line, and the same for BAS-2: mark while sending and in the other modes.",
  ),
  loop: output(bit),

  panel: keyerPanel,
  set_wpm: { valid: input(bit), data: input(SPEED_BUS) },
  recording: output(bit),
  sends_morse: outputRegister(bit).describe('Up to the end of the last element, and not in the space behind it.'),
  broke_in: output(bit).describe('High for one cycle when the paddle has ended text.'),

  key: outputRegister(bit),
  ptt: outputRegister(bit),
  fsk: outputRegister(bit),
  audio: output(bit),
};

export const transmitters = (options: TransmitterOptions) =>
  module(
    'transmitters',
    "The three transmitters, on one set of outputs. Only the mode's own gets text or contacts, so only that one keys.",
    PORTS,
    (m, io) => {
      const { switches, keying, panel } = io;
      const abort = m.wire('ends', io.abort.or(io.release));
      const selector = m.instance('mode_switch', modeSwitch, { wanted: io.wanted_mode });
      const { mode } = selector;
      const [inRtty, inHell, inCw] = MODES.map((each) => m.delay(`in_${each}`, selector.settled.and(mode.is(each))));
      const textIf = (isOn: Value) => ({ valid: io.text.valid.and(isOn), data: io.text.data });
      const ofMode = (values: Record<Mode, Value>): Value =>
        select(mode.is('rtty'), values.rtty, select(mode.is('hell'), values.hell, values.cw));

      const rtty = m.instance('rtty', rttySender({ ...options.rtty, echo: false }), {
        text: textIf(inRtty),
        abort,
        tick: io.baud_tick,
        reverse: switches.reverse,
        hold: inRtty.and(keying.ptt),
        hush: keying.hush,
        long_stop: switches.long_stop,
        received: io.received,
        local_loop: inRtty.not(),
        loop: io.loop,
      });
      const hell = m.instance('hell', hellSender(options.hell), { text: textIf(inHell), abort });
      const { mode_a, ultimatic, bug, swap, auto_space } = switches;
      const morseKey = m.register('morse_key', bit);
      const cw = m.instance('keyer', keyerCore({ ...options.keyer, shaping: 'given' }), {
        start: panel.start,
        prog: panel.prog,
        dit: panel.dit.or(keying.dit),
        dah: panel.dah.or(keying.dah),
        // As a straight key, tuning is under the keyer's own time limit.
        straight: panel.straight.or(keying.tune),
        mode_a,
        ultimatic,
        bug,
        swap,
        auto_space,
        lengths: io.lengths,
        // An element that has begun is sent whole.
        cleared: keying.cleared.or(morseKey),
        text: textIf(inCw),
        abort: io.abort,
        enable: inCw,
        set_wpm: io.set_wpm,
        recording: io.recording,
        broke_in: io.broke_in,
      });
      m.drive(io.text.ready, anyOf(inRtty.and(rtty.text.ready), inHell.and(hell.text.ready), inCw.and(cw.text.ready)));
      m.drive(io.sent.valid, anyOf(rtty.sent.valid, hell.sent.valid, cw.sent.valid));
      m.drive(io.sent.data, ofMode({ rtty: rtty.sent.data, hell: hell.sent.data, cw: cw.sent.data }));

      const keyed = { rtty: rtty.ptt, hell: hell.key.or(hell.ptt), cw: cw.key };
      for (const each of MODES) m.when(keyed[each], () => m.assert(`${each}_keys_only_in_its_mode`, mode.is(each)));
      m.next(morseKey, cw.key);
      m.next(io.key, hell.key.or(cw.key.and(switches.no_key.not())));
      m.next(io.fsk, rtty.fsk.xor(rtty.ptt.and(switches.reverse_fsk)));
      const pttAsked = m.wire('ptt_asked', keying.ptt.and(mode.is('rtty').not()));
      m.next(io.ptt, anyOf(rtty.ptt, hell.ptt, pttAsked, io.ptt.and(cw.key.or(morseKey))));
      const { sounding } = m.instance('tone', toneOutput, {
        key: m.delay('tone_key', anyOf(hell.key, rtty.tone_key, cw.key.and(switches.no_sidetone.not()))),
        step: select(mode.is('rtty').and(rtty.space_tone), io.space_tone_step, io.tone_step),
        stand_by: m.delay('stand_by', io.ptt.or(cw.busy)),
        pin: io.audio,
      });

      const othersBusy = m.delay('others_busy', anyOf(rtty.busy, hell.busy, io.key, sounding));
      const keyerBusy = m.delay('keyer_busy', cw.busy);
      const justTaken = m.delay('just_taken', io.text.valid);
      m.drive(selector.busy, anyOf(othersBusy, keyerBusy, io.ptt));
      // A keyer that is armed would wait for ever. Leaving its mode closes the recording.
      const keyerWorks = m.wire('keyer_works', keyerBusy.and(cw.recording.not()));
      const waits = m.wire('waits', io.text.valid.or(justTaken));
      const isTrailing = m.wire('is_trailing', allOf(cw.from_text, anyOf(cw.keying, sounding, waits).not()));
      m.next(io.sends_morse, keyerWorks.and(isTrailing.not()));

      const { state } = io;
      m.next(state.faster, panel.faster);
      m.next(state.slower, panel.slower);
      m.next(state.busy, anyOf(selector.settled.not(), waits, othersBusy, keyerWorks, cw.keying));
      m.next(state.drained, allOf(rtty.drained, hell.drained, anyOf(cw.keying, waits).not()));
      m.next(state.morse, cw.keying.or(waits.and(inCw)));
      m.next(state.key, cw.key);
      m.next(state.from_text, cw.from_text);
      m.next(state.touched, anyOf(panel.dit, panel.dah, panel.straight));
    },
  );

import { anyOf, bit, input, module, output, outputRegister, select, sink, type Value } from 'markspace';
import { BYTE, TONE_STEP, toneOutput } from 'markspace/parts';
import { hellSender, type HellOptions } from '../hell/hell.js';
import { keyerCore, type KeyerOptions } from '../keyer/keyer.js';
import { SPEED, SPEED_BUS } from '../keyer/speed.js';
import { rttySender, type RttySenderOptions } from '../rtty/sender/sender.js';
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
  mode_a: input(bit),
  auto_space: input(bit),
  swap: input(bit),
};

const PORTS = {
  wanted_mode: input(MODE),
  text: sink(BYTE, 'For the transmitter of that mode. It waits while the mode changes.'),
  abort: input(bit),
  quiet: output(bit).describe('The wanted mode is on, and its transmitter is at rest or only waits for the paddle.'),
  sent: { valid: output(bit).describe('valid is high for one cycle as each character starts.'), data: output(BYTE) },

  baud_tick: input(bit),
  reverse: input(bit),
  tone_step: input(TONE_STEP).describe('Of mark in RTTY, and of the tone in the other modes.'),
  space_tone_step: input(TONE_STEP),
  received: input(bit).describe(
    "The demodulator's line, and the same for BAS-2: mark while sending and in the other modes.",
  ),
  loop: output(bit),

  panel: keyerPanel,
  set_wpm: { valid: input(bit), data: input(SPEED_BUS) },
  wpm: output(SPEED),
  recording: output(bit),
  sends_morse: output(bit),
  broke_in: output(bit).describe('High for one cycle when the paddle has ended text.'),

  key: outputRegister(bit),
  ptt: outputRegister(bit),
  fsk: output(bit),
  audio: output(bit),
};

export const transmitters = (options: TransmitterOptions) =>
  module(
    'transmitters',
    "The three transmitters, on one set of outputs. Only the mode's own gets text or contacts, so only that one keys.",
    PORTS,
    (m, io) => {
      const { abort } = io;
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
        reverse: io.reverse,
        received: io.received,
        local_loop: inRtty.not(),
        loop: io.loop,
        fsk: io.fsk,
      });
      const hell = m.instance('hell', hellSender(options.hell), { text: textIf(inHell), abort });
      const cw = m.instance('keyer', keyerCore(options.keyer), {
        ...io.panel,
        text: textIf(inCw),
        abort,
        enable: inCw,
        set_wpm: io.set_wpm,
        wpm: io.wpm,
        recording: io.recording,
        broke_in: io.broke_in,
      });
      m.drive(io.text.ready, anyOf(inRtty.and(rtty.text.ready), inHell.and(hell.text.ready), inCw.and(cw.text.ready)));
      m.drive(io.sent.valid, anyOf(rtty.sent.valid, hell.sent.valid, cw.sent.valid));
      m.drive(io.sent.data, ofMode({ rtty: rtty.sent.data, hell: hell.sent.data, cw: cw.sent.data }));

      const keying = { rtty: rtty.ptt, hell: hell.key.or(hell.ptt), cw: cw.key };
      for (const each of MODES) m.when(keying[each], () => m.assert(`${each}_keys_only_in_its_mode`, mode.is(each)));
      m.next(io.key, hell.key.or(cw.key));
      m.next(io.ptt, rtty.ptt.or(hell.ptt));
      const { sounding } = m.instance('tone', toneOutput, {
        key: io.key.or(rtty.tone_key),
        step: select(mode.is('rtty').and(rtty.space_tone), io.space_tone_step, io.tone_step),
        stand_by: m.delay('stand_by', io.ptt.or(cw.busy)),
        pin: io.audio,
      });

      const othersBusy = m.delay('others_busy', anyOf(rtty.busy, hell.busy, io.key, io.ptt, sounding));
      const keyerBusy = m.delay('keyer_busy', cw.busy);
      const justTaken = m.delay('just_taken', io.text.valid);
      m.drive(selector.busy, othersBusy.or(keyerBusy));
      m.drive(io.sends_morse, keyerBusy.and(cw.recording.not()));
      // A keyer that is armed would wait for ever. Leaving its mode closes the recording.
      m.drive(io.quiet, selector.settled.and(anyOf(justTaken, othersBusy, io.sends_morse).not()));
    },
  );

import { bit, design, input, module, output, passes, select, type PinUse } from 'markspace';
import { toneOutput, toneStep, VGA_PIXEL_HZ } from 'markspace/parts';
import { button, buttonTick } from '../shared/button.js';
import { rttySender } from './sender/sender.js';
import { textPort } from '../shared/text-port.js';
import { AUDIO_INPUT_PINS, audioInput, audioInputPorts, type AudioSource } from '../shared/audio-input.js';
import { addBas2, PANEL_PINS, panelPorts } from '../bas2/panel.js';
import { addReceiver, panelSwitch, receiverPorts } from './receiver.js';
import { rttyProblem, rttySenderOptions, rttySettings, type RttySettings } from './settings.js';

const portsFor = (settings: RttySettings, source: AudioSource) => ({
  ...audioInputPorts(source),
  ...receiverPorts(settings),
  ...panelPorts(settings.video),
  uart_rx: input(bit),
  ptt_out: output(bit),
  fsk_out: output(bit),
  audio_out: output(bit),
  line_out: output(bit),
  stop_n: input(bit),
  transmit_n: input(bit),
  reverse_n: input(bit),
  local_loop_n: input(bit),
  ptt_led: output(bit),
  overflow_led: output(bit),
});

export const rttyTop = (settings: RttySettings, source: AudioSource) =>
  module('rtty_top', portsFor(settings, source), (m, io) => {
    const reverse = m.wire('reverse', panelSwitch(m, 'reverse', io.reverse_n, settings.reverse));
    const received = addReceiver(m, io, settings, audioInput(m, io), { reverse, ptt: io.ptt_out });

    const port = m.instance('text_port', textPort, {
      rx: io.uart_rx,
      tx: io.uart_tx,
      clear: m.synchronise('stop_open', io.stop_n).not(),
      overflow: io.overflow_led,
    });
    const transmit = m.instance('transmit_switch', button, {
      contact_n: io.transmit_n,
      tick: buttonTick(m),
    });
    const sender = m.instance('sender', rttySender(rttySenderOptions(settings)), {
      abort: port.abort,
      hold: transmit.held,
      reverse,
      received,
      local_loop: panelSwitch(m, 'local_loop', io.local_loop_n, settings.local_loop),
      loop: io.line_out,
      ptt: io.ptt_out,
      fsk: io.fsk_out,
    });
    m.connect(port.text, sender.text);
    m.drive(io.ptt_led, sender.ptt);
    m.instance('afsk', toneOutput, {
      key: sender.tone_key,
      step: select(sender.space_tone, toneStep(settings.space), toneStep(settings.mark)),
      stand_by: sender.ptt,
      pin: io.audio_out,
    });

    const { text, tick } = addBas2(m, io, settings, sender.loop);
    m.drive(sender.tick, tick);
    const unprinted = m
      .register('unprinted', bit)
      .describe('BAS-2 offers a character for one cycle, and flow control may have the serial port just then.');
    m.when(text.valid, () => m.next(unprinted, 1)).elseWhen(passes(port.reply), () => m.next(unprinted, 0));
    m.drive(port.reply.valid, unprinted);
    m.drive(port.reply.data, text.data);
  });

const oppositeOf = (setting: string): PinUse => ({
  wire: `A switch to ground: the opposite of ${setting}`,
  optional: true,
});

const PINS: Readonly<Record<string, PinUse>> = {
  ...AUDIO_INPUT_PINS,
  uart_rx: { wire: 'Text to send, at 115200 8N1' },
  ptt_out: { wire: "The transmitter's PTT, through a transistor" },
  fsk_out: { wire: "The transmitter's FSK input, through a transistor" },
  audio_out: { wire: "An SSB transmitter's audio input, through the RC filter" },
  scope_mark: { wire: "An oscilloscope's X input, through 4.7 kΩ, with 10 nF to ground" },
  scope_space: { wire: "An oscilloscope's Y input, through 4.7 kΩ, with 10 nF to ground" },
  stop_n: { wire: 'A button to ground: stops sending and drops all waiting text', optional: true, button: true },
  mark_led: { wire: 'Lit while mark is clearly the stronger tone', optional: true },
  space_led: { wire: 'Lit while space is clearly the stronger tone', optional: true },
  signal_led: { wire: 'Lit while the squelch hears a signal', optional: true },
  ptt_led: { wire: 'Lit while PTT is on', optional: true },
  overflow_led: { wire: 'Lit when typed text was lost, until Escape or STOP', optional: true },
  reverse_n: oppositeOf('reverse'),
  transmit_n: { wire: 'A switch to ground: closing it keeps PTT on between characters', optional: true },
  space_up_n: { wire: 'A button to ground: the space filter 10 Hz up', optional: true, button: true },
  space_down_n: { wire: 'A button to ground: the space filter 10 Hz down', optional: true, button: true },
  limiter_n: oppositeOf('limiter'),
  squelch_n: oppositeOf('squelch'),
  input_filter_n: oppositeOf('input_filter'),
  local_loop_n: oppositeOf('local_loop'),
  line_out: { wire: "The printer's line, 1 for mark: to a teleprinter's loop keyer", optional: true },
  ...PANEL_PINS,
  uart_tx: { wire: 'The received text, XON and XOFF, and the text as it goes out' },
};

export const rtty = design({
  name: 'rtty',
  summary: 'RTTY terminal: receiver audio to the screen and the serial port, and text to AFSK and FSK',
  settings: rttySettings,
  check: rttyProblem,
  clockHz: ({ video }) => (video ? VGA_PIXEL_HZ : undefined),
  top: (settings) => rttyTop(settings, settings.audio_input),
  pins: PINS,
});

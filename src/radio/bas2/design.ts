import { bit, constant, design, input, module, output, switchSetting } from 'markspace';
import { uartTransmitter, VGA_PIXEL_HZ } from 'markspace/parts';
import { videoSetting } from '../shared/video.js';
import { addBas2, PANEL_PINS, panelPorts } from './panel.js';
import { bas2Settings } from './settings.js';

export const bas2 = design({
  name: 'bas2',
  summary: 'BAS-2: a Baudot line to a VGA screen and the serial port',
  settings: {
    ...bas2Settings,
    invert: switchSetting({ default: false, help: 'Mark is 0 on line_in' }),
    video: videoSetting,
  },
  clockHz: ({ video }) => (video ? VGA_PIXEL_HZ : undefined),
  top: (settings) =>
    module(
      'bas2_top',
      { line_in: input(bit, { idle: 1 }), ...panelPorts(settings.video), space_led: output(bit) },
      (m, io) => {
        const line = m.wire('line', m.synchronise('line_level', io.line_in).xor(constant(settings.invert)));
        const { text } = addBas2(m, io, settings, line);
        // A byte leaves in 87 µs and the next character is at least 21 ms away, so the transmitter is always ready.
        m.instance('serial', uartTransmitter(), { bytes: text, tx: io.uart_tx });
        m.drive(io.space_led, line.not());
      },
    ),
  pins: {
    line_in: { wire: "The teleprinter line, 1 for mark: a demodulator's 3.3 V output, or a loop's optocoupler" },
    ...PANEL_PINS,
    space_led: { wire: 'Lit for space: it flickers with text, and stays lit on a broken line', optional: true },
  },
});

import { bit, constant, design, input, module, openDrain, output, outputRegister } from 'markspace';
import type { Board, PinUse } from 'markspace';
import { VGA_PIXEL_HZ } from 'markspace/parts';
import { bandScreen } from '../band/screen.js';
import { tightIkunullius } from '../ikunullius/ikunullius.js';
import { stationCore } from './station.js';
import { flashPins } from './flash/port.js';
import { standInNotes } from '../shared/fold-text.js';
import { buttonTick } from '../shared/button.js';
import { AUDIO_INPUT_PINS, audioInput, audioInputPorts, type AudioSource } from '../shared/audio-input.js';
import { VGA_PINS } from '../bas2/panel.js';
import { contactPorts, keyerContacts } from '../keyer/contacts.js';
import { hasBand, hasFlash, MESSAGES, sharesFlashPins, stationOptions } from './settings.js';
import { stationProblem, stationSettings, type StationSettings } from './settings.js';

const portsFor = (settings: StationSettings, source: AudioSource, board: Board) => ({
  ...audioInputPorts(source),
  uart_rx: input(bit),
  uart_tx: output(bit),
  ps2_clock: openDrain(),
  ps2_data: openDrain(),
  ...(settings.video && { vga: { hsync: output(bit), vsync: output(bit), green: output(bit) } }),
  key_out: outputRegister(bit, Number(settings.key_active === 'low')),
  ptt_out: output(bit),
  fsk_out: output(bit),
  audio_out: output(bit),
  ...contactPorts,
  transmit_led: output(bit),
  signal_led: output(bit),
  overflow_led: output(bit),
  mark_led: output(bit),
  space_led: output(bit),
  prog_led: output(bit),
  ...(hasFlash(settings, board) && { flash: { ...flashPins, miso: input(bit, { idle: 1, synchronous: true }) } }),
});

export const stationTop = (settings: StationSettings, source: AudioSource, board: Board) =>
  module('station_top', portsFor(settings, source, board), (m, io) => {
    const options = stationOptions(settings, board);
    const core = m.instance('core', stationCore(options), {
      ...audioInput(m, io),
      rx: io.uart_rx,
      tx: io.uart_tx,
      ps2: {
        clock: io.ps2_clock.in,
        data: io.ps2_data.in,
        pull_clock: io.ps2_clock.pull_low,
        pull_data: io.ps2_data.pull_low,
      },
      ...(io.flash && { flash: io.flash }),
      panel: keyerContacts(m, io, settings, buttonTick(m)),
      stop: m.synchronise('stop_open', io.stop_n).not(),
      ptt: io.ptt_out,
      fsk: io.fsk_out,
      audio: io.audio_out,
      lamps: {
        mark: io.mark_led,
        space: io.space_led,
        signal: io.signal_led,
        overflow: io.overflow_led,
        prog: io.prog_led,
      },
    });
    m.next(io.key_out, core.key.xor(constant(settings.key_active === 'low')));
    m.drive(io.transmit_led, core.key.or(core.ptt));
    if (io.vga && options.hasWaterfall)
      m.instance('screen', bandScreen, { write: core.screen, written: core.drawn, ...io.vga });
    else if (io.vga) m.instance('screen', tightIkunullius, { write: core.screen, ...io.vga });
  });

const PINS: Readonly<Record<string, PinUse>> = {
  ...AUDIO_INPUT_PINS,
  uart_rx: { wire: 'Text to send and commands, at 115200 8N1. With host=winkeyer, a logging program' },
  uart_tx: { wire: 'Received and sent text, answers, XON and XOFF' },
  key_out: { wire: "The transmitter's key input, through a transistor: CW and Hell" },
  ptt_out: { wire: "The transmitter's PTT, through a transistor: RTTY, Hell, and CW with cw_ptt" },
  fsk_out: { wire: "The transmitter's FSK input, through a transistor" },
  audio_out: { wire: "An SSB transmitter's audio input, through the RC filter. In CW it is the sidetone" },
  ...VGA_PINS,
  ps2_clock: { wire: "A PS/2 keyboard's clock, at 3.3 V: from a Pmod PS/2, or through a two-way level shifter" },
  ps2_data: { wire: "A PS/2 keyboard's data, likewise" },
  dit_n: { wire: "The paddle's dot contact, to ground" },
  dah_n: { wire: "The paddle's dash contact, to ground" },
  stop_n: { wire: 'STOP, a button to ground: stops sending and drops all waiting text', optional: true, button: true },
  straight_n: { wire: 'A straight key, to ground', optional: true },
  start_n: { wire: 'START, a button to ground: in CW, plays what PROG recorded', optional: true },
  prog_n: { wire: 'PROG, a button to ground: in CW, records from the next key-down', optional: true },
  faster_n: { wire: 'A button to ground: faster Morse', optional: true, button: true },
  slower_n: { wire: 'A button to ground: slower Morse', optional: true, button: true },
  transmit_led: { wire: 'Lit while PTT is on or the key is down', optional: true },
  signal_led: { wire: 'Lit while the squelch hears an RTTY signal', optional: true },
  overflow_led: { wire: 'Lit when typed text was lost, until Escape or STOP', optional: true },
  mark_led: { wire: 'Lit while mark is clearly the stronger tone', optional: true },
  space_led: { wire: 'Lit while space is clearly the stronger tone', optional: true },
  prog_led: { wire: 'Lit from PROG until the recording ends', optional: true },
  flash_cs_n: { wire: "Nothing: the board's own flash, for saved settings", at: 'FLASH_CS' },
  flash_sck: { wire: 'Nothing, likewise', at: 'FLASH_SCK' },
  flash_mosi: { wire: 'Nothing, likewise', at: 'FLASH_MOSI' },
  flash_miso: { wire: 'Nothing, likewise', at: 'FLASH_MISO' },
};

export const station = design({
  name: 'station',
  summary: 'RTTY, Hell and CW in one, worked from a serial terminal or from a PS/2 keyboard and a VGA monitor',
  settings: stationSettings,
  check: stationProblem,
  notes: (settings, board) => [
    ...standInNotes(settings, MESSAGES),
    ...(hasBand(board)
      ? []
      : [
          `The ${board.title} has no SPRAM, so this station receives only RTTY, with the simpler filter. ` +
            'It has no waterfall, and no pitch, seek or slant command.',
        ]),
    ...(settings.saving === 'auto' && sharesFlashPins(board)
      ? [
          `The ${board.title}'s USB serial port is on the pins of its flash, so this station cannot save its settings. ` +
            'With saving=on it can, and the serial port moves to two other pins.',
        ]
      : []),
  ],
  clockHz: ({ video }) => (video ? VGA_PIXEL_HZ : undefined),
  top: (settings, board) => stationTop(settings, settings.audio_input, board),
  pins: PINS,
});

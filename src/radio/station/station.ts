import { anyOf, bit, constant, input, module, output, select, unsigned, type Builder, type Inside } from 'markspace';
import { sampleInputs } from 'markspace/parts';
import { bandReceiver } from '../band/receiver.js';
import { WORD } from '../sequencer/instructions.js';
import { bas2 } from '../bas2/bas2.js';
import type { FigureSet } from '../bas2/baudot.js';
import { screenOutputs } from '../ikunullius/screen-bus.js';
import { matchedReceiver } from '../rtty/matched/matched-receiver.js';
import { matchedSteps } from '../rtty/matched/tuning.js';
import { baudClock } from './baud-clock.js';
import { controller } from './controller.js';
import { flashPins, flashPort } from './flash/port.js';
import { hostPort } from './host-port.js';
import { BAUD, type StartingValues } from './live-settings.js';
import { keyboardAlone, ps2Ports, terminals } from './terminals.js';
import { keyerPanel, transmitters, type TransmitterOptions } from './transmitters.js';

export interface StationOptions extends StartingValues, TransmitterOptions {
  readonly figures: FigureSet;
  readonly hasWaterfall: boolean;
}

const PORTS = {
  rx: input(bit).describe('The pins themselves.'),
  tx: output(bit),
  ps2: ps2Ports,
  flash: flashPins,
  /** The receiver's audio. */
  ...sampleInputs,
  panel: keyerPanel,
  stop: input(bit).describe('Acts as Escape does, for as long as it is high.'),
  key: output(bit),
  ptt: output(bit),
  fsk: output(bit),
  audio: output(bit),
  screen: screenOutputs,
  drawn: { valid: output(bit).describe('For the picture of the band.'), port: output(unsigned(4)), data: output(WORD) },
  lamps: { mark: output(bit), space: output(bit), signal: output(bit), overflow: output(bit), prog: output(bit) },
};

function leaveFlashAlone(m: Builder, { flash }: Inside<typeof PORTS>): void {
  m.drive(flash.cs_n, 1);
  m.drive(flash.sck, 0);
  m.drive(flash.mosi, 0);
}

export const stationCore = (options: StationOptions) =>
  module(
    'station_core',
    'The RTTY terminal, the Hell sender and the keyer under one command interpreter.',
    PORTS,
    (m, io) => {
      const { rx, tx, ps2, panel, key, ptt, fsk, audio, screen, lamps } = io;
      const control = m.instance('controller', controller(options), { screen });
      const { switches, keying, lengths, state, baud_step } = control;
      const { tick } = m.instance('baud_clock', baudClock, { step: baud_step });
      if (options.hasFlash) m.instance('flash', flashPort, { ...control.flash, pins: io.flash });
      else leaveFlashAlone(m, io);

      const typing = { ps2, abort: control.abort, overflow: lamps.overflow };
      const terminal = options.hasHost ? undefined : m.instance('terminals', terminals, { rx, tx, ...typing });
      const operator = terminal ?? m.instance('terminals', keyboardAlone, typing);
      m.connect(operator.text, control.typed);
      if (terminal) m.connect(control.serial, terminal.reply);
      else {
        const host = m.instance('host', hostPort, { rx, tx, rate: control.host_rate });
        m.connect(control.serial, host.reply);
        m.connect(host.received, control.host);
      }

      const sender = m.instance('transmitters', transmitters(options), {
        wanted_mode: control.wanted_mode,
        abort: control.stop,
        release: control.release,
        state,
        switches,
        keying,
        lengths,
        baud_tick: tick,
        space_tone_step: control.space_tone_step,
        tone_step: control.tone_step,
        panel,
        set_wpm: control.set_wpm,
        recording: lamps.prog,
        key,
        ptt,
        fsk,
        audio,
      });
      m.connect(control.text, sender.text);
      m.drive(operator.clear, io.stop.or(sender.broke_in));

      const { told_name, told_value, told, found } = control;
      const { reverse, squelch } = switches;
      // Its time stands still while we send, so it hears neither our own signal nor the silence of a muted transceiver.
      const sendsRtty = m.delay('sends_rtty', ptt.and(control.wanted_mode.is('rtty')));
      const isSending = m.delay('is_sending', sender.sends_morse.or(ptt.and(control.wanted_mode.is('hell').not())));
      const strobe = m.wire('heard_strobe', io.strobe.and(isSending.not()));
      const common = { sample: io.sample, strobe, reverse, squelch, forget: sendsRtty, line: sender.received };
      const band = options.hasBand
        ? m.instance('receiver', bandReceiver(options.hasWaterfall), {
            ...common,
            told_name,
            told_value,
            told,
            found,
            written: io.drawn,
          })
        : undefined;
      const receiver =
        band ??
        m.instance('receiver', matchedReceiver({ slowestBaud: BAUD.least }), {
          ...common,
          baud_step,
          mark_step: matchedSteps(options).mark_step,
          space_step: control.space_step,
        });
      if (!band) for (const port of Object.values(io.drawn)) m.drive(port, 0);
      const isListening = band ? control.wanted_mode.is('rtty') : constant(1);
      m.drive(lamps.signal, receiver.open.and(isListening));
      m.drive(lamps.mark, receiver.mark_lamp.and(isListening));
      m.drive(lamps.space, receiver.space_lamp.and(isListening));

      const { text } = m.instance('converter', bas2({ figures: options.figures, tableInLogic: true }), {
        tick,
        line: sender.loop,
        uos: switches.uos,
        // The next station starts afresh.
        force_letters: sendsRtty,
      });
      const isText = m.wire('is_text', sender.sent.valid.or(text.valid));
      const takesMorse = m.wire('takes_morse', control.heard.has_room.and(isText.not()));
      if (band) m.drive(band.morse.ready, takesMorse);
      m.drive(control.heard.valid, anyOf(isText, band?.morse.valid.and(takesMorse) ?? constant(0)));
      m.drive(control.heard.is_own, sender.sent.valid);
      m.drive(control.heard.is_morse, isText.not());
      const received = select(text.valid, text.data, band?.morse.data ?? 0);
      m.drive(control.heard.data, select(sender.sent.valid, sender.sent.data, received));
    },
  );

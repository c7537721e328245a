import { bit, concat, constant, design, input, module, output, outputRegister, passes, type Value } from 'markspace';
import { button, buttonTick } from '../shared/button.js';
import { hellSender } from './hell.js';
import { KEY_CODE, keyboard } from './keyboard.js';
import { storedTexts } from './stored-texts.js';
import { tone } from './tone.js';
import { standInNotes } from '../shared/fold-text.js';
import { textPort } from '../shared/text-port.js';
import { hellProblem, hellSettings, MESSAGES, senderOptions, storedForm, type HellSettings } from './settings.js';

type MessagePin = `${(typeof MESSAGES)[number]}_n`;

const KEYBOARD_PORTS = { data: input(KEY_CODE), strobe: input(bit, { idle: 1 }), ready_n: output(bit) };

function portsFor(settings: HellSettings) {
  const hasKeyboard = settings.keyboard !== 'none';
  const messagePins = MESSAGES.filter((name) => settings[name] !== '').map((name) => [`${name}_n`, input(bit)]);
  return {
    uart_rx: input(bit),
    uart_tx: output(bit),
    key_out: outputRegister(bit, Number(settings.key_active === 'low')),
    ptt_out: outputRegister(bit),
    audio_out: output(bit),
    stop_n: input(bit),
    ...(Object.fromEntries(messagePins) as Partial<Record<MessagePin, typeof KEYBOARD_PORTS.strobe>>),
    ...(hasKeyboard && { keyboard: KEYBOARD_PORTS, repeat_n: input(bit) }),
    ...(settings.raster === 'classic' && { extra_column_n: input(bit) }),
    overflow_led: output(bit),
    ptt_led: output(bit),
    key_led: output(bit),
  };
}

const top = (settings: HellSettings) =>
  module('hell_top', portsFor(settings), (m, io) => {
    const port = m.instance('text_port', textPort, { rx: io.uart_rx, tx: io.uart_tx, overflow: io.overflow_led });
    const { abort } = port;
    const sender = m.instance('sender', hellSender(senderOptions(settings)), {
      abort,
      key: io.key_led,
      ptt: io.ptt_led,
    });
    m.next(io.key_out, sender.key.xor(constant(settings.key_active === 'low')));
    m.next(io.ptt_out, sender.ptt);
    m.instance('tone', tone(settings.tone), { black: sender.key, ptt: sender.ptt, pin: io.audio_out });

    let tick: Value | undefined;
    const buttonOn = (name: string, contact_n: Value) =>
      m.instance(`${name}_button`, button, { contact_n, tick: (tick ??= buttonTick(m)) });

    let { text } = port;
    let clear = m.synchronise('stop_open', io.stop_n).not();
    if (io.keyboard && io.repeat_n) {
      const keys = m.instance('keyboard', keyboard(settings.keyboard === 'classic'), { ...io.keyboard, abort });
      m.connect(text, keys.other);
      m.drive(sender.repeat, buttonOn('repeat', io.repeat_n).held);
      text = keys.text;
      clear = clear.or(keys.escape);
    }
    const stored = MESSAGES.filter((name) => io[`${name}_n`]);
    if (stored.length > 0) {
      const play = concat(...stored.map((name) => buttonOn(name, io[`${name}_n`]!).pressed).reverse());
      const texts = m.instance('messages', storedTexts(stored.map((name) => storedForm(settings[name]))), {
        play,
        abort,
      });
      m.connect(text, texts.typed);
      text = texts.text;
    }
    m.connect(text, sender.text);
    m.drive(port.clear, clear);

    if (io.extra_column_n) {
      const open = m.synchronise('extra_column_open', io.extra_column_n);
      m.drive(sender.extra_column, open.eq(constant(settings.extra_column)));
    }
    if (settings.echo) {
      const unechoed = m.register('unechoed', bit);
      m.when(sender.sent.valid, () => m.next(unechoed, 1)).elseWhen(passes(port.reply), () => m.next(unechoed, 0));
      m.drive(port.reply.valid, unechoed);
      m.drive(port.reply.data, sender.sent.data);
    }
  });

export const hell = design({
  name: 'hell',
  summary: 'Hellschreiber sender: text to a keyed tone and a key line',
  settings: hellSettings,
  check: hellProblem,
  notes: (settings) => standInNotes(settings, [...MESSAGES, 'callsign']),
  top,
  pins: {
    uart_rx: { wire: 'Text to send, at 115200 8N1' },
    uart_tx: { wire: 'XON, XOFF and the text as it goes out' },
    key_out: { wire: "A CW transmitter's key input, through a transistor" },
    ptt_out: { wire: "The transmitter's PTT, through a transistor" },
    audio_out: { wire: "An SSB transmitter's audio input, through the RC filter" },
    ...Object.fromEntries(MESSAGES.map((name) => [`${name}_n`, { wire: `A button to ground: sends ${name}` }])),
    keyboard_data: { wire: "The keyboard's ASCII code, bit 0 first, at 3.3 V" },
    keyboard_strobe: { wire: "The keyboard's STROBE, at 3.3 V: the code is taken as it rises" },
    keyboard_ready_n: { wire: 'READY, low while a key can be taken: to a tape reader, or an LED and 1 kΩ from 3.3 V' },
    repeat_n: { wire: 'A button to ground: repeats the last character while held' },
    stop_n: { wire: 'A button to ground: stops sending and drops all waiting text', optional: true, button: true },
    extra_column_n: { wire: 'A switch to ground: the opposite of extra_column', optional: true },
    overflow_led: { wire: 'Lit when typed text was lost, until Escape or STOP', optional: true },
    ptt_led: { wire: 'Lit while PTT is on', optional: true },
    key_led: { wire: 'Lit for black', optional: true },
  },
});

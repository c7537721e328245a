import { anyOf, bit, constant, design, input, module, ms, output, outputRegister, type Value } from 'markspace';
import { toneOutput, toneStep } from 'markspace/parts';
import { GROUP } from './address-counter.js';
import { SEGMENTS } from './display.js';
import { keyerCore } from './keyer.js';
import { messagesProblem } from './memory.js';
import { pushToTalk } from './push-to-talk.js';
import { button, buttonTick } from '../shared/button.js';
import { standInNotes } from '../shared/fold-text.js';
import { textPort } from '../shared/text-port.js';
import { contactPorts, keyerContacts } from './contacts.js';
import { keyerOptions, keyerSettings, messagesOf, type KeyerSettings } from './settings.js';

/** A press acts within two of these, and a bounce of under two cannot make a second. */
const PANEL_PERIOD = ms(5);

const SWITCHES = ['recirc', 'dis', 'swap', 'auto_space', 'stop_after_space'] as const;

const portsFor = (settings: KeyerSettings) => ({
  key_out: outputRegister(bit, Number(settings.key_active === 'low')),
  audio_out: output(bit),
  ...contactPorts,
  next_group_n: input(bit),
  group_n: input(GROUP),
  recirc_n: input(bit),
  dis_n: input(bit),
  swap_n: input(bit),
  auto_space_n: input(bit),
  stop_after_space_n: input(bit),
  uart_rx: input(bit),
  uart_tx: output(bit),
  segments: output(SEGMENTS),
  point_led: output(bit),
  prog_led: output(bit),
  key_led: output(bit),
  overflow_led: output(bit),
  ...(settings.cw_ptt && { ptt_out: outputRegister(bit) }),
  ...(settings.tune_button && { tune_n: input(bit) }),
});

const top = (settings: KeyerSettings) =>
  module('keyer_top', portsFor(settings), (m, io) => {
    const port = m.instance('text_port', textPort, { rx: io.uart_rx, tx: io.uart_tx, overflow: io.overflow_led });
    const tick = buttonTick(m, PANEL_PERIOD);
    const switchOn = (name: (typeof SWITCHES)[number]): Value =>
      m.synchronise(`${name}_open`, io[`${name}_n`]).eq(constant(settings[name]));

    const stepped = m.register('stepped_group', GROUP, settings.group);
    const nextGroup = m.instance('next_group_button', button, { contact_n: io.next_group_n, tick });
    m.when(nextGroup.pressed, () => m.next(stepped, stepped.increment()));
    const group = m.wire('group', stepped.add(m.synchronise('group_open', io.group_n).not()).wrap(GROUP));

    const contacts = keyerContacts(m, io, settings, tick);
    const tuning = io.tune_n && m.register('tuning', bit);
    const amplifier = io.ptt_out && m.instance('amplifier', pushToTalk(settings.cw_lead, settings.cw_tail));
    const core = m.instance('keyer', keyerCore(keyerOptions(settings)), {
      ...contacts,
      // As a straight key, tuning is under the same time limit.
      straight: tuning ? contacts.straight.or(tuning) : contacts.straight,
      mode_a: constant(settings.iambic === 'a' || settings.iambic === 'ultimatic'),
      ultimatic: constant(settings.iambic === 'ultimatic'),
      bug: constant(settings.iambic === 'bug'),
      cleared: amplifier?.cleared ?? 1,
      ...Object.fromEntries(SWITCHES.map((name) => [name, switchOn(name)])),
      group,
      abort: port.abort,
      key: io.key_led,
      recording: io.prog_led,
      full: io.point_led,
      segments: io.segments,
    });
    m.connect(port.text, core.text);
    if (settings.echo) m.connect(core.sent, port.reply);
    m.drive(port.clear, m.synchronise('stop_open', io.stop_n).not().or(core.broke_in));

    if (io.ptt_out && amplifier) {
      m.drive(amplifier.wanted, core.keying.or(core.busy.and(core.recording.not())));
      m.next(io.ptt_out, amplifier.ptt);
    }
    if (io.tune_n && tuning) {
      const { pressed } = m.instance('tune_button', button, { contact_n: io.tune_n, tick });
      m.when(pressed, () => m.next(tuning, tuning.not()));
      const timedOut = m.fell('carrier_ends', core.keying);
      m.when(anyOf(contacts.dit, contacts.dah, contacts.straight, port.abort, timedOut), () => m.next(tuning, 0));
    }

    m.next(io.key_out, core.key.xor(constant(settings.key_active === 'low')));
    const stand_by = m.delay('stand_by', core.busy);
    m.instance('sidetone', toneOutput, { key: core.key, step: toneStep(settings.tone), stand_by, pin: io.audio_out });
  });

const opposite = (name: string) => ({ wire: `A switch to ground: the opposite of ${name}`, optional: true });

export const keyer = design({
  name: 'keyer',
  summary: 'STIVECO memory keyer: paddle, four messages and text to a key line',
  settings: keyerSettings,
  check: (settings) => messagesProblem(messagesOf(settings)),
  notes: (settings) => standInNotes(settings, ['message1', 'message2', 'message3', 'message4']),
  top,
  pins: {
    key_out: { wire: "The transmitter's key input, through a transistor" },
    dit_n: { wire: "The paddle's dot contact, to ground" },
    dah_n: { wire: "The paddle's dash contact, to ground" },
    start_n: { wire: 'START, a button to ground: plays the group' },
    prog_n: { wire: 'PROG, a button to ground: records the group from the next key-down' },
    stop_n: { wire: 'STOP, a button to ground: ends playing, recording and text' },
    faster_n: { wire: 'A button to ground: faster', button: true },
    slower_n: { wire: 'A button to ground: slower', button: true },
    audio_out: { wire: 'The sidetone: to an amplifier, through the RC filter' },
    uart_rx: { wire: 'Text to send, at 115200 8N1' },
    uart_tx: { wire: 'XON, XOFF and the text as it goes out' },
    straight_n: { wire: 'A straight key, to ground', optional: true },
    next_group_n: { wire: 'A button to ground: selects the next group', optional: true, button: true },
    segments: { wire: 'A common-cathode digit, segments a to g, each through 330 Ω: the group', optional: true },
    prog_led: { wire: 'Lit from PROG until the recording ends', optional: true },
    point_led: { wire: "The digit's decimal point: lit at the end of memory", optional: true },
    overflow_led: { wire: 'Lit when typed text was lost, until Escape or STOP', optional: true },
    key_led: { wire: 'Lit for key down', optional: true },
    ...Object.fromEntries(SWITCHES.map((name) => [`${name}_n`, opposite(name)])),
    group_n: { wire: 'A binary switch to ground, bit 0 first: added to the group', optional: true },
    ptt_out: { wire: "An amplifier's PTT, through a transistor" },
    tune_n: { wire: 'A button to ground: starts and ends a carrier, which key_timeout ends too', optional: true },
  },
});

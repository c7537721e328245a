import { choiceSetting, numberSetting, switchSetting, textSetting, type Setting, type ValuesOf } from 'markspace';
import { GROUPS } from './address-counter.js';
import { USUAL_TIMEOUT_SECONDS, type KeyerOptions } from './keyer.js';
import { CW_PTT_MS } from './push-to-talk.js';
import { DASH_RATIO, FASTEST_FARNSWORTH, PLAIN, WEIGHT } from './shaping.js';
import { WPM } from './speed.js';

/** The memory holds 512 characters at most, so this only keeps a runaway text from being looked at. */
const MOST_MESSAGE_CHARACTERS = 10_000;

const message = (group: number): Setting<string> => ({
  ...textSetting({ default: '', maxLength: MOST_MESSAGE_CHARACTERS, help: `What group ${group} holds at power-up.` }),
  accepts: 'text that fits the memory',
});

const pttTime = (usual: number, help: string): Setting<number> =>
  numberSetting({ default: usual, min: 0, max: CW_PTT_MS.most, unit: 'ms', integer: true, help });

export const keyerSettings = {
  wpm: numberSetting({
    default: WPM.usual,
    min: WPM.least,
    max: WPM.most,
    unit: 'WPM',
    integer: true,
    help: 'The speed at power-up.',
  }),
  iambic: choiceSetting({
    choices: ['a', 'b', 'classic', 'ultimatic', 'bug'],
    default: 'b',
    help:
      'With b, which is classic, letting go of a squeeze adds one opposite element. With ultimatic, the paddle that ' +
      'closed last repeats. With bug, you make the dashes yourself.',
  }),
  weight: numberSetting({
    default: WEIGHT.usual,
    min: WEIGHT.least,
    max: WEIGHT.most,
    unit: '%',
    integer: true,
    help: 'Above 50, every element is longer and the space behind it shorter. The speed stays the same.',
  }),
  dash_ratio: numberSetting({
    default: DASH_RATIO.usual,
    min: DASH_RATIO.least,
    max: DASH_RATIO.most,
    help: 'The length of a dash, in dots.',
  }),
  farnsworth: numberSetting({
    default: 0,
    min: 0,
    max: FASTEST_FARNSWORTH,
    unit: 'WPM',
    integer: true,
    help: 'While wpm is lower, characters go at this speed, and longer gaps make up for it.',
  }),
  cw_ptt: switchSetting({ default: false, help: 'Switches ptt_out around Morse, for an amplifier.' }),
  cw_lead: pttTime(CW_PTT_MS.lead, 'With cw_ptt, the time from PTT to the first element.'),
  cw_tail: pttTime(CW_PTT_MS.tail, 'With cw_ptt, how long PTT stays on after the space behind the last character.'),
  auto_space: switchSetting({ default: false, help: 'Stretch a pause of over one dot to a character space.' }),
  swap: switchSetting({ default: false, help: 'Swap the paddles, for the other hand.' }),
  stop_after_space: switchSetting({ default: true, help: 'End recording and playing after 8 dots of space.' }),
  recirc: switchSetting({ default: false, help: 'RECIRC: play the message again and again.' }),
  dis: switchSetting({ default: false, help: 'DIS: START and PROG go on from where the address is.' }),
  group: numberSetting({ default: 0, min: 0, max: GROUPS - 1, integer: true, help: 'The memory group at power-up.' }),
  message1: message(0),
  message2: message(1),
  message3: message(2),
  message4: message(3),
  tone: numberSetting({ default: 700, min: 300, max: 3200, unit: 'Hz', help: 'The pitch of the sidetone.' }),
  key_active: choiceSetting({ choices: ['high', 'low'], default: 'high', help: 'The level of key_out for key down.' }),
  key_timeout: numberSetting({
    default: USUAL_TIMEOUT_SECONDS,
    min: 1,
    max: 600,
    unit: 's',
    help: 'A paddle or key that stays closed this long is ignored until it opens.',
  }),
  debounce: numberSetting({
    default: 5,
    min: 0.1,
    max: 20,
    unit: 'ms',
    help: 'The longest bounce of the paddle and the straight key.',
  }),
  tune_button: switchSetting({ default: false, help: 'Adds the pin tune_n, for a steady carrier.' }),
  echo: switchSetting({ default: true, help: 'Return each character to the serial port as it goes out.' }),
};

export type KeyerSettings = ValuesOf<typeof keyerSettings>;

export function messagesOf({ message1, message2, message3, message4 }: KeyerSettings): string[] {
  return [message1, message2, message3, message4];
}

export function keyerOptions(settings: KeyerSettings): KeyerOptions {
  const { wpm, group, key_timeout, weight, dash_ratio: dashRatio, farnsworth } = settings;
  const isPlain = weight === PLAIN.weight && dashRatio === PLAIN.dashRatio && farnsworth === PLAIN.farnsworth;
  const shaping = isPlain ? undefined : { weight, dashRatio, farnsworth };
  return { wpm, group, shaping, timeoutSeconds: key_timeout, messages: messagesOf(settings) };
}

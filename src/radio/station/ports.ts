// The sequencer's ports, as the program and the controller both see them.

const numbered = <const Name extends string>(names: readonly Name[], valueOf = (at: number): number => at) =>
  Object.fromEntries(names.map((name, at) => [name, valueOf(at)])) as Record<Name, number>;
const bits = <const Name extends string>(...names: Name[]) => numbered(names, (at) => 1 << at);

/** The bits of the `events` port. Writing a mask of them to `sleep` waits until one is set. */
export const EVENT = bits(
  // A byte waits at the port of that name.
  'typed',
  'heard',
  // With a logging program, this one stands for `typed` too.
  'host',
  // Sending was broken off. It stays set, and `transmit` drops all, until `acknowledge` is written.
  'aborted',
  // The count at the port `alarm` has passed zero.
  'alarm',
  // One of the events below is no longer as it was when `notice` was written. They wake nothing themselves.
  'changed',
  // The mode is not yet the one asked for, or something is going out or waits to.
  'busy',
  // `transmit` can take a character.
  'room',
  // No element is under way, and all that was handed over has gone out.
  'drained',
  // Morse is keyed, or waits to be.
  'morse',
  // The key is down, text has the key, and a paddle or the straight key is closed.
  'key',
  'from_text',
  'touched',
  // A speed button is held.
  'faster',
  'slower',
);
export const WAKING_EVENTS = 6;

export const LONGEST_ALARM_MS = 256;

/** `alarm` counts milliseconds down, and goes round. */
export const IN = numbered(['events', 'typed', 'heard', 'found', 'alarm', 'host', 'flash']);

/** Set beside a character at `heard` if this station sent it. */
export const OWN_TEXT = 0x80;

/** Set beside it if it is a received Morse code. */
export const MORSE_HEARD = 0x100;

/** `sleep`, `serial`, the flash's ports, and those that tell the band receiver can keep the sequencer waiting. */
export const OUT = numbered([
  'sleep',
  'serial',
  // The place on the screen, and then six bits of the character.
  'screen',
  'transmit',
  'acknowledge',
  'notice',
  'alarm',
  'stop',
  'switches',
  'keying',
  'baud_step',
  // With a band receiver, this tells it.
  'space_step',
  'space_tone_step',
  'tone_step',
  'tell_pace',
  'tell_mark',
  'tell_mode',
  'tell_seek',
  // For the keyer to show. It keys by the five lengths.
  'wpm',
  // Ends the RTTY or Hell transmission, and drops no text.
  'release',
  // Starts a byte, lets the flash go, and does nothing. Each waits for the byte before.
  'flash_byte',
  'flash_end',
  'flash_wait',
  // 1 for 9600 Bd.
  'host_rate',
  // Each character that is printed. Only a simulation looks at it.
  'shown',
  'first_mark',
  'later_mark',
  'first_space',
  'second_space',
  'later_space',
]);

/** The bits at `switches`. The first two are the mode's number. */
export const SWITCH = bits(
  'hell',
  'cw',
  'reverse',
  'uos',
  'squelch',
  'mode_a',
  'ultimatic',
  'bug',
  'swap',
  'auto_space',
  // Only a logging program sets these.
  'no_sidetone',
  'no_key',
  'long_stop',
  'reverse_fsk',
);

/** The bits at `keying`. The first three act as contacts do. While `cleared` is low, Morse waits for its lead time. */
export const KEYING = bits('dit', 'dah', 'tune', 'ptt', 'cleared', 'hush');

// The sequencer's ports, as the program and the controller both see them.

/** The bits of the `events` port. Writing a mask of them to `sleep` waits until one is set. */
export const EVENT = {
  /** A byte waits at `typed`. */
  typed: 1,
  /** A character waits at `heard`. */
  heard: 2,
  /** `transmit` can take a character. */
  room: 4,
  /** Sending was broken off. It stays set, and `transmit` drops all, until `acknowledge` is written. */
  aborted: 8,
  /** The mode is the one asked for, and nothing is going out or waits to. */
  quiet: 16,
} as const;

export const IN = { events: 0, typed: 1, heard: 2, wpm: 3, found: 4 } as const;

/** Set beside a character at `heard` if this station sent it. */
export const OWN_TEXT = 0x80;

/** Set beside it if it is a received Morse code. */
export const MORSE_HEARD = 0x100;

/** The first three, and those that tell the band receiver, can keep the sequencer waiting. */
export const OUT = {
  sleep: 0,
  serial: 1,
  screen: 2,
  transmit: 3,
  acknowledge: 4,
  stop: 5,
  switches: 6,
  baud_step: 7,
  /** With a band receiver, this tells it. */
  space_step: 8,
  space_tone_step: 9,
  wpm: 10,
  tone_step: 11,
  tell_pace: 12,
  tell_mark: 13,
  tell_mode: 14,
  tell_seek: 15,
} as const;

/** The places of the bits at `switches`. The mode's number is below them. */
export const SWITCH_BIT = { reverse: 2, uos: 3, squelch: 4 } as const;

// The WinKeyer 3.1's host protocol, as far as it is facts.

export const VERSION = 31;

export const COMMAND = {
  admin: 0x00,
  sidetone: 0x01,
  speed: 0x02,
  weight: 0x03,
  pttTimes: 0x04,
  knobRange: 0x05,
  pause: 0x06,
  askKnob: 0x07,
  backspace: 0x08,
  pins: 0x09,
  clear: 0x0a,
  tune: 0x0b,
  highSpeed: 0x0c,
  farnsworth: 0x0d,
  mode: 0x0e,
  loadAll: 0x0f,
  compensation: 0x11,
  nothing: 0x13,
  softPaddle: 0x14,
  askStatus: 0x15,
  pointer: 0x16,
  ratio: 0x17,
} as const;

/** These wait in the queue, with the text. */
export const QUEUED = {
  ptt: 0x18,
  keyDown: 0x19,
  wait: 0x1a,
  merge: 0x1b,
  speed: 0x1c,
  highSpeed: 0x1d,
  usualSpeed: 0x1e,
  nothing: 0x1f,
} as const;

/** The program numbers the admin commands on from the others. */
export const FIRST_ADMIN = 0x20;
const ADMIN_NUMBERS = {
  reset: 0x01,
  open: 0x02,
  close: 0x03,
  echo: 0x04,
  firstMode: 0x0a,
  secondMode: 0x0b,
  loadMemory: 0x0d,
  message: 0x0e,
  slow: 0x11,
  fast: 0x12,
  rtty: 0x13,
  thirdMode: 0x14,
};
export const ADMIN = Object.fromEntries(
  Object.entries(ADMIN_NUMBERS).map(([name, number]) => [name, FIRST_ADMIN + number]),
) as typeof ADMIN_NUMBERS;

/** For each command, and then for each admin command. The pointer commands but one have a second, and `loadMemory` has 256. */
export const ARGUMENT_COUNTS = [...'1111231001011110', ...'1110101111121100', ...'10001000000000110002001001']
  .map(Number)
  .with(COMMAND.loadAll, 15)
  .with(ADMIN.loadMemory, 255);

/** Admin commands that only ask: two old converter readings, the version, the buttons, 3.3 V, and the minor version and chip. */
export const FIXED_ANSWERS = [
  [0x05, 0],
  [0x06, 0],
  [0x09, VERSION],
  [0x0b, 0xc8],
  [0x15, Math.round(262.14 / 3.3)],
  [0x17, 0],
  [0x18, 1],
].map(([number, answer]) => [FIRST_ADMIN + number, answer]);

/** The command that each argument of `loadAll` is the first argument of. */
export const LOADED = (
  ['mode', 'speed', 'sidetone', 'weight', 'pttTimes', 'nothing', 'knobRange', 'nothing', 'nothing'] as const
)
  .map((name): number => COMMAND[name])
  .concat(COMMAND.compensation, COMMAND.farnsworth, COMMAND.nothing, COMMAND.ratio, COMMAND.pins);

export const STATUS = { idle: 0xc0, waiting: 0x10, tuning: 0x08, busy: 0x04, breakIn: 0x02, full: 0x01 };
export const KNOB = 0x80;
/** Above two thirds of its 160 bytes, the queue counts as full. */
export const FULL_AT = 107;

export const MODE_BIT = {
  paddleEcho: 0x40,
  secondPaddleBit: 0x20,
  firstPaddleBit: 0x10,
  swap: 8,
  textEcho: 4,
  autoSpace: 2,
  contest: 1,
};
export const PIN_BIT = { ptt: 1, sidetone: 2, keys: 0x0c };
export const RTTY_BIT = { on: 0x80, diddle: 0x40, echo: 8, reverse: 4, baud: 3, shortStop: 8 };
/** In hundredths. */
export const RTTY_BAUDS = [4545, 5000, 7500, 10_000];

/** The signs that the WinKeyer sends otherwise than the station does, each with the letters that it runs together. */
export const SIGNS = ':KN]KN<AR\\DN[AS;AA>SK';

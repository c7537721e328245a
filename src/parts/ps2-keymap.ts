// Scan code set 2, which every PS/2 keyboard starts in, with the American layout.

export const SCAN = {
  extended: 0xe0,
  released: 0xf0,
  selfTestPassed: 0xaa,
  leftShift: 0x12,
  rightShift: 0x59,
  control: 0x14,
} as const;

export const CONTROL_FUNCTION = 0x10;

/** The code of function key `number`, alone or with Ctrl, which lies above ASCII. */
export function functionKey(number: number, { control = false } = {}): number {
  return 0x80 + number + (control ? CONTROL_FUNCTION : 0);
}

/** Each row of the keyboard: its characters, the same with Shift, and their scan codes. */
const ROWS: readonly (readonly [plain: string, shifted: string, codes: string])[] = [
  ['`1234567890-=\b', '~!@#$%^&*()_+\b', '0e 16 1e 26 25 2e 36 3d 3e 46 45 4e 55 66'],
  ['\tqwertyuiop[]\\', '\tQWERTYUIOP{}|', '0d 15 1d 24 2d 2c 35 3c 43 44 4d 54 5b 5d'],
  ["asdfghjkl;'\r", 'ASDFGHJKL:"\r', '1c 1b 23 2b 34 33 3b 42 4b 4c 52 5a'],
  ['zxcvbnm,./ \x1b', 'ZXCVBNM<>? \x1b', '1a 22 21 2a 32 31 3a 41 49 4a 29 76'],
  ['0123456789.+-*', '0123456789.+-*', '70 69 72 7a 6b 73 74 6c 75 7d 71 79 7b 7c'],
];
const FUNCTION_KEYS = '05 06 04 0c 03 0b 83 0a 01 09 78 07';
/** The keypad's slash and Enter. Cursor keys and the rest give nothing. */
const EXTENDED_ROW = ['/\r', '4a 5a'] as const;

export interface Key {
  readonly scanCode: number;
  readonly isExtended: boolean;
  /** What it gives without Shift, and with it. */
  readonly codes: readonly [plain: number, shifted: number];
}

function keysAt(scanCodes: string, isExtended: boolean, codesOf: (index: number) => Key['codes']): Key[] {
  return scanCodes.split(' ').map((hex, index) => ({ scanCode: parseInt(hex, 16), isExtended, codes: codesOf(index) }));
}

export const KEYS: readonly Key[] = [
  ...ROWS.flatMap(([plain, shifted, codes]) =>
    keysAt(codes, false, (at) => [plain.charCodeAt(at), shifted.charCodeAt(at)]),
  ),
  ...keysAt(FUNCTION_KEYS, false, (at) => [functionKey(at + 1), functionKey(at + 1)]),
  ...keysAt(EXTENDED_ROW[1], true, (at) => [EXTENDED_ROW[0].charCodeAt(at), EXTENDED_ROW[0].charCodeAt(at)]),
];

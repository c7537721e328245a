import { bit, concat, input, module, passes, select, source } from '../hdl/index.js';
import { KEYS, SCAN } from './ps2-keymap.js';
import { ps2Receiver } from './ps2-receiver.js';
import { BYTE } from './uart.js';

const KEY_BITS = 7;
/** Ctrl leaves so many bits of a letter. */
const CONTROL_BITS = 5;

/** By Shift, the E0 prefix and the scan code. Zero is a key that gives nothing. */
function keymap(): number[] {
  const table = Array<number>(4 << KEY_BITS).fill(0);
  for (const { scanCode, isExtended, codes } of KEYS) {
    const place = scanCode === SCAN.f7 ? SCAN.f7Alias : scanCode;
    codes.forEach((code, shifted) => (table[((2 * shifted + Number(isExtended)) << KEY_BITS) + place] = code));
  }
  return table;
}

/** A PS/2 keyboard as ASCII, with Shift and Ctrl. Function keys give the codes of `functionKey`. */
export const ps2Keyboard = module(
  'ps2_keyboard',
  {
    /** The pins themselves. */
    clock: input(bit, { idle: 1 }),
    data: input(bit, { idle: 1 }),
    /** A key has to be taken before the keyboard's next byte, which is at least 0.6 ms away. */
    keys: source(BYTE),
  },
  (m, io) => {
    const { bytes, error } = m.instance('receiver', ps2Receiver, { clock: io.clock, data: io.data });
    const scan = bytes.data;
    const extended = m.register('extended', bit);
    const released = m.register('released', bit);
    const leftShift = m.register('left_shift', bit);
    const rightShift = m.register('right_shift', bit);
    const control = m.register('control', bit);
    const struck = m.register('struck', bit);

    const isF7 = m.wire('is_f7', scan.eq(SCAN.f7));
    const address = concat(leftShift.or(rightShift), extended, select(isF7, SCAN.f7Alias, scan.low(KEY_BITS)));
    const code = m.rom('keymap', BYTE, keymap()).read('code', address, { enable: bytes.valid });
    const isLetter = m.wire('is_letter', code.high(2).eq(1));
    m.drive(io.keys.valid, struck.and(code.any()).and(control.not().or(isLetter)));
    m.drive(io.keys.data, select(control, code.low(CONTROL_BITS), code));
    m.when(passes(io.keys), () => m.next(struck, 0));

    const releaseModifiers = (): void => [leftShift, rightShift, control].forEach((held) => m.next(held, 0));
    m.when(bytes.valid, () => {
      m.next(released, scan.eq(SCAN.released));
      m.when(scan.ne(SCAN.released), () => m.next(extended, scan.eq(SCAN.extended)));
      m.next(struck, released.not().and(scan.high(1).not().or(isF7)));
      // With E0, the Shift codes are ones that the keyboard makes up around its cursor keys.
      m.when(scan.eq(SCAN.leftShift).and(extended.not()), () => m.next(leftShift, released.not()));
      m.when(scan.eq(SCAN.rightShift).and(extended.not()), () => m.next(rightShift, released.not()));
      m.when(scan.eq(SCAN.control), () => m.next(control, released.not()));
      m.when(scan.eq(SCAN.selfTestPassed), releaseModifiers);
    });
    // The lost byte may have been F0, so the next key counts as released. After F0, it may have let go of a modifier.
    m.when(error, () => {
      m.next(released, released.not());
      m.next(extended, 0);
      m.when(released, releaseModifiers);
    });
  },
);

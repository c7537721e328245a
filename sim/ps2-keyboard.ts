import { ms, us } from '../src/language/hdl/index.js';
import { CONTROL_FUNCTION, functionKey, KEYS, SCAN, type Key } from '../src/parts/ps2-keymap.js';
import type { Process } from '../src/language/simulator/index.js';
import type { Pin } from './start-stop.js';

const USUAL_CLOCK_HZ = 12_500;
const BETWEEN_BYTES = ms(0.5);
/** Ctrl takes this from a letter's code. */
const CONTROL_OFFSET = 0x60;

/** The eleven bits of a byte on the wire: start, data from the lowest bit, odd parity and stop. */
export function frameOf(byte: number): number[] {
  const data = Array.from({ length: 8 }, (_, place) => (byte >> place) & 1);
  return [0, ...data, 1 - (data.reduce((sum, each) => sum + each) % 2), 1];
}

function stroke({ scanCode }: Key): number[] {
  return [scanCode, SCAN.released, scanCode];
}

/** What a keyboard sends for one character, function key or control code, from the first key down to the last up. */
export function scanCodesOf(code: number): number[] | undefined {
  const keyFor = (wanted: number, shifted: 0 | 1): Key | undefined =>
    KEYS.find(({ codes }) => codes[shifted] === wanted);
  const holding = (modifier: number, key: Key | undefined): number[] | undefined =>
    key && [modifier, ...stroke(key), SCAN.released, modifier];
  const plain = keyFor(code, 0);
  if (plain) return stroke(plain);
  if (code > functionKey(0, { control: true })) return holding(SCAN.control, keyFor(code - CONTROL_FUNCTION, 0));
  return code < 0x20
    ? holding(SCAN.control, keyFor(code + CONTROL_OFFSET, 0))
    : holding(SCAN.leftShift, keyFor(code, 1));
}

/** A keyboard on the PS/2 pins. */
export class Ps2Keyboard {
  constructor(
    private readonly pins: { readonly clock: Pin; readonly data: Pin },
    private readonly clockHz: number = USUAL_CLOCK_HZ,
  ) {}

  /** Each bit is set in the middle of the clock's high half, and is meant to be read as the clock falls. */
  *sendBits(bits: readonly number[]): Process<void> {
    const { clock, data } = this.pins;
    const quarter = 1e6 / this.clockHz / 4;
    for (const level of bits) {
      data.set(level);
      yield us(quarter);
      clock.set(0);
      yield us(2 * quarter);
      clock.set(1);
      yield us(quarter);
    }
    data.set(1);
    yield BETWEEN_BYTES;
  }

  *sendBytes(bytes: readonly number[]): Process<void> {
    for (const byte of bytes) yield* this.sendBits(frameOf(byte));
  }

  /** Strikes the keys for each character. One that has no key is left out. */
  *type(text: string): Process<void> {
    for (const character of text) yield* this.sendBytes(scanCodesOf(character.codePointAt(0)!) ?? []);
  }
}

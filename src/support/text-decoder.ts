import { InputError } from './errors.js';

/** Codes 0x80 to 0x9F. Some versions of Node decode Windows-1252 as Latin-1, which has control codes there. */
const WINDOWS_1252_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';
const FIRST_NON_ASCII = 0x80;
const LONGEST_UTF8_SEQUENCE = 4;
const BYTES_TO_TELL_ENCODING = 4;
const BYTES_TO_INSPECT = 256;
/** A capture from a serial port may hold a few control codes. Compressed data is one tenth such codes. */
const STRAY_CONTROLS = { count: 2, share: 0.05 };

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

function encodingOf(start: Uint8Array): Encoding {
  if (start[0] === 0xff && start[1] === 0xfe) return 'utf-16le';
  if (start[0] === 0xfe && start[1] === 0xff) return 'utf-16be';
  // With no mark, UTF-16 shows by the zeros that are the upper halves of Latin letters.
  const sample = start.subarray(0, BYTES_TO_INSPECT);
  const zeroShare = (parity: number): number =>
    sample.filter((byte, index) => byte === 0 && index % 2 === parity).length / (sample.length / 2);
  if (zeroShare(1) >= 0.5) return 'utf-16le';
  return zeroShare(0) >= 0.5 ? 'utf-16be' : 'utf-8';
}

function fromWindows1252(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => WINDOWS_1252_EXTRAS[byte - FIRST_NON_ASCII] ?? String.fromCharCode(byte)).join('');
}

function countOf(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}

function isBinary(text: string): boolean {
  const mostControls = Math.max(STRAY_CONTROLS.count, text.length * STRAY_CONTROLS.share);
  return text.includes('\0') && countOf(text, /(?!\s)\p{Control}/gu) > mostControls;
}

/** How many bytes at the end start a UTF-8 sequence that is not complete yet. */
function unfinishedLength(bytes: Uint8Array): number {
  for (let length = 1; length < LONGEST_UTF8_SEQUENCE && length <= bytes.length; length++) {
    const leadingOnes = Math.clz32(~(bytes[bytes.length - length] << 24));
    if (leadingOnes !== 1) return leadingOnes > length ? length : 0;
  }
  return 0;
}

/** CR LF and a lone CR become LF. So does the CR CR LF of teleprinters. */
export function withPlainLineEnds(text: string): string {
  return text.replace(/\r+\n?/g, (run) => (run.endsWith('\n') ? '\n' : '\n'.repeat(run.length)));
}

/** Bytes to text with plain line ends: UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252. */
export class TextStreamDecoder {
  private encoding: Encoding | undefined;
  private utf16: TextDecoder | undefined;
  private heldBytes: Uint8Array = new Uint8Array();
  private heldText = '';
  private validOverInvalid = 0;

  /** `name` is for errors. */
  constructor(private readonly name: string) {}

  write(bytes: Uint8Array): string {
    const text = this.heldText + this.decode(bytes, false);
    // An LF may follow in the next piece.
    const whole = text.length - (text.endsWith('\r\r') ? 2 : Number(text.endsWith('\r')));
    this.heldText = text.slice(whole);
    return withPlainLineEnds(text.slice(0, whole));
  }

  end(bytes: Uint8Array = new Uint8Array()): string {
    return withPlainLineEnds(this.heldText + this.decode(bytes, true));
  }

  private decode(more: Uint8Array, isLast: boolean): string {
    const bytes = new Uint8Array(this.heldBytes.length + more.length);
    bytes.set(this.heldBytes);
    bytes.set(more, this.heldBytes.length);
    const isUndecided = !this.encoding && bytes.length < BYTES_TO_TELL_ENCODING && !isLast;
    if (!isUndecided) this.encoding ??= encodingOf(bytes);
    const held = isUndecided ? bytes.length : this.encoding === 'utf-8' && !isLast ? unfinishedLength(bytes) : 0;
    this.heldBytes = bytes.subarray(bytes.length - held);
    if (isUndecided) return '';

    const text = this.decodeWhole(bytes.subarray(0, bytes.length - held), isLast);
    if (isBinary(text)) throw new InputError(`${this.name} is not text. Save it as plain text in UTF-8.`);
    // Files that were joined together have a mark in the middle too.
    return text.replaceAll('\uFEFF', '').replaceAll('\0', '');
  }

  private decodeWhole(bytes: Uint8Array, isLast: boolean): string {
    if (this.encoding === 'windows-1252') return fromWindows1252(bytes);
    if (this.encoding !== 'utf-8')
      return (this.utf16 ??= new TextDecoder(this.encoding)).decode(bytes, { stream: !isLast });
    const text = new TextDecoder().decode(bytes);
    // A stray byte does not make a UTF-8 file Windows-1252: most of what is not ASCII has to be invalid.
    const invalid = countOf(text, /\uFFFD/g);
    this.validOverInvalid += countOf(text, /\P{ASCII}/gu) - 2 * invalid;
    if (this.validOverInvalid >= 0) return text;
    this.encoding = 'windows-1252';
    return fromWindows1252(bytes);
  }
}

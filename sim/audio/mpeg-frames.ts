// MP3 has no signature but its frame headers (ISO/IEC 11172-3 and 13818-3), and any data may look like one of them.

const HEADER_BYTES = 4;
const FRAMES_IN_A_ROW = 3;
const LAYER_3 = 1;
const VERSION_1 = 3;
const KILOBITS_VERSION_1 = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
const KILOBITS_LATER = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];
const RATES_HZ_BY_VERSION = [[11_025, 12_000, 8000], [], [22_050, 24_000, 16_000], [44_100, 48_000, 32_000]];

/** The length of the layer III frame that starts at `offset`, or 0 if none does. */
function frameLength(bytes: Buffer, offset: number): number {
  if (offset + HEADER_BYTES > bytes.length) return 0;
  const header = bytes.readUInt32BE(offset);
  const field = (low: number, width: number): number => (header >>> low) % 2 ** width;
  const [sync, version, layer, padding] = [field(21, 11), field(19, 2), field(17, 2), field(9, 1)];
  const kilobits = (version === VERSION_1 ? KILOBITS_VERSION_1 : KILOBITS_LATER)[field(12, 4)];
  const rateHz = RATES_HZ_BY_VERSION[version][field(10, 2)];
  if (sync !== 0x7ff || layer !== LAYER_3 || !kilobits || !rateHz) return 0;
  const samples = version === VERSION_1 ? 1152 : 576;
  return Math.floor(((samples / 8) * kilobits * 1000) / rateHz) + padding;
}

function framesFollow(bytes: Buffer, offset: number, count: number): boolean {
  const length = frameLength(bytes, offset);
  return length > 0 && (count === 1 || framesFollow(bytes, offset + length, count - 1));
}

/** Where a run of MP3 frames begins, or -1. A recording of a stream may start in the middle of a frame. */
export function findMpegFrames(bytes: Buffer): number {
  return bytes.findIndex((_, offset) => framesFollow(bytes, offset, FRAMES_IN_A_ROW));
}

import { encode } from 'fast-png';

/** Red, green and blue, each from 0 to 255. */
export type Colour = readonly [red: number, green: number, blue: number];

export const BLACK: Colour = [0, 0, 0];
const PHOSPHOR_GREEN: Colour = [64, 255, 96];

const FULL = 255;

/** A picture in one ink. A pixel runs from 0, the background, to 1, full ink. The origin is top left. */
export class Picture {
  private readonly pixels: Uint8Array;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.pixels = new Uint8Array(width * height);
  }

  get(x: number, y: number): number {
    return this.holds(x, y) ? this.pixels[y * this.width + x] / FULL : 0;
  }

  /** A pixel outside the picture is left out. */
  set(x: number, y: number, ink = 1): void {
    if (this.holds(x, y)) this.pixels[y * this.width + x] = Math.round(Math.min(1, Math.max(0, ink)) * FULL);
  }

  toPng({ ink = PHOSPHOR_GREEN, background = BLACK }: { ink?: Colour; background?: Colour } = {}): Uint8Array {
    const palette = Array.from({ length: FULL + 1 }, (_, level) =>
      background.map((from, channel) => Math.round(from + ((ink[channel] - from) * level) / FULL)),
    );
    return encode({ width: this.width, height: this.height, data: this.pixels, channels: 1, depth: 8, palette });
  }

  /** Four bytes for each pixel, as a canvas takes them. */
  toRgba(): Uint8ClampedArray<ArrayBuffer> {
    const bytes = new Uint8ClampedArray(4 * this.pixels.length).fill(FULL);
    this.pixels.forEach((level, at) =>
      PHOSPHOR_GREEN.forEach((ink, channel) => (bytes[4 * at + channel] = (ink * level) / FULL)),
    );
    return bytes;
  }

  private holds(x: number, y: number): boolean {
    return x >= 0 && x < this.width && y >= 0 && y < this.height;
  }
}

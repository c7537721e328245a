// The speed of a signal, from the times at which its tone changes.

import type { Framing } from './framing.js';

const PROBES_PER_BIT = 16;
/** The tones' difference against their sum, from which a stretch counts wholly as one tone. */
const CLEAR_LEAD = 0.4;

interface Edge {
  /** Bits from the start of its character. */
  readonly bit: number;
  /** 1 into mark, and -1 into space. Unequal tones move the two kinds apart. */
  readonly direction: number;
  readonly sample: number;
}

function edgesOf({ mark, space, baud, dataBits }: Framing, start: number): Edge[] {
  const length = mark.rateHz / baud;
  const leadAround = (middle: number): number => {
    const [from, to] = [middle - length / 2, middle + length / 2].map(Math.round);
    const [atMark, atSpace] = [mark.energy(from, to), space.energy(from, to)];
    return Math.max(-1, Math.min(1, (atMark - atSpace) / (atMark + atSpace + Number.MIN_VALUE) / CLEAR_LEAD));
  };
  if (start < length || start + (dataBits + 3) * length >= mark.samples.length) return [];
  const levels = Array.from({ length: dataBits + 3 }, (_, bit) => Math.sign(leadAround(start + (bit - 0.5) * length)));
  return levels.slice(1).flatMap((direction, bit) => {
    if (direction === levels[bit]) return [];
    const expected = start + bit * length;
    let early = 0;
    for (let probe = 0.5; probe < PROBES_PER_BIT; probe++)
      early += direction * leadAround(expected + (probe / PROBES_PER_BIT - 0.5) * length);
    return [{ bit, direction, sample: expected - (early * length) / PROBES_PER_BIT / 2 }];
  });
}

/** The baud rate that fits the edges inside each character best. The length of the stop bit plays no part in it. */
export function baudFromEdges(framing: Framing): number {
  let [bits, directions, both, byBit, byDirection] = [0, 1, 0, 0, 0];
  for (const start of framing.starts) {
    const edges = edgesOf(framing, start);
    const fromMean = (key: keyof Edge, edge: Edge): number =>
      edge[key] - edges.reduce((sum, each) => sum + each[key], 0) / edges.length;
    for (const edge of edges) {
      const [bit, direction, sample] = (['bit', 'direction', 'sample'] as const).map((key) => fromMean(key, edge));
      bits += bit * bit;
      directions += direction * direction;
      both += bit * direction;
      byBit += bit * sample;
      byDirection += direction * sample;
    }
  }
  const length = (byBit * directions - byDirection * both) / (bits * directions - both * both);
  return length > 0 ? framing.mark.rateHz / length : framing.baud;
}

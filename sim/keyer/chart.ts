import type { Signal, Simulation } from '../../src/language/simulator/index.js';
import { InputError } from '../../src/support/errors.js';

const PIXELS_A_SECOND = 125;
const SECONDS_A_STRIP = 6;
const MOST_SECONDS = 600;
const MARGIN = 130;
const ROW = 16;
/** For the seconds and the text above each strip, and a gap below it. */
const EXTRA_ROWS = 3;

interface Trace {
  readonly name: string;
  /** The times at which it goes on and off, in turn. */
  readonly edges: number[];
}

const escaped = (text: string): string => text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
const label = (x: number, y: number, text: string, style = ''): string =>
  `<text x="${x.toFixed(1)}" y="${y}"${style}>${escaped(text)}</text>`;

/** A paper recorder's chart: a bar for each closed contact, lit lamp and key-down, below the text that was read. */
export class Chart {
  private readonly traces: Trace[] = [];
  private readonly letters: { text: string; seconds: number }[] = [];

  constructor(private readonly sim: Simulation) {}

  /** A signal that never reaches `activeLevel` gets no row. */
  follow(signal: Signal, activeLevel: number): void {
    const edges = signal.get() === activeLevel ? [0] : [];
    signal.onChange((_, cycle) => edges.push(cycle / this.sim.clockHz));
    this.traces.push({ name: signal.name, edges });
  }

  write(text: string, seconds: number): void {
    if (seconds > MOST_SECONDS) throw tooLong();
    if (text.trim() !== '') this.letters.push({ text, seconds });
  }

  toSvg(): string {
    if (this.sim.seconds > MOST_SECONDS) throw tooLong();
    const traces = this.traces.filter(({ edges }) => edges.length > 0);
    const stripHeight = (traces.length + EXTRA_ROWS) * ROW;
    const strips = Array.from(
      { length: Math.ceil(this.sim.seconds / SECONDS_A_STRIP) },
      (_, index) =>
        `<g transform="translate(${MARGIN} ${index * stripHeight})">\n${this.strip(index * SECONDS_A_STRIP, traces)}\n</g>`,
    );
    const size = `width="${MARGIN + SECONDS_A_STRIP * PIXELS_A_SECOND + ROW}" height="${strips.length * stripHeight}"`;
    const head = `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="monospace" font-size="12">`;
    return [head, `<rect ${size} fill="white"/>`, ...strips, '</svg>\n'].join('\n');
  }

  private strip(from: number, traces: readonly Trace[]): string {
    const xOf = (seconds: number): number => Math.min(Math.max(seconds - from, 0), SECONDS_A_STRIP) * PIXELS_A_SECOND;
    const ruler = Array.from({ length: SECONDS_A_STRIP }, (_, second) =>
      label(second * PIXELS_A_SECOND, ROW, `${from + second} s`, ' fill="gray"'),
    );
    const letters = this.letters
      .filter(({ seconds }) => seconds >= from && seconds < from + SECONDS_A_STRIP)
      .map(({ text, seconds }) => label(xOf(seconds), 2 * ROW, text, ' font-weight="bold"'));
    const rows = traces.flatMap(({ name, edges }, row) => {
      const base = (row + EXTRA_ROWS) * ROW;
      const bars = edges
        .flatMap((on, at) => (at % 2 === 0 ? [[xOf(on), xOf(edges[at + 1] ?? this.sim.seconds)]] : []))
        .filter(([left, right]) => right > left)
        .map(([left, right]) => `M${left.toFixed(1)} ${base}v-10h${Math.max(right - left, 0.5).toFixed(1)}v10z`);
      return [
        label(-ROW / 2, base, name, ' text-anchor="end"'),
        `<path d="M0 ${base}H${xOf(Infinity)}" stroke="lightgray"/>`,
        `<path d="${bars.join('')}" fill="${row === 0 ? 'black' : 'steelblue'}"/>`,
      ];
    });
    return [...ruler, ...letters, ...rows].join('\n');
  }
}

function tooLong(): InputError {
  return new InputError(`A chart holds ${MOST_SECONDS} s at most. Send less, or leave --chart out.`);
}

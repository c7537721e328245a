import { dotSeconds, MORSE, PROSIGN } from '../../src/radio/keyer/morse.js';
import type { Signal, Simulation } from '../../src/language/simulator/index.js';

/** In dot times, each between two lengths that Morse has. */
const SHORTEST_DASH = 2;
const SHORTEST_CHARACTER_SPACE = 2;
const SHORTEST_WORD_SPACE = 5;
/** A silence of three word spaces starts a new line. */
const SHORTEST_PAUSE = 21;

/** The usual prosigns that no character shares a code with. */
const PROSIGNS = ['BK', 'CL', 'HH', 'KA', 'SK', 'SN', 'SOS'];
const READINGS = new Map([
  ...Array.from(MORSE, ([character, code]) => [code, character] as const),
  ...PROSIGNS.map(
    (name) => [Array.from(name, (letter) => MORSE.get(letter)).join(''), PROSIGN.open + name + PROSIGN.close] as const,
  ),
]);

export interface ReaderOptions {
  readonly pin: Signal;
  /** The level of `pin` for key down. */
  readonly active: 'high' | 'low';
  /** The speed control. A lone element cannot be read without it. */
  readonly wpm: Signal;
  /** Takes each character, space and line end, with the time at which it began. An unknown code comes as `[..--..-]`. */
  readonly print: (text: string, seconds: number) => void;
}

/** Reads Morse off a key pin, by the lengths of its marks and spaces. */
export class MorseReader {
  private code = '';
  private codeSeconds = 0;
  private edge?: { readonly seconds: number; readonly dot: number };

  constructor(
    sim: Simulation,
    private readonly options: ReaderOptions,
  ) {
    const { pin, active, wpm } = options;
    let dot = dotSeconds(wpm.get());
    wpm.onChange((speed) => (dot = dotSeconds(speed)));
    pin.onChange((level, cycle) => {
      const seconds = cycle / sim.clockHz;
      const dots = this.edge ? (seconds - this.edge.seconds) / this.edge.dot : 0;
      if (level === Number(active === 'high')) this.endSpace(dots, seconds);
      else this.code += dots < SHORTEST_DASH ? '.' : '-';
      this.edge = { seconds, dot };
    });
  }

  /** Prints the character that is still open. */
  flush(): void {
    if (this.code !== '') this.options.print(READINGS.get(this.code) ?? `[${this.code}]`, this.codeSeconds);
    this.code = '';
  }

  private endSpace(dots: number, seconds: number): void {
    if (dots >= SHORTEST_CHARACTER_SPACE) this.flush();
    if (dots >= SHORTEST_WORD_SPACE) this.options.print(dots < SHORTEST_PAUSE ? ' ' : '\n', this.edge!.seconds);
    if (this.code === '') this.codeSeconds = seconds;
  }
}

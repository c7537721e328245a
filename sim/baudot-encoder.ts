import { baudotKey, CARRIAGE_RETURN, FIGS, LINE_FEED, LTRS, SPACE, type FigureSet } from '../src/radio/bas2/baudot.js';
import { foldText } from '../src/radio/shared/fold-text.js';

/** Enough to show what is wrong with a text, and a limit for one that is not text at all. */
const MOST_MISSING = 200;

/** Turns text into Baudot codes as an operator would. The shift carries over from one piece of text to the next. */
export class BaudotEncoder {
  /** The first characters that Baudot has no key for. They are left out. */
  readonly missing = new Set<string>();
  private shift: 'letters' | 'figures' | undefined;

  constructor(private readonly figures: FigureSet = 'us') {}

  /** A line end goes out as carriage return and line feed, and a tab as a space. */
  *encode(text: string): Generator<number> {
    for (const character of foldText(text).replace(/[\t\v\f]/g, ' ')) {
      const key = baudotKey(character, this.figures);
      if (!key) {
        if (this.missing.size < MOST_MISSING) this.missing.add(character);
        continue;
      }
      if (key.shift && key.shift !== this.shift) yield key.shift === 'letters' ? LTRS : FIGS;
      this.shift = key.shift ?? this.shift;
      if (key.code === LINE_FEED) yield CARRIAGE_RETURN;
      yield key.code;
      // Some receivers are now in letters and some are not, so whatever follows needs its shift.
      if ((key.code === SPACE || key.code === LINE_FEED) && this.shift === 'figures') this.shift = undefined;
    }
  }
}

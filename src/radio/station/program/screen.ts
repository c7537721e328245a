import { LINES, PLACES_PER_LINE, SCREEN_CODE } from '../../ikunullius/screen-bus.js';
import { all, any, type Variable } from '../../sequencer/expression.js';
import { ARGUMENT, type Routine } from '../../sequencer/program.js';
import { OUT } from '../ports.js';
import type { State } from './background/state.js';
import { isLineEnd } from './keys.js';
import { ON } from './record.js';

/** A place is kept as the port takes it, above the character's bits. */
export const PLACE = 2 ** SCREEN_CODE.width;
const LINE = PLACES_PER_LINE * PLACE;
const IN_LINE = LINE - PLACE;
/** With `type_ahead`, it belongs to the text that is held. */
export const LAST_LINE = (LINES - 1) * LINE;
/** As on the BAS-2: a space after so many places ends the line, which leaves few words to be split. */
const PLACES_BEFORE_WRAP = 56;
const SMALL_LETTERS = 0x60;
const CASE_BIT = 0x20;

export interface Screen {
  /** Either line end starts a line, unless the line is empty. Backspace rubs out. Other codes show nothing. */
  readonly show: Routine;
  /** Puts a character at `pen`, and moves that on. */
  readonly draw: Routine;
  readonly pen: Variable;
  /** Draws spaces up to the end of the line. */
  readonly wipe: Routine;
}

export function screen({ p, settings }: State): Screen {
  const { place, pen, character } = p.variables('place', 'pen', 'character');
  const draw = p.routine(() => {
    p.set(character, ARGUMENT);
    p.when(character.ge(SMALL_LETTERS), () => p.set(character, character.sub(CASE_BIT)));
    p.write(OUT.screen, character.and(PLACE - 1).add(pen));
    p.set(pen, pen.add(PLACE));
  });
  const wipe = p.routine(() =>
    p.loop(() => {
      draw(' ');
      p.when(pen.and(IN_LINE).eq(0), () => p.return());
    }),
  );
  const newLine = p.routine(() => {
    p.set(place, place.and(LAST_LINE).add(LINE));
    p.when(all(place.eq(LAST_LINE), settings.type_ahead.eq(ON)), () => p.set(place, 0));
    p.set(pen, place);
    wipe();
  });
  const show = p.routine(() => {
    p.set(character, ARGUMENT);
    p.when(character.ge(' '), () => {
      p.set(pen, place);
      draw(character);
      const isLate = place.and(IN_LINE).ge(PLACES_BEFORE_WRAP * PLACE);
      p.when(any(pen.and(IN_LINE).eq(0), all(character.eq(' '), isLate)), newLine, () => p.set(place, pen));
      p.return();
    });
    p.when(place.and(IN_LINE).eq(0), () => p.return());
    p.when(character.eq('\b'), () => {
      p.set([place, pen], place.sub(PLACE));
      draw(' ');
    });
    p.when(isLineEnd(character), newLine);
  });
  return { show, draw, pen, wipe };
}

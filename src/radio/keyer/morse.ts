import { foldText } from '../shared/fold-text.js';

/** ITU-R M.1677-1, and the signs ! $ & ; _ that amateurs add to it. */
const TABLE = `
  A .-      B -...    C -.-.    D -..     E .       F ..-.    G --.     H ....    I ..
  J .---    K -.-     L .-..    M --      N -.      O ---     P .--.    Q --.-    R .-.
  S ...     T -       U ..-     V ...-    W .--     X -..-    Y -.--    Z --..
  0 -----   1 .----   2 ..---   3 ...--   4 ....-   5 .....   6 -....   7 --...   8 ---..   9 ----.
  . .-.-.-  , --..--  : ---...  ? ..--..  ' .----.  - -....-  / -..-.   ( -.--.   ) -.--.-
  " .-..-.  = -...-   + .-.-.   @ .--.-.  ! -.-.--  $ ...-..- & .-...   ; -.-.-.  _ ..--.-`;

/** Each character's dots and dashes. */
export const MORSE: ReadonlyMap<string, string> = new Map(
  Array.from(TABLE.matchAll(/(\S) (\S+)/g), ([, character, code]) => [character, code]),
);

/** Lengths in dot times. */
export const DASH = 3;
export const CHARACTER_SPACE = 3;
export const WORD_SPACE = 7;

/** The characters between these run together as one sign, such as `<SK>`. A space ends the sign too. */
export const PROSIGN = { open: '<', close: '>' };

export const WHOLE_PROSIGN = /<[^<>\s]+>/g;

export function dotSeconds(wpm: number): number {
  return 1.2 / wpm;
}

/** The dots and dashes of a character in either case, if it has any. */
export function morseOf(character: string): string | undefined {
  return MORSE.get(character.replace(/[a-z]/, (letter) => letter.toUpperCase()));
}

export function partsWords(character: string): boolean {
  return ' \t\r\n'.includes(character);
}

/** Whether a character means anything in a text for Morse. */
export function isSendable(character: string): boolean {
  return morseOf(character) !== undefined || partsWords(character) || Object.values(PROSIGN).includes(character);
}

/** The characters of a plain text that are not sent: those without a code, and brackets outside a prosign. */
export function withoutMorse(text: string): string[] {
  const unbracketed = text.replace(WHOLE_PROSIGN, (prosign) => prosign.slice(1, -1));
  return [...unbracketed].filter((character) => morseOf(character) === undefined && !partsWords(character));
}

/** Why the text of the setting `name` cannot be sent, if it cannot. */
export function morseProblem(name: string, text: string): string | undefined {
  const plain = foldText(text);
  const stray = [...plain].find((character) => !isSendable(character));
  if (stray) {
    const signs = [...MORSE.keys()].filter((character) => !/[A-Z\d]/.test(character)).join(' ');
    return `${name} has ${JSON.stringify(stray)}, which has no Morse code. Use letters, digits, prosigns such as <SK>, and ${signs}`;
  }
  const [bracket] = /[<>]/.exec(plain.replace(WHOLE_PROSIGN, '')) ?? [];
  return bracket && `${name} has a "${bracket}" that is no part of a prosign. Write one without spaces, such as <SK>.`;
}

/** A text as one entry for each dot time, from the first key-down to the last. `true` is key down. */
export function keyingOf(text: string): boolean[] {
  const keying: boolean[] = [];
  const add = (down: boolean, dots: number): number => keying.push(...Array<boolean>(dots).fill(down));
  let space = 0;
  let joined = false;
  for (const character of foldText(text)) {
    for (const element of morseOf(character) ?? '') {
      add(false, keying.length > 0 ? space : 0);
      add(true, element === '-' ? DASH : 1);
      space = 1;
    }
    if (character === PROSIGN.open) joined = true;
    else if (character === PROSIGN.close || partsWords(character)) joined = false;
    if (!joined) space = Math.max(space, partsWords(character) ? WORD_SPACE : CHARACTER_SPACE);
  }
  return keying;
}

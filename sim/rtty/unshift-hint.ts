/** The letters on the keys of 1 to 0. */
const TOP_ROW = 'QWERTYUIOP';
/** After a number and a space: letters that could be another number, with its unit. */
const SUSPECT = /(?<=\d[.,:/-]? +)([QWERTYUIOP]{2,})(Z|KT|KHZ|MHZ|HPA|UTC)?(?=\s)/g;
const WORDS =
  /^(?:TU|TO|TOO|UP|IT|OR|OP|WE|YOU|YOUR|OUR|OUT|UR|YR|PER|PWR|POWER|QR[OPQTU]|RTTY|RPT|RPRT|REPORT|TWO|TRY|EU|WIRE|WERE|PORT|TYPE|TOWER|R+|E+|[RY]+)$/;
const KEPT_CHARACTERS = 40;

/** Watches the copy for figures that print as letters, as they do from a sender that keeps its shift across a space. */
export class UnshiftHint {
  private recent = '';
  private found: RegExpMatchArray | undefined;

  add(character: string): void {
    this.recent = (this.recent + character).slice(-KEPT_CHARACTERS);
    if (character <= ' ') this.found ??= [...this.recent.matchAll(SUSPECT)].find(([word]) => !WORDS.test(word));
  }

  describe(): string | undefined {
    this.add(' ');
    if (!this.found) return undefined;
    const [word, letters, unit = ''] = this.found;
    const figures = [...letters].map((letter) => (TOP_ROW.indexOf(letter) + 1) % 10).join('');
    return `${word} may be ${figures}${unit}, from a sender that stays in figures after a space. Try --set uos=false.`;
  }
}

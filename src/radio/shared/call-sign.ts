// Amateurs write zero as Ø, which is also a letter in Danish and Norwegian. The word around it decides.

const WORD = /[\p{L}\p{N}/]+/gu;
const SLASHED = /[Øø]/g;
/** A prefix, a number and a suffix. */
const CALL_SIGN = /^[A-Z]{1,2}Ø{1,3}[A-Z]{1,5}$/i;
/** One that can be spoken: RØD and FLØDE, but not PAØXYZ or KØABC. */
const NORDIC_WORD =
  /^(?:[bdfghjklmnprstv]|[bdfgkpt][jlr]|[gk]n|s[jklmnptv]|[hm]j)ø(?:[bdfgjklmnprstvy]{1,3}(?:e[nrts]?|ig)?|e[nrt]?)$/i;

const isCallSign = (word: string): boolean => /\d/.test(word) || word.split('/').some((part) => CALL_SIGN.test(part));

/** Whether a line has letters that only Danish or Norwegian would bring. */
function isNordic(line: string): boolean {
  return (
    /[æå]/i.test(line) || (line.match(WORD) ?? []).some((word) => /\p{L}ø|ø\p{L}/iu.test(word) && !isCallSign(word))
  );
}

/** Turns Ø into 0 in call signs and numbers. `KØB` is a call sign, unless it has small letters or stands in Nordic text. */
export function withPlainZeros(text: string): string {
  if (text.search(SLASHED) < 0) return text;
  return text.replace(/.+/g, (line) => {
    const inNordic = isNordic(line);
    return line.replace(WORD, (word) => {
      const isWord = /^\p{Lu}\p{Ll}+$/u.test(word)
        ? word.includes('ø')
        : NORDIC_WORD.test(word) && (inNordic || word.includes('ø'));
      return isCallSign(word) && !isWord ? word.replace(SLASHED, '0') : word;
    });
  });
}

// The teleprinter alphabet as code charts give it: the five units in the order of sending, 1 for mark.
// Each row has the letter, the American figure and, where it differs, ITA2's.
export const CHART = [
  ['11000', 'A', '-'],
  ['10011', 'B', '?'],
  ['01110', 'C', ':'],
  ['10010', 'D', '$', '\x05'],
  ['10000', 'E', '3'],
  ['10110', 'F', '!'],
  ['01011', 'G', '&'],
  ['00101', 'H', '#'],
  ['01100', 'I', '8'],
  ['11010', 'J', "'", '\x07'],
  ['11110', 'K', '('],
  ['01001', 'L', ')'],
  ['00111', 'M', '.'],
  ['00110', 'N', ','],
  ['00011', 'O', '9'],
  ['01101', 'P', '0'],
  ['11101', 'Q', '1'],
  ['01010', 'R', '4'],
  ['10100', 'S', '\x07', "'"],
  ['00001', 'T', '5'],
  ['11100', 'U', '7'],
  ['01111', 'V', ';', '='],
  ['11001', 'W', '2'],
  ['10111', 'X', '/'],
  ['10101', 'Y', '6'],
  ['10001', 'Z', '"', '+'],
].map(([units, letter, us, ita2 = us]) => ({ code: codeOf(units), letter, us, ita2 }));

function codeOf(units) {
  return parseInt([...units].reverse().join(''), 2);
}

export const KEYS = {
  ...Object.fromEntries(CHART.map(({ letter, code }) => [letter, code])),
  blank: codeOf('00000'),
  space: codeOf('00100'),
  cr: codeOf('00010'),
  lf: codeOf('01000'),
  figs: codeOf('11011'),
  ltrs: codeOf('11111'),
};

/** The codes of key names with spaces between them, such as `figs Q space Q`. */
export const tape = (names) => names.split(' ').map((name) => KEYS[name]);

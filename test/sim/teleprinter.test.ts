import { expect, test } from 'vitest';
import { BaudotEncoder } from '../../sim/baudot-encoder.js';
import { Teleprinter } from '../../sim/teleprinter.js';
import { bit, input, module } from '../../src/language/hdl/index.js';
import { simulate } from '../../src/language/simulator/index.js';
import { CHART, KEYS, tape } from '../radio/bas2/alphabet.js';

const encode = (text, figures) => [...new BaudotEncoder(figures).encode(text)];

test.each(['us', 'ita2'])("every letter and every %s figure has the chart's code", (figures) => {
  for (const row of CHART) {
    expect(encode(row.letter, figures)).toEqual([KEYS.ltrs, row.code]);
    expect(encode(row[figures], figures)).toEqual([KEYS.figs, row.code]);
  }
});

test.each([
  ['shifts only where it must', 'AB C12D', 'ltrs A B space C figs Q W ltrs D'],
  ['shifts again after a space in figures', '1 2 A', 'figs Q space figs W space ltrs A'],
  ['ends a line with carriage return and line feed', '1\n2', 'figs Q cr lf figs W'],
  ['sends lower case, accents and tabs in their plain form', 'é\tß', 'ltrs E space S S'],
])('the encoder %s', (_, text, names) => {
  expect(encode(text)).toEqual(tape(names));
});

test('the shift carries over between pieces, and what has no key is noted once', () => {
  const encoder = new BaudotEncoder();
  expect([...encoder.encode('A@\x0e'), ...encoder.encode('+B@😀')]).toEqual(tape('ltrs A B'));
  expect([...encoder.missing]).toEqual(['@', '\x0e', '+', '😀']);
});

test.each([
  [{}, '0:0 22:1 44:0 66:1 88:0 110:1 165:0 297:1'],
  [{ baud: 50, stopBits: 1, invert: true }, '0:1 20:0 40:1 60:0 80:1 100:0 140:1 260:0'],
])('with %o it keys Y and blank at these milliseconds', (options, expected) => {
  const sim = simulate(
    module('wire', { line: input(bit) }, () => {}),
    { clockHz: 1e6 },
  );
  const teleprinter = new Teleprinter(sim.io.line, options);
  const edges = [];
  sim.io.line.onChange((level, cycle) => edges.push(`${Math.round(cycle / 1000)}:${level}`));
  sim.run(teleprinter.sendCodes(tape('Y blank')));
  expect(edges.join(' ')).toBe(expected);
});

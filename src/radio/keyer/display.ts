import { input, module, output, unsigned } from 'markspace';
import { GROUP } from './address-counter.js';

/** Segment a is bit 0, and high is lit. */
export const SEGMENTS = unsigned(7);
const DIGITS = ['abcdef', 'bc', 'abdeg', 'abcdg'];

const patternOf = (lit: string): number =>
  [...lit].reduce((pattern, segment) => pattern | (1 << 'abcdefg'.indexOf(segment)), 0);

export const display = module(
  'group_display',
  'The 7-segment decoder, for the groups 0 to 3.',
  { group: input(GROUP), segments: output(SEGMENTS) },
  (m, io) => {
    m.drive(io.segments, m.table('digit', SEGMENTS, io.group, DIGITS.map(patternOf)));
  },
);

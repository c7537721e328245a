import { expect, test } from 'vitest';
import { workContest } from '../../helpers/contest.js';

const CONTACTS = 20;
/** contest.md has what other seeds give. */
const SEED = 1;

test('in RTTY, every call and number of a contest is shown exactly, and every exchange is sent right', () => {
  const { called, shown, due, sent } = workContest('rtty', CONTACTS, SEED);
  expect([shown, sent]).toEqual([called, due]);
});

test('in Morse they are all right too, though noise may put a short letter before one', () => {
  const { called, shown, due, sent } = workContest('cw', CONTACTS, SEED);
  expect([shown.map((text) => text.replace(/^[EIT]+ /, '')), sent]).toEqual([called, due]);
});

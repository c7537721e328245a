import { expect, test } from 'vitest';
import { keyerVerbs } from '../../../sim/keyer/verbs.js';
import { expected, parseScript } from '../../../sim/script.js';
import { keyerBench } from '../../helpers/keyer.js';

const parse = (text) => parseScript(text, 'cq.txt', keyerVerbs());

test.each([
  ['push dit', 'Expected press, close, open, wait, paddle, speed, type or escape, but found "push".'],
  ['press', 'or stop_after_space, but found nothing.'],
  ['press dot', 'Expected dit, dah, straight, start,'],
  ['close dit 5ms', 'but found "5ms".'],
  ['press dit 80', 'Expected a time such as 80ms, 1.5s or 3 dots, but found "80".'],
  ['press dit -1s', 'Expected a time such as 80ms, 1.5s or 3 dots, but found "-1s".'],
  ['wait', 'Expected a time such as 80ms, 1.5s or 3 dots, or done, but found nothing.'],
  ['wait 1s 2s', 'but found "1s 2s".'],
  ['wait 1,000ms', '"1,000" may mean 1 or 1000.'],
  ['wait 3601 s', 'Expected a time of up to 3600 s or 10000 dots, but found "3601 s".'],
  ['speed 55', 'Expected a speed from 5 to 50 WPM, or a multiple of 10 up to 400, but found "55".'],
  ['speed 4', 'but found "4".'],
  ['paddle 5%', 'The text has "%", which has no Morse code.'],
  ['paddle # nothing', 'Expected text to send, but found nothing.'],
  ['type', 'Expected text to type, but found nothing.'],
  ['escape now', 'Expected nothing after escape, but found "now".'],
  ['constructor', 'but found "constructor".'],
  ['x'.repeat(5000), `but found "${'x'.repeat(40)}…".`],
])('a bad line gets its number and what was expected: %#', (line, message) => {
  const bad = () => parse(`# A comment\r\n\r\nwait 1s\r${line}\nwait 1s`);
  expect(bad).toThrow(/^cq\.txt, line 4: /);
  expect(bad).toThrow(message);
});

test('a script of only comments is refused', () => {
  expect(() => parse('# later\n\n')).toThrow('cq.txt has nothing to do.');
});

test('a line that cannot be played gets its number too', () => {
  const { sim, operator } = keyerBench({ wpm: 400 });
  expect(() => sim.run(parse('wait 1ms\npaddle E')(operator))).toThrow('cq.txt, line 2: No hand paddles at 400 WPM.');
});

test('times, names and spacing may be written in any usual way', () => {
  const { keyed } = keyerBench();
  for (const line of [
    'press straight 120ms',
    '\tPRESS  Straight_N\t0,12 S # two dots',
    'Press straight 2 DOTS',
    'press straight .12s',
  ]) {
    expect(keyed(`${line}; wait 1s`)).toBe('==');
  }
});

test('paddle follows the swap, the speed and the character space', () => {
  const { read } = keyerBench({ swap: true, auto_space: true, iambic: 'a' });
  expect(read('paddle cq <kn>; speed 100 wpm; paddle test')).toBe('CQ (\nTEST');
});

test('another design can add verbs, which get the rest of the line as it was typed', () => {
  const say = (rest) => {
    if (rest === '') throw expected('words', rest);
    return function* (heard) {
      heard.push(rest);
      yield* [];
    };
  };
  const heard = [];
  expect([...parseScript('SAY  No#1 Fine  # aside', 'x', { say })(heard)]).toEqual([]);
  expect(heard).toEqual(['No#1 Fine']);
  expect(() => parseScript('\nsay', 'x', { say })).toThrow('x, line 2: Expected words, but found nothing.');
});

import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { curveSvg } from '../../bench/copy-curve.js';
import { errorsIn, transmission } from '../../bench/copy-signals.js';
import { ROOT } from '../helpers/tools.js';

test('a wrong, a missing and an extra character are an error each, and a control code is none', () => {
  expect(errorsIn('CQ\r\n DE PA0AB', 'CQ DE PA0AB')).toBe(0);
  expect(errorsIn('XQ E PA0ABC', 'CQ DE PA0AB')).toBe(3);
});

test('a seed repeats its words, numbers and noise, and another seed does not', () => {
  const [first, again, other] = [1, 1, 2].map((seed) => transmission({ channel: { snrDb: 0 } }, 100, seed));
  expect(first.text).toMatch(/^(?=.*\d)(?=.*[A-Z])[A-Z\d ]{100,107}$/);
  expect(again.samples.subarray(0, 100)).toEqual(first.samples.subarray(0, 100));
  expect(again.text).toBe(first.text);
  expect(other.samples.subarray(0, 100)).not.toEqual(first.samples.subarray(0, 100));
  expect(other.text).not.toBe(first.text);
});

test('the curve is logarithmic, and leaves out a rate of zero', () => {
  const svg = curveSvg(
    [1, 0.1, 0].map((rate, snrDb) => ({ snrDb, rates: { matched: rate, classic: 1, minimodem: 1 } })),
  );
  expect(svg).toContain('points="70.0,20.0 345.0,128.3"');
});

test.each([
  [['--characters', '10'], process.env, /whole number from 1000/],
  [[], { PATH: '' }, /minimodem, which is not installed/],
])('the benchmark refuses to start, with the reason (%j)', (args, env, reason) => {
  const result = spawnSync(process.execPath, [join(ROOT, 'dist/bench/copy.js'), ...args], { encoding: 'utf8', env });
  expect([result.status, result.stdout]).toEqual([2, '']);
  expect(result.stderr).toMatch(reason);
});

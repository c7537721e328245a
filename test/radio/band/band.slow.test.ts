import { expect, test } from 'vitest';
import { CROWDED_RTTY, MORSE_TARGETS } from '../../../bench/band-signals.js';
import { errorRate } from '../../../bench/copy-targets.js';
import { copyText } from '../../../sim/rtty/copy.js';
import { stationCopy } from '../../../sim/station/copy.js';
import { recording } from '../../helpers/audio.js';
import { markspace } from '../../helpers/tools.js';

test.each([1, 2, 4].map((row) => CROWDED_RTTY[row]))('RTTY: $name', (target) => {
  const sent = target.transmission(200, 110);
  expect(errorRate(copyText(sent.samples), sent)).toBeLessThanOrEqual(target.mostErrors);
});

test.each([0, 5, 6].map((row) => MORSE_TARGETS[row]))('Morse: $name', (target) => {
  const sent = target.transmission(100, 111);
  expect(errorRate(stationCopy(sent.samples, { mode: 'cw' }).trim(), sent)).toBeLessThanOrEqual(target.mostErrors);
});

test.skipIf(!recording('cw_contest.flac')).each([
  ['cw_practice_20wpm.flac', /NOW 20 WPM.*TEXT IS FROM SEPTEMBER 2023/],
  ['cw_contest.flac', /CQ TEST \w+7X \w+7X/],
])('the recording %s is read', (name, text) => {
  expect(markspace(['sim', 'station', recording(name), '--set', 'mode=cw', '--tune']).stdout).toMatch(text);
});

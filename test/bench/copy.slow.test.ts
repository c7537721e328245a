import { describe, expect, test } from 'vitest';
import { transmission } from '../../bench/copy-signals.js';
import { errorRate, gatewareCopy, minimodemErrorRate, TARGETS } from '../../bench/copy-targets.js';
import { lacks } from '../helpers/tools.js';

const CHECKED = /−8 dB|Two paths|Flat fading|15 Hz high|2% slow|Typed|2 stop bits/;

describe.skipIf(lacks('minimodem'))('the whole design beside minimodem', () => {
  test.each(TARGETS.filter(({ name }) => CHECKED.test(name)))('$name', (target) => {
    const sent = transmission(target, 1000, 2000);
    const theirs = minimodemErrorRate(sent, target);
    // A peer that was set up wrongly would be easy to beat.
    expect(theirs).toBeLessThan(0.2);
    expect(errorRate(gatewareCopy(sent.samples, 'matched'), sent)).toBeLessThanOrEqual(target.share * theirs);
  });
});

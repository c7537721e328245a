import { describe, expect, test } from 'vitest';
import { carrier, CROWDED_RTTY, MORSE_TARGETS } from '../../../bench/band-signals.js';
import { errorRate } from '../../../bench/copy-targets.js';
import { copyText } from '../../../sim/rtty/copy.js';
import { Resampler } from '../../../sim/audio/resampler.js';
import { morseSignal } from '../../../sim/radio/morse-signal.js';
import { station } from '../../../src/radio/station/design.js';
import { printedAtPins } from '../../helpers/copy-at-pins.js';
import { signalOf } from '../../helpers/rtty.js';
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

describe('from the audio pins to the serial port', () => {
  const RATE_HZ = 96_000;
  const atPins = (settings, samples, length) => {
    const fine = new Resampler(8000, RATE_HZ).push(samples);
    return printedAtPins(
      station,
      { audio_input: 'sigma-delta', ...settings },
      (time) => fine[Math.floor(time * RATE_HZ)] ?? 0,
      length,
    );
  };

  test('RTTY is copied beside a carrier that is 30 dB stronger', () => {
    const wanted = signalOf('DX', { amplitude: 0.01 });
    const beside = carrier(2025, -10)(wanted.length);
    const samples = wanted.map((sample, at) => sample + beside[at]);
    expect(atPins({}, samples, samples.length / 8000)).toBe('DX');
  });

  test("Morse is copied, once the input's capacitor has charged", () => {
    const samples = morseSignal('K', { wpm: 40, amplitude: 0.05, idleSeconds: 0.7 });
    expect(atPins({ mode: 'cw' }, samples, samples.length / 8000 + 0.4)).toBe('K ');
  });
});

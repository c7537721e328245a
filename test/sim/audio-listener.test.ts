import { expect, test } from 'vitest';
import { LISTENER_RATE_HZ } from '../../sim/audio-listener.js';
import { rms } from '../helpers/audio.js';
import { recordAudio } from '../helpers/record-audio.js';

const CLOCK_HZ = 12e6;

/** One second of a square wave on the pin, less the time in which the filter settles. */
function hearSquareWave(hz) {
  const clock = { clockHz: CLOCK_HZ, cycle: 0 };
  let tell;
  const heard = recordAudio(clock, { get: () => 0, onChange: (listener) => (tell = listener) });
  for (let edge = 1; edge < 2 * hz; edge++) tell(edge % 2, Math.round((edge * CLOCK_HZ) / (2 * hz)));
  clock.cycle = CLOCK_HZ;
  const samples = heard();
  expect(samples).toHaveLength(LISTENER_RATE_HZ);
  return samples.subarray(LISTENER_RATE_HZ / 2);
}

function amplitudeAt(samples, hz) {
  const along = (wave) =>
    samples.reduce((sum, sample, index) => sum + sample * wave((2 * Math.PI * hz * index) / LISTENER_RATE_HZ), 0);
  return (2 * Math.hypot(along(Math.sin), along(Math.cos))) / samples.length;
}

test.each([100, 300, 900, 2300])('at %i Hz it is within 1 dB of the RC filter', (hz) => {
  const analogue = 4 / Math.PI / Math.hypot(1, 133 / hz) / Math.hypot(1, hz / 7200) / Math.hypot(1, hz / 8000);
  expect(Math.abs(20 * Math.log10(amplitudeAt(hearSquareWave(hz), hz) / analogue))).toBeLessThan(1);
});

test.each([15_100, 31_250, 62_500])('pulses at %i Hz do not fold into the audio', (hz) => {
  expect(rms(hearSquareWave(hz).subarray(0, -8))).toBeLessThan(1e-3);
});

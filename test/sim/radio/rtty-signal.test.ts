import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { encodeWav } from '../../../sim/audio/wav-writer.js';
import { rttySignal } from '../../../sim/radio/rtty-signal.js';
import { lacks, runTool, scratchFolder } from '../../helpers/tools.js';

const [LTRS, FIGS, R, Y, E, Q] = [0b11111, 0b11011, 0b01010, 0b10101, 0b00001, 0b10111];
const hundred = Array(100).fill(R);
const bitsIn = (options) => rttySignal(hundred, { baud: 50, idleBits: 0, ...options }).length / 160;

describe('the reference RTTY signal', () => {
  test.skipIf(lacks('minimodem'))('is read by minimodem', () => {
    const path = join(scratchFolder(), 'signal.wav');
    writeFileSync(path, encodeWav(rttySignal([LTRS, R, Y, E, Q, FIGS, E, Q]), 8000));
    expect(runTool('minimodem', ['--rx', '-q', '-f', path, '-M', '2125', '-S', '2295', 'rtty'])).toBe('RYEQ31');
  });

  test('lasts as its stop bits, speed error and pauses say', () => {
    expect(bitsIn({ stopBits: 1 })).toBe(700);
    expect(bitsIn({ stopBits: 2, idleBits: 5 })).toBe(810);
    expect(bitsIn({ speedError: 0.02 })).toBeCloseTo(750 / 1.02, 1);
    expect(Math.abs(bitsIn({ longestPauseBits: 9 }) - 1200)).toBeLessThan(80);
  });

  test('has no jump of phase', () => {
    const samples = rttySignal([R, Y, R, Y], { markHz: 500, spaceHz: 670, rateHz: 48_000, amplitude: 1 });
    const steepest = samples
      .subarray(1)
      .reduce((most, value, index) => Math.max(most, Math.abs(value - samples[index])), 0);
    expect(steepest).toBeCloseTo((2 * Math.PI * 670) / 48_000, 3);
  });

  test('weakens each tone by its own gain', () => {
    const samples = rttySignal([0], { baud: 50, idleBits: 0, amplitude: 1, markGain: 0.5, spaceGain: 0.1 });
    expect(Math.max(...samples.subarray(0, 960))).toBeCloseTo(0.1, 3);
    expect(Math.max(...samples.subarray(960))).toBeCloseTo(0.5, 3);
  });
});

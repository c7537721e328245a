import { distance } from 'fastest-levenshtein';
import { describe, expect, test } from 'vitest';
import { joinSamples } from '../../../../sim/audio/resampler.js';
import { noise, throughChannel } from '../../../../sim/radio/channel.js';
import { rttySignal } from '../../../../sim/radio/rtty-signal.js';
import { Random } from '../../../../sim/random.js';
import { SampleFeeder } from '../../../../sim/rtty/feed.js';
import { BLANK, LTRS } from '../../../../src/radio/bas2/baudot.js';
import { tunableDemodulator } from '../../../../src/radio/rtty/matched/matched.js';
import { matchedSteps } from '../../../../src/radio/rtty/matched/tuning.js';
import { simulate } from '../../../../src/language/simulator/index.js';
import { changesOf } from '../../../helpers/rtty.js';
import { CLOCK_HZ, codesIn, demodulator, play, randomCodes, receive, USUAL } from './receiver.js';

const EVERY_CODE = Array.from({ length: 32 }, (_, code) => (code * 13 + 5) % 32);
const [R, Y] = [0b01010, 0b10101];

const wrongIn = (received, sent) => distance(String.fromCharCode(...received), String.fromCharCode(...sent));

describe('a clean signal copies from its first character to its last', () => {
  test.each([
    ...[10, 45.45, 50, 75, 100].map((baud) => ({ baud })),
    { markHz: 2125, spaceHz: 2975, baud: 300 },
    { markHz: 1445, spaceHz: 1275 },
    { markHz: 2125, spaceHz: 1275, baud: 75 },
    { markHz: 500, spaceHz: 670, baud: 100 },
    { markHz: 3200, spaceHz: 3115 },
    { markHz: 500, spaceHz: 3200, baud: 50 },
    { markHz: 2000, spaceHz: 1000 },
    { markHz: 1000, spaceHz: 1100, baud: 100 },
  ])('tuned to %o', (tuning) => {
    expect(receive(rttySignal(EVERY_CODE, { ...tuning, idleBits: 1, amplitude: 1 }), tuning)).toEqual(EVERY_CODE);
  });

  test.each([
    { idleBits: 0 },
    { stopBits: 1 },
    { stopBits: 1, speedError: 0.03 },
    { stopBits: 2, speedError: -0.03 },
    { longestPauseBits: 1 },
    { longestPauseBits: 20 },
    { amplitude: 0.003 },
    { amplitude: 100 },
    { markGain: 0.1 },
    { spaceGain: 0.1 },
    { spaceGain: 0 },
    { markHz: 2150, spaceHz: 2320 },
  ])('sent with %o', (sender) => {
    expect(receive(rttySignal(EVERY_CODE, sender))).toEqual(EVERY_CODE);
  });

  test('with an offset five times its size', () => {
    expect(receive(rttySignal(EVERY_CODE).map((sample) => sample + 0.5))).toEqual(EVERY_CODE);
  });

  test('when a steady run breaks off, and goes on out of step', () => {
    for (const idleBits of [0.3, 0.7, 1.2, 2, 3.1]) {
      const run = rttySignal(EVERY_CODE.slice(0, 10), { idleBits });
      expect(receive(joinSamples([run, run]))).toEqual([...EVERY_CODE.slice(0, 10), ...EVERY_CODE.slice(0, 10)]);
    }
  });
});

describe('the matched demodulator', () => {
  test('puts out whole bits from a noisy signal, just over eight bit times late', () => {
    const sim = demodulator();
    const changes = changesOf(sim, sim.io.line);
    play(sim, throughChannel(rttySignal([R, Y], { stopBits: 2 }), { snrDb: 0, seed: 1 }), USUAL.baud);
    const bits = changes.map(([at]) => at * USUAL.baud - 16);
    const firstCharacter = bits.slice(0, 6).map((at) => at - bits[0]);
    expect(firstCharacter).toEqual([0, 2, 3, 4, 5, 6].map((at) => expect.closeTo(at, 1.7)));
    expect(bits[0]).toBeGreaterThan(8);
    expect(bits[0]).toBeLessThan(8.5);
  });

  // Ideal detectors with perfect timing get 1.3% of characters wrong at -8 dB, and 0.05% at -6 dB.
  test.each([
    ['a steady sender at -8 dB', {}, { snrDb: -8 }, 0.025],
    ['a fast sender with one stop bit', { speedError: 0.02, stopBits: 1 }, { snrDb: -6 }, 0.01],
    ['a slow sender with two', { speedError: -0.02, stopBits: 2 }, { snrDb: -6 }, 0.01],
    ['typing', { longestPauseBits: 9 }, { snrDb: -5 }, 0.01],
    ['a signal 20 Hz low', {}, { snrDb: -6, offsetHz: -20 }, 0.01],
  ])('comes near the ideal for %s', (_, sender, channel, mostWrong) => {
    const sent = randomCodes(600, 21);
    const samples = throughChannel(rttySignal(sent, sender), { ...channel, seed: 22 });
    expect(wrongIn(receive(samples, { squelch: false }), sent) / sent.length).toBeLessThanOrEqual(mostWrong);
  });

  test('adds nothing that prints when a signal stops dead after its last stop bit', () => {
    const cut = rttySignal(EVERY_CODE, { idleBits: 0 });
    const after = receive(joinSamples([cut, new Float32Array(5 * 8000)])).slice(EVERY_CODE.length);
    expect(after.filter((code) => code !== LTRS && code !== BLANK)).toEqual([]);
  });

  test.each([1, 2, 3, 4, 5, 6, 9, 10, 11, 12, 13])(
    'leaves a wrong framing of RYRY that it joins after %d bits',
    (bits) => {
      const signal = rttySignal(Array(20).fill([R, Y]).flat(), { idleBits: 0, stopBits: 1.5 });
      const codes = receive(signal.subarray(Math.round((bits * 8000) / USUAL.baud)));
      expect(codes.slice(-24)).toEqual(Array(12).fill([R, Y]).flat());
    },
  );

  test('finds the framing of a signal that it joins in mid-character', () => {
    const sent = randomCodes(30, 23);
    const samples = rttySignal(sent, { idleBits: 0 });
    for (let skipped = 100; skipped < 1320; skipped += 150) {
      expect(receive(samples.subarray(skipped)).slice(-20)).toEqual(sent.slice(-20));
    }
  });

  test('takes new tones, a new baud rate and reverse while it runs', () => {
    const sim = simulate(tunableDemodulator({ slowestBaud: 45.45 }), { clockHz: CLOCK_HZ });
    const changes = changesOf(sim, sim.io.line);
    sim.io.squelch.set(1);
    for (const [tuning, reverse] of [
      [USUAL, false],
      [{ markHz: 1275, spaceHz: 2125, baud: 100 }, true],
      [{ markHz: 1753, spaceHz: 2201, baud: 50 }, false],
    ]) {
      for (const [port, step] of Object.entries(matchedSteps(tuning))) sim.io[port].set(step);
      sim.io.reverse.set(reverse);
      const swapped = reverse && { markHz: tuning.spaceHz, spaceHz: tuning.markHz };
      play(sim, rttySignal(EVERY_CODE, { ...tuning, ...swapped }), tuning.baud);
      expect(codesIn(changes.splice(0), tuning.baud)).toEqual(EVERY_CODE);
    }
  });
});

describe('with the matched demodulator', () => {
  test('reverse copies a signal with its tones swapped, and only such a one', () => {
    const swapped = rttySignal(EVERY_CODE, { markHz: 2295, spaceHz: 2125 });
    expect(receive(swapped, { reverse: true })).toEqual(EVERY_CODE);
    expect(wrongIn(receive(swapped), EVERY_CODE)).toBeGreaterThan(20);
  });

  test.each([0.5, 0.05, 0.002, 0.0005])('the squelch holds back a minute of noise of %f RMS', (rms) => {
    expect(receive(noise(60 * 8000, rms, new Random(24))).length).toBeLessThanOrEqual(4);
  });

  test('the squelch does not take the first moments of noise for a signal', () => {
    for (let seed = 0; seed < 20; seed++) {
      const sim = demodulator();
      sim.run(new SampleFeeder(sim).feed(noise(2000, 0.2, new Random(seed))));
      expect(sim.io.open.get()).toBe(0);
    }
  });

  test('noise prints with the squelch off, and silence does not', () => {
    expect(receive(noise(10 * 8000, 0.1, new Random(24)), { squelch: false }).length).toBeGreaterThan(30);
    expect(receive(new Float32Array(10 * 8000), { squelch: false })).toEqual([]);
  });

  test('a signal at -6 dB opens the squelch in time, and it closes within a second of the end', () => {
    const sent = randomCodes(100, 25);
    const signal = rttySignal(sent);
    const [before, closing] = [8000, 8000];
    const rms = Math.sqrt(((0.1 ** 2 / 2) * 10 ** 0.6 * 4000) / 3000);
    const audio = noise(before + signal.length + closing, rms, new Random(26)).map(
      (hiss, index) => hiss + (signal[index - before] ?? 0),
    );
    const sim = demodulator();
    const changes = changesOf(sim, sim.io.line);
    const open = [];
    sim.run(new SampleFeeder(sim).feed(audio, () => open.push(sim.io.open.get())));
    expect([open[before], open[before + signal.length], open.at(-1)]).toEqual([0, 1, 0]);
    expect(codesIn(changes, USUAL.baud).join()).toContain(sent.join());
  });
});

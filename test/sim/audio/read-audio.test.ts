import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { evenBlocks } from '../../../sim/audio/condition.js';
import { powerSpectrum } from '../../../sim/audio/fft.js';
import { readAudio } from '../../../sim/audio/read-audio.js';
import { joinSamples } from '../../../sim/audio/resampler.js';
import { encodeWav, WavWriter } from '../../../sim/audio/wav-writer.js';
import { InputError } from '../../../src/support/errors.js';
import { collect, rms, sine } from '../../helpers/audio.js';
import { lacks, runTool, scratchFolder } from '../../helpers/tools.js';

const TONE = sine(2125, 0.5, 1);
const CLEAN = encodeWav(TONE, 8000);
const [HEADER, SAMPLES] = [CLEAN.subarray(0, 36), CLEAN.subarray(44)];

function fileOf(bytes, name = 'audio') {
  const path = join(scratchFolder(), name);
  writeFileSync(path, bytes);
  return path;
}

async function samplesOf(path, channel = 0) {
  const blocks = await collect(evenBlocks(readAudio(path), 8000, 1));
  return joinSamples(blocks.map(({ channels }) => channels[channel]));
}

function chunk(name, body, length = body.length) {
  const header = Buffer.from(`${name}....`);
  header.writeUInt32LE(length, 4);
  return Buffer.concat([header, Buffer.from(body)]);
}

function patched(offset, value, size) {
  const bytes = Buffer.from(CLEAN);
  bytes.writeUIntLE(value, offset, size);
  return bytes;
}

function converted(name, options, effects = '') {
  const path = join(scratchFolder(), name);
  const words = (text) => text.split(' ').filter(Boolean);
  runTool('sox', ['-R', fileOf(CLEAN, 'clean.wav'), ...words(options), path, ...words(effects)]);
  return path;
}

function expectTone(samples, seconds = 1) {
  expect(samples.length / 8000).toBeGreaterThan(seconds - 0.01);
  expect(samples.length / 8000).toBeLessThan(seconds + 0.2);
  const power = powerSpectrum(samples.subarray(2000, 6000), 256);
  expect(power[67] + power[68] + power[69]).toBeCloseTo(0.125, 1.5);
  expect(rms(samples.subarray(2000, 6000))).toBeCloseTo(0.354, 1.3);
}

describe.skipIf(lacks('sox'))('files from sox', () => {
  test.each([
    '-b 8',
    '-b 24',
    '-b 32',
    '-e float -b 32',
    '-e float -b 64',
    '-e a-law',
    '-e mu-law',
    '-B',
    '-r 11025',
    '-r 44100 -c 2',
    '-r 96000 -b 24 -c 6',
  ])('a WAV file with %s has the samples of the original', async (options) => {
    const samples = await samplesOf(converted('audio.wav', options));
    expect(samples).toHaveLength(8000);
    expect(rms(samples.map((sample, index) => sample - TONE[index]).subarray(200, -200))).toBeLessThan(0.008);
  });

  test.each([
    ['audio.flac', ''],
    ['audio.flac', '-r 96000 -b 24 -c 2'],
    ['audio.ogg', ''],
    ['audio.ogg', '-r 44100 -c 2'],
    ['audio.mp3', '-C 32'],
    ['audio.mp3', '-r 22050 -C -4.2'],
    ['audio.mp3', '-r 44100 -c 2'],
  ])('%s with "%s" has the tone, whatever it is named', async (name, options) => {
    expect.hasAssertions();
    expectTone(await samplesOf(fileOf(readFileSync(converted(name, options)), 'misnamed.wav')));
  });

  test.each(['wav', 'flac', 'ogg', 'mp3'])('the sides of a stereo %s file stay apart', async (type) => {
    const path = converted(`audio.${type}`, '-r 16000', 'remix 0 1');
    expect(rms(await samplesOf(path, 0))).toBeLessThan(0.01);
    expectTone(await samplesOf(path, 1));
  });

  test.each(['wav', 'flac', 'ogg', 'mp3'])('half of a %s file gives nearly half of its audio', async (type) => {
    const bytes = readFileSync(converted(`audio.${type}`, '-r 44100', 'repeat 9'));
    const seconds = (await samplesOf(fileOf(bytes.subarray(0, (bytes.length >> 1) | 1)))).length / 8000;
    expect(seconds).toBeGreaterThan(3.5);
    expect(seconds).toBeLessThan(5.2);
  });

  test.each(['flac', 'mp3'])('an ID3 tag before a %s file is passed over', async (type) => {
    expect.hasAssertions();
    const tag = Buffer.concat([Buffer.from('ID3\x04\0\0\0\x01\0\0'), Buffer.alloc(128 * 128, 0xff)]);
    expectTone(await samplesOf(fileOf(Buffer.concat([tag, readFileSync(converted(`audio.${type}`, '-r 44100'))]))));
  });

  test('an MP3 stream that starts in the middle of a frame is read', async () => {
    expect.hasAssertions();
    expectTone(await samplesOf(fileOf(readFileSync(converted('audio.mp3', '-r 44100')).subarray(101))), 0.9);
  });

  test.each(['wav', 'flac', 'ogg', 'mp3'])('a damaged %s file gives audio or a clear error', async (type) => {
    const whole = readFileSync(converted(`audio.${type}`, ''));
    const damage = fc.array(fc.tuple(fc.oneof(fc.nat(60), fc.nat(whole.length - 1)), fc.nat(255)), { minLength: 1 });
    const survives = async (changes) => {
      const bytes = Buffer.from(whole);
      for (const [offset, value] of changes) bytes[offset] = value;
      const outcome = await samplesOf(fileOf(bytes)).catch((error) => error);
      expect(outcome instanceof InputError || outcome.every(Number.isFinite)).toBe(true);
    };
    await fc.assert(fc.asyncProperty(damage, survives), { seed: 1, numRuns: 12 });
  });

  test.each([
    ['audio.wav', '-r 1000', 'has 1000 samples a second. Resample it to between 1200 and'],
    ['audio.au', '', 'is not audio in a known format.'],
  ])('%s with "%s" is refused by name', async (name, options, message) => {
    await expect(samplesOf(converted(name, options))).rejects.toThrow(message);
  });

  test('sox reads what the writer wrote in pieces', () => {
    const path = join(scratchFolder(), 'out.wav');
    const writer = new WavWriter(path, 11_025);
    writer.write([0, 0.5]);
    writer.write([-0.5, 7]);
    writer.commit();
    expect(runTool('sox', ['--info', path])).toMatch(/Sample Rate +: 11025\n.*\n.* = 4 samples/);
    const raw = runTool('sox', [path, '-t', 's16', '-'], { encoding: 'buffer' });
    expect([0, 2, 4, 6].map((offset) => raw.readInt16LE(offset))).toEqual([0, 16_384, -16_383, 32_767]);
  });
});

test.skipIf(lacks('opusenc'))('an Ogg Opus file has the tone', async () => {
  expect.hasAssertions();
  const path = join(scratchFolder(), 'audio.ogg');
  runTool('opusenc', ['--quiet', fileOf(CLEAN, 'clean.wav'), path]);
  expectTone(await samplesOf(path));
});

test.each([
  ['a length of zero', [patched(40, 0, 4)]],
  ['too short a length', [patched(40, 1001, 4)]],
  ['a length of 2 GB', [patched(40, 2 ** 31, 4)]],
  ['the largest length', [patched(40, 2 ** 32 - 1, 4)]],
  ['a wrong outer length', [patched(4, 0, 4)]],
  ['a wrong frame size', [patched(32, 7, 2)]],
  ['chunks before and after', [HEADER, chunk('LIST', 'INFO'), chunk('data', SAMPLES), chunk('id3 ', 'x'.repeat(99))]],
  ['an odd chunk with its padding', [HEADER, chunk('bext', 'abc\0', 3), chunk('data', SAMPLES)]],
  ['an odd chunk without padding', [HEADER, chunk('bext', 'abc'), chunk('data', SAMPLES)]],
  [
    'samples in two chunks',
    [HEADER, chunk('data', SAMPLES.subarray(0, 512)), chunk('kiwi', 'gps!'), chunk('data', SAMPLES.subarray(512))],
  ],
  [
    'an RF64 header',
    [
      Buffer.from('RF64....WAVE'),
      chunk('ds64', Buffer.alloc(28)),
      HEADER.subarray(12),
      chunk('data', SAMPLES, 2 ** 32 - 1),
    ],
  ],
])('a WAV file with %s reads like a clean one', async (_, pieces) => {
  expect(await samplesOf(fileOf(Buffer.concat(pieces)))).toEqual(await samplesOf(fileOf(CLEAN)));
});

test.each([
  ['', 'is empty. Give a WAV, AIFF, CAF, FLAC, Ogg, MP3, M4A or WebM file.'],
  ['CQ CQ DE N0CALL\n', 'is not audio in a known format.'],
  [Buffer.from('\ufeffCQ CQ DE N0CALL\n'.repeat(999), 'utf16le'), 'is not audio in a known format.'],
  [CLEAN.subarray(0, 30), 'is a WAV file whose header is damaged or cut short.'],
  [CLEAN.subarray(0, 44), 'has a header but no audio.'],
  ['fLaC', 'has a header but no audio.'],
])('a file that holds no audio is refused (%#)', async (bytes, message) => {
  const path = fileOf(bytes);
  const error = await samplesOf(path).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(`${path} ${message}`);
});

test('a missing file and a folder are named as such', async () => {
  await expect(samplesOf(join(scratchFolder(), 'none.wav'))).rejects.toThrow('none.wav: there is no such file.');
  await expect(samplesOf(scratchFolder())).rejects.toThrow('it is a folder.');
});

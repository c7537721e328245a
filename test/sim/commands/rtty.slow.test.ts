import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { encodeWav } from '../../../sim/audio/wav-writer.js';
import { noise } from '../../../sim/radio/channel.js';
import { Random } from '../../../sim/random.js';
import { recording } from '../../helpers/audio.js';
import { runForPeakMemory } from '../../helpers/peak-memory.js';
import { signalOf } from '../../helpers/rtty.js';
import { EXECUTABLE, lacks, markspace, runTool, scratchFolder } from '../../helpers/tools.js';

const TEXT = '599 12Z 001 A1';
const simRtty = (...args) => markspace(['sim', 'rtty', ...args]);
const setting = (settings) => Object.entries(settings).flatMap(([name, value]) => ['--set', `${name}=${value}`]);

function fileOf(bytes, name = 'in.wav') {
  const path = join(scratchFolder(), name);
  writeFileSync(path, bytes);
  return path;
}
const wavOf = (samples) => fileOf(encodeWav(samples, 8000));

const dwd = recording('dwd_50bd_450.wav');
describe.skipIf(!dwd)("the weather service's call tape", () => {
  const LINES = ['CQ CQ CQ DE DDK2 DDH7 DDK9', 'FREQUENCIES   4583 KHZ   7646 KHZ   10100.8 KHZ'];
  const WHOLE_LINES = [...LINES, 'RY'.repeat(32), ...LINES];
  const wholeLines = (stdout) => stdout.split('\n').slice(1, -2);

  test.each(['matched', 'classic'])('copies without an error with demodulator=%s', (demodulator) => {
    const { status, stdout, stderr } = simRtty(dwd, ...setting({ demodulator, mark: 1753, space: 2201, baud: 50 }));
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    expect(wholeLines(stdout)).toEqual(WHOLE_LINES);
  });

  test('--tune finds its settings, and copies it', () => {
    const { stdout, stderr } = simRtty(dwd, '--tune');
    expect(stderr).toMatch(/--set mark=175[0-6] --set space=2(19[89]|20[0-4]) --set baud=50\n$/);
    expect(wholeLines(stdout)).toEqual(WHOLE_LINES);
  });
});

describe.skipIf(lacks('minimodem')).each([45.45, 50, 75, 100])('minimodem at %d Bd', (baud) => {
  const mode = ['-M', '2125', '-S', '2295', '--baudot', '--stopbits', '1.5', String(baud)];
  const text = `CQ DE N0CALL\n${TEXT}\n`;

  test('reads our signal, with and without unshift on space', () => {
    const path = join(scratchFolder(), 'ours.wav');
    expect(simRtty('--text', text, '--wav', path, ...setting({ baud }))).toMatchObject({ status: 0, stdout: text });
    expect(runTool('minimodem', ['--rx', '-q', '-f', path, ...mode]).replaceAll('\r', '')).toBe(text);
    expect(simRtty(path, ...setting({ baud, uos: false })).stdout).toBe(text);
  });

  test.each(['matched', 'classic'])('is read by demodulator=%s, from its first character', (demodulator) => {
    const path = join(scratchFolder(), 'theirs.wav');
    runTool('minimodem', ['--tx', '-f', path, ...mode], { input: `${TEXT}\n${text}` });
    expect(simRtty(path, ...setting({ baud, demodulator }))).toMatchObject({ stdout: `${TEXT}\n${text}`, stderr: '' });
  });
});

describe('an ordinary file copies like a clean one', () => {
  const samples = signalOf(TEXT, { amplitude: 0.5 });
  const clean = encodeWav(samples, 8000);
  const COPIED = { status: 0, stdout: `${TEXT}\n`, stderr: '' };

  test.skipIf(lacks('sox')).each([
    ['8.wav', '-b 8 -r 11025', ''],
    ['24.wav', '-b 24 -r 96000', 'remix 0 1'],
    ['32.wav', '-b 32 -r 44100', 'remix 1 0'],
    ['float.wav', '-e float -b 32 -r 48000', 'remix 1 1v-1'],
    ['a.flac', '-r 22050', 'remix 0 1'],
    ['a.ogg', '-r 44100', ''],
    ['a.mp3', '-r 44100', 'remix 1 1'],
    ['down.wav', '', 'gain -40'],
    ['offset.wav', '', 'gain -20 dcshift 0.6'],
    ['clipped.wav', '-r 48000', 'rate 48000 gain 26'],
  ])('%s made with sox %s %s', (name, format, effects) => {
    const path = join(scratchFolder(), name);
    const words = (text) => text.split(' ').filter(Boolean);
    runTool('sox', ['-R', fileOf(clean), ...words(format), path, ...words(effects)]);
    expect(simRtty(path)).toMatchObject(COPIED);
  });

  test.each([0, 0xffff_ffff])('with an extra chunk, and %d as the length in its header', (length) => {
    const bytes = Buffer.concat([clean.subarray(0, 36), Buffer.from('LIST\x03\0\0\0abc\0'), clean.subarray(36)]);
    bytes.writeUInt32LE(length, 4);
    bytes.writeUInt32LE(length, 52);
    expect(simRtty(fileOf(bytes))).toMatchObject(COPIED);
  });

  test.each(['matched', 'classic'])('cut short in a character and in a sample, with demodulator=%s', (demodulator) => {
    // The idle, FIGS 599 space FIGS 12, and half of the LTRS.
    const cut = clean.subarray(0, 44 + 2 * Math.round((16 + 8.5 * 7.5) * 176) + 1);
    expect(simRtty(fileOf(cut), ...setting({ demodulator }))).toMatchObject({ ...COPIED, stdout: '599 12\n' });
  });
});

test.skipIf(lacks('sox')).each(['flac', 'ogg', 'mp3'])('%s that is cut short copies as far as it goes', (format) => {
  const path = join(scratchFolder(), `cut.${format}`);
  runTool('sox', ['-R', wavOf(signalOf(TEXT.repeat(3))), '-r', '22050', path]);
  const whole = readFileSync(path);
  writeFileSync(path, whole.subarray(0, Math.round(whole.length * 0.75)));
  const { status, stdout } = simRtty(path);
  expect(status).toBe(0);
  expect(stdout.length).toBeGreaterThan(1.5 * TEXT.length);
  expect(stdout).toBe(`${TEXT.repeat(3).slice(0, stdout.length - 1)}\n`);
});

describe('a hint names the cause of poor copy', () => {
  test.each([
    [{ markHz: 1275, spaceHz: 1445 }, /other tones.*--set mark=127\d --set space=144\d --set baud=45.45/],
    [{ markHz: 2295, spaceHz: 2125 }, /is reversed.*--set reverse=true/],
    [{ baud: 75 }, /at 75 Bd, not 45.45/],
  ])('%j', (sender, hint) => {
    expect(simRtty(wavOf(signalOf(TEXT, sender)))).toMatchObject({ status: 0, stderr: expect.stringMatching(hint) });
  });

  test('noise alone, which --tune cannot tune to', () => {
    const path = wavOf(noise(24_000, 0.1, new Random(1)));
    const stderr = expect.stringContaining('no RTTY signal');
    expect(simRtty(path)).toMatchObject({ status: 0, stdout: '', stderr });
    expect(simRtty(path, '--tune')).toMatchObject({ status: 1, stdout: '', stderr });
  });
});

test.each([
  [() => [], /Give an audio file/],
  [() => [fileOf('')], /is empty/],
  [() => ['nowhere.wav'], /no such file/],
  [() => [fileOf(''), ...setting({ space: 2150 })], /too close for 45.45 Bd/],
  [() => [fileOf(''), '--screen', join(scratchFolder(), 's.png'), ...setting({ video: false })], /no screen/],
  [() => [fileOf(''), '--wav', join(scratchFolder(), 'out.wav')], /in.wav is for copying/],
  [() => ['--text', 'A', '--tune'], /--tune is for copying/],
  [() => [wavOf(signalOf(TEXT, { markHz: 3350, spaceHz: 3180 })), '--tune'], /33\d\d and 31\d\d Hz.*500 to 3200 Hz/],
])('bad usage or input is refused with the reason (%#)', (args, reason) => {
  expect(simRtty(...args())).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(reason) });
});

test('a page that is longer than the queue goes out whole, with XON and XOFF', () => {
  const page = Array.from({ length: 60 }, (_, line) => `LINE ${line} OF A PAGE THAT IS PASTED AT ONCE\n`).join('');
  expect(page.length).toBeGreaterThan(2048);
  expect(simRtty('--text', page, ...setting({ baud: 300, space: 1275 }))).toMatchObject({ stdout: page, stderr: '' });
});

test('text is printed while the audio is still coming', async () => {
  const child = spawn(process.execPath, [EXECUTABLE, 'sim', 'rtty', '-'], { stdio: ['pipe', 'pipe', 'ignore'] });
  const wav = encodeWav(signalOf(TEXT.repeat(2)), 8000);
  wav.writeUInt32LE(0xffff_ffff, 40);
  child.stdin.write(wav);
  const [printed] = await once(child.stdout, 'data');
  child.stdin.end();
  await once(child, 'close');
  expect(String(printed)).toMatch(/^5/);
});

test("memory does not grow with the recording's length", () => {
  const piece = encodeWav(signalOf(TEXT, { rateHz: 96_000 }), 96_000);
  piece.writeUInt32LE(0xffff_ffff, 40);
  const peakMegabytes = (pieces) => {
    const path = fileOf(Buffer.concat([piece, ...Array(pieces - 1).fill(piece.subarray(44))]));
    const { stdout, megabytes } = runForPeakMemory([EXECUTABLE, 'sim', 'rtty', path]);
    expect(stdout).toBe(`${TEXT.repeat(pieces)}\n`);
    return { peak: megabytes, file: statSync(path).size / 2 ** 20 };
  };
  const [short, long] = [peakMegabytes(20), peakMegabytes(100)];
  expect(long.peak - short.peak).toBeLessThan((long.file - short.file) / 2);
});

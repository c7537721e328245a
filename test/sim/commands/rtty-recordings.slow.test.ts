import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Random } from '../../../sim/random.js';
import { Recording } from '../../../sim/rtty/recording.js';
import { findTuning } from '../../../sim/rtty/tuning.js';
import { recording } from '../../helpers/audio.js';
import { EXECUTABLE, lacks, markspace, runTool, scratchFolder } from '../../helpers/tools.js';

const CALL = 'RYRY CQ DE N0CALL K';
const LONG = 'THE QUICK BROWN FOX JUMPS OVER THE LAZY DOG 1234567890 NAME IS JOHN QTH NEAR LONDON';

function sent(text, ...mode) {
  const path = join(scratchFolder(), 'sent.wav');
  runTool('minimodem', ['--tx', '-R', '8000', '-M', '2125', '-S', '2295', '-f', path, ...mode], { input: `${text}\n` });
  return path;
}

function converted(path, name, ...options) {
  const output = join(scratchFolder(), name);
  runTool('ffmpeg', ['-v', 'error', '-i', path, '-af', 'volume=0.3,adelay=300,apad=pad_dur=0.3', ...options, output]);
  return output;
}

/** `channels` are functions of the sample's number. */
function wavOf(rate, frames, ...channels) {
  const [raw, path] = ['made.raw', 'made.wav'].map((name) => join(scratchFolder(), name));
  const count = channels.length;
  writeFileSync(
    raw,
    Float32Array.from({ length: frames * count }, (_, at) => channels[at % count](Math.floor(at / count))),
  );
  runTool('sox', ['-t', 'f32', '-r', String(rate), '-c', String(count), raw, '-b', '16', path]);
  return path;
}

describe.skipIf(lacks('minimodem', 'ffmpeg', 'sox'))('sim rtty', () => {
  test.each([
    ['websdr.wav', '-ar 7119'],
    ['low.wav', '-ar 5512'],
    ['ima.wav', '-c:a adpcm_ima_wav -ar 22050'],
    ['ms.wav', '-c:a adpcm_ms -ar 22050 -ac 2'],
    ['mac.aiff', '-c:a pcm_s24be -ar 44100 -ac 2'],
    ['mac.aifc', '-c:a pcm_s16le -f aiff'],
    ['mac.caf', '-c:a pcm_f32le -ar 48000'],
    ['lossless.caf', '-c:a alac'],
    ['phone.m4a', '-c:a aac -ar 44100'],
    ['phone.aac', '-c:a aac -ar 44100'],
    ['browser.webm', '-c:a libopus -ar 48000'],
  ])('copies %s (%s)', (name, options) => {
    const file = converted(sent(CALL, 'rtty'), name, ...options.split(' '));
    expect(markspace(['sim', 'rtty', file])).toMatchObject({ status: 0, stdout: `${CALL}\n`, stderr: '' });
  });

  test('takes M4A from a pipe, and without ffmpeg gives the command that converts it', () => {
    const file = converted(sent(CALL, 'rtty'), 'my memo.m4a');
    expect(markspace(['sim', 'rtty', '-'], { input: readFileSync(file) }).stdout).toBe(`${CALL}\n`);
    expect(markspace(['sim', 'rtty', file], { env: { PATH: '' } })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/needs ffmpeg.*: ffmpeg -i '.*my memo\.m4a' '.*my memo-converted\.wav'\n$/),
    });
  });

  test('refuses a rate that cannot hold the tones', () => {
    const file = converted(sent(CALL, 'rtty'), 'low.wav', '-ar', '4000');
    expect(markspace(['sim', 'rtty', file]).stderr).toContain('4000 samples a second, too few for a tone of 2295 Hz');
  });

  test('names an I/Q recording, and where its signal is', () => {
    const turning = (wave) => (at) => 0.3 * wave((-2 * Math.PI * 10_000 * at) / 48_000);
    const file = wavOf(48_000, 48_000, turning(Math.cos), turning(Math.sin));
    expect(markspace(['sim', 'rtty', file]).stderr).toContain('I/Q recording, with its strongest signal 10 kHz below');
  });

  test.each(['-8 --stopbits 2 110', '-7 45.45', '-8 75'])('names ASCII RTTY (%s), and fails', (mode) => {
    const file = sent(LONG, ...mode.split(' '));
    for (const tune of [[], ['--tune']]) {
      expect(markspace(['sim', 'rtty', file, ...tune])).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('is ASCII RTTY'),
      });
    }
  });

  test('names NAVTEX, whose characters each have four bits of one tone and three of the other', () => {
    const codes = [...Array(128).keys()].filter((code) => code.toString(2).replaceAll('0', '').length === 4);
    const random = new Random(1);
    const bits = Array.from({ length: 150 }, () => codes[random.integer(35)].toString(2).padStart(7, '0')).join('');
    let phase = 0;
    const tone = (at) => 0.3 * Math.sin((phase += (2 * Math.PI * (915 + 170 * bits[Math.floor(at / 80)])) / 8000));
    const { status, stderr } = markspace(['sim', 'rtty', wavOf(8000, bits.length * 80, tone), '--tune']);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/is NAVTEX(?!.*--set)/)]);
  });

  test.each([45.45, 50, 100])('finds %d Bd with one stop bit', async (baud) => {
    const audio = new Recording(sent(LONG, '-5', '--stopbits', '1', String(baud)));
    await audio.lookAhead();
    expect(findTuning(audio.survey.findings().excerpts, 8000)).toEqual({ mark: 2125, space: 2295, baud });
  });

  test('hints at uos=false for letters that look like figures, and not for a contest exchange', () => {
    expect(markspace(['sim', 'rtty', sent('RYRY VALID 24 QWZ NOW', 'rtty')]).stderr).toMatch(
      /QWZ may be 12Z.*uos=false/,
    );
    expect(markspace(['sim', 'rtty', sent('RYRY 599 001 TU 73 TO YOU', 'rtty')]).stderr).toBe('');
  });

  test('Ctrl-C on a live pipe still writes the screen', async () => {
    const screen = join(scratchFolder(), 'screen.png');
    const child = spawn(process.execPath, [EXECUTABLE, 'sim', 'rtty', '-', '--screen', screen]);
    child.stdin.on('error', () => {});
    child.stdin.write(readFileSync(sent(`${CALL} ${CALL}`, 'rtty')));
    await once(child.stdout, 'data');
    child.kill('SIGINT');
    expect([(await once(child, 'exit'))[0], existsSync(screen)]).toEqual([130, true]);
  });
});

const oneStopBit = recording('rtty_one_stop_bit.wav');

test.skipIf(!oneStopBit)('--tune finds 45.45 Bd in a recording whose bits are 22 ms long', () => {
  expect(markspace(['sim', 'rtty', oneStopBit, '--tune']).stderr).toContain(
    '--set mark=915 --set space=1085 --set baud=45.45',
  );
});

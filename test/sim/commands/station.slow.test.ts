import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { encodeWav } from '../../../sim/audio/wav-writer.js';
import { loadScript } from '../../../sim/station/load-script.js';
import { morseSignal } from '../../../sim/radio/morse-signal.js';
import { signalOf } from '../../helpers/rtty.js';
import { readPng, screenOf } from '../../helpers/screen.js';
import { hellText } from '../../helpers/station.js';
import { lacks, markspace, ROOT, runTool, scratchFolder } from '../../helpers/tools.js';
import { edgesInVcd } from '../../helpers/vcd.js';

const simStation = (args, options) => markspace(['sim', 'station', ...args], options);
const status = (mode, wpm = 20) => `${mode} BAUD=45.45 SHIFT=170 WPM=${wpm} REVERSE=OFF UOS=ON SQUELCH=ON`;

test.skipIf(lacks('minimodem', 'multimon-ng', 'sox'))(
  'one contact: RTTY from minimodem and back to it from the keyboard, Hell, and the paddle to multimon-ng',
  () => {
    const folder = scratchFolder();
    const [call, wav, raw, vcd] = ['their call.wav', 'sent.wav', 'cw.raw', 'pins.vcd'].map((name) =>
      join(folder, name),
    );
    const rtty = ['-M', '2125', '-S', '2295', '--baudot', '--stopbits', '1.5', '45.45'];
    runTool('minimodem', ['--tx', '-f', call, ...rtty], { input: 'CQ DE X1TEST K\n' });
    const script = [
      'audio their call.wav',
      'keys x1test de N0CALL ur 599 (ok?) k{enter}',
      'keys {ctrl-c}mode hell{enter}Hell 73',
      'keys {f7}',
      'wait done',
      'wait 2s',
      'paddle TU 73 DE N0CALL',
    ];
    writeFileSync(join(folder, 'contact.txt'), script.join('\n'));
    const { stdout, ...run } = simStation(['--script', join(folder, 'contact.txt'), '--wav', wav, '--vcd', vcd]);
    expect(run).toMatchObject({ status: 0, stderr: '' });
    const answer = 'X1TEST DE N0CALL UR 599 (OK?) K';
    const shown = [
      'CQ DE X1TEST K',
      'CMD: MODE HELL',
      answer,
      status('HELL'),
      'HELL 73',
      status('CW'),
      'TU 73 DE N0CALL ',
      '',
    ];
    expect(stdout.split('\n')).toEqual(shown);

    const [key, ptt] = ['key_out', 'ptt_out'].map((pin) => edgesInVcd(readFileSync(vcd, 'utf8'), pin));
    expect(ptt).toHaveLength(4);
    const rttyWav = join(folder, 'rtty.wav');
    runTool('sox', [wav, rttyWav, 'trim', '0', String(ptt[1])]);
    expect(runTool('minimodem', ['--rx', '-q', '-f', rttyWav, ...rtty])).toBe(`${answer}\r\n`);
    expect(hellText({ key, ptt })).toBe('HELL 73');
    runTool('sox', [wav, '-r', '22050', '-e', 'signed', '-b', '16', raw, 'trim', String(ptt[3] + 1)]);
    expect(runTool('multimon-ng', ['-q', '-a', 'MORSE_CW', '-t', 'raw', raw]).trim()).toBe('TU 73 DE N0CALL');
  },
);

test('the example shows on the terminal and on the screen as in the manual', () => {
  const png = join(scratchFolder(), 'screen.png');
  const lines = [
    'CMD: STORE 1 X1TEST DE N0CALL',
    '1: X1TEST DE N0CALL',
    'CQ CQ DE X1TEST X1TEST K',
    'X1TEST DE N0CALL UR RST 599 599 PSE HELL K',
    'R R 599 GO HELL',
    status('HELL'),
    'HELL HERE NOW CW',
    status('CW'),
    'CMD: WPM 22',
    status('CW', 22),
    'TU 73 DE N0CALL ',
  ];
  const run = simStation(['--script', join(ROOT, 'examples/station-contact.txt'), '--screen', png]);
  expect(run).toMatchObject({ status: 0, stdout: `${lines.join('\n')}\n`, stderr: '' });
  const screen = screenOf(
    status('RTTY'),
    'FOR HELP: CTRL-C ? ENTER',
    'BUILT SETTINGS: NOTHING IN FLASH',
    ...lines.map((line) => line.trimEnd()),
  );
  expect(readPng(readFileSync(png), { halfHeight: true })).toEqual(screen);
  expect(readPng(readFileSync(join(ROOT, 'docs/images/station.png')), { halfHeight: true })).toEqual(screen);
});

test('a line that cannot be played is named, and no file is left', () => {
  const wav = join(scratchFolder(), 'out.wav');
  const input = Buffer.from('\ufeffCOMMAND Mode Hell\r\n\r\nPADDLE CQ\r\n', 'utf16le');
  const run = simStation(['--script', '-', '--wav', wav], { input });
  expect(run).toMatchObject({ status: 2, stdout: `CMD: MODE HELL\n${status('HELL')}\n` });
  expect(run.stderr).toContain('Standard input, line 3: The paddle keys only in CW.');
  expect(existsSync(wav)).toBe(false);
});

test('bad usage is refused, and an output never replaces audio that the script reads', () => {
  const folder = scratchFolder();
  const audio = encodeWav(signalOf('RY'), 8000);
  writeFileSync(join(folder, 'in.wav'), audio);
  const refusals = [
    [[], 'Give a script'],
    [['--script', '-', '--wav', 'in.wav'], 'are the same file'],
    [['--script', '-', '--screen', 'x.png', '--set', 'video=false'], 'there is no screen'],
  ];
  for (const [args, message] of refusals) {
    const run = simStation(args, { cwd: folder, input: 'audio in.wav\naudio in.wav' });
    expect(run).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  }
  expect(readFileSync(join(folder, 'in.wav'))).toEqual(audio);
});

describe('a script is checked before it is played', () => {
  const settings = { mark: 2125, space: 2295, baud: 45.45, reverse: false, figures: 'us' };

  test.each([
    ['command', 'Expected a command such as mode cw, but found nothing.'],
    ['keys {return}', 'or a macro, but found "{return}".'],
    ['keys {enter', 'but found "{enter".'],
    ['keys 5€', 'Expected a key of an American keyboard, but found "€".'],
    ['receive 100%', '"%" has no Baudot code.'],
    [`receive ${'R'.repeat(2001)}`, 'Expected text of up to 2000 characters'],
    ['audio', 'Expected the name of an audio file'],
    ['audio none.wav', 'none.wav: there is no such file.'],
    ['audio package.json', 'package.json is not audio in a known format.'],
    ['press recirc', 'but found "recirc".'],
  ])('line %#', async (line, message) => {
    const loading = loadScript(`wait 1s\n${line}`, { name: 'qso.txt', folder: ROOT, settings });
    await expect(loading).rejects.toThrow(/^qso\.txt, line 2: /);
    await expect(loading).rejects.toThrow(message);
  });
});

describe('a recording', () => {
  test('of Morse is found with --tune, and without it the hint says so', () => {
    const cwd = scratchFolder();
    writeFileSync(
      join(cwd, 'cw.wav'),
      encodeWav(morseSignal('TEST', { toneHz: 620, wpm: 30, idleSeconds: 0.5 }), 8000),
    );
    const tuned = simStation(['cw.wav', '--set', 'mode=cw', '--tune'], { cwd });
    expect(tuned).toMatchObject({ status: 0, stdout: 'TEST \n', stderr: expect.stringMatching(/tone=6[12]\d/) });
    expect(simStation(['cw.wav'], { cwd }).stderr).toContain('Try --tune');
  });

  test('of Hell is drawn twice, 17.5 columns a second, dark where the tone is', () => {
    const cwd = scratchFolder();
    const keyed = new Float32Array(16_000).map((_, at) =>
      at < 8000 ? 0.5 * Math.sin((at * 2 * Math.PI * 900) / 8000) : 0,
    );
    writeFileSync(join(cwd, 'hell.wav'), encodeWav(keyed, 8000));
    expect(simStation(['hell.wav', '--set', 'mode=hell', '--strip', 'strip.png'], { cwd }).status).toBe(0);
    const { width, data } = decode(readFileSync(join(cwd, 'strip.png')));
    expect(Math.abs(width - 4 * 35)).toBeLessThanOrEqual(4);
    const inkAt = (column) => [10, 38].map((y) => data[y * width + 4 * column]);
    expect([inkAt(15), inkAt(20)]).toEqual([
      [255, 255],
      [0, 0],
    ]);
  });

  test.each([
    [['a.wav', '--set', 'mode=hell'], 'Add --strip'],
    [['a.wav', '--strip', 's.png'], '--strip is for Hell'],
    [['a.wav', '--script', '-'], 'Give either'],
    [['a.wav', '--set', 'mode=cw', '--board', 'tinyfpga-bx'], 'receives only RTTY'],
  ])('with %j is refused', (args, message) => {
    expect(simStation(args, { cwd: scratchFolder() })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });
});

test('the contest example sends its exchange', () => {
  const { stdout, stderr } = simStation(['--script', join(ROOT, 'examples/station-contest.txt')]);
  expect([stdout.split('\n').slice(8), stderr]).toEqual([
    ['CQ TEST N0CALL ', 'X1TEST X1TEST', 'CALL=X1TEST', 'X1TEST 599 007 ', '599 014', 'TU N0CALL ', ''],
    '',
  ]);
});

test('--flash makes its file, keeps what is saved, and leaves a file alone that nothing was saved to', () => {
  const [flash, other] = ['flash.bin', 'other.bin'].map((name) => join(scratchFolder(), name));
  const run = (file, input) => simStation(['--script', '-', '--flash', file], { input });
  expect(run(flash, 'command wpm 33\ncommand save').stderr).toBe('The screen says: BUILT SETTINGS: NOTHING IN FLASH\n');
  expect(run(flash, 'command status')).toMatchObject({
    stdout: `CMD: STATUS\n${status('RTTY', 33)}\n`,
    stderr: 'The screen says: SAVED SETTINGS\n',
  });
  writeFileSync(other, 'short');
  expect([run(other, 'command status').status, readFileSync(other, 'utf8')]).toEqual([0, 'short']);
  expect(run(scratchFolder(), 'command status').stderr).toContain('as the flash: it is not a file');
});

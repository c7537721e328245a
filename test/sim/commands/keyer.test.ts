import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { lacks, markspace, ROOT, runTool, scratchFolder } from '../../helpers/tools.js';

const EXAMPLE = join(ROOT, 'examples/keyer-cq.txt');
const EXAMPLE_READS = 'CQ DE N0CALL\nCQ DE N0CALL CQ DE K\n';
const simKeyer = (args, options) => markspace(['sim', 'keyer', ...args], options);

test.skipIf(lacks('multimon-ng', 'sox'))('multimon-ng reads the sidetone of every character at 20 WPM', () => {
  const text = 'THE QUICK BROWN FOX JUMPS OVER THE LAZY DOG 0123456789 .,:?\'-/()"=+@!$&;_';
  const folder = scratchFolder();
  const [wav, raw] = [join(folder, 'tone.wav'), join(folder, 'tone.raw')];
  expect(simKeyer(['--text', text.toLowerCase(), '--wav', wav])).toMatchObject({
    status: 0,
    stdout: `${text}\n`,
    stderr: '',
  });
  runTool('sox', [wav, '-r', '22050', '-e', 'signed', '-b', '16', raw]);
  expect(runTool('multimon-ng', ['-q', '-a', 'MORSE_CW', '-t', 'raw', raw]).trim()).toBe(text);
});

test('the example records a CQ, plays it faster and breaks in, as the chart in the manual shows', () => {
  const chart = join(scratchFolder(), 'cq.svg');
  expect(simKeyer(['--script', EXAMPLE, '--chart', chart])).toMatchObject({
    status: 0,
    stdout: EXAMPLE_READS,
    stderr: '',
  });
  expect(readFileSync(chart, 'utf8')).toBe(readFileSync(join(ROOT, 'docs/images/keyer-cq.svg'), 'utf8'));
});

test('a script reads the same in capitals, in UTF-16 with CR LF, and from standard input', () => {
  const input = Buffer.from(`\ufeff${readFileSync(EXAMPLE, 'utf8').toUpperCase().replaceAll('\n', '\r\n')}`, 'utf16le');
  expect(simKeyer(['--script', '-', '--set', 'key_active=low'], { input }).stdout).toBe(EXAMPLE_READS);
});

test('piped text is sent, prosigns and unknown codes are shown, and what is skipped is named', () => {
  expect(simKeyer([], { input: 'Café 5%\x1b\r\n<sk> <ttttttt>' })).toMatchObject({
    status: 0,
    stdout: 'CAFE 5 <SK> [-------]\n',
    stderr: 'Sent e for é.\nSkipped for want of a Morse code: "%" "\\u001b"\n',
  });
});

test('a script that leaves RECIRC running ends with the round', () => {
  const settings = ['--set', 'recirc=on', '--set', 'message1=TEST'];
  expect(simKeyer(['--script', '-', ...settings], { input: 'press start' }).stdout).toBe('TEST\n');
});

test.each([
  ['press start\nwait soon', [], /cq\.txt, line 2: Expected a time/],
  ['press start', ['--text', 'E'], /either --script or text/],
  ['wait 601s', ['--chart', 'cq.svg'], /A chart holds 600 s at most/],
  ['press start', ['--chart', 'cq.txt'], /the same file, cq\.txt/],
])('bad input exits with 2 and writes nothing: %j %j', (script, args, message) => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'cq.txt'), script);
  const { status, stdout, stderr } = simKeyer(['--script', 'cq.txt', '--wav', 'cq.wav', ...args], { cwd });
  expect([status, stdout, stderr]).toEqual([2, '', expect.stringMatching(message)]);
  expect([readdirSync(cwd), readFileSync(join(cwd, 'cq.txt'), 'utf8')]).toEqual([['cq.txt'], script]);
});

import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readPng, screenOf } from '../../helpers/screen.js';
import { markspace, ROOT, scratchFolder } from '../../helpers/tools.js';

const sim = (args, options) => markspace(['sim', 'bas2', ...args], options);

test('it prints the text, and saves the screen and the waveforms', () => {
  const cwd = scratchFolder();
  const result = sim(['--text', 'cq de N0CALL\n599 599', '--screen', 'screen.png', '--vcd', 'line.vcd'], { cwd });
  expect(result).toMatchObject({ status: 0, stdout: 'CQ DE N0CALL\n599 599\n', stderr: '' });
  expect(readPng(readFileSync(join(cwd, 'screen.png')))).toEqual(screenOf('CQ DE N0CALL 599 599'));
  const vcd = readFileSync(join(cwd, 'line.vcd'), 'utf8');
  for (const name of ['line_in', 'uart_tx', 'bit_clock', 'data_valid']) expect(vcd).toContain(` ${name} $end`);
  expect(vcd).not.toContain('vga_');
});

const LETTER = 'Één “café”\n\nvoor 5€ @ 3€\n';
test.each([
  ['UTF-8', Buffer.from(LETTER)],
  ['UTF-8 with a mark and CR LF', Buffer.from(`\ufeff${LETTER.replaceAll('\n', '\r\n')}`)],
  ['UTF-16', Buffer.from(`\ufeff${LETTER}`, 'utf16le')],
  ['Windows-1252 with CR', Buffer.from('\xc9\xe9n \x93caf\xe9\x94\r\rvoor 5\x80 @ 3\x80\r', 'latin1')],
])('a file in %s goes out plain, and what Baudot lacks is listed once', (_, bytes) => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'letter.txt'), bytes);
  expect(sim(['letter.txt'], { cwd })).toMatchObject({
    status: 0,
    stdout: 'EEN "CAFE"\n\nVOOR 5  3\n',
    stderr: 'Sent E for É, e for é, " for “, " for ”.\nSkipped for want of a Baudot code: "€" "@"\n',
  });
});

test('the teleprinter follows the settings, as they are typed', () => {
  const settings = ['baud=56,88', 'UOS=Off', 'video=no', 'invert=yes', 'figures=ITA2'].flatMap((pair) => [
    '--set',
    pair,
  ]);
  expect(sim([...settings, '--board', 'icestick'], { input: '1+1 = 2 ok$' })).toMatchObject({
    status: 0,
    stdout: '1+1 = 2 OK\n',
    stderr: 'Skipped for want of a Baudot code: "$"\n',
  });
});

test.each([
  [['--text', 'A', '--set', 'video=false', '--screen', 'a.png'], 'With video=false there is no screen'],
  [['--text', 'A', '--set', 'baud=1200', '--screen', 'a.png'], '10 to 300 Bd'],
  [['--text', 'A', '--screen', '.', '--vcd', 'a.vcd'], 'folder'],
  [['absent.txt', '--screen', 'a.png'], 'Cannot read absent.txt'],
  [['--screen', 'a.png'], 'There is no text'],
  [['--text', 'A', '--screen', 'a.png', '--vcd', './a.png'], 'the same file'],
])('%j is refused, and leaves no file', (args, message) => {
  const cwd = scratchFolder();
  expect(sim(args, { cwd, input: '' })).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
  expect(readdirSync(cwd)).toEqual([]);
});

test("the manual's picture is what its command draws", () => {
  const picture = join(scratchFolder(), 'screen.png');
  expect(sim([join(ROOT, 'docs/images/screen.txt'), '--screen', picture])).toMatchObject({ status: 0, stderr: '' });
  const committed = readPng(readFileSync(join(ROOT, 'docs/images/screen.png')));
  expect(readPng(readFileSync(picture))).toEqual(committed);
});

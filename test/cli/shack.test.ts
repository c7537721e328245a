import { spawnSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { commandLine } from '../../src/flow/build/programmer.js';
import { project } from '../flow/build/fixtures.js';
import { EXECUTABLE, lacks, markspace, scratchFolder } from '../helpers/tools.js';

function withConfig(config, cwd = scratchFolder()) {
  writeFileSync(join(cwd, 'shack.json'), JSON.stringify(config));
  return (...args) => markspace([...args, '--config', 'shack.json'], { cwd });
}

test("a config file's settings for other designs are noted and passed over, and a misspelt one is an error", () => {
  expect(withConfig({ wpm: 25, mark: 1275 })('pins', 'keyer')).toMatchObject({
    status: 0,
    stderr: 'shack.json: keyer has no use for mark, which other designs take.\n',
  });
  expect(withConfig({ wpm: 25, makr: 1275 })('pins', 'keyer').status).toBe(2);
});

test('a name that is near none gets the list, and no guess', () => {
  expect(markspace(['pins', 'keyer', '--set', 'callsign=N0CALL']).stderr).toMatch(/callsign.* Choose wpm, iambic, /);
});

test.each([
  ['station', 'icestick', true],
  ['rtty', 'go-board', true],
  ['keyer', 'icestick', false],
  ['station', 'tinyfpga-bx', false],
])('pins %s on the %s warns that it does not fit: %s', (design, board, warns) => {
  expect(markspace(['pins', design, '--board', board]).stderr.includes('will probably not fit')).toBe(warns);
});

test('a command is quoted as Windows needs it, and hides nothing from the eye', () => {
  expect(commandLine(['iceprog', 'C:\\My Radio\\a.bin'], 'win32')).toBe('iceprog "C:\\My Radio\\a.bin"');
  expect(commandLine(['rm', '\r\x1b[Kiceprog'], 'linux')).toBe("rm '\\u{d}\\u{1b}[Kiceprog'");
});

test.skipIf(process.platform !== 'linux')('a simulation runs within 4 GB of addresses', () => {
  const command = [
    '-c',
    'ulimit -v 4000000; exec "$@"',
    'sh',
    process.execPath,
    EXECUTABLE,
    'sim',
    'bas2',
    '--text',
    'RY',
  ];
  expect(spawnSync('sh', command, { encoding: 'utf8' })).toMatchObject({ status: 0, stdout: 'RY\n' });
});

describe('flash', () => {
  const own = { board: { name: 'icestick', extends: 'icestick', programmers: [['touch', 'it-ran', '{bin}']] } };
  const flashing = () => {
    const { cwd } = project();
    withConfig(own, cwd);
    return {
      cwd,
      args: ['flash', 'sample.ts', '--config', 'shack.json'],
      hasRun: () => existsSync(join(cwd, 'it-ran')),
    };
  };

  test("shows a config file's command, and runs it where there is no terminal", () => {
    const { cwd, args, hasRun } = flashing();
    expect(markspace(args, { cwd }).stderr).toMatch(/^Programmer: touch it-ran \S+\.bin$/m);
    expect(hasRun()).toBe(true);
  });

  test.skipIf(lacks('script')).each([
    ['\n', false],
    ['y\n', true],
  ])('asks at a terminal, and with %j runs it: %s', (input, runs) => {
    const { cwd, args, hasRun } = flashing();
    const command = commandLine([process.execPath, EXECUTABLE, ...args]);
    const { stdout } = spawnSync('script', ['-qc', command, '/dev/null'], { cwd, input, encoding: 'utf8' });
    expect([stdout.includes('Run it? [y/N]'), hasRun()]).toEqual([true, runs]);
  });

  test('does not believe an icesprog script that has no program for this processor', () => {
    const { cwd } = project();
    writeFileSync(join(cwd, 'icesprog'), '#!/bin/sh\nif [ "$(uname -m)" = vax ]; then echo done; fi\n', {
      mode: 0o755,
    });
    withConfig({ board: { ...own.board, programmers: [['icesprog', '{bin}']] } }, cwd);
    const env = { ...process.env, PATH: cwd + delimiter + process.env.PATH };
    const { status, stdout, stderr } = markspace(['flash', 'sample.ts', '--config', 'shack.json'], { cwd, env });
    expect([status, stdout.includes('Flashed'), stderr.includes('wrote nothing')]).toEqual([1, false, true]);
  });
});

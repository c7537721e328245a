import { chmodSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { findBoard } from '../../../src/fpga/boards/index.js';
import { commandLine, flash, programmerCommands, requireProgrammer } from '../../../src/flow/build/programmer.js';
import { runTool, scratchFolder } from '../../helpers/tools.js';
import { installProgrammer } from './fixtures.js';

const AWKWARD_NAMES = ['my radio.bin', `it's "new".bin`, '-e.bin', '$(echo a); `echo b` $& *.bin'];

/** Leaves the stand-ins as the only programs on the path, so that no real programmer can run. */
function withOnly(statuses) {
  const folder = scratchFolder();
  for (const [name, status] of Object.entries(statuses)) installProgrammer(folder, name, { status });
  vi.stubEnv('PATH', folder);
  onTestFinished(() => void vi.unstubAllEnvs());
  return { folder, calls: () => readFileSync(join(folder, 'calls'), 'utf8').split('\0').slice(0, -1) };
}

test.each([
  ['icebreaker', 'iceprog'],
  ['icestick', 'iceprog'],
  ['go-board', 'iceprog'],
  ['upduino3', 'iceprog -d i:0x0403:0x6014'],
  ['icesugar', 'icesprog'],
  ['tinyfpga-bx', 'tinyprog -p'],
])('the %s gets its own programmer, %s', (board, command) => {
  const { calls } = withOnly({ iceprog: 0, icesprog: 0, tinyprog: 0, openFPGALoader: 0 });
  flash(findBoard(board), 'a.bin');
  expect(calls()).toEqual([...command.split(' '), resolve('a.bin')]);
});

test.each([
  ['icebreaker', '-b ice40_generic'],
  ['upduino3', '-b ice40_generic -c ft232'],
])('without it, the %s gets openFPGALoader %s', (board, options) => {
  const { calls } = withOnly({ openFPGALoader: 0 });
  expect(flash(findBoard(board), 'a.bin')).toBe('openFPGALoader');
  expect(calls()).toEqual(['openFPGALoader', ...options.split(' '), resolve('a.bin')]);
});

test.each(AWKWARD_NAMES)('the path %s arrives as one argument that is no option', (name) => {
  const { calls } = withOnly({ iceprog: 0 });
  flash(findBoard('icestick'), name);
  expect(calls()).toEqual(['iceprog', join(process.cwd(), name)]);
});

test('a command that is shown to the user can be pasted into a shell', () => {
  expect(runTool('sh', ['-c', commandLine(['printf', '%s\\n', ...AWKWARD_NAMES])])).toBe(
    `${AWKWARD_NAMES.join('\n')}\n`,
  );
  expect(programmerCommands(findBoard('icestick'), '-e.bin')[0]).toEqual(['iceprog', './-e.bin']);
});

test('with no programmer it says what to install, and offers openFPGALoader only where that would work', () => {
  withOnly({});
  expect(() => flash(findBoard('icebreaker'), 'a.bin')).toThrow(
    /Install iceprog or openFPGALoader[^]*apt install fpga-icestorm[^]*ready in a\.bin/,
  );
  withOnly({ openFPGALoader: 0 });
  expect(() => flash(findBoard('tinyfpga-bx'), 'a.bin')).toThrow(/Install tinyprog, [^]*pip install tinyprog/);
});

test('a programmer that fails is reported, and no other is tried', () => {
  const { calls } = withOnly({ iceprog: 2, openFPGALoader: 0 });
  expect(() => flash(findBoard('icestick'), 'a.bin')).toThrow(
    /^iceprog .*a\.bin'? failed with status 2\. Check the USB cable/,
  );
  expect(calls()).not.toContain('openFPGALoader');
});

test('a programmer that may not be run, and a board that names none, each get the mend', () => {
  chmodSync(join(withOnly({ icesprog: 0 }).folder, 'icesprog'), 0o644);
  expect(() => flash(findBoard('icesugar'), 'a.bin')).toThrow('Check that it is executable.');
  expect(() => requireProgrammer({ name: 'mine', programmers: [] })).toThrow(
    'Give it "programmers" in the config file.',
  );
});

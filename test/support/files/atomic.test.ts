import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { writing } from '../../../src/support/files/atomic-errors.js';
import { replaceOutputs, WholeFile, writeWhole } from '../../../src/support/files/atomic.js';
import { ROOT, scratchFolder } from '../../helpers/tools.js';

const read = (...path) => readFileSync(join(...path), 'utf8');
const compiled = (name) => JSON.stringify(pathToFileURL(join(ROOT, 'dist/src/support/files', name)));
const nodeArguments = (code) => [
  '--input-type=module',
  '-e',
  `import * as atomic from ${compiled('atomic.js')}; import * as staging from ${compiled('atomic-staging.js')};
   import * as fs from 'node:fs'; ${code}`,
];

describe('writeWhole', () => {
  test('replaces a file through its link, and keeps its mode', () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'real'), 'old', { mode: 0o600 });
    symlinkSync('real', join(folder, 'link'));
    writeWhole(join(folder, 'link'), 'new');
    expect(read(folder, 'real')).toBe('new');
    expect(lstatSync(join(folder, 'link')).isSymbolicLink()).toBe(true);
    expect(statSync(join(folder, 'real')).mode & 0o777).toBe(0o600);
    expect(readdirSync(folder)).toEqual(['link', 'real']);
  });

  test('writes into a pipe and leaves it a pipe', async () => {
    const pipe = join(scratchFolder(), 'pipe');
    spawnSync('mkfifo', [pipe]);
    const reader = spawn('cat', [pipe]);
    writeWhole(pipe, 'RYRY');
    expect(String(await once(reader.stdout, 'data'))).toBe('RYRY');
    expect(statSync(pipe).isFIFO()).toBe(true);
  });

  test('names what is wrong with the path', () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'file'), '');
    expect(() => writeWhole(join(folder, 'no', 'a'), '')).toThrow(`the folder ${join(folder, 'no')} does not exist`);
    expect(() => writeWhole(folder, '')).toThrow('it is a folder');
    expect(() => writeWhole(join(folder, 'file', 'a'), '')).toThrow('is a file, not a folder');
  });

  test('says when permission is denied', () => {
    const folder = scratchFolder();
    chmodSync(folder, 0o555);
    const code = `if (process.getuid() === 0) process.setuid(65534); atomic.writeWhole('a', '')`;
    const { stderr } = spawnSync(process.execPath, nodeArguments(code), { cwd: folder, encoding: 'utf8' });
    expect(stderr).toContain('InputError: Cannot write a: permission is denied.');
  });

  test('says when the disk is full', () => {
    const full = Object.assign(new Error('no space'), { code: 'ENOSPC', syscall: 'write' });
    expect(() =>
      writing('a.bin', () => {
        throw full;
      }),
    ).toThrow('Cannot write a.bin: the disk is full. Free some space.');
  });
});

describe('replaceOutputs', () => {
  test('makes folders, removes what it is told to and touches nothing else', () => {
    const folder = scratchFolder();
    for (const name of ['notes.txt', 'old.bin']) writeFileSync(join(folder, name), name);
    replaceOutputs(folder, new Map([['logs/a.log', 'log']]), ['old.bin', 'absent.bin']);
    expect(readdirSync(folder, { recursive: true }).sort()).toEqual(['logs', 'logs/a.log', 'notes.txt']);
  });

  test('changes nothing when a write fails half way', () => {
    const folder = scratchFolder();
    for (const name of ['a', 'c']) writeFileSync(join(folder, name), 'old');
    const code = `atomic.replaceOutputs('.', new Map([['a', 'new'], ['b', 'x'.repeat(1e5)]]), ['c'])`;
    const limited = ['-c', 'ulimit -f 8; exec "$@"', 'sh', process.execPath, ...nodeArguments(code)];
    expect(spawnSync('sh', limited, { cwd: folder, encoding: 'utf8' }).stderr).toContain('Cannot write b');
    expect(readdirSync(folder)).toEqual(['a', 'c']);
    expect(read(folder, 'a')).toBe('old');
  });

  test('finishes the set before Ctrl-C takes effect', () => {
    const folder = scratchFolder();
    const code = `const interrupt = (file) => { process.kill(process.pid, 'SIGINT'); fs.writeSync(file, 'new'); };
      staging.stageAndSwap(new Map([['a', interrupt], ['b', interrupt]]));`;
    expect(spawnSync(process.execPath, nodeArguments(code), { cwd: folder }).signal).toBe('SIGINT');
    expect(readdirSync(folder).map((name) => read(folder, name))).toEqual(['new', 'new']);
  });
});

describe('WholeFile', () => {
  test('shows nothing before the commit, and everything after it', () => {
    const path = join(scratchFolder(), 'out');
    const pieces = ['....', 'æ'.repeat(70_000), Buffer.alloc(300_000, 'b'), 'ø'.repeat(200_000), Buffer.from('end')];
    const file = new WholeFile(path);
    for (const piece of pieces) file.write(piece);
    file.writeAt(1, Buffer.from('ab'));
    expect(existsSync(path)).toBe(false);
    file.commit();
    expect(read(path) === `.ab.${pieces.slice(1).join('')}`).toBe(true);
  });

  test('refuses a bad path before any work', () => {
    const folder = scratchFolder();
    mkdirSync(join(folder, 'a'));
    expect(() => new WholeFile(join(folder, 'a'))).toThrow('it is a folder');
    expect(() => new WholeFile(join(folder, 'b', 'c'))).toThrow('does not exist');
  });

  test('Ctrl-C stops a busy writer, and leaves the old file and no other', () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'out'), 'old');
    const code = `new atomic.WholeFile('out').write('x'.repeat(1e6)); process.kill(process.pid, 'SIGINT'); for (;;);`;
    const options = { cwd: folder, timeout: 60_000, killSignal: 'SIGKILL' };
    expect(spawnSync(process.execPath, nodeArguments(code), options).signal).toBe('SIGINT');
    expect(readdirSync(folder)).toEqual(['out']);
    expect(read(folder, 'out')).toBe('old');
  });
});

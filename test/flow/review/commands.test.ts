import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BOARDS } from '../../../src/fpga/boards/index.js';
import { lacks, runTool } from '../../helpers/tools.js';
import { LATE, project } from './fixtures.js';

const DIVIDER = 'rtl-out/sample/divider.v';

test('emit writes a built-in design with constraints for each board, and diff then sees only a changed setting', () => {
  const { cwd, run } = project();
  expect(run('emit', 'bas2')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Wrote rtl-out/bas2/bas2.v\n'),
  });
  expect(readdirSync(join(cwd, 'constraints')).sort()).toEqual(BOARDS.map(({ name }) => `bas2-${name}.pcf`).sort());
  expect(run('diff', 'bas2')).toMatchObject({ status: 0, stdout: '' });
  expect(run('diff', 'bas2', '--set', 'baud=50')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^--- a\/rtl-out\/bas2\//),
  });
});

test.skipIf(lacks('git'))("diff of a user's file is a patch that gives what emit would write", () => {
  const { cwd, run, read, write } = project();
  run('emit', 'sample.ts');
  write('sample.ts', LATE);
  write('rtl-out/sample/stale.v', 'module stale; endmodule');
  write('rtl-out/sample/notes.txt', 'mine');
  rmSync(join(cwd, 'constraints/sample-icestick.pcf'));
  const { status, stdout } = run('diff', 'sample.ts');
  expect(status).toBe(1);
  expect(stdout).toContain("-  assign carry = enable && count == 3'd5;\n+  assign carry = enable && count == 3'd6;\n");
  expect(read(DIVIDER)).toContain("3'd5");

  runTool('git', ['apply'], { cwd, input: stdout });
  write('rtl-out/sample/stale.v', '');
  expect(run('emit', 'sample.ts').stdout).toBe('Removed rtl-out/sample/stale.v\n');
  expect(read('rtl-out/sample/notes.txt')).toBe('mine');
});

test('the line ends and encodings of Windows are no difference', () => {
  const { run, read, write } = project();
  run('emit', 'sample.ts');
  const dos = (path) => read(path).replaceAll('\n', '\r\n');
  write(DIVIDER, dos(DIVIDER));
  write('rtl-out/sample/top.v', `\ufeff${dos('rtl-out/sample/top.v')}`);
  write('constraints/sample-icestick.pcf', Buffer.from(`\ufeff${dos('constraints/sample-icestick.pcf')}`, 'utf16le'));
  expect(run('diff', 'sample.ts')).toMatchObject({ status: 0, stdout: '' });
});

test.each([
  [['emit', '--set', 'baud=50'], 'Name the design that --set or --config is for.'],
  [['diff', 'bas2', '--time-limit', '5'], 'Add --prove'],
  [['diff', 'bas2', '--prove', '--time-limit', 'soon'], 'Give a number of seconds from 1 to 86400.'],
  [['diff', 'bas2', '--against', 'HEAD'], '--against needs a git repository'],
])('%j is refused, and writes nothing', (args, message) => {
  const { cwd, run } = project();
  expect(run(...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  expect(readdirSync(cwd)).toEqual(['sample.ts']);
});

test.skipIf(lacks('git')).each(['nowhere', '--output=made'])('--against refuses the revision %s', (revision) => {
  const { cwd, run, git } = project();
  git('init', '-q');
  const result = run('diff', 'sample.ts', `--against=${revision}`);
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(`Unknown revision "${revision}".`) });
  expect(existsSync(join(cwd, 'made'))).toBe(false);
});

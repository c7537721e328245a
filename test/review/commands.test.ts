import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { BOARDS } from '../../src/boards/index.js';
import { lacks, markspace, runTool, scratchFolder } from '../support/tools.js';
import { DESIGN_FILE } from './fixtures.js';

const DIVIDER = 'rtl-out/sample/divider.v';
const LATE = DESIGN_FILE.replace('eq(5)', 'eq(6)');

/** A user's project, one folder down from `root`. */
function project() {
  const root = scratchFolder();
  const cwd = join(root, 'my project');
  mkdirSync(cwd);
  const env = { ...process.env, GIT_CEILING_DIRECTORIES: dirname(root) };
  const user = ['-c', 'user.name=test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];
  const write = (path, data) => writeFileSync(join(cwd, path), data);
  write('sample.ts', DESIGN_FILE);
  return {
    cwd,
    write,
    read: (path) => readFileSync(join(cwd, path), 'utf8'),
    run: (...args) => markspace(args, { cwd, env }),
    git: (...args) => runTool('git', [...user, ...args], { cwd: root }),
  };
}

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

describe.skipIf(lacks('git'))('diff --against', () => {
  test('opens with a summary of the changes since a revision, and leaves the work tree alone', () => {
    const { run, write, git } = project();
    run('emit', 'sample.ts');
    git('init', '-q');
    git('add', '.');
    git('commit', '-qm', 'First');
    write('sample.ts', LATE);
    run('emit', 'sample.ts');
    const stateOf = () => git('status', '--porcelain', '--ignored') + git('diff');
    const state = stateOf();
    const { status, stdout } = run('diff', 'sample.ts', '--against', 'HEAD');
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /^Changes in sample\n {2}module divider: changed\n[^]*\n\n--- a\/rtl-out\/sample\/divider\.v\n/,
    );
    expect(stateOf()).toBe(state);

    write('sample.ts', DESIGN_FILE.replace('eq(5)', 'ge(5)'));
    expect(run('diff', 'sample.ts', '--against', 'HEAD', '--prove')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/divider: equivalent \(proved for all time\)\n$/),
    });
  });

  test.each(['nowhere', '--output=made'])('refuses the revision %s', (revision) => {
    const { cwd, run, git } = project();
    git('init', '-q');
    const result = run('diff', 'sample.ts', `--against=${revision}`);
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(`Unknown revision "${revision}".`) });
    expect(existsSync(join(cwd, 'made'))).toBe(false);
  });
});

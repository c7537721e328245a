import { expect, test } from 'vitest';
import { lacks } from '../../helpers/tools.js';
import { DESIGN_FILE, LATE, project } from './fixtures.js';

test.skipIf(lacks('git'))(
  '--against opens with a summary of the changes since a revision, and leaves the work tree alone',
  () => {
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
  },
);

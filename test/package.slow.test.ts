import { cpSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, runTool, scratchFolder } from './helpers/tools.js';

const QUIET = ['--no-audit', '--no-fund', '--prefer-offline'];

/** Packs a copy with nothing installed, so that the tarball holds nothing stale from this checkout's dist/. */
function packInto(folder) {
  const copy = scratchFolder();
  const tracked = runTool('git', ['ls-files', '-z'], { cwd: ROOT }).split('\0').filter(Boolean);
  for (const path of tracked) cpSync(join(ROOT, path), join(copy, path));
  runTool('npm', ['pack', '--pack-destination', folder], { cwd: copy });
  return readdirSync(folder).find((name) => name.endsWith('.tgz'));
}

test('from its tarball, in a folder with a space, it builds bas2 and starts a project that passes its own CI', () => {
  const home = join(scratchFolder(), 'my shack');
  mkdirSync(home);
  const tarball = packInto(home);
  writeFileSync(join(home, 'package.json'), '{ "private": true }');
  runTool('npm', ['install', ...QUIET, '--ignore-scripts', `./${tarball}`], { cwd: home });
  const installed = (...args) => runTool(join(home, 'node_modules/.bin/markspace'), args, { cwd: home });

  installed('build', 'bas2', '--board', 'icestick', '--out', 'out');
  expect(statSync(join(home, 'out/bas2.bin')).size).toBeGreaterThan(30_000);

  installed('web', '--out', 'site');
  expect(statSync(join(home, 'site/page.js')).size).toBeGreaterThan(10_000);

  // Elsewhere, so that it cannot lean on the first installation.
  const cwd = join(scratchFolder(), 'new project');
  installed('init', cwd, '--board', 'icestick');
  runTool('npm', ['install', ...QUIET], { cwd });
  const workflow = readFileSync(join(cwd, '.github/workflows/ci.yml'), 'utf8');
  const steps = [...workflow.matchAll(/run: npm (?!ci)(.*)/g)].map(([, words]) => words.split(' '));
  expect(steps.map((words) => words.at(-1))).toEqual(['typecheck', 'test', 'diff', 'build']);
  for (const words of steps) runTool('npm', words, { cwd });
  expect(statSync(join(cwd, 'build/blink-icestick/blink.bin')).size).toBeGreaterThan(30_000);
  expect(runTool('npm', ['run', '--silent', 'sim'], { cwd })).toBe('0.250 s: on\n0.300 s: off\n');
  runTool('npm', ['run', 'verify'], { cwd });

  const design = readFileSync(join(cwd, 'blink.ts'), 'utf8');
  writeFileSync(join(cwd, 'blink.ts'), `${design}\nexport const both = (a: import('markspace').Value) => a && a;\n`);
  expect(() => runTool('npm', ['test'], { cwd })).toThrow(/blink\.ts:\d+: JavaScript's &&/);
  writeFileSync(join(cwd, 'blink.ts'), design);

  // The types have to be real ones, in every export.
  writeFileSync(
    join(cwd, 'types.ts'),
    `import { configure } from 'markspace';
    import { build } from 'markspace/build';
    import { bas2 } from 'markspace/circuits';
    import { fifo } from 'markspace/parts';
    import { simulate } from 'markspace/simulator';
    import blink, { blinker } from './blink.js';
    // @ts-expect-error
    simulate(blinker(1), { clockHz: 12e6 }).io.lde;
    // @ts-expect-error
    configure(blink).settings.rate satisfies string;
    // @ts-expect-error
    build(blink, { out: 1 });
    // @ts-expect-error
    bas2.nothing;
    // @ts-expect-error
    fifo.nothing;`,
  );
  runTool('npm', ['run', 'typecheck'], { cwd });
});

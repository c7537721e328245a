import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { ownSource } from '../../../src/flow/project/own-dependency.js';
import { markspace, ROOT, scratchFolder } from '../../helpers/tools.js';

test('a new project has its Verilog up to date, and depends on this copy', () => {
  const cwd = join(scratchFolder(), 'My "First" Design');
  expect(markspace(['init', cwd, '--board', 'icestick']).status).toBe(0);
  const { name, dependencies, scripts } = JSON.parse(readFileSync(join(cwd, 'package.json'), 'utf8'));
  expect([name, dependencies]).toEqual(['my-first-design', { markspace: `file:${resolve(ROOT)}` }]);
  expect(markspace(scripts.diff.split(' ').slice(1), { cwd }).status).toBe(0);
  expect(markspace(scripts.pins.split(' ').slice(1), { cwd }).stdout).toMatch(/led +D1 +99/);
});

test('init overwrites nothing', () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'blink.ts'), 'mine');
  expect(markspace(['init', folder])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('already has blink.ts.'),
  });
  expect([readdirSync(folder), readFileSync(join(folder, 'blink.ts'), 'utf8')]).toEqual([['blink.ts'], 'mine']);
});

test('the dependency is the URL or tarball that was installed, and never a version from a registry', () => {
  const project = scratchFolder();
  const root = join(project, 'node_modules', 'markspace');
  mkdirSync(root, { recursive: true });
  writeFileSync(join(project, 'm s.tgz'), '');
  const sourceFor = (markspace) => {
    writeFileSync(join(project, 'package.json'), JSON.stringify({ dependencies: { markspace } }));
    return ownSource(root);
  };
  expect(sourceFor('git+https://example.com/markspace.git')).toEqual({ url: 'git+https://example.com/markspace.git' });
  expect(sourceFor('file:m s.tgz')).toEqual({ tarball: join(project, 'm s.tgz') });
  expect(sourceFor('file:gone.tgz')).toEqual({ folder: root });
  expect(sourceFor('^0.1.0')).toEqual({ folder: root });
});

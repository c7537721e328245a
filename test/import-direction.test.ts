import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, scratchFolder } from './helpers/tools.js';

const WRONG_WAY = {
  'src/netlist/a.ts': '../hdl/index.js',
  'src/hdl/a.ts': '../parts/fifo.js',
  'src/hdl/b.ts': 'node:fs',
  'src/parts/a.ts': '../circuits/bas2/bas2.js',
  'src/circuits/hell/a.ts': '../../designs/hell.js',
  'src/designs/a.ts': '../../sim/teleprinter.js',
  'src/designs/b.ts': '../simulator/index.js',
  'src/simulator/compiler/a.ts': '../../circuits/hell/hell.js',
  'src/verilog/a.ts': '../parts/uart.js',
  'src/build/a.ts': '../cli/options.js',
  'sim/a.ts': '../src/cli/main.js',
};
const RIGHT_WAY = { 'src/parts/b.ts': '../hdl/index.js', 'sim/b.ts': '../src/designs/hell.js' };

test('the linter refuses each import that runs the wrong way, and no other', () => {
  const cwd = scratchFolder();
  copyFileSync(join(ROOT, '.oxlintrc.json'), join(cwd, '.oxlintrc.json'));
  for (const [path, source] of Object.entries({ ...WRONG_WAY, ...RIGHT_WAY })) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), `import { thing } from '${source}';\nthing();\n`);
  }
  const linter = join(ROOT, 'node_modules/oxlint/bin/oxlint');
  const { stdout } = spawnSync(process.execPath, [linter, '--format', 'json'], { cwd, encoding: 'utf8' });
  const refused = JSON.parse(stdout).diagnostics.filter(({ code }) => code.includes('no-restricted-imports'));
  expect(refused.map(({ filename }) => filename).sort()).toEqual(Object.keys(WRONG_WAY).sort());
});

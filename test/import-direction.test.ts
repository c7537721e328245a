import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, scratchFolder } from './helpers/tools.js';

const WRONG_WAY = {
  'src/support/a.ts': '../language/hdl/index.js',
  'src/support/files/a.ts': '../../fpga/boards/index.js',
  'src/language/netlist/a.ts': '../hdl/index.js',
  'src/language/hdl/a.ts': '../../parts/fifo.js',
  'src/language/hdl/b.ts': 'node:fs',
  'src/language/simulator/compiler/a.ts': '../../../radio/hell/hell.js',
  'src/language/verilog/a.ts': '../../fpga/boards/board.js',
  'src/fpga/design/a.ts': '../../flow/build/build.js',
  'src/fpga/design/b.ts': 'markspace',
  'src/parts/a.ts': '../radio/bas2/bas2.js',
  'src/radio/hell/a.ts': '../../language/hdl/index.js',
  'src/radio/hell/b.ts': '../../parts/uart.js',
  'src/radio/hell/c.ts': 'node:fs',
  'src/flow/build/a.ts': '../../cli/options.js',
  'src/flow/build/b.ts': '../../radio/hell/design.js',
  'src/cli/a.ts': '../../sim/teleprinter.js',
  'src/cli/b.ts': '../radio/hell/design.js',
  'src/exports/a.ts': '../../sim/teleprinter.js',
  'examples/a.ts': '../src/parts/uart.js',
};
const RIGHT_WAY = {
  'src/parts/b.ts': '../language/hdl/index.js',
  'src/radio/hell/d.ts': 'markspace/parts',
  'sim/b.ts': '../src/radio/hell/design.js',
};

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

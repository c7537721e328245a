import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { markspace, ROOT, scratchFolder } from '../../helpers/tools.js';

const IMPORTS = "import { bit, design, module, output, unsigned } from 'markspace';\n";
const lamp = (body) =>
  `${IMPORTS}const top = module('lamp', { led: output(bit) }, (m, io) => {\n${body}\n});\nexport default design({ name: 'lamp', top });\n`;

/** Runs a command on lamp.ts, in a folder where markspace is not installed. */
function run(files, [command, ...rest] = ['pins']) {
  const cwd = join(scratchFolder(), "it's #1 (ä)");
  mkdirSync(cwd);
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  }
  return markspace([command, 'lamp.ts', ...rest], { cwd });
}

test('a design may import its own files and packages, read a file beside itself, and be in UTF-16', () => {
  const { status, stdout, stderr } = run({
    'lamp.ts': Buffer.from(
      `\uFEFF${IMPORTS}import { top } from './parts/top.js';\nexport const lamp = design({ name: 'lamp', top });`,
      'utf16le',
    ),
    'parts/top.ts': `${IMPORTS}import { readFileSync } from 'node:fs';\nimport { lit } from 'library';
      const port: string = readFileSync(new URL('port.txt', import.meta.url), 'utf8');
      export const top = module('top', { [port]: output(bit) }, (m, io) => m.drive(io[port], lit));`,
    'parts/port.txt': 'ready_led',
    'node_modules/library/index.js': "require('node:os'); exports.lit = require('markspace').constant(1);",
  });
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/ready_led +LEDR +11 +output/);
});

test('the ending of a design file may be in capitals', () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'LAMP.TS'), lamp('const lit: number = 1; m.drive(io.led, lit);'));
  expect(markspace(['pins', 'LAMP.TS'], { cwd }).stdout).toMatch(/led +LEDR/);
});

test("a design file in the checkout may import markspace's source by its path", () => {
  const relativePath = `${'../'.repeat(12)}${ROOT.slice(1)}src/exports/index.js`;
  expect(run({ 'lamp.ts': lamp('m.drive(io.led, 1);').replace('markspace', relativePath) }).stdout).toMatch(
    /led +LEDR/,
  );
});

test.each([
  ['is missing', {}, 2, 'Cannot read lamp.ts: there is no such file.'],
  ['has a syntax error', { 'lamp.ts': lamp('m.drive(io.led 1);') }, 2, 'lamp.ts:3:16: Expected ")" but found "1".'],
  [
    'imports a file with one',
    { 'lamp.ts': "import './a/b.js';", 'a/b.ts': '\nlet x = import.meta.url +;' },
    2,
    'a/b.ts:2:26: Unexpected ";".',
  ],
  ['imports a missing file', { 'lamp.ts': "\nimport './none.js';" }, 2, 'lamp.ts:2:8: Could not resolve "./none.js".'],
  [
    'misspells an import',
    { 'lamp.ts': "import { modul } from 'markspace'; modul();" },
    2,
    'lamp.ts:1:10: No matching export in "markspace" for import "modul". Did you mean to import "module" instead?',
  ],
  [
    'misspells a subpath',
    { 'lamp.ts': "import 'markspace/part';" },
    2,
    'lamp.ts:1:8: There is no "markspace/part". Did you mean markspace/parts',
  ],
  [
    'exports no design',
    { 'lamp.ts': 'export const x = 1;' },
    2,
    'lamp.ts exports no design. Add: export default design(',
  ],
  [
    'exports two',
    { 'lamp.ts': `${IMPORTS}export const [a, b] = ['a', 'b'].map((name) => design({ name, top: () => 0 }));` },
    2,
    'lamp.ts exports the designs a and b.',
  ],
  [
    'declares one wrongly',
    { 'lamp.ts': `${IMPORTS}\ndesign({ name: 'a' });` },
    2,
    'lamp.ts:3: The design a needs a top module',
  ],
  ['throws', { 'lamp.ts': "\n\nthrow new Error('Not yet');" }, 2, 'lamp.ts:3: Not yet'],
  [
    'throws in a file that it imports',
    { 'lamp.ts': "import './a/b.js';", 'a/b.ts': "type T = 1;\n\nthrow new Error(import.meta.url && 'No');" },
    2,
    'a/b.ts:3: No',
  ],
  [
    'awaits for ever',
    { 'lamp.ts': 'await new Promise(() => {});' },
    2,
    'lamp.ts: It awaits something that never comes.',
  ],
  [
    'has an async body',
    { 'lamp.ts': lamp('').replace('(m, io)', 'async ()') },
    1,
    'lamp.ts:2: The body of lamp is async.',
  ],
  ['throws text', { 'lamp.ts': "throw 'Not yet';" }, 2, 'lamp.ts: Not yet'],
  [
    'throws in a module',
    { 'lamp.ts': lamp('m.drive(io.lde.x, 1);') },
    2,
    'lamp.ts:3: Cannot read properties of undefined',
  ],
  [
    'recurses for ever',
    { 'lamp.ts': lamp('const deeper = (n) => deeper(n) + 1; deeper(0);') },
    2,
    'lamp.ts:3: Maximum call stack size exceeded',
  ],
  ['nests a module in itself', { 'lamp.ts': lamp("m.instance('inner', top);") }, 1, 'lamp.ts:3: '],
  ['has a constant that does not fit', { 'lamp.ts': lamp('m.drive(io.led, 2);') }, 1, 'lamp.ts:3: '],
  ['has a register past the limit', { 'lamp.ts': lamp("m.register('huge', unsigned(1e9));") }, 1, 'lamp.ts:3: '],
])('a file that %s gets one line', (_, files, status, message) => {
  const result = run(files);
  expect(result.stderr).toContain(`markspace: ${message}`);
  expect([result.status, result.stdout, result.stderr.trimEnd().split('\n').length]).toEqual([status, '', 1]);
});

test.each(['sim', 'verify'])('%s says so when a testbench is no generator', (command) => {
  const source = lamp('m.drive(io.led, 1);').replace('top }', 'top, testbench() {} }');
  const { status, stderr } = run({ 'lamp.ts': source }, [command]);
  expect([status, stderr]).toEqual([1, expect.stringContaining('is no generator. Put a * before its name')]);
});

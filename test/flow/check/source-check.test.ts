import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SourceCheck } from '../../../src/flow/check/node/source-check.js';
import { sourceFilesIn } from '../../../src/flow/check/node/vitest-plugin.js';
import { markspace, ROOT, scratchFolder } from '../../helpers/tools.js';

const HEAD = `import { bit, constant, design, input, module, output, unsigned, type Value } from 'markspace';
import type { Signal } from 'markspace/simulator';
declare const a: Value, b: Value, on: Value | undefined, list: Value[], probe: Signal, size: number;
`;

/** What the check says about each of the lines, or nothing. */
async function faultsOf(lines) {
  const path = join(scratchFolder(), 'lines.ts');
  writeFileSync(path, HEAD + lines.map((line) => `() => { ${line} };`).join('\n'));
  const check = new SourceCheck();
  await check.add([path]);
  let messages = [];
  try {
    check.requireSound();
  } catch (error) {
    messages = error.message.split('\n');
  }
  return lines.map((_, index) => messages.find((message) => message.includes(`lines.ts:${index + 4}: `)));
}

test('each truth test on a signal is an error at its line, and says what to write', async () => {
  const mistakes = {
    'const c = a && b;': 'a.and(…)',
    'const c = a || b;': 'a.or(…)',
    'const c = !a;': 'a.not()',
    'const c = a.eq(3) ? b : 0;': 'select(a.eq(3), …, …)',
    'if (a) b.not();': 'm.when(a,',
    'while (a.lt(3)) b.not();': 'A loop runs while the circuit is built',
    'for (; a; ) b.not();': 'A loop runs while the circuit is built',
    'const c = a === b;': 'a.eq(…)',
    'const c = a != b;': 'a.ne(…)',
    'const c = Boolean(a);': 'a.any()',
    'const c = size > 1 && a ? 1 : 2;': 'select(a, …, …)',
    'if (on) if (on.any()) b.not();': 'm.when(on.any(),',
    'const c = list[0] && list[1];': 'list[0].and(…)',
    'const c = list.every((each) => each.eq(1));': 'allOf(',
    'switch (a) { default: }': 'm.match(a',
    'const c = a[0];': 'a.bit(0)',
    'if (probe) b.not();': 'probe.get()',
    'const größe = "📻", c = a && b;': 'a.and(…)',
  };
  const faults = await faultsOf(Object.keys(mistakes));
  expect(faults).toEqual(Object.values(mistakes).map((advice) => expect.stringContaining(advice)));
});

test('asking whether an optional signal was given is legal', async () => {
  const lines = [
    'if (on) on.not();',
    'const c = on ? on.and(a) : a;',
    'const c = on && on.not();',
    'const c = on ?? a;',
    'const c = !on;',
    'const c = on === undefined;',
    'const c = size > 1 ? a : b;',
    'const c = size > 1 && a;',
    'if (list[size]) list[size].not();',
    'let sum: Value; for (const each of list) sum = sum ? sum.add(each) : each;',
    'if (probe.get()) b.not();',
    'const c = list.filter(Boolean);',
  ];
  expect(await faultsOf(lines)).toEqual(lines.map(() => undefined));
});

const designUsing = (file) => `import { bit, design, input, module, output } from 'markspace';
import { both } from './${file}';
const top = module('top', { a: input(bit), b: input(bit), led: output(bit) }, (m, io) => m.drive(io.led, both(io.a, io.b)));
export default design({ name: 'gate', top, *testbench() {} });
`;
const typed = (body) =>
  `import type { Value } from 'markspace';\n\nexport const both = (a: Value, b: Value) => ${body};\n`;

test.each(['sim', 'pins', 'emit', 'diff', 'build', 'verify'])('%s finds it in an imported file', (command) => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'gate.ts'), designUsing('logic.js'));
  writeFileSync(join(cwd, 'logic.ts'), typed('a && b'));
  const { status, stderr } = markspace([command, 'gate.ts'], { cwd });
  expect([status, stderr]).toEqual([1, expect.stringContaining("logic.ts:3: JavaScript's && cannot see")]);
});

test('a kept result does not hide a later edit, in any encoding', () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'GATE.TS'), designUsing('logic.js'));
  const statusWith = (body) => {
    writeFileSync(join(cwd, 'logic.ts'), Buffer.from(`\uFEFF${typed(body).replaceAll('\n', '\r\n')}`, 'utf16le'));
    return markspace(['sim', 'GATE.TS'], { cwd }).status;
  };
  expect(['a.and(b)', 'a && b', 'a.and(b)'].map(statusWith)).toEqual([0, 1, 0]);
});

test('code without types is checked as it runs', () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'gate.ts'), designUsing('logic.js'));
  writeFileSync(join(cwd, 'logic.js'), '\nexport const both = (a, b) => a && b;\n');
  expect(markspace(['sim', 'gate.ts'], { cwd }).stderr).toContain("logic.js:2: JavaScript's && cannot see");
  writeFileSync(join(cwd, 'logic.js'), 'export const both = (a, b) => (b ? a.and(b) : a);\n');
  expect(markspace(['sim', 'gate.ts'], { cwd }).status).toBe(0);
});

test("this project's own circuits, testbenches and examples have no truth test on a signal", async () => {
  const files = ['src/parts', 'src/radio', 'src/fpga', 'sim', 'bench', 'examples'].flatMap((folder) =>
    sourceFilesIn(join(ROOT, folder)),
  );
  const check = new SourceCheck();
  await check.add(files);
  expect(files.length).toBeGreaterThan(200);
  expect(() => check.requireSound(files)).not.toThrow();
});

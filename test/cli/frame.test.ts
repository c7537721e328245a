import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { EXECUTABLE, markspace, ROOT, scratchFolder } from '../support/tools.js';

function folderWith(files) {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

test('--version is that of the package', () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  expect(markspace(['--version'])).toMatchObject({ status: 0, stdout: `${version}\n` });
});

test.each([['--help'], ['list']])('%s loads no toolchain', (word) => {
  const hook = `export async function load(url, context, next) {
    if (/yowasp|toolchain|esbuild/.test(url)) throw new Error('Loaded ' + url);
    return next(url, context);
  }`;
  const register = "import { register } from 'node:module'; register('./hook.mjs', import.meta.url);";
  const cwd = folderWith({ 'hook.mjs': hook, 'register.mjs': register });
  const result = spawnSync(process.execPath, ['--import', './register.mjs', EXECUTABLE, word], {
    cwd,
    encoding: 'utf8',
  });
  expect(result).toMatchObject({ status: 0, stderr: '' });
});

test('list has every design and board, and the help of sim has the settings', () => {
  const { stdout } = markspace(['list']);
  for (const name of 'bas2 rtty hell keyer station icebreaker icestick upduino3 icesugar tinyfpga-bx go-board'.split(
    ' ',
  )) {
    expect(stdout).toMatch(new RegExp(`^  ${name} `, 'm'));
  }
  expect(markspace(['sim', 'bas2', '--help']).stdout).toMatch(/Settings:[^]*baud=45\.45/);
});

test("pins gives positions, directions and the board's warnings", () => {
  const { status, stdout } = markspace(['pins', 'keyer', '--board', 'upduino3']);
  expect(status).toBe(0);
  expect(stdout).toMatch(/key_out +RIGHT\.9 +12 +output +\w/);
  expect(stdout).toContain('Close the solder bridge OSC');
});

test.each([
  [[], 'Usage: markspace'],
  [['biuld'], 'Did you mean build?'],
  [['pins'], "missing required argument 'design'"],
  [['pins', 'bas3'], 'Unknown design "bas3". Did you mean bas2?'],
  [['pins', 'bas2', '--bored', 'x'], 'Did you mean --board?'],
  [['pins', 'bas2', '--set', 'baud'], '--set takes key=value'],
  [['sim', 'kyer', '--text', 'E'], 'Unknown design "kyer". Did you mean keyer?'],
  [['sim', '--board', 'icestick', 'bas2'], 'Put the design before the options'],
  [['sim', 'bas2'], 'There is no text.'],
  [['sim', 'bas2', '--text', 'CQ', 'DE'], 'Text with spaces in it needs quotes.'],
])('%j is bad usage', (args, message) => {
  const result = markspace(args);
  expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  expect(result.stderr).not.toMatch(/^\s+at /m);
});

describe('a config file', () => {
  const config = '\uFEFF{\r\n  "board": "icestick",\r\n  "BAUD": 5,\r\n  "pins": { "line_in": "J1.10" }\r\n}';
  const pins = (...args) =>
    markspace(['pins', 'bas2', '--config', 'c.json', ...args], {
      cwd: folderWith({ 'c.json': Buffer.from(config, 'utf16le') }),
    });

  test('has its faults reported at their line', () => {
    expect(pins().stderr).toMatch(/^markspace: c\.json, line 3, column 3: baud takes 10 to 300/);
    expect(pins('--set', 'baud=50', '--board', 'icebreaker').stderr).toMatch(
      /^markspace: c\.json, line 4, column 13: Cannot put line_in/,
    );
  });

  test('gives way to the command line', () => {
    expect(pins('--set', 'baud=50').stdout).toMatch(/on the iCEstick[^]*line_in +J1\.10 +119/);
  });
});

describe("sim of a user's file", () => {
  const source = (testbench) => `import { bit, design, module, ms, outputRegister, us } from 'markspace';
    const top = module('lamp', { led: outputRegister(bit) }, (m, io) => { m.when(m.tick('flip', ms(1)), () => m.next(io.led, io.led.not())); });
    export default design({ name: 'lamp', top });
    ${testbench && `export function* exercise(sim) { ${testbench} }`}`;
  const simulate = (testbench) => {
    const cwd = folderWith({ 'lamp.ts': source(testbench) });
    return { cwd, ...markspace(['sim', 'lamp.ts', '--vcd', 'lamp.vcd'], { cwd }) };
  };

  test('prints what its testbench prints, and writes the waveforms', () => {
    const { cwd, status, stdout } = simulate(
      'yield us(1500); console.log(sim.io.led.get()); yield ms(1); console.log(sim.io.led.get());',
    );
    expect([status, stdout]).toEqual([0, '1\n0\n']);
    expect(readFileSync(join(cwd, 'lamp.vcd'), 'utf8')).toMatch(/\$var \w+ 1 \S+ led /);
  });

  test('fails at the line that threw, and keeps the waveforms', () => {
    const { cwd, status, stderr } = simulate("yield ms(2); throw new Error('Still dark');");
    expect([status, stderr]).toEqual([
      1,
      'markspace: lamp.ts:4: Still dark\nThe testbench failed at cycle 24000 (0.002 s).\n',
    ]);
    expect(existsSync(join(cwd, 'lamp.vcd'))).toBe(true);
  });

  test('says how to add a testbench', () => {
    expect(simulate('')).toMatchObject({ status: 2, stderr: expect.stringContaining('lamp.ts has no testbench.') });
  });

  test('stops at Ctrl-C, and leaves the earlier waveforms whole', async () => {
    const cwd = folderWith({
      'lamp.ts': source("console.log('running'); for (;;) yield ms(1);"),
      'lamp.vcd': 'earlier',
    });
    const child = spawn(process.execPath, [EXECUTABLE, 'sim', 'lamp.ts', '--vcd', 'lamp.vcd'], { cwd });
    await once(child.stdout, 'data');
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
    expect([readdirSync(cwd), readFileSync(join(cwd, 'lamp.vcd'), 'utf8')]).toEqual([
      ['lamp.ts', 'lamp.vcd'],
      'earlier',
    ]);
  });
});

test('a reader that closes the pipe is no error', async () => {
  const child = spawn(process.execPath, [EXECUTABLE, 'pins', 'bas2']);
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  child.stdout.destroy();
  expect([await once(child, 'close'), stderr]).toEqual([[0, null], '']);
});

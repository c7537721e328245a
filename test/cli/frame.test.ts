import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { EXECUTABLE, markspace, ROOT, scratchFolder } from '../helpers/tools.js';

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
  [['sim', '--board', 'icestick', 'bas2', '--text', 'E'], 'Put the design before the options'],
  [['sim', 'bas2'], 'There is no text.'],
  [['sim', 'bas2', '--text', 'CQ', 'DE'], 'Text with spaces in it needs quotes.'],
  [['sim', 'bas2', '--text', '“CQ', 'DE', 'N0CALL”'], 'needs straight quotes'],
  [['pins', 'keyer', '—board', 'icestick'], '"—board" has a typographic dash. Type two hyphens: --board'],
  [['pins', 'keyer', '--set', 'wpm', '25'], '"25" is one too many. Each setting is one word'],
  [['pins', 'keyer', '--wpm', '25'], "A design's settings follow --set"],
  [['sim', 'rtty', 'in.wav', '--screen', '--tune'], "option '--screen <file>' argument missing"],
  [['init', ''], 'The name of the folder is empty.'],
])('%j is bad usage', (args, message) => {
  const result = markspace(args);
  expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  expect(result.stderr).not.toMatch(/^\s+at /m);
});

test('help takes the words of a command', () => {
  expect(markspace(['help', 'sim', 'hell']).stdout).toContain('--strip <file>');
});

test('a design file that is named without its ending is suggested', () => {
  const { stderr } = markspace(['pins', 'lamp'], { cwd: folderWith({ 'lamp.ts': '' }) });
  expect(stderr).toContain('Did you mean the file lamp.ts?');
});

test.each([
  ['link.wav', 'are the same file'],
  ['', 'it has no file name'],
  ['new/', 'it has no file name'],
  ['-', 'Standard output carries the text.'],
  ['cq.mp3', 'this output is WAV'],
])('the output %j is refused before the simulation', (output, message) => {
  const cwd = folderWith({ 'cq.txt': 'CQ' });
  symlinkSync('cq.txt', join(cwd, 'link.wav'));
  const result = markspace(['sim', 'hell', 'cq.txt', '--wav', output], { cwd });
  expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  expect([readdirSync(cwd), readFileSync(join(cwd, 'cq.txt'), 'utf8')]).toEqual([['cq.txt', 'link.wav'], 'CQ']);
});

describe('a config file', () => {
  const config = '\uFEFF{\r\n  "board": "icestick",\r\n  "BAUD": 5,\r\n  "pins": { "line_in": "J1.9" }\r\n}';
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

  test('is named when it lies in the folder unread', () => {
    const result = markspace(['pins', 'bas2'], { cwd: folderWith({ 'markspace.json': '{ "board": "icestick" }' }) });
    expect(result.stdout).toContain('on the iCEBreaker');
    expect(result.stderr).toBe('markspace.json is not read. To use it, add --config markspace.json.\n');
  });

  test('gives way to the command line', () => {
    expect(pins('--set', 'baud=50').stdout).toMatch(/on the iCEstick[^]*line_in +J1\.9 +118/);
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

describe('a reader that closes the pipe', () => {
  async function unread(args, input) {
    const cwd = scratchFolder();
    const child = spawn(process.execPath, [EXECUTABLE, ...args], { cwd });
    let stderr = '';
    child.stderr.on('data', (text) => (stderr += text));
    child.stdout.destroy();
    if (input) child.stdin.write(input);
    const [status] = await once(child, 'close');
    return { status, stderr, files: readdirSync(cwd) };
  }

  test('is no error, and ends a simulation whose input has no end', async () => {
    expect(await unread(['sim', 'bas2'], 'RYRY\n'.repeat(4))).toEqual({ status: 0, stderr: '', files: [] });
  });

  test('still gets the files', async () => {
    const result = await unread(['sim', 'hell', '--text', 'CQ CQ DE N0CALL', '--wav', 'cq.wav']);
    expect(result).toEqual({ status: 0, stderr: '', files: ['cq.wav'] });
  });

  test('still gets the exit status', async () => {
    expect((await unread(['diff', 'bas2', '--board', 'icestick'])).status).toBe(1);
  });
});

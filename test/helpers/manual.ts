// Follows a page of the manual as a reader would. Its code blocks mean this:
//   ts        a file if the first line is `// name.ts`, else part of one test file for the page
//   diff      an edit to the file named in its first line
//   console   commands with their output, in which … stands for anything
//   verilog   a passage of a file in rtl-out/
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { EXECUTABLE, ROOT, runTool, scratchFolder } from './tools.js';

const VITEST = join(ROOT, 'node_modules/vitest/vitest.mjs');
const PROGRAMS = { markspace: EXECUTABLE, vitest: VITEST };
const ENVIRONMENT = { PATH: process.env.PATH, MARKSPACE_CACHE: process.env.MARKSPACE_CACHE, NO_COLOR: '1' };

const ELABORATE_EXPORTS = `
import * as examples from './page.js';
import { elaborate } from 'markspace';
import { test } from 'vitest';
for (const [name, example] of Object.entries(examples)) test(name, () => void elaborate(example, { clockHz: 12e6 }));
`;

function emptyProject() {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules/markspace'));
  symlinkSync(join(ROOT, 'node_modules/vitest'), join(cwd, 'node_modules/vitest'));
  writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
  return cwd;
}

function runSession(cwd, session) {
  for (const step of session.split(/^\$ /m).slice(1)) {
    const [command, ...shown] = step.trimEnd().split('\n');
    const [, program, rest] = /^npx (\w+) (.*)$/.exec(command);
    const script = `"$0" "$1" ${rest} 2>&1`;
    const { status, stdout } = spawnSync('sh', ['-c', script, process.execPath, PROGRAMS[program]], {
      cwd,
      env: ENVIRONMENT,
      encoding: 'utf8',
    });
    const literal = (text) => text.trim().replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
    expect(stdout.trim()).toMatch(new RegExp(`^${shown.join('\n').split('…').map(literal).join('[^]*')}$`));
    const showsFailure = shown[0].startsWith('markspace: ') || rest.startsWith('diff');
    expect([command, status], stdout).toEqual([command, showsFailure ? 1 : 0]);
  }
}

function applyEdit(cwd, edit) {
  const [header, ...lines] = edit.trimEnd().split('\n');
  const side = (sign) => lines.flatMap((line) => (line.startsWith(sign) ? [line.slice(1)] : [])).join('\n');
  const path = join(cwd, header.slice('--- '.length));
  const before = readFileSync(path, 'utf8');
  expect(before).toContain(side('-'));
  writeFileSync(path, before.split(side('-')).join(side('+')));
}

function emittedIn(cwd) {
  const paths = readdirSync(join(cwd, 'rtl-out'), { recursive: true }).filter((path) => path.endsWith('.v'));
  return paths.map((path) => readFileSync(join(cwd, 'rtl-out', path), 'utf8')).join('');
}

function checkTypes(cwd) {
  const paths = { markspace: [join(ROOT, 'src/exports/index.ts')], 'markspace/*': [join(ROOT, 'src/exports/*.ts')] };
  const typeRoots = [join(ROOT, 'node_modules/@types')];
  const compilerOptions = { paths, typeRoots, rootDir: '/', noEmit: true, declaration: false };
  const config = { extends: join(ROOT, 'tsconfig.json'), compilerOptions, include: ['*.ts'] };
  writeFileSync(join(cwd, 'tsconfig.json'), JSON.stringify(config));
  runTool(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc')], { cwd });
}

/** Gives the number of code blocks that it followed. */
export function followPage(page) {
  const cwd = emptyProject();
  const blocks = [...readFileSync(join(ROOT, page), 'utf8').matchAll(/^```(ts|diff|console|verilog)\n([^]*?)^```/gm)];
  const loose = [];
  for (const [, kind, text] of blocks) {
    const name = /^\/\/ ([\w.]+\.ts)\n/.exec(text)?.[1];
    if (kind === 'console') runSession(cwd, text);
    else if (kind === 'diff') applyEdit(cwd, text);
    else if (kind === 'verilog') expect(emittedIn(cwd)).toContain(text);
    else if (name) writeFileSync(join(cwd, name), text);
    else loose.push(text);
  }
  if (loose.length > 0) {
    writeFileSync(join(cwd, 'page.ts'), loose.join('\n'));
    writeFileSync(join(cwd, 'page.test.js'), ELABORATE_EXPORTS);
    runTool(process.execPath, [VITEST, 'run', '--testTimeout=600000', 'page.test.js'], { cwd, env: ENVIRONMENT });
  }
  checkTypes(cwd);
  return blocks.length;
}

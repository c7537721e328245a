import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { configure, design } from '../../../src/fpga/design/index.js';
import { bit, input, module, output, range, unsigned } from '../../../src/language/hdl/index.js';
import { changedFiles } from '../../../src/flow/review/file-changes.js';
import { generate } from '../../../src/flow/review/generate.js';
import { review } from '../../../src/flow/review/review.js';
import { markspace, runTool, scratchFolder } from '../../helpers/tools.js';

/** A user's design file, for the command line. */
export const DESIGN_FILE = `import { bit, design, input, module, output, range } from 'markspace';

const divider = module('divider', { enable: input(bit), carry: output(bit) }, (m, io) => {
  const count = m.register('count', range(8));
  m.drive(io.carry, io.enable.and(count.eq(5)));
  m.when(io.carry, () => m.next(count, 0)).elseWhen(io.enable, () => m.next(count, count.increment()));
});

const top = module('top', { run_n: input(bit), led: output(bit) }, (m, io) => {
  m.instance('slow', divider, { enable: m.synchronise('run', io.run_n), carry: io.led });
});

export default design({ name: 'sample', top });
`;

export const LATE = DESIGN_FILE.replace('eq(5)', 'eq(6)');

/** A user's project, one folder down from `root`. */
export function project() {
  const root = scratchFolder();
  const cwd = join(root, 'my project');
  mkdirSync(cwd);
  const env = { ...process.env, GIT_CEILING_DIRECTORIES: dirname(root) };
  const user = ['-c', 'user.name=test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];
  const write = (path, data) => writeFileSync(join(cwd, path), data);
  write('sample.ts', DESIGN_FILE);
  return {
    cwd,
    write,
    read: (path) => readFileSync(join(cwd, path), 'utf8'),
    run: (...args) => markspace(args, { cwd, env }),
    git: (...args) => runTool('git', [...user, ...args], { cwd: root }),
  };
}

/** `isLast` says in which count it wraps. */
export const dividerWith = (by, isLast = (count) => count.eq(by - 1)) =>
  module('divider', { enable: input(bit), clear: input(bit), carry: output(bit) }, (m, io) => {
    const count = m.register('count', range(by + 1));
    m.drive(io.carry, io.enable.and(isLast(count)));
    m.when(io.clear.or(io.carry), () => m.next(count, 0)).elseWhen(io.enable, () => m.next(count, count.increment()));
  });

export const SQUARES = Array.from({ length: 256 }, (_, at) => (at * at) % 251);

export const romOf = (words) =>
  module('lookup', { address: input(unsigned(8)), word: output(unsigned(8)) }, (m, io) => {
    m.drive(io.word, m.rom('words', unsigned(8), words).read('found', io.address));
  });

/** A design around any module with plain ports. Its inputs are tied low, which a proof of the module ignores. */
function generatedAround(definition, choices) {
  const tied = Object.entries(definition.ports).flatMap(([name, port]) => (port.kind === 'input' ? [[name, 0]] : []));
  const top = module('top', { led: output(bit) }, (m, io) => {
    m.instance('part', definition, Object.fromEntries(tied));
    m.drive(io.led, 0);
  });
  return generate(configure(design({ name: 'sample', top }), choices), choices);
}

/** What `diff` finds when one module is replaced by another. `edit` changes the stored files first. */
export function reviewOf(before, after, { edit = (text) => text, pins = {} } = {}) {
  const stored = new Map(
    [...generatedAround(before, { board: 'icebreaker' }).files].map(([path, text]) => [path, edit(text)]),
  );
  const generated = generatedAround(after, { board: 'icebreaker', pins });
  return review({ generated, stored, changes: changedFiles(stored, generated.files) }, () => {});
}

/** What `diff --prove` finds, and the folder of its VCD files. */
export async function proofOf(before, after, { seconds = 120, ...options } = {}) {
  const out = scratchFolder();
  const { text, isHarmless } = await (await reviewOf(before, after, options)).prove({ seconds, out }, () => {});
  return { text: text.replaceAll(out, 'OUT'), isHarmless, out };
}

/** The changes of one signal in a VCD file, as [cycle at 12 MHz, value]. */
export function changesIn(vcd, name) {
  const [, code] = new RegExp(`\\$var wire \\d+ (\\S+) ${name} `).exec(vcd);
  const levels = new Map();
  let cycle = 0;
  for (const line of vcd.split('$enddefinitions $end\n')[1].split('\n')) {
    const [, digits, owner] = /^b([01]+) (.+)$/.exec(line) ?? /^([01])(.+)$/.exec(line) ?? [];
    if (line.startsWith('#')) cycle = Math.round(Number(line.slice(1)) * 0.012);
    else if (owner === code) levels.set(cycle, parseInt(digits, 2));
  }
  return [...levels];
}

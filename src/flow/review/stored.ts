import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { InputError } from '../../support/errors.js';
import { TextStreamDecoder } from '../../support/text-decoder.js';
import type { FileTexts, GeneratedDesign } from './generate.js';

const MOST_GIT_BYTES = 1 << 28;

/** Gives the stored files that belong to a design, with `\n` for their line ends. */
export type StoredReader = (design: GeneratedDesign) => FileTexts;

// A damaged file is a difference like any other, which `emit` has to be able to mend.
function textOf(path: string, bytes: Buffer): string {
  try {
    return new TextStreamDecoder(path).end(bytes);
  } catch (error) {
    if (error instanceof InputError) return bytes.toString();
    throw error;
  }
}

function isVerilog(name: string): boolean {
  return name.endsWith('.v') && !name.startsWith('.');
}

export function readFolder({ rtlFolder, constraintPaths }: GeneratedDesign): FileTexts {
  try {
    const names = statSync(rtlFolder, { throwIfNoEntry: false }) ? readdirSync(rtlFolder) : [];
    const paths = [...names.filter(isVerilog).map((name) => `${rtlFolder}/${name}`), ...constraintPaths];
    const present = paths.filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
    return new Map(present.map((path) => [path, textOf(path, readFileSync(path))]));
  } catch (error) {
    throw new InputError(`Cannot read ${rtlFolder}/ and constraints/: ${(error as Error).message}.`);
  }
}

function git(args: readonly string[], input?: string): SpawnSyncReturns<Buffer> {
  const result = spawnSync('git', args, { input, maxBuffer: MOST_GIT_BYTES, env: { ...process.env, LC_ALL: 'C' } });
  if (result.error) throw new InputError(`--against needs git, which could not be run: ${result.error.message}.`);
  return result;
}

function gitOutput(args: readonly string[], input?: string): Buffer {
  const { status, stdout, stderr } = git(args, input);
  if (status === 0) return stdout;
  if (!stderr.includes('not a git repository')) throw new InputError(`git ${args[0]} failed: ${String(stderr).trim()}`);
  throw new InputError(
    '--against needs a git repository, and this folder is in none. Run it where rtl-out/ is committed.',
  );
}

function commitOf(revision: string): string {
  gitOutput(['rev-parse', '--git-dir']);
  const lookUp = (name: string): string =>
    String(git(['rev-parse', '--verify', '--quiet', '--end-of-options', name]).stdout).trim();
  const object = lookUp(revision);
  const commit = /^[0-9a-f]+$/.test(object) && lookUp(`${object}^{commit}`);
  if (commit) return commit;
  throw new InputError(
    `Unknown revision "${revision}". Give a branch, tag or commit of this repository, and fetch it first in a shallow clone.`,
  );
}

/** `git cat-file --batch` gives each object as a line that ends in its size, its bytes, and a line end. */
function readObjects(objects: readonly string[]): Buffer[] {
  let rest = gitOutput(['cat-file', '--batch'], objects.map((object) => `${object}\n`).join(''));
  return objects.map(() => {
    const start = rest.indexOf('\n') + 1;
    const end = start + Number(String(rest.subarray(0, start)).split(' ').at(-1));
    const bytes = rest.subarray(start, end);
    rest = rest.subarray(end + 1);
    return bytes;
  });
}

/** Reads the current folder as it was at `revision`, from git's objects alone. An unknown revision is refused at once. */
export function revisionReader(revision: string): StoredReader {
  const commit = commitOf(revision);
  return ({ rtlFolder, constraintPaths }) => {
    const listing = String(gitOutput(['ls-tree', '-z', commit, '--', `${rtlFolder}/`, ...constraintPaths]));
    const entries = [...listing.matchAll(/\d+ blob (\w+)\t([^\0]+)\0/g)]
      .map(([, object, path]) => ({ object, path }))
      .filter(({ path }) => constraintPaths.includes(path) || isVerilog(path.slice(rtlFolder.length + 1)));
    const contents = readObjects(entries.map(({ object }) => object));
    return new Map(entries.map(({ path }, index) => [path, textOf(path, contents[index])]));
  };
}

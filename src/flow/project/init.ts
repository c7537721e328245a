import { lstatSync, readFileSync } from 'node:fs';
import { basename, join, resolve, sep } from 'node:path';
import type { Board } from '../../fpga/boards/board.js';
import { configure } from '../../fpga/design/index.js';
import { replaceOutputs, type FileData } from '../../support/files/atomic.js';
import { ownManifest } from '../../support/files/package.js';
import { generate } from '../review/generate.js';
import { InputError } from '../../support/errors.js';
import { listOf } from '../../support/nearest.js';
import { renderTemplate } from '../../language/verilog/index.js';
import { importDesign } from './import-design.js';
import { ownSource, type Source } from './own-dependency.js';

/** From each file to its template. npm would not pack a template named .gitignore. */
const TEMPLATES = {
  'blink.ts': 'blink.ts',
  'blink.test.ts': 'blink.test.ts',
  'vitest.config.ts': 'vitest.config.ts',
  'markspace.json': 'markspace.json',
  'package.json': 'package.json',
  'tsconfig.json': 'tsconfig.json',
  'README.md': 'README.md',
  '.gitignore': 'gitignore',
  '.github/workflows/ci.yml': 'ci.yml',
};
const SCRIPTS = ['sim', 'pins', 'build', 'flash', 'verify', 'diff', 'emit'];
/** A copy goes with the project, so that its CI can install it. */
const TARBALL = 'vendor/markspace.tgz';

function specifierOf(source: Source): string {
  if ('url' in source) return source.url;
  return `file:${'tarball' in source ? TARBALL : source.folder.replaceAll(sep, '/')}`;
}

function packageNameOf(folder: string): string {
  const name = basename(resolve(folder))
    .toLowerCase()
    .match(/[a-z\d]+/g)
    ?.join('-');
  return name === undefined || name === 'markspace' ? 'blink' : name;
}

function exists(path: string): boolean {
  try {
    return Boolean(lstatSync(path));
  } catch {
    return false;
  }
}

/** Writes a small project into `folder`, all of it or nothing. */
export async function initProject(folder: string, board: Board): Promise<{ paths: string[]; source: Source }> {
  const source = ownSource();
  const view = {
    name: packageNameOf(folder),
    board: board.name,
    title: board.title,
    commands: SCRIPTS,
    dependency: JSON.stringify(specifierOf(source)),
    versions: { ...ownManifest().dependencies, ...ownManifest().devDependencies },
  };
  const written = new Map(
    Object.entries(TEMPLATES).map(([path, name]) => [path, renderTemplate(`project/${name}`, view)]),
  );
  const design = await importDesign(join(folder, 'blink.ts'), written.get('blink.ts')!);
  const generated = generate(configure(design, { board }), { board, settings: {}, pins: {} });
  const files = new Map<string, FileData>([...written, ...generated.files]);
  if ('tarball' in source) files.set(TARBALL, readFileSync(source.tarball));

  const present = [...files.keys()].filter((path) => exists(join(folder, path)));
  if (present.length > 0) {
    throw new InputError(`${folder} already has ${listOf(present, 'and')}. Nothing was written: choose a new folder.`);
  }
  replaceOutputs(folder, files);
  return { paths: [...files.keys()].map((path) => join(folder, path)), source };
}

import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import { FailureError } from '../../../support/errors.js';
import { isOwnCode, ownManifest, PACKAGE_ROOT, shownPath } from '../../../support/files/package.js';
import { readText } from '../../../support/files/text.js';
import { FolderStore } from '../../host/node/folder-store.js';
import { withGuards } from '../guards.js';
import type { Findings } from '../judge.js';

const MOST_FAULTS_SHOWN = 20;
const NO_FINDINGS: Findings = { faults: [], guards: [] };

interface Checked extends Findings {
  readonly digest: string;
}

export const isSourceFile = (path: string): boolean => /\.[cm]?[jt]s$/i.test(path);
const isInstalled = (path: string): boolean => path.split(sep).includes('node_modules');
const digestOf = (text: string): string => createHash('sha256').update(text).digest('hex');

/** The compiler wants forward slashes, and an ending in small letters. */
function compilersName(path: string): string {
  const ending = path.slice(path.lastIndexOf('.'));
  return path.replaceAll(sep, '/') + (ending === ending.toLowerCase() ? '' : ending.toLowerCase());
}

/** In a checkout, the rules can change while the version stays. */
function rulesVersion(): string {
  const rules = statSync(resolve(PACKAGE_ROOT, 'dist/src/flow/check'), { throwIfNoEntry: false });
  return `${ownManifest().version} ${rules?.mtimeMs}`;
}

/** Finds JavaScript's truth tests on signals in the user's files, which nothing can notice once they run. */
export class SourceCheck {
  private readonly checked = new Map<string, Checked>();
  private readonly store = new FolderStore({});

  private read(path: string): string | undefined {
    try {
      return readText(path);
    } catch {
      // Whoever loads the file reports this.
      return undefined;
    }
  }

  private async analyse(roots: readonly string[]): Promise<Map<string, Checked>> {
    const [{ withTypes }, { judgeFile }] = await Promise.all([import('./native-typing.js'), import('../judge.js')]);
    const pathOf = new Map(roots.map((path) => [compilersName(path), path]));
    const texts = new Map<string, string>();
    const read = (name: string): string | undefined => {
      const path = pathOf.get(name) ?? resolve(name);
      const isUsers = pathOf.has(name) || (isSourceFile(path) && !isInstalled(path) && !isOwnCode(path));
      const text = isUsers ? this.read(path) : undefined;
      if (text !== undefined) texts.set(name, text);
      return text;
    };
    return withTypes([...pathOf.keys()], read, (program, typing) => {
      const entries = [...texts].map(([name, text]): [string, Checked] => {
        const file = program.getSourceFile(name);
        const findings = file && !file.isDeclarationFile ? judgeFile(file, typing) : NO_FINDINGS;
        return [pathOf.get(name) ?? resolve(name), { ...findings, digest: digestOf(text) }];
      });
      return new Map(entries);
    });
  }

  /** Checks these files and all that they import. A result is kept until one of those files changes. */
  async add(roots: readonly string[]): Promise<void> {
    const key = digestOf(JSON.stringify(['source check', rulesVersion(), roots]));
    let results = (await this.store.read(key)) as Map<string, Checked> | undefined;
    if (!results || [...results].some(([path, { digest }]) => digestOf(this.read(path) ?? '') !== digest)) {
      results = await this.analyse(roots);
      await this.store.write(key, results);
    }
    for (const [path, checked] of results) this.checked.set(path, checked);
  }

  /** `text` as it should be run. */
  async guarded(path: string, text: string): Promise<string> {
    if (isInstalled(path)) return text;
    const digest = digestOf(text);
    if (this.checked.get(path)?.digest !== digest) await this.add([path]);
    const checked = this.checked.get(path);
    return checked?.digest === digest ? withGuards(text, checked.guards) : text;
  }

  /** Throws one error that lists the faults of these files. */
  requireSound(paths: Iterable<string> = this.checked.keys()): void {
    const lines = [...paths]
      .sort()
      .flatMap((path) =>
        (this.checked.get(path)?.faults ?? []).map((fault) => `${shownPath(path)}:${fault.line}: ${fault.message}`),
      );
    if (lines.length === 0) return;
    const rest = lines.length > MOST_FAULTS_SHOWN ? [`There are ${lines.length - MOST_FAULTS_SHOWN} more.`] : [];
    throw new FailureError([...lines.slice(0, MOST_FAULTS_SHOWN), ...rest].join('\n'));
  }
}

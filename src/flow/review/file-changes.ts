import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { replaceOutputs } from '../../support/files/atomic.js';
import type { FileTexts } from './generate.js';

const CONTEXT_LINES = 3;
/** The search for the shortest diff takes time with the square of this. */
const MOST_EDITS = 4000;
const NO_FILE = '/dev/null';

/** A text is absent on the side that lacks the file. */
export interface FileChange {
  readonly path: string;
  readonly before?: string;
  readonly after?: string;
}

export function changedFiles(stored: FileTexts, generated: FileTexts): FileChange[] {
  const paths = [...new Set([...stored.keys(), ...generated.keys()])].sort();
  const pairs = paths.map((path) => ({ path, before: stored.get(path), after: generated.get(path) }));
  return pairs.filter(({ before, after }) => before !== after);
}

/** Makes the changes in the current folder, all or none. */
export function storeChanges(changes: readonly FileChange[]): void {
  const outputs = changes.flatMap(({ path, after }) => (after === undefined ? [] : [[path, after] as const]));
  const stale = changes.filter(({ after }) => after === undefined).map(({ path }) => path);
  replaceOutputs('.', new Map(outputs), stale);
}

function wholeFileHunk(before: string, after: string): string {
  const linesOf = (text: string, mark: string): string[] =>
    (text.match(/.*\n|.+/g) ?? []).map(
      (line) => mark + (line.endsWith('\n') ? line : `${line}\n\\ No newline at end of file\n`),
    );
  const [removed, added] = [linesOf(before, '-'), linesOf(after, '+')];
  const range = ({ length }: readonly string[]): string => `${Math.min(1, length)},${length}`;
  return [`@@ -${range(removed)} +${range(added)} @@\n`, ...removed, ...added].join('');
}

/** As `git apply` and `patch -p1` take it. */
export function unifiedDiff({ path, before, after }: FileChange): string {
  const [from, to] = [before === undefined ? NO_FILE : `a/${path}`, after === undefined ? NO_FILE : `b/${path}`];
  const options = { context: CONTEXT_LINES, maxEditLength: MOST_EDITS, headerOptions: FILE_HEADERS_ONLY };
  const shortest = createTwoFilesPatch(from, to, before ?? '', after ?? '', undefined, undefined, options);
  return shortest ?? `--- ${from}\n+++ ${to}\n${wholeFileHunk(before ?? '', after ?? '')}`;
}

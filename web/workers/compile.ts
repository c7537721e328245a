// Checks the playground's TypeScript and turns it into JavaScript. It runs none of it.
import { getLibFiles, ts } from '@ts-morph/common';
import { withGuards } from '../../src/flow/check/guards.js';
import { judgeFile } from '../../src/flow/check/judge.js';
import { Channel, type Port } from '../channel.js';
import { typingOf } from './typing.js';

const FILE = '/design.ts';
const OPTIONS: ts.CompilerOptions = {
  strict: true,
  noEmit: true,
  module: ts.ModuleKind.Preserve,
  target: ts.ScriptTarget.ES2022,
  lib: ['lib.es2023.d.ts'],
  types: [],
  paths: { markspace: ['/src/exports/index.ts'], 'markspace/*': ['/src/exports/*.ts'] },
};
const GLOBALS = `declare const console: { log(...values: unknown[]): void; error(...values: unknown[]): void };
  declare class TextEncoder { encode(text: string): Uint8Array }`;

export interface Problem {
  readonly line?: number;
  readonly message: string;
  /** The design can run all the same. */
  readonly isWarning?: boolean;
}

export interface Compiled {
  readonly code: string;
  /** For each line of `code`, the line of the source. */
  readonly lines: readonly number[];
  readonly problems: readonly Problem[];
}

const texts = new Map([
  ...getLibFiles().map(({ fileName, text }) => [`/${fileName}`, text] as const),
  ['/globals.d.ts', GLOBALS],
]);
let version = 0;

const service = ts.createLanguageService({
  getCompilationSettings: () => OPTIONS,
  getScriptFileNames: () => [FILE, '/globals.d.ts'],
  getScriptVersion: (path) => String(path === FILE ? version : 0),
  getScriptSnapshot: (path) => (texts.has(path) ? ts.ScriptSnapshot.fromString(texts.get(path)!) : undefined),
  getCurrentDirectory: () => '/',
  getDefaultLibFileName: () => '/lib.d.ts',
  readFile: (path) => texts.get(path),
  fileExists: (path) => texts.has(path),
});

/** The source's line at the start of each line that a source map covers. Its third field counts lines, in base 64. */
function sourceLinesIn(mappings: string): number[] {
  const digits = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
  const numberIn = (field: string): number => {
    const value = [...field].reduceRight((sum, digit) => sum * 32 + (digits.indexOf(digit) % 32), 0);
    return value % 2 ? -(value >> 1) : value >> 1;
  };
  let line = 1;
  return mappings.split(';').map((segments) => {
    const lines = segments
      .split(',')
      .map((segment) => (line += numberIn(segment.match(/[g-z\d+/]*[A-Za-f]/g)?.[2] ?? 'A')));
    return lines[0];
  });
}

let loading: Promise<void> | undefined;

async function loadSources(): Promise<void> {
  const sources: Record<string, string> = await (await fetch('sources.json')).json();
  for (const [path, text] of Object.entries(sources)) texts.set(path, text);
}

const handlers = {
  async compile(source: string): Promise<Compiled> {
    await (loading ??= loadSources());
    texts.set(FILE, source);
    version++;
    const program = service.getProgram()!;
    const file = program.getSourceFile(FILE)!;
    const problemOf = ({ start = 0, messageText }: ts.Diagnostic): Problem => ({
      line: file.getLineAndCharacterOfPosition(start).line + 1,
      message: ts.flattenDiagnosticMessageText(messageText, '\n'),
    });
    const [misread] = program.getSyntacticDiagnostics(file);
    if (misread) return { code: '', lines: [], problems: [problemOf(misread)] };
    const { faults, guards } = judgeFile(file as never, typingOf(program.getTypeChecker()));
    const warnings = program.getSemanticDiagnostics(file).map((each) => ({ ...problemOf(each), isWarning: true }));
    const compilerOptions = { module: ts.ModuleKind.CommonJS, target: OPTIONS.target, sourceMap: true };
    const { outputText, sourceMapText } = ts.transpileModule(withGuards(source, guards), { compilerOptions });
    return {
      code: outputText,
      lines: sourceLinesIn(JSON.parse(sourceMapText!).mappings),
      problems: [...faults, ...warnings],
    };
  },
};

export type CompileWorker = typeof handlers;

void new Channel(self as Port, handlers);

// Verilog files as texts that need no other file, with the way back from each line to where it was written.
import { statSync } from 'node:fs';
import { basename, dirname, extname, resolve } from 'node:path';
import type { ForeignVerilog } from '../../../language/netlist/netlist.js';
import { digestOf } from '../../../language/verilog/identifiers.js';
import { readText } from '../../../support/files/text.js';
import { SYSTEM_VERILOG_MARK } from '../../toolchain/yosys.js';

const INCLUDE = /^\s*`include\s*"([^"]+)"(.*)$/;
const COMMENT_OR_STRING = /\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\\n]|\\.)*"/g;

interface Line {
  readonly text: string;
  /** `file.v:12`, unless it was added. */
  readonly place?: string;
}

export interface Sources extends Pick<ForeignVerilog, 'files' | 'data' | 'modules'> {
  readonly placeOf: (file: number, line: number) => string | undefined;
}

export interface Lookup {
  /** Where includes and `$readmemh` files are looked for, after the folder of the file that names them. */
  readonly folders: readonly string[];
  readonly defines: Readonly<Record<string, string | number | bigint | true>>;
  /** Parameters' texts, which may name data files. */
  readonly names: readonly string[];
}

function find(name: string, folders: readonly string[]): string | undefined {
  const isFile = (path: string): boolean => {
    try {
      return statSync(path).isFile();
    } catch {
      return false;
    }
  };
  return folders.map((folder) => resolve(folder, name)).find(isFile);
}

/** An include that is not found stays, and is an error only if no `ifdef` hides it. */
function linesOf(path: string, folders: readonly string[], within: readonly string[] = []): Line[] {
  const whole = readText(path);
  const code = whole
    .replace(COMMENT_OR_STRING, (part) => (part.startsWith('/*') ? part.replace(/./g, ' ') : part))
    .split('\n');
  return whole
    .replace(/\n$/, '')
    .split('\n')
    .flatMap((text, index) => {
      const place = `${basename(path)}:${index + 1}`;
      const [, name, rest] = (INCLUDE.test(code[index]) && INCLUDE.exec(text)) || [];
      const included = name && find(name, [dirname(path), ...folders]);
      if (!included) return [{ text, place }];
      return [
        ...(within.includes(included) ? [] : linesOf(included, folders, [...within, path])),
        { text: rest, place },
      ];
    });
}

const textOf = (lines: readonly Line[]): string => lines.map(({ text }) => `${text}\n`).join('');
const codeOf = (lines: readonly Line[]): string => textOf(lines).replace(COMMENT_OR_STRING, ' ');
const captured = (text: string, pattern: RegExp): string[] => [...text.matchAll(pattern)].map(([, name]) => name);

/** Whether one file needs a macro or a package of another, so that they have to stay together and in order. */
function dependOnOrder(files: readonly (readonly Line[])[]): boolean {
  const codes = files.map(codeOf);
  const defined = codes.map((code) => captured(code, /`define\s+(\w+)/g));
  const usesOthers = (code: string, index: number): boolean =>
    captured(code, /`(?:(?:ifn?def|elsif)\s+)?(\w+)/g).some((name) =>
      defined.some((own, other) => other !== index && own.includes(name)),
    );
  return codes.some(usesOthers) || codes.some((code) => /\bendpackage\b/.test(code));
}

function dataFor(text: string, folders: readonly string[], { names }: Lookup): Record<string, string> {
  if (!/\$readmem[hb]/.test(text)) return {};
  const code = text.replace(COMMENT_OR_STRING, (part) => (part.startsWith('"') ? part : ' '));
  const candidates = [...captured(code, /"([^"\n]+\.\w+)"/g), ...names].filter((name) => !/(?:^|\/)\.\.\//.test(name));
  return Object.fromEntries(
    candidates.flatMap((name) => [find(name, folders) ?? []].flat().map((path) => [name, readText(path)])),
  );
}

export function readSources(paths: readonly string[], lookup: Lookup): Sources {
  const folders = [...new Set([...lookup.folders, ...paths.map((path) => dirname(path))])];
  const defines = Object.entries(lookup.defines);
  const each = paths.map((path) => linesOf(path, folders));
  const isOneFile = defines.length > 0 || dependOnOrder(each);
  const groups = isOneFile
    ? [{ paths, lines: each.flat() }]
    : each.map((lines, index) => ({ paths: [paths[index]], lines }));
  const data = dataFor(textOf(each.flat()), folders, lookup);
  const texts = groups.map(({ paths: own, lines }) => {
    const code = codeOf(lines);
    const before = [
      ...(own.some((path) => extname(path).toLowerCase() === '.sv') ? [SYSTEM_VERILOG_MARK.trimEnd()] : []),
      // So that other data is another Verilog, to `diff` too.
      ...(/\$readmem[hb]/.test(code) ? [`// Data: ${digestOf(JSON.stringify(data))}`] : []),
      ...defines.map(([name, value]) => `\`define ${name} ${value === true ? '' : value}`),
    ];
    // A build reads all Verilog as one file, so nothing may reach from this text into the next.
    const macros = new Set([...defines.map(([name]) => name), ...captured(code, /`define\s+(\w+)/g)]);
    const after = [
      ...[...macros].map((name) => `\`undef ${name}`),
      ...(code.includes('`default_nettype') ? ['`default_nettype wire'] : []),
    ];
    const added = (list: readonly string[]): Line[] => list.map((text) => ({ text }));
    return { name: basename(own.at(-1)!, extname(own.at(-1)!)), lines: [...added(before), ...lines, ...added(after)] };
  });
  return {
    files: texts.map(({ name, lines }) => ({ name, text: textOf(lines) })),
    data,
    modules: captured(codeOf(each.flat()), /\b(?:macro)?module\s+\\?([^\s(#;]+)/g),
    placeOf: (file, line) => texts[file]?.lines[line - 1]?.place,
  };
}

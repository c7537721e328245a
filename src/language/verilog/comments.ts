import { LINE_WIDTH } from './print-term.js';

/** Tools obey a comment that starts with their name. */
const DIRECTIVE = /^(?=verilator|synthesis|synopsys|pragma|cadence|ambit|altera|xilinx|exemplar|yosys|surelog|slang)/i;

/** The author's words as lines of comment, which no tool takes for anything else. */
export function commentOn(description: string | undefined, indent: string): string[] {
  const text = (description ?? '')
    .replace(/[\p{Control}\s]+/gu, ' ')
    .replace(/\*\/|\/\*/g, (mark) => [...mark].join(' '));
  const room = LINE_WIDTH - indent.length - '// '.length;
  const lines = text.match(new RegExp(`\\S.{0,${room - 1}}(?=\\s|$)|\\S+`, 'g')) ?? [];
  return lines.map((line) => `${indent}// ${line.trimEnd().replace(DIRECTIVE, '- ').replace(/\\$/, '\\.')}`);
}

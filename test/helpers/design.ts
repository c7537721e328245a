import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { elaborate, module } from '../../src/language/hdl/index.js';
import { simulate } from '../../src/language/simulator/index.js';

const CLOCK = { clockHz: 1e6 };

/** Gives `at(name)`: the `file.ts:line` of the line in the calling test that ends in the comment `// ← name`. */
export function markersIn(url) {
  const lines = readFileSync(new URL(url), 'utf8').split('\n');
  return (name) => `${basename(fileURLToPath(url))}:${lines.findIndex((line) => line.endsWith(`// ← ${name}`)) + 1}`;
}

/** The whole message with which elaboration refuses a module, or nothing if it passes. */
export function faultIn(ports, body, options = {}) {
  try {
    elaborate(module('top', ports, body), { ...CLOCK, ...options });
    return undefined;
  } catch (error) {
    if (error.name !== 'DesignError') throw error;
    return error.message;
  }
}

/** Simulates a module with every signal watched. */
export function trial(ports, body, options = {}) {
  return simulate(module('top', ports, body), { ...CLOCK, watch: ['*'], ...options });
}

import type { Circuit } from './circuit.js';
import { titleOf, type ModuleChanges } from './module-pairs.js';
import { outlineOf, type Outline, type Part } from './outline.js';

const MOST_WORDS_LISTED = 8;

function wordChanges({ words: before = [] }: Part, { words: after = [] }: Part): string[] {
  const changes = after.flatMap((word, address) =>
    address < before.length && word !== before[address] ? [`word ${address} is ${word}, was ${before[address]}`] : [],
  );
  const unlisted = changes.length - MOST_WORDS_LISTED;
  return unlisted > 0 ? [...changes.slice(0, MOST_WORDS_LISTED), `${changes.length} words changed in all`] : changes;
}

function changesOf(before: Part | undefined, after: Part | undefined): string[] {
  if (!before) return [`added (${after!.shape})`];
  if (!after) return [`removed (${before.shape})`];
  const own =
    before.shape === after.shape
      ? before.logic !== after.logic && 'logic changed'
      : `now ${after.shape}; was ${before.shape}`;
  return [...(own ? [own] : []), ...wordChanges(before, after)];
}

function partChanges(before: Outline, after: Outline): string[] {
  const names = new Set([...after.keys(), ...before.keys()]);
  return [...names].flatMap((name) =>
    changesOf(before.get(name), after.get(name)).map((change) => `${name}: ${change}`),
  );
}

/** For a reviewer: the modules, ports, registers, memory words and instances that changed. */
export function summarise(old: Circuit, current: Circuit, { changed, added, removed }: ModuleChanges): string[] {
  const details = changed.flatMap((pair) => {
    const parts = partChanges(outlineOf(old.modules.get(pair.before)!), outlineOf(current.modules.get(pair.after)!));
    const lines = parts.length > 0 ? parts : ['no logic changed: only names, order, comments or form'];
    return [`module ${titleOf(pair)}: changed`, ...lines.map((line) => `  ${line}`)];
  });
  return [
    ...details,
    ...added.map((name) => `module ${name}: added`),
    ...removed.map((name) => `module ${name}: removed`),
  ];
}

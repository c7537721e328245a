import { instancesOf, type Circuit } from './circuit.js';

/** A module's old and new name. They differ when it was renamed. */
export interface ModulePair {
  readonly before: string;
  readonly after: string;
}

export interface ModuleChanges {
  readonly changed: readonly ModulePair[];
  readonly added: readonly string[];
  readonly removed: readonly string[];
}

/**
 * Pairs the modules whose text changed. A new module is also paired with the old one whose place it took in a parent,
 * because a name such as `divide_by_7` changes with the logic.
 */
export function changesBetween(old: Circuit, current: Circuit): ModuleChanges {
  const pairs = new Map<string, ModulePair>();
  const pair = (before: string, after: string): unknown => pairs.set(`${before} ${after}`, { before, after });
  for (const name of current.modules.keys()) if (old.modules.has(name)) pair(name, name);
  for (const { before, after } of pairs.values()) {
    const oldInstances = instancesOf(old.modules.get(before)!);
    for (const [instance, { type }] of instancesOf(current.modules.get(after)!)) {
      const oldType = oldInstances.get(instance)?.type ?? '';
      const isRenamed = !old.modules.has(type) || !current.modules.has(oldType);
      if (isRenamed && old.modules.has(oldType) && current.modules.has(type)) pair(oldType, type);
    }
  }
  const all = [...pairs.values()];
  return {
    changed: all.filter(({ before, after }) => old.texts.get(before) !== current.texts.get(after)),
    added: [...current.modules.keys()].filter((name) => !all.some(({ after }) => after === name)),
    removed: [...old.modules.keys()].filter((name) => !all.some(({ before }) => before === name)),
  };
}

export function titleOf({ before, after }: ModulePair): string {
  return before === after ? after : `${after} (was ${before})`;
}

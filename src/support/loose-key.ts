/** The form in which typed names are compared: letter case, spaces, hyphens and underscores do not count. */
export function looseKey(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_-]+/g, '');
}

/** The one of `names` that `typed` stands for. An exact match comes first. */
export function matchName(typed: string, names: readonly string[]): string | undefined {
  return names.includes(typed) ? typed : names.find((name) => looseKey(name) === looseKey(typed));
}

/** Filled in by the bundler. */
declare const SITE_FACTS: {
  readonly toolFolders: Readonly<Record<string, string>>;
  readonly toolVersions: Readonly<Record<string, string>>;
  /** The cache entries that the site has in `built/`. */
  readonly prebuiltKeys: readonly string[];
};

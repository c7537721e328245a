import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { isSourceFile, SourceCheck } from './source-check.js';

const NOT_SOURCE = /^(?:\..*|node_modules|dist|build|coverage|vendor)$/;

export function sourceFilesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !NOT_SOURCE.test(name))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory() ? sourceFilesIn(path) : isSourceFile(path) ? [path] : [];
    });
}

/** The part of Vite's plugin interface that is used, so that the package does not depend on Vite. */
export interface VitestPlugin {
  readonly name: string;
  readonly enforce: 'pre';
  configResolved(config: { readonly root: string }): Promise<void>;
  transform(code: string, id: string): Promise<{ code: string; map: null } | undefined>;
}

/** For `plugins` in vitest.config.ts: a JavaScript truth test on a signal, anywhere in the project, fails the run. */
export function checkSignals(): VitestPlugin {
  const check = new SourceCheck();
  return {
    name: 'markspace:check-signals',
    enforce: 'pre',
    async configResolved({ root }) {
      await check.add(sourceFilesIn(resolve(root)));
      try {
        check.requireSound();
      } catch (error) {
        // Where this was thrown says nothing to the user.
        throw Object.assign(error as Error, { stack: (error as Error).message });
      }
    },
    async transform(code, id) {
      if (id.startsWith('\0') || !isSourceFile(id)) return undefined;
      const path = resolve(id);
      const plain = code.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
      const guarded = await check.guarded(path, plain);
      check.requireSound([path]);
      return guarded === plain ? undefined : { code: guarded, map: null };
    },
  };
}

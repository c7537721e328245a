import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, utimesSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { gunzipSync, gzipSync } from 'node:zlib';
import { writing } from '../../../support/files/atomic-errors.js';
import { writeWhole } from '../../../support/files/atomic.js';
import { MarkspaceError } from '../../../support/errors.js';
import type { Store, StoreOptions } from '../host.js';

const CACHE_LIMIT_BYTES = 256 * 2 ** 20;

const DIGEST_BYTES = 32;
/** Entries, and the partial files of a killed process. Nothing else in the folder is ever removed. */
const OWN_FILE = /^(?:[0-9a-f]{64}\.stage|\.markspace-[0-9a-f-]+\.part)$/;

function defaultCacheFolder(): string {
  const { MARKSPACE_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (MARKSPACE_CACHE) return MARKSPACE_CACHE;
  const usual = join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache');
  return join(XDG_CACHE_HOME || LOCALAPPDATA || usual, 'markspace');
}

function digestOf(key: string, payload: Uint8Array): Buffer {
  return createHash('sha256').update(key).update(payload).digest();
}

/** The cache in Node: a file for each result, with a checksum. */
export class FolderStore implements Store {
  private readonly folder: string;
  private hasWarned = false;

  constructor(private readonly options: StoreOptions) {
    this.folder = options.folder ?? defaultCacheFolder();
  }

  private pathOf(key: string): string {
    return join(this.folder, `${key}.stage`);
  }

  async read(key: string): Promise<unknown> {
    let result: unknown;
    try {
      const entry = readFileSync(this.pathOf(key));
      const payload = entry.subarray(DIGEST_BYTES);
      if (!digestOf(key, payload).equals(entry.subarray(0, DIGEST_BYTES))) return undefined;
      result = deserialize(gunzipSync(payload));
      utimesSync(this.pathOf(key), new Date(), new Date());
    } catch {
      // A missing or unreadable entry is a miss, and one that cannot be marked as used is still good.
    }
    return result;
  }

  async write(key: string, result: unknown): Promise<void> {
    const payload = gzipSync(serialize(result), { level: 1 });
    try {
      writing(this.folder, () => {
        mkdirSync(this.folder, { recursive: true, mode: 0o700 });
        writeWhole(this.pathOf(key), Buffer.concat([digestOf(key, payload), payload]));
        this.trim();
      });
    } catch (error) {
      if (!(error instanceof MarkspaceError)) throw error;
      const advice = 'MARKSPACE_CACHE names the cache folder.';
      if (!this.hasWarned) this.options.onWarning?.(`This build is not cached. ${error.message} ${advice}`);
      this.hasWarned = true;
    }
  }

  /** Removes what was used longest ago until the rest is within the limit. */
  private trim(): void {
    const entries = readdirSync(this.folder)
      .filter((name) => OWN_FILE.test(name))
      .flatMap((name) => {
        const path = join(this.folder, name);
        const status = statSync(path, { throwIfNoEntry: false });
        return status?.isFile() ? [{ path, size: status.size, used: status.mtimeMs }] : [];
      });
    let total = 0;
    for (const { path, size } of entries.sort((a, b) => b.used - a.used)) {
      total += size;
      if (total > (this.options.limitBytes ?? CACHE_LIMIT_BYTES)) rmSync(path, { force: true });
    }
  }
}

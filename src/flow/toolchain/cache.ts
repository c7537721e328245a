import type { Store, StoreOptions } from '../host/host.js';
import { host } from '../host/index.js';

/** Changes whenever what an entry holds does. */
const FORMAT = 4;

/** Results by the content of their inputs. Whatever goes wrong with its store only costs time. */
export class Cache {
  private readonly store: Store;

  constructor(options: StoreOptions = {}) {
    this.store = host.openStore(options);
  }

  static keyOf(inputs: unknown): Promise<string> {
    return host.digest(JSON.stringify([FORMAT, inputs]));
  }

  /** `inputs` has to hold all that decides the result: content, tool version and options. The result is plain data. */
  async remember<Result>(inputs: unknown, compute: () => Promise<Result>): Promise<Result> {
    const key = await Cache.keyOf(inputs);
    const kept = await this.store.read(key);
    if (kept !== undefined) return kept as Result;
    const result = await compute();
    await this.store.write(key, result);
    return result;
  }
}

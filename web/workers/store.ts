import type { Store } from '../../src/flow/host/host.js';
import { downloaded, gunzipped } from './download.js';

const TABLE = 'results';
const MOST_ENTRIES = 40;

function settled<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) =>
    Object.assign(request, { onsuccess: () => resolve(request.result), onerror: reject }),
  );
}

async function table(): Promise<IDBObjectStore> {
  const opening = indexedDB.open('markspace');
  opening.onupgradeneeded = () => opening.result.createObjectStore(TABLE).createIndex('time', 'time');
  return (await settled(opening)).transaction(TABLE, 'readwrite').objectStore(TABLE);
}

async function read(key: string): Promise<unknown> {
  if (SITE_FACTS.prebuiltKeys.includes(key))
    return JSON.parse(new TextDecoder().decode(await downloaded(`built/${key}.part`, gunzipped)));
  const results = await table();
  const entry = await settled(results.get(key));
  if (entry) results.put({ ...entry, time: Date.now() }, key);
  return entry?.result;
}

async function write(key: string, result: unknown): Promise<void> {
  const results = await table();
  results.put({ result, time: Date.now() }, key);
  for (const old of (await settled(results.index('time').getAllKeys())).slice(0, -MOST_ENTRIES)) results.delete(old);
}

const remembered = new Map<string, unknown>();

/** Results in the browser's database. Where there is none, as in the sandbox, they last as long as the worker. */
export const store: Store = {
  read: (key) => read(key).catch(() => remembered.get(key)),
  write: (key, result) => write(key, result).catch(() => void remembered.set(key, result)),
};

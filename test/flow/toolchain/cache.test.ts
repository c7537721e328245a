import { randomBytes } from 'node:crypto';
import { copyFileSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { Cache } from '../../../src/flow/toolchain/index.js';
import { scratchFolder } from '../../helpers/tools.js';

const entriesIn = (folder) => readdirSync(folder).map((name) => join(folder, name));
const remember = (cache, inputs, result) => cache.remember(inputs, async () => result);

test('gives the first result for the same inputs, and a new one for others', async () => {
  const folder = scratchFolder();
  const first = { text: 'æ', bytes: Buffer.of(0, 255) };
  await remember(new Cache({ folder }), ['tool', 1], first);
  expect(await remember(new Cache({ folder }), ['tool', 1], 'again')).toEqual(first);
  expect(await remember(new Cache({ folder }), ['tool', 2], 'other')).toBe('other');
});

test.each([
  ['empty', (bytes) => bytes.subarray(0, 0)],
  ['half written', (bytes) => bytes.subarray(0, bytes.length >> 1)],
  ['one bit wrong', (bytes) => bytes.map((byte, at) => (at === 45 ? byte ^ 1 : byte))],
  ['zeroed', (bytes) => bytes.fill(0)],
])('an entry that is %s is made again', async (_, damage) => {
  const folder = scratchFolder();
  const cache = new Cache({ folder });
  await remember(cache, 'key', 'first');
  const [entry] = entriesIn(folder);
  writeFileSync(entry, damage(readFileSync(entry)));
  expect(await remember(cache, 'key', 'second')).toBe('second');
  expect(await remember(cache, 'key', 'third')).toBe('second');
});

test("a whole entry under another one's name is not believed", async () => {
  const folder = scratchFolder();
  const cache = new Cache({ folder });
  await remember(cache, 'a', 'for a');
  const [ofA] = entriesIn(folder);
  await remember(cache, 'b', 'for b');
  copyFileSync(
    ofA,
    entriesIn(folder).find((entry) => entry !== ofA),
  );
  expect(await remember(cache, 'b', 'for b again')).toBe('for b again');
});

test('a failure is not remembered', async () => {
  const cache = new Cache({ folder: scratchFolder() });
  await expect(cache.remember('key', () => Promise.reject(new Error('no')))).rejects.toThrow('no');
  expect(await remember(cache, 'key', 'yes')).toBe('yes');
});

test('a folder that cannot be written gives one warning and the right results', async () => {
  const file = join(scratchFolder(), 'file');
  writeFileSync(file, '');
  const onWarning = vi.fn();
  const cache = new Cache({ folder: join(file, 'cache'), onWarning });
  expect([await remember(cache, 'a', 1), await remember(cache, 'a', 2)]).toEqual([1, 2]);
  expect(onWarning.mock.calls).toEqual([[expect.stringMatching(/not cached.*MARKSPACE_CACHE/)]]);
});

test('stays within its limit by dropping what was used longest ago, and only its own files', async () => {
  const folder = scratchFolder();
  const cache = new Cache({ folder, limitBytes: 25_000 });
  const [a, b] = [randomBytes(10_000), randomBytes(10_000)];
  await remember(cache, 'a', a);
  await remember(cache, 'b', b);
  writeFileSync(join(folder, 'notes.txt'), randomBytes(30_000));
  for (const entry of entriesIn(folder)) utimesSync(entry, 1000, 1000);
  await remember(cache, 'a', 'unused');
  await remember(cache, 'c', randomBytes(10_000));

  const sizes = entriesIn(folder).map((entry) => Math.floor(statSync(entry).size / 10_000));
  expect(sizes.sort()).toEqual([1, 1, 3]);
  expect(await remember(cache, 'a', 'dropped')).toEqual(a);
  expect(await remember(cache, 'b', 'dropped')).toBe('dropped');
});

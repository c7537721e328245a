import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { builtInDesign } from '../src/exports/built-in-designs.js';
import { configure } from '../src/fpga/design/index.js';
import { markspace } from './helpers/tools.js';

// People have scripts that use these names, and have soldered to these pins. Add to the file, and never change it.
const { flags, settings, pins } = JSON.parse(readFileSync(new URL('released.json', import.meta.url), 'utf8'));

test.each(Object.entries(flags))('markspace %s has its flags', (command, list) => {
  const { stdout } = markspace([...command.split(' '), '--help']);
  expect(stdout.match(/--[\w-]+/g)).toEqual(expect.arrayContaining(list.split(' ')));
});

test.each(Object.entries(settings))('%s has its settings, with their defaults', async (name, defaults) => {
  expect(configure(await builtInDesign(name)).settings).toMatchObject(defaults);
});

test.each(Object.entries(pins))('%s has its pins where they were', async (what, list) => {
  const [name, board, ...chosen] = what.split(' ');
  const options = { board, settings: Object.fromEntries(chosen.map((pair) => pair.split('='))) };
  const { signals } = configure(await builtInDesign(name), options).placement;
  expect(signals.map((signal) => `${signal.name}:${signal.pads.map(({ pin }) => pin)}`)).toEqual(
    expect.arrayContaining(list.split(' ')),
  );
});

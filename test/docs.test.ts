import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { manualPages, regenerate } from '../scripts/docs.js';
import { parseConfig } from '../src/fpga/config/config.js';
import { builtInDesign } from '../src/exports/built-in-designs.js';
import { configure } from '../src/fpga/design/index.js';
import { ROOT } from './helpers/tools.js';

test.each(manualPages())('the tables in %s are those that "npm run docs" writes', async (page) => {
  const { stored, current } = await regenerate(page);
  expect(stored).toBe(current);
});

test.each(['docs/boards.md', 'docs/command-line.md'])('each config file in %s places bas2', async (page) => {
  const examples = [...readFileSync(join(ROOT, page), 'utf8').matchAll(/```json\n([^]*?)```/g)];
  expect(examples.length).toBeGreaterThan(0);
  for (const [, json] of examples) {
    const { signals } = configure(await builtInDesign('bas2'), parseConfig(json, page)).placement;
    expect(signals.find(({ name }) => name === 'line_in').pads).toHaveLength(1);
  }
});

const anchorsIn = (text) =>
  [...text.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w\- ]/g, '')
      .replaceAll(' ', '-'),
  );

test.each(['README.md', 'CONTRIBUTING.md', ...manualPages()])('every link in %s leads somewhere', (page) => {
  const prose = readFileSync(join(ROOT, page), 'utf8').replace(/^```[^]*?^```/gm, '');
  const targets = [...prose.matchAll(/(?:\]\(|src=")(?!https?:)([^)"]+)/g)].map(([, target]) => target);
  const leadsNowhere = (target) => {
    const [file, anchor] = target.split('#');
    const path = file ? join(ROOT, dirname(page), file) : join(ROOT, page);
    return !existsSync(path) || (anchor && !anchorsIn(readFileSync(path, 'utf8')).includes(anchor));
  };
  expect(targets.filter(leadsNowhere)).toEqual([]);
});

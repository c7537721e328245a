import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { markspace, scratchFolder } from '../helpers/tools.js';
import { designWith, FROM_JAVASCRIPT, FROM_VERILOG } from './first-mistakes.js';

test.each([...FROM_VERILOG, ...FROM_JAVASCRIPT])('%s is refused at its line, with advice', (line, advice) => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'first.ts'), designWith(line));
  const { status, stderr } = markspace(['pins', 'first.ts'], { cwd });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^markspace: first\.ts:4: /)]);
  expect(stderr).toContain(advice);
});

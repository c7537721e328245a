import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, runTool } from '../../helpers/tools.js';

test('tsc refuses wrong port names, wrong state names and signals set the wrong way', () => {
  const compiler = join(ROOT, 'node_modules/typescript/bin/tsc');
  expect(runTool(process.execPath, [compiler, '--project', join(ROOT, 'test/language/hdl/types')])).toBe('');
});

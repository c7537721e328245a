import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { markspace, scratchFolder } from '../helpers/tools.js';

function verifyFile(testbench, ...args) {
  const cwd = scratchFolder();
  const source = `import { bit, cycles, design, module, outputRegister } from 'markspace';
const top = module('toggle', { level: outputRegister(bit) }, (m, io) => m.next(io.level, io.level.not()));
export default design({ name: 'toggle', top,
  ${testbench}
});
`;
  writeFileSync(join(cwd, 'my design.ts'), source);
  return markspace(['verify', 'my design.ts', ...args], { cwd });
}

test("a user's design is verified with its own testbench", () => {
  expect(verifyFile('*testbench() { yield cycles(120); }')).toMatchObject({
    status: 0,
    stdout:
      'toggle on the iCEBreaker: the synthesised netlist matches the source on its one output, up to cycle 120 (0.00001 s).\n',
    stderr: '',
  });
});

test('a testbench that fails is reported with its line', () => {
  expect(verifyFile("*testbench() { yield cycles(12); throw new Error('Too dim.'); }")).toMatchObject({
    status: 1,
    stdout: '',
    stderr: 'markspace: my design.ts:4: Too dim.\nThe testbench failed on the source, at cycle 12 (0.000001 s).\n',
  });
});

test.each([
  [[], 'my design.ts has no testbench. Add one'],
  [['--cycles', '0.5'], 'Give a whole number above zero'],
])('bad usage is refused before synthesis: %j', (args, message) => {
  expect(verifyFile('', ...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { markspace, scratchFolder } from '../../helpers/tools.js';

/** `long` needs 20 block RAMs. `sums` chains 16 adders between two registers. */
const DESIGN_FILE = `import { bit, concat, design, module, numberSetting, output, switchSetting, unsigned } from 'markspace';

const top = ({ long, sums, width }) =>
  module('top', { led: output(bit) }, (m, io) => {
    const count = m.register('count', unsigned(width));
    let next = count.increment();
    for (let step = 0; sums && step < 16; step++) {
      next = m.wire('sum' + step, concat(next.low(1), next.high(width - 1)).add(count).wrap(count.shape));
    }
    m.next(count, next);
    const words = m.ram('words', unsigned(long ? 10 : 1), long ? 8192 : 256, { readDuringWrite: 'unspecified' });
    const address = m.register('address', words.address);
    m.next(address, address.increment());
    words.write(address, count.high(long ? 10 : 1));
    m.drive(io.led, words.read('word', address.not()).parity());
  });

export default design({
  name: 'sample',
  settings: {
    long: switchSetting({ default: false, help: 'A long memory.' }),
    sums: switchSetting({ default: false, help: 'A slow sum.' }),
    width: numberSetting({ default: 12, min: 10, max: 16, help: 'Bits.' }),
  },
  clockHz: ({ sums }) => (sums ? 96e6 : undefined),
  top,
});
`;

/** A user's project with a cache of its own. `args` build its design on the iCEstick, whose chip loads fastest. */
export function project(cwd = scratchFolder()) {
  writeFileSync(join(cwd, 'sample.ts'), DESIGN_FILE);
  const env = { ...process.env, MARKSPACE_CACHE: join(cwd, 'cache') };
  const args = ['sample.ts', '--board', 'icestick'];
  return { cwd, env, args, build: (...more) => markspace(['build', ...args, ...more], { cwd, env }) };
}

/** A stand-in programmer, which notes its name and its arguments in `calls`, each ended by a zero byte. */
export function installProgrammer(folder, name, { status = 0, says = '' } = {}) {
  const script = `#!/bin/sh\nprintf '%s\\0' ${name} "$@" >> "\${0%/*}/calls"\nprintf '${says}'\nexit ${status}\n`;
  writeFileSync(join(folder, name), script, { mode: 0o755 });
}

import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { markspace, ROOT, scratchFolder } from '../helpers/tools.js';

/** Proves `subject`, in which `part` stands for the exports of a copy of `file`. `fault` replaces text in the copy. */
function proofOf(file, subject, fault) {
  const cwd = scratchFolder();
  const source = readFileSync(join(ROOT, 'src', file), 'utf8')
    .replaceAll("'../language/hdl/index.js'", "'markspace'")
    .replaceAll("from '.", `from '${dirname(join(ROOT, 'src', file))}/.`);
  expect(source).toContain(fault?.[0] ?? '');
  writeFileSync(join(cwd, 'part.ts'), fault ? source.replace(...fault) : source);
  const head = `import * as part from './part.js'; import * as checkers from '${join(ROOT, 'test/proofs/checkers.js')}';
    import { configure } from 'markspace'; import { stationOptions } from '${join(ROOT, 'src/radio/station/settings.js')}';
    import { builtInDesign } from 'markspace/circuits';
    const topOf = (design) => design.top(configure(design).settings);`;
  writeFileSync(join(cwd, 'proof.ts'), `${head}\nexport default ${subject};`);
  return { cwd, ...markspace(['prove', 'proof.ts', '--time-limit', fault ? '15' : '300'], { cwd }) };
}

const inReset = (name, fault) => [
  `${name} keys nothing in reset`,
  `radio/${name}/design.ts`,
  `checkers.silentInReset(topOf(part.${name}))`,
  fault,
];
const keyedAtPowerUp = ["=== 'low')),", "!== 'low')),"];

describe.each([
  [
    'the FIFO loses and reorders nothing',
    'parts/fifo.ts',
    'checkers.fifo(part.fifo)',
    ['m.next(readAddress, readAddress.increment())', 'm.next(readAddress, readAddress.decrement())'],
  ],
  [
    'the FIFO between clocks does the same',
    'parts/crossing.ts',
    'checkers.crossingFifo(part.crossingFifo)',
    ['0b11 <<', '0b10 <<'],
  ],
  [
    'each pulse crosses once',
    'parts/crossing.ts',
    'checkers.pulseCrossing(part.pulseCrossing)',
    ['seen.ne(before)', 'seen.gt(before)'],
  ],
  [
    'a byte from the flash waits until it is taken',
    'parts/spi-flash.ts',
    'checkers.spiFlash(part.spiFlash)',
    ['select(reading, io.read.valid.not(),', 'select(reading, 1,'],
  ],
  [
    'the station keys in one mode at a time',
    'radio/station/transmitters.ts',
    "part.transmitters(stationOptions(configure(await builtInDesign('station')).settings))",
    ['enable: inCw', 'enable: 1'],
  ],
  [
    "nothing reaches the flash outside the settings' sectors",
    'radio/station/flash/port.ts',
    'part.flashPort',
    ['Math.log2(SETTINGS_AREA.bytes) - BYTE.width', 'Math.log2(SETTINGS_AREA.bytes) - BYTE.width + 1'],
  ],
  inReset('keyer', keyedAtPowerUp),
  inReset('hell', keyedAtPowerUp),
  inReset('station', keyedAtPowerUp),
  inReset('rtty'),
])('%s', (_, file, subject, fault) => {
  test('is proved', () => {
    const { status, stdout, stderr } = proofOf(file, subject);
    expect([status, stdout, stderr]).toEqual([0, expect.stringMatching(/^\S+: proved/), expect.any(String)]);
  });

  if (!fault) return;
  test('and a planted fault fails with a trace', () => {
    const { cwd, status, stdout } = proofOf(file, subject, fault);
    const [, vcd] = /: failed \(in cycle[^]*?Replayed on the simulator: (.*)/.exec(stdout) ?? [];
    expect([status, stdout, existsSync(join(cwd, vcd ?? 'none'))]).toEqual([1, expect.any(String), true]);
  });
});

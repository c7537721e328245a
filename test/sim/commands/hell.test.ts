import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { fft } from '../../../sim/audio/fft.js';
import { ALL_CHARACTERS, CLASSIC, drawn, FELD } from '../../helpers/hell.js';
import { markspace, scratchFolder } from '../../helpers/tools.js';

function simHell(args, options = {}) {
  const cwd = options.cwd ?? scratchFolder();
  return { ...markspace(['sim', 'hell', ...args], { ...options, cwd }), read: (name) => readFileSync(join(cwd, name)) };
}

/** The part of a whole WAV file's power that lies within `widthHz`, centred on `toneHz`. */
function powerWithin(wav, toneHz, widthHz) {
  const [rateHz, count] = [wav.readUInt32LE(24), wav.readUInt32LE(40) / 2];
  const size = 2 ** Math.ceil(Math.log2(count));
  const [real, imaginary] = [new Float64Array(size), new Float64Array(size)];
  for (let index = 0; index < count; index++) real[index] = wav.readInt16LE(44 + 2 * index);
  fft(real, imaginary);
  let [inside, all] = [0, 0];
  for (let bin = 0; bin <= size / 2; bin++) {
    const power = real[bin] ** 2 + imaginary[bin] ** 2;
    all += power;
    if (Math.abs((bin * rateHz) / size - toneHz) <= widthHz / 2) inside += power;
  }
  return inside / all;
}

test.each([
  ['all 64 characters', ALL_CHARACTERS, 900, []],
  ['hyphens, which are all shortest pulses', '-'.repeat(12), 900, []],
  ['a call at tone=1500', 'CQ CQ DE N0CALL', 1500, ['--set', 'tone=1500', '--board', 'go-board']],
])('99%% of the WAV file’s power is within 350 Hz for %s', (_, text, toneHz, args) => {
  const wav = simHell([`--text=${text}`, '--wav', 'out.wav', ...args]).read('out.wav');
  expect(powerWithin(wav, toneHz, 350)).toBeGreaterThanOrEqual(0.99);
  expect(powerWithin(wav, toneHz, 100)).toBeLessThan(0.9);
});

test.each([
  ['feld', FELD],
  ['classic', CLASSIC],
])('the strip of raster=%s shows every cell of all 64 glyphs, twice', (name, raster) => {
  const result = simHell([`--text=${ALL_CHARACTERS}`, '--strip', 'out.png', '--set', `raster=${name}`]);
  expect(result).toMatchObject({ status: 0, stdout: `${ALL_CHARACTERS}\n`, stderr: '' });
  const { data, width, height } = decode(result.read('out.png'));
  const expected = Array.from({ length: raster.cells }, (_, row) =>
    [...ALL_CHARACTERS].map((character) => drawn(character, raster)[row]).join(''),
  );
  // Half a tone edge and the magnet's lag lift the print by 3 pixels.
  const inkAt = (column, row, line) => {
    const fromFoot = Math.floor(((raster.cells - row - 0.5) * height) / 2 / raster.cells) + 3;
    const [turns, y] = [Math.floor(fromFoot / (height / 2)), fromFoot % (height / 2)];
    return data[(height - 1 - (line * height) / 2 - y) * width + 4 * (column + 1 + turns - line)];
  };
  for (const line of [0, 1]) {
    const printed = expected.map((cells, row) =>
      Array.from(cells, (_, column) => (inkAt(column, row, line) > 127 ? '#' : '.')).join(''),
    );
    expect(printed).toEqual(expected);
  }
});

test('a UTF-16 file with CR LF and accents, and standard input, give the same tone as plain text', () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'in.txt'), Buffer.from('\ufeffZoë\r\n73', 'utf16le'));
  const plain = simHell(['--text', 'ZOE 73', '--wav', 'plain.wav'], { cwd }).read('plain.wav');
  expect(simHell(['in.txt', '--wav', 'file.wav'], { cwd }).read('file.wav').equals(plain)).toBe(true);
  expect(simHell(['--wav', 'pipe.wav'], { cwd, input: 'zoe\n73' }).read('pipe.wav').equals(plain)).toBe(true);
});

test('characters with no glyph are named on standard error, and an Escape among them stops nothing', () => {
  expect(simHell(['--text', 'A{\x1b€B'])).toMatchObject({
    status: 0,
    stdout: 'AB\n',
    stderr: 'Skipped for want of a Hell glyph: "{" "\\u001b" "€"\n',
  });
});

test.each([
  [['--text', 'A'.repeat(10_001), '--strip', 'out.png'], 'A strip holds 10000 characters at most.'],
  [['--text', 'A', '--wav', 'out.wav', '--strip', 'missing/out.png'], 'missing'],
  [['--text', 'A', '--wav', 'out.wav', '--set', 'message1=~'], 'message1 has "~"'],
  [['--text', 'A', '--wav', 'out', '--strip', './out'], 'the same file'],
])('bad input %# is refused, and leaves no file', (args, message) => {
  const cwd = scratchFolder();
  expect(simHell(args, { cwd })).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  expect(readdirSync(cwd)).toEqual([]);
});

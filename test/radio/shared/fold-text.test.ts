import { expect, test } from 'vitest';
import { plainText } from '../../../sim/plain-text.js';
import { configure } from '../../../src/fpga/design/index.js';
import { hell } from '../../../src/radio/hell/design.js';
import { keyingOf } from '../../../src/radio/keyer/morse.js';
import { foldText } from '../../../src/radio/shared/fold-text.js';
import { collect } from '../../helpers/audio.js';
import { markspace } from '../../helpers/tools.js';

test.each([
  ['CQ DE PAØXYZ K', 'CQ DE PA0XYZ K'],
  ['de paøxyz, wøaw', 'de pa0xyz, w0aw'],
  ['KØB 2EØABC DL1ABC/Ø PAØ/G4ABC VKØØA', 'K0B 2E0ABC DL1ABC/0 PA0/G4ABC VK00A'],
  ['599 ØØ1 JOØ1 N∅CALL', '599 001 JO01 N0CALL'],
  ['Søren på Ærø', 'Soren pa AEro'],
  ['RØDGRØD MED FLØDE', 'RODGROD MED FLODE'],
  ['brød og smør', 'brod og smor'],
  ['73 DE OZØABC I KØBENHAVN', '73 DE OZ0ABC I KOBENHAVN'],
])('%s is sent as %s', (text, plain) => {
  expect(foldText(text)).toBe(plain);
});

test('a call sign that is parted between two pieces of a pipe keeps its zero', async () => {
  expect((await collect(plainText(['DE P', 'AØ', 'XYZ K']))).join('')).toBe('DE PA0XYZ K');
});

test('a setting has the zero too, and says what stands in for a letter', () => {
  expect(keyingOf('PAØXYZ')).toEqual(keyingOf('PA0XYZ'));
  const { notes } = configure(hell, { settings: { callsign: 'PAØXYZ', message1: 'Søren' } });
  expect(notes.filter((note) => note.includes('is sent'))).toEqual(['message1 is sent with o for ø.']);
});

test.each(['bas2', 'rtty', 'hell', 'keyer'])(
  'sim %s sends the zero, and names the letter that it replaced',
  (design) => {
    const { stdout, stderr } = markspace(['sim', design, '--text', 'PAØX Ærø']);
    expect([stdout.trim().toUpperCase(), stderr]).toEqual(['PA0X AERO', 'Sent AE for Æ, o for ø.\n']);
  },
);

test('a bracket that is no part of a prosign is named, and joins no letters', () => {
  const { stdout, stderr } = markspace(['sim', 'keyer', '--text', 'A<EE B <SK>']);
  expect([stdout, stderr]).toEqual(['AEE B <SK>\n', 'Skipped for want of a Morse code: "<"\n']);
});

test('a script warns of text that it takes for a comment, and has a way to send it', () => {
  const run = (design, script) => markspace(['sim', design, '--script', '-'], { input: script });
  expect(run('keyer', 'type NR #1 OK\ntype K # over')).toMatchObject({
    stdout: 'NR K\n',
    stderr:
      'Standard input, line 1: "#1 OK" is a comment, and is not sent. To send it, start the line with "literal type".\n',
  });
  expect(run('keyer', 'literal type NR #1 <')).toMatchObject({
    stdout: 'NR 1\n',
    stderr: 'Standard input, line 1: Skipped for want of a Morse code: "#" "<"\n',
  });
  expect(run('station', 'literal type NR #1 OK')).toMatchObject({
    stdout: expect.stringContaining('NR #1 OK'),
    stderr: '',
  });
});

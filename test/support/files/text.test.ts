import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decodeText, readText, streamText } from '../../../src/support/files/text.js';
import { scratchFolder } from '../../helpers/tools.js';

const TEXT = 'Grüße “73” – 5 €\nde N0CALL\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');
const FORMS = {
  'UTF-8': Buffer.from(TEXT),
  'UTF-8 with a mark': Buffer.from(`\uFEFF${TEXT}`),
  'UTF-16 LE': utf16(`\uFEFF${TEXT}`),
  'UTF-16 BE': utf16(`\uFEFF${TEXT}`).swap16(),
  'UTF-16 LE without a mark': utf16(TEXT),
  'UTF-16 BE without a mark': utf16(TEXT).swap16(),
  'Windows-1252': Buffer.from('Gr\xFC\xDFe \x9373\x94 \x96 5 \x80\nde N0CALL\n', 'latin1'),
  'CR LF': Buffer.from(TEXT.replaceAll('\n', '\r\n')),
  CR: Buffer.from(TEXT.replaceAll('\n', '\r')),
  'CR CR LF': Buffer.from(TEXT.replaceAll('\n', '\r\r\n')),
};

function fileOf(bytes) {
  const path = join(scratchFolder(), 'page.txt');
  writeFileSync(path, bytes);
  return path;
}

async function joined(pieces) {
  let text = '';
  for await (const piece of pieces) text += piece;
  return text;
}

async function* inPieces(bytes, size) {
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}

describe.each(Object.entries(FORMS))('%s', (_, bytes) => {
  test('reads as the same text', async () => {
    expect(readText(fileOf(bytes))).toBe(TEXT);
    expect(await joined(streamText(fileOf(bytes)))).toBe(TEXT);
  });

  test('does not depend on where the pieces break', async () => {
    for (let size = 1; size < 12; size++) expect(await joined(decodeText(inPieces(bytes, size), 'page'))).toBe(TEXT);
  });
});

test('any UTF-8 text survives being cut anywhere', async () => {
  const texts = fc.string({ unit: 'grapheme' }).filter((text) => !/[\r\uFEFF]/.test(text) && !text.includes('\uFFFD'));
  const property = fc.asyncProperty(texts, fc.integer({ min: 1, max: 9 }), async (text, size) => {
    expect(await joined(decodeText(inPieces(Buffer.from(text), size), 'page'))).toBe(text);
  });
  await fc.assert(property, { seed: 1 });
});

test('a Windows-1252 letter as the last byte is kept', () => {
  expect(readText(fileOf(Buffer.from('caf\xE9', 'latin1')))).toBe('café');
});

test('a stray byte or NUL spoils nothing else', () => {
  expect(readText(fileOf(Buffer.concat([Buffer.from('Grüße\0 '), Buffer.of(0xff)])))).toBe('Grüße \uFFFD');
});

test('Windows-1252 stays so where two of its bytes happen to be valid UTF-8', () => {
  expect(readText(fileOf(Buffer.from('\x84Gru\xDF\x93 f\xFCr', 'latin1')))).toBe('„Gruß“ für');
});

test('blank lines stay, whatever ends them', () => {
  expect(readText(fileOf('a\r\rb\r\n\r\nc\n\n'))).toBe('a\n\nb\n\nc\n\n');
});

test('an empty file is empty text', () => {
  expect(readText(fileOf(''))).toBe('');
});

test('a missing file, a folder, a binary file and a huge one are refused with the reason', () => {
  const folder = scratchFolder();
  expect(() => streamText(join(folder, 'none'))).toThrow(/Cannot read .*none: there is no such file\./);
  expect(() => readText(folder)).toThrow('it is a folder');
  expect(() => readText(fileOf(Buffer.from('\x89PNG\r\n\x1A\n\0\0\0\rIHDR', 'latin1')))).toThrow('is not text');
  expect(() => readText(fileOf('x'.repeat(2 ** 20 + 1)), 2 ** 20)).toThrow('larger than the limit of 1 MB');
});

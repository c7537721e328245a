import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { SerialPort } from '../../../src/support/files/serial-port.js';
import { collect } from '../../helpers/audio.js';
import { pseudoTerminal } from '../../helpers/serial.js';
import { lacks, scratchFolder } from '../../helpers/tools.js';

const EVERY_BYTE = Uint8Array.from({ length: 256 }, (_, byte) => byte);

describe.skipIf(lacks('socat'))('on a pseudo-terminal', () => {
  test('every byte goes there and back unchanged, XOFF and line ends too', async () => {
    const { path, far } = await pseudoTerminal();
    far.stdout.pipe(far.stdin);
    const port = await SerialPort.open(path, { baud: 1200, stopBits: 2 });
    await port.write(EVERY_BYTE);
    const back = [];
    for await (const bytes of port.received()) if (back.push(...bytes) >= 256) await port.close();
    expect(back).toEqual([...EVERY_BYTE]);
  });

  test('reading ends when the other end goes away, and writing then fails in words', async () => {
    const { path, far } = await pseudoTerminal();
    const port = await SerialPort.open(path, { baud: 115_200 });
    const reading = collect(port.received());
    far.kill();
    expect(await reading).toEqual([]);
    await expect(port.write(EVERY_BYTE)).rejects.toThrow('Was it unplugged?');
    await port.close();
  });

  test('a port that is in use is refused', async () => {
    const { path } = await pseudoTerminal();
    const port = await SerialPort.open(path, { baud: 115_200 });
    await expect(SerialPort.open(path, { baud: 115_200 })).rejects.toThrow('another program has it open');
    await port.close();
  });
});

test('a missing port and an ordinary file are each named as such', async () => {
  const path = join(scratchFolder(), 'port');
  await expect(SerialPort.open(path, { baud: 115_200 })).rejects.toThrow('there is no such port');
  writeFileSync(path, '');
  await expect(SerialPort.open(path, { baud: 115_200 })).rejects.toThrow('it is not a serial port');
});

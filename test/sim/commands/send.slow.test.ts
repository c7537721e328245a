import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { pseudoTerminal } from '../../helpers/serial.js';
import { EXECUTABLE, lacks, markspace, scratchFolder } from '../../helpers/tools.js';

const [XON, XOFF, ESCAPE] = ['\x11', '\x13', '\x1b'];

/** A stand-in for a board, which sends 8 characters in 5 ms and asks for a pause as the designs do. */
async function sending(text, { echo = true, stopsAfter = Infinity, args = [] } = {}) {
  const { path, far } = await pseudoTerminal();
  const board = { queue: '', sent: '', fullest: 0, isPaused: false };
  far.stdout.on('data', (bytes) => {
    board.fullest = Math.max(board.fullest, (board.queue += bytes).length);
    if (board.queue.length >= 1024 && !board.isPaused) far.stdin.write(XOFF);
    board.isPaused ||= board.queue.length >= 1024;
  });
  const timer = setInterval(() => {
    const piece = board.sent.length < stopsAfter ? board.queue.slice(0, 4) : '';
    [board.sent, board.queue] = [board.sent + piece, board.queue.slice(piece.length)];
    if (echo) far.stdin.write(piece.toUpperCase());
    if (board.queue.length < 960 && board.isPaused) far.stdin.write(XON);
    board.isPaused &&= board.queue.length >= 960;
  }, 5);
  onTestFinished(() => clearInterval(timer));
  const file = join(scratchFolder(), 'letter.txt');
  writeFileSync(file, text);
  const child = spawn(process.execPath, [EXECUTABLE, 'send', file, '--port', path, ...args]);
  const said = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (bytes) => (said[name] += bytes));
  return { board, child, far, ended: once(child, 'close').then(([status]) => ({ status, ...said })) };
}

const LETTER = 'the quick brown fox 73\n'.repeat(150);

describe.skipIf(lacks('socat'))('send', () => {
  test('ends only when the last character has gone out, and sends no control character', async () => {
    const { board, ended } = await sending(`${LETTER.slice(0, 500)}\x1bPAØXYZ`);
    const { status, stdout, stderr } = await ended;
    expect([status, board.sent]).toEqual([0, `${LETTER.slice(0, 500)}PA0XYZ`]);
    expect([stdout, stderr]).toEqual([board.sent.toUpperCase(), 'Skipped for want of an ASCII code: "\\u001b"\n']);
  });

  test('obeys XOFF when there is no echo to go by', async () => {
    const { board, ended } = await sending(LETTER.repeat(2), { echo: false });
    expect(await ended).toMatchObject({ status: 0, stderr: expect.stringContaining('echoed none') });
    expect(board.sent + board.queue).toBe(LETTER.repeat(2));
    expect(board.fullest).toBeLessThan(2048);
  });

  test('sends no more to a board that was stopped', async () => {
    const { board, ended } = await sending(LETTER, { stopsAfter: 40, args: ['--wait', '1'] });
    expect(await ended).toMatchObject({ status: 1, stderr: expect.stringContaining('stopped before the end') });
    expect(board.fullest).toBeLessThan(1024);
  });

  test('Ctrl-C sends Escape, which stops the transmitter', async () => {
    const { board, child, ended } = await sending(LETTER, { stopsAfter: 40 });
    await once(child.stdout, 'data');
    child.kill('SIGINT');
    expect((await ended).status).toBe(130);
    await vi.waitUntil(() => (board.sent + board.queue).endsWith(ESCAPE), { timeout: 20_000 });
  });

  test('says so when the port goes away', async () => {
    const { child, far, ended } = await sending(LETTER, { stopsAfter: 40 });
    await once(child.stdout, 'data');
    far.kill();
    expect(await ended).toMatchObject({ status: 1, stderr: expect.stringContaining('unplugged') });
  });
});

test('send needs a port', () => {
  expect(markspace(['send', '--text', 'CQ'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--port /dev/ttyUSB1'),
  });
});

import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { encodeWav } from '../../../sim/audio/wav-writer.js';
import { signalOf } from '../../helpers/rtty.js';
import { readPng } from '../../helpers/screen.js';
import { markspace, scratchFolder } from '../../helpers/tools.js';

function simRtty(args, files = {}, options = {}) {
  const cwd = options.cwd ?? scratchFolder();
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(cwd, name), bytes);
  return { ...markspace(['sim', 'rtty', ...args], { cwd, ...options }), cwd };
}

test('what it sends it copies again, with a picture of the screen and of the tuning cross', () => {
  const sent = simRtty(['--text', 'cq 599 100%\ndé k', '--wav', 'cq.wav', '--set', 'ptt_tail=200']);
  const text = 'CQ 599 100\nDE K\n';
  expect(sent).toMatchObject({
    status: 0,
    stdout: text,
    stderr: 'Sent e for é.\nSkipped for want of a Baudot code: "%"\n',
  });

  const { cwd } = sent;
  const copied = simRtty(['cq.wav', '--screen', 'screen.png', '--scope', 'cross.png', '--vcd', 'cq.vcd'], {}, { cwd });
  expect(copied).toMatchObject({ status: 0, stdout: text, stderr: '' });
  expect(readPng(readFileSync(join(cwd, 'screen.png')))[0].trim()).toBe('CQ 599 100 DE K');
  expect(readFileSync(join(cwd, 'cq.vcd'), 'utf8')).toContain(' line_out $end');

  const { width, data } = decode(readFileSync(join(cwd, 'cross.png')));
  const glowAround = (x, y) => {
    const isNear = (index) => Math.hypot((index % width) / width - x, Math.floor(index / width) / width - y) < 0.06;
    return Math.max(...data.filter((_, index) => isNear(index)));
  };
  for (const [x, y] of [
    [0.1, 0.5],
    [0.9, 0.5],
    [0.5, 0.1],
    [0.5, 0.9],
  ])
    expect(glowAround(x, y)).toBeGreaterThan(200);
  expect(glowAround(0.15, 0.15)).toBeLessThan(40);
});

test('--tune works on a pipe, and overrides reverse', () => {
  const input = encodeWav(signalOf('RYRY DE N0CALL', { markHz: 1445, spaceHz: 1275, baud: 75 }), 8000);
  const { status, stdout, stderr } = simRtty(['-', '--tune', '--set', 'reverse=true'], {}, { input });
  expect({ status, stdout }).toEqual({ status: 0, stdout: 'RYRY DE N0CALL\n' });
  expect(stderr).toMatch(/--set mark=144\d --set space=127\d --set baud=75 --set reverse=false\n$/);
});

test('silence copies nothing and gets a hint', () => {
  const result = simRtty(['in.wav'], { 'in.wav': encodeWav(new Float32Array(4000), 8000) });
  expect(result).toMatchObject({ status: 0, stdout: '', stderr: expect.stringContaining('The audio is silent') });
});

test('local_loop is named as the reason that nothing copies', () => {
  const result = simRtty(['in.wav', '--set', 'local_loop=on'], { 'in.wav': encodeWav(signalOf('RY'), 8000) });
  expect(result).toMatchObject({ status: 0, stdout: '', stderr: expect.stringContaining('With local_loop on') });
});

test('a file that is not audio is refused, and leaves no picture', () => {
  const { cwd, ...result } = simRtty(['in.wav', '--scope', 'cross.png', '--screen', 'screen.png'], {
    'in.wav': 'RYRY',
  });
  expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('in.wav is not audio') });
  expect(readdirSync(cwd)).toEqual(['in.wav']);
});

test('an output is never written over the input', () => {
  const wav = encodeWav(signalOf('RY'), 8000);
  const { cwd, status } = simRtty(['in.wav', '--scope', './in.wav'], { 'in.wav': wav });
  expect(status).toBe(2);
  expect(readFileSync(join(cwd, 'in.wav')).equals(wav)).toBe(true);
});

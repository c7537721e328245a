import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { withFldigi } from '../../../bench/peers/fldigi.js';
import { encodeWav } from '../../../sim/audio/wav-writer.js';
import { writeWhole } from '../../../src/support/files/atomic.js';
import { pseudoTerminal } from '../../helpers/serial.js';
import { EXECUTABLE, lacks, runTool, scratchFolder } from '../../helpers/tools.js';
import { edgesInVcd } from '../../helpers/vcd.js';

const PATIENCE = { timeout: 90_000, interval: 100 };

/** `sim station` on a port, until `stop` presses Ctrl-C. */
async function liveStation(port, ...args) {
  const child = spawn(process.execPath, [EXECUTABLE, 'sim', 'station', '--serial', port, ...args]);
  onTestFinished(() => void child.kill('SIGKILL'));
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (text) => (output[name] += text));
  await vi.waitUntil(() => output.stderr.includes('Ctrl-C ends it'), PATIENCE);
  const stop = async () => child.kill('SIGINT') && (await once(child, 'exit'))[0];
  return { output, stop };
}

/** What a transmitter on a pin would send: `toneAt` gives the pitch for the pin's level, or 0 for silence. */
function onTheAir(edges, toneAt, rateHz) {
  let [passed, phase] = [0, 0];
  const start = edges[0] - 0.25;
  const samples = new Float32Array(Math.ceil((edges.at(-1) - start + 2) * rateHz)).map((_, at) => {
    while (edges[passed] <= start + at / rateHz) passed++;
    const hz = toneAt(passed % 2);
    return hz && 0.5 * Math.sin((phase += (2 * Math.PI * hz) / rateHz));
  });
  return encodeWav(samples, rateHz);
}

test.skipIf(lacks('socat'))(
  'a terminal works the station through a pseudo-terminal, and what it saves is kept',
  async () => {
    const [flash, wav] = ['flash.bin', 'sent.wav'].map((name) => join(scratchFolder(), name));
    for (const [typed, answer] of [
      ['\x03serial 77\r\x03save\r', 'SAVED'],
      ['\x03serial\r', 'SERIAL=77'],
    ]) {
      const { path, far } = await pseudoTerminal();
      let heard = '';
      far.stdout.on('data', (text) => (heard += text));
      const { stop } = await liveStation(path, '--flash', flash, '--wav', wav);
      far.stdin.write(typed);
      await vi.waitUntil(() => heard.includes(answer), PATIENCE);
      expect([await stop(), existsSync(wav)]).toEqual([0, true]);
    }
  },
);

/** Has fldigi open the station as its WinKeyer and send `text`. Gives the edges of a pin, by its name. */
async function sentByFldigi(modem, text) {
  const folder = scratchFolder();
  const [logger, port, vcd] = ['logger', 'station', 'pins.vcd'].map((name) => join(folder, name));
  const cable = spawn(
    'socat',
    [logger, port].map((link) => `PTY,link=${link},rawer`),
  );
  onTestFinished(() => void cable.kill());
  await vi.waitUntil(() => existsSync(logger) && existsSync(port), PATIENCE);
  const { output, stop } = await liveStation(port, '--set', 'host=winkeyer', '--vcd', vcd);

  const preferences = { WK_serial_port_name: logger, WK_online: 1, WKFSK_mode: Number(modem === 'RTTY') };
  await withFldigi({ modem, carrierHz: 1500, preferences }, async (ask) => {
    expect(await ask('text.get_rx', 0, Number(await ask('text.get_rx_length')))).toMatch(/version 31/i);
    await ask('text.add_tx', `${text}^r`);
    await ask('main.tx');
    await vi.waitUntil(() => output.stdout.replaceAll(' ', '').includes(text.replaceAll(' ', '')), PATIENCE);
    await pause(4000);
  });
  expect(await stop()).toBe(0);
  return (pin) => edgesInVcd(readFileSync(vcd, 'utf8'), pin);
}

describe.skipIf(lacks('socat', 'fldigi', 'Xvfb', 'minimodem', 'multimon-ng', 'sox'))(
  'through the WinKeyer port',
  () => {
    test("fldigi's Morse is read from key_out by multimon-ng", async () => {
      const edgesOf = await sentByFldigi('CW', 'CQ TEST N0CALL');
      const [wav, raw] = ['air.wav', 'air.raw'].map((name) => join(scratchFolder(), name));
      writeWhole(
        wav,
        onTheAir(edgesOf('key_out'), (isDown) => isDown * 700, 22_050),
      );
      runTool('sox', [wav, '-e', 'signed', '-b', '16', raw]);
      // fldigi sends at 18 WPM. It makes a word space by waiting, so the machine's load decides where spaces fall.
      const read = runTool('multimon-ng', ['-q', '-a', 'MORSE_CW', '-d', '67', '-g', '67', '-y', '-t', 'raw', raw]);
      expect(read.replace(/\s/g, '')).toBe('CQTESTN0CALL');
    });

    test("fldigi's RTTY is read from fsk_out by minimodem", async () => {
      const [text, wav] = ['CQ TEST N0CALL 599 001', join(scratchFolder(), 'air.wav')];
      const edgesOf = await sentByFldigi('RTTY', text);
      writeWhole(
        wav,
        onTheAir(edgesOf('fsk_out'), (isSpace) => (isSpace ? 2295 : 2125), 48_000),
      );
      expect(runTool('minimodem', ['--rx', '-q', '-f', wav, '-M', '2125', '-S', '2295', 'rtty'])).toContain(text);
      expect(edgesOf('ptt_out')).toHaveLength(2);
    });
  },
);

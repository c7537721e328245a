import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { beforeAll, describe, expect, test } from 'vitest';
import { encodeWav } from '../../sim/audio/wav-writer.js';
import { morseSignal } from '../../sim/radio/morse-signal.js';
import { fitTone } from '../helpers/audio.js';
import { click, downloadOf, go, hostedWorkbench, sees, seriousAxeFindings } from '../helpers/browser.js';
import { lacks, markspace, runTool, scratchFolder } from '../helpers/tools.js';

const file = (name, contents) => ({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(contents) });
const choose = (page, design) => page.getByRole('radio', { name: new RegExp(`^${design}`) }).check();

async function edit(page, change) {
  const editor = page.getByRole('textbox', { name: 'TypeScript source' });
  await editor.click();
  await page.keyboard.press('Control+A');
  await page.keyboard.insertText(change(readFileSync(new URL('../../web/starter.ts', import.meta.url), 'utf8')));
}

/** Keeps all that the radio sends to the loudspeaker in `heard`. */
function tapLoudspeaker() {
  const { postMessage } = MessagePort.prototype;
  globalThis.heard = [];
  MessagePort.prototype.postMessage = function (message, ports) {
    if (message !== null) return postMessage.call(this, message, ports);
    ports[0].onmessage = ({ data }) => globalThis.heard.push(...data);
  };
}

/** A serial port that answers each line in capitals. */
function mockSerialPort() {
  let board;
  const port = {
    open: async (options) => void (globalThis.opened = options),
    close: async () => {},
    readable: new ReadableStream({ start: (controller) => void (board = controller) }),
    writable: new WritableStream({
      write: (bytes) => board.enqueue(new TextEncoder().encode(new TextDecoder().decode(bytes).toUpperCase())),
    }),
  };
  Object.defineProperty(navigator, 'serial', { value: { requestPort: async () => port } });
}

describe.skipIf(lacks('chromium', 'minimodem'))('the workbench', () => {
  let [host, visit] = [];
  beforeAll(async () => {
    const workbench = await hostedWorkbench();
    ({ host, visit } = workbench);
    return workbench.close;
  });

  test('has no file over 25 MiB, and its first view is under 1 MB compressed', async () => {
    const sizes = readdirSync(host.folder, { recursive: true }).map((name) => statSync(join(host.folder, name)).size);
    expect(Math.max(...sizes)).toBeLessThan(25 * 2 ** 20);
    await sees(await visit(), 'The mode at power-up');
    const compressed = [...new Set(host.requests)].map(
      (name) => gzipSync(readFileSync(join(host.folder, name))).length,
    );
    expect(compressed.reduce((sum, size) => sum + size)).toBeLessThan(1e6);
  });

  test("builds the command line's bytes, and then a new call sign with no synthesis", async () => {
    const cwd = scratchFolder();
    const page = await visit();
    await choose(page, 'keyer');
    await page.getByLabel('Board', { exact: true }).selectOption('icestick');
    for (const call of ['PAØXYZ', 'N0CALL']) {
      await go(page, 'Choose');
      await page.getByLabel('Call sign', { exact: true }).fill(call);
      writeFileSync(join(cwd, 'markspace.json'), await downloadOf(page, 'Save settings'));
      host.requests = [];
      await go(page, 'Build it');
      await click(page, 'Build the bitstream');
      const bytes = await downloadOf(page, 'Download keyer.bin');
      expect(markspace(['build', 'keyer', '--config', 'markspace.json', '--out', '.'], { cwd }).status).toBe(0);
      expect(bytes.equals(readFileSync(join(cwd, 'keyer.bin')))).toBe(true);
      expect(JSON.parse(readFileSync(join(cwd, 'report.json'), 'utf8')).settings.message1).toContain(call);
      const fetched = host.requests.join(' ').match(/yosys-[^/]*\/bundle|chipdb-\w+/g) ?? [];
      expect([...new Set(fetched.map((name) => name.replace(/-\d+\..*/, '')))].sort()).toEqual(
        call === 'N0CALL' ? [] : ['chipdb-1k', 'yosys'],
      );
    }
    await sees(page, 'iceprog keyer.bin');
  });

  test('says when a download fails, can cancel a build, and keeps the settings', async () => {
    const page = await visit('', { expected: /404/ });
    await page.getByLabel('Call sign', { exact: true }).fill('<b>N0CALL');
    await go(page, 'Build it');
    host.refuses = /yosys\.core/;
    await click(page, 'Build the bitstream');
    await sees(page, 'could not be downloaded');
    host.refuses = undefined;
    await click(page, 'Build the bitstream');
    await sees(page, 'Synthesising');
    await click(page, 'Cancel');
    await go(page, 'Choose');
    await page.reload();
    expect(await page.getByLabel('Call sign', { exact: true }).inputValue()).toBe('<b>N0CALL');
  });

  test('loads a config file in UTF-16, and names what is wrong with a setting or a file', async () => {
    const page = await visit();
    const load = (...args) => page.getByLabel('Load settings').setInputFiles(file(...args));
    await load('shack.json', Buffer.from('\ufeff{ "Board": "iCEstick", "WPM": 28, /* fast */ }', 'utf16le'));
    await sees(page, 'station will probably not fit the iCEstick');
    await load('bad.json', '{ "wmp": 3 }');
    await sees(page, 'No design has the setting "wmp". Did you mean wpm');
    expect(await page.getByLabel('wpm', { exact: true }).inputValue()).toBe('28');
    await page.getByLabel('wpm', { exact: true }).fill('fast');
    await sees(page, 'wpm takes a whole number');
  });

  test('copies a made signal and a dropped recording, and explains a bad file and a refused microphone', async () => {
    const path = join(scratchFolder(), 'call.wav');
    runTool('minimodem', ['--tx', '-f', path, 'rtty'], { input: 'RYRY DE X1TEST 599\n' });
    const page = await visit('#try');
    await click(page, 'Put a signal on the band');
    await sees(page.getByRole('log'), 'CQ DE N0CALL');
    const drop = (bytes) =>
      page.evaluate(
        (contents) => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([new Uint8Array(contents)], 'dropped.wav'));
          document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
        },
        [...bytes],
      );
    await drop(Buffer.from('no audio'));
    await sees(page, 'dropped.wav is not audio');
    await click(page, 'Listen to the sound card');
    await sees(page, "The sound card's input is not available");
    await drop(readFileSync(path));
    await click(page, 'Tune to it');
    await sees(page.getByRole('log'), 'DE X1TEST 599');
    expect(await page.getByRole('log').innerText()).not.toContain('N0CALL');
    await page.waitForFunction(() =>
      document
        .querySelector('canvas')
        .getContext('2d')
        .getImageData(0, 0, 640, 480)
        .data.some((level, at) => at % 4 === 1 && level > 0),
    );
  });

  test('in Morse and Hell the made signal is of that mode, and a Morse recording is tuned to', async () => {
    const page = await visit('#try');
    await click(page, 'Hell');
    await sees(page.getByRole('log'), 'HELL BAUD');
    await click(page, 'Put a signal on the band');
    await page.waitForFunction(() => {
      const { data } = document.querySelector('canvas').getContext('2d').getImageData(0, 368, 640, 48);
      return data.filter((level, at) => at % 4 === 1 && level > 0).length > 1000;
    });
    await click(page, 'Morse');
    await sees(page.getByRole('log'), 'CW BAUD');
    await click(page, 'Put a signal on the band');
    await sees(page.getByRole('log'), 'CQ CQ');
    const recording = encodeWav(morseSignal('DE X1TEST', { toneHz: 620, wpm: 30 }), 8000);
    await page.getByLabel('Play a recording').setInputFiles(file('morse.wav', recording));
    await sees(page, /The strongest signal is at 6[12]\d Hz/);
    await click(page, 'Tune to it');
    await sees(page.getByRole('log'), 'X1TEST');
    expect(await page.getByRole('log').innerText()).toContain('DE X1TEST');
  });

  test('a squeeze of the paddle sounds an A at 700 Hz and 20 WPM', async () => {
    const page = await visit('', { before: tapLoudspeaker });
    await choose(page, 'keyer');
    await go(page, 'Try it');
    await page.waitForFunction(() => globalThis.heard.length > 20_000);
    const rate = await page.evaluate(async () => {
      for (const [type, key] of [
        ['down', 'Left'],
        ['down', 'Right'],
        ['up', 'Left'],
        ['up', 'Right'],
      ]) {
        dispatchEvent(new KeyboardEvent(`key${type}`, { key: `Arrow${key}` }));
        await new Promise((resume) => setTimeout(resume, key === 'Right' && type === 'down' ? 20 : 0));
      }
      return new AudioContext().sampleRate;
    });
    const before = await page.evaluate(() => globalThis.heard.length);
    await page.waitForFunction((length) => globalThis.heard.length > length, before + rate);
    const heard = await page.evaluate(() => globalThis.heard);
    const step = Math.round(rate / 100);
    const levels = Array.from(
      { length: heard.length / step },
      (_, at) => fitTone(heard.slice(at * step, (at + 1) * step), 700, rate).amplitude,
    );
    const keyed = levels.map((level) => (level > Math.max(...levels) / 2 ? '=' : '.')).join('');
    expect(keyed).toMatch(/^\.+={5,7}\.{5,7}={17,19}\.+$/);
  });

  test('the playground shows a width error at its line, and then the new Verilog and waves, a proof and a comparison', async () => {
    const page = await visit('#playground');
    const waves = page.locator('.waves');
    await sees(waves, /^10$/);
    await edit(page, (text) => text.replace('.add(4).saturate(level.shape)', '.add(5)'));
    await sees(page, /Line 12: level is unsigned\(4\), and cannot hold/);
    expect(await page.locator('.cm-lintRange-error').first().innerText()).toContain('m');
    await edit(page, (text) =>
      text.replace('m.drive(io.led, phase.lt(level))', 'm.drive(io.led, pressed && phase.lt(level))'),
    );
    await sees(page, /Line 13: JavaScript's &&/);
    await edit(page, (text) => text.replace('.add(4).saturate', '.add(7).wrap'));
    await sees(page.getByRole('textbox', { name: 'Generated Verilog' }), /'d7/);
    await sees(waves, /^9$/);
    await click(page, 'Prove');
    await sees(page, /never_dark: failed/);
    await click(page, 'Compare with the last version');
    await sees(page, /dimmer_core: differs/);
  });

  test("a link's code waits for a click, reaches neither storage nor network, and can be stopped", async () => {
    const author = await visit('#playground', { expected: /Content Security Policy/ });
    const spy = `declare const self: any, location: any;
      const tried = (reach: () => unknown) => { try { reach(); return 'reached'; } catch { return 'refused'; } };
      const request = new self.XMLHttpRequest();
      request.open('GET', ${JSON.stringify(new URL('icon.svg?spy', author.url()).href)}, false);
      const found = [() => request.send(), () => self.indexedDB.open('markspace'), () => self.caches.keys()].map(tried);\n`;
    await edit(
      author,
      (text) => spy + text.replace('for (const level', 'console.log(found.join(" ")); for (const level'),
    );
    await sees(author, 'refused refused refused');
    await click(author, 'Make a link');
    const [fragment] = (await author.locator('.report', { hasText: '#playground/' }).innerText()).match(
      /#playground\/\S+/,
    );

    const page = await visit(fragment, { expected: /Content Security Policy/ });
    await sees(page, 'has not been run');
    expect(host.requests).not.toContain('sources.json');
    await click(page, 'Run it');
    await sees(page, 'refused refused refused');
    expect(host.requests).not.toContain('icon.svg?spy');
    await edit(page, (text) => `${text}\nwhile (Date.now() > 0);`);
    await sees(page, 'Running');
    await page.getByText(/^[2-9] s$/).waitFor();
    await click(page, 'Stop');
    await edit(page, (text) => text.replace('.add(4)', '.add(7)'));
    await sees(page.locator('.waves'), /^9$/);
  });

  test('works a serial port', async () => {
    const page = await visit('#work', { before: mockSerialPort });
    await click(page, 'Connect');
    await page.getByLabel('Text to send').fill('cq de PAØXYZ <b>');
    await click(page, 'Send');
    await sees(page.getByRole('log'), 'CQ DE PA0XYZ <B>');
    expect(await page.evaluate(() => globalThis.opened)).toEqual({ baudRate: 115_200 });
    await click(page, 'Disconnect');
    await sees(page, /^Connect$/);
    await go(page, 'Choose');
    await page.getByLabel('host', { exact: true }).selectOption('winkeyer');
    await go(page, 'Work it');
    await sees(page, 'belongs to your logging program');
    expect(await page.getByRole('button', { name: 'Connect' }).isDisabled()).toBe(true);
  });

  test.each([
    ['light', 1280],
    ['dark', 390],
  ])('every view fits and has no serious axe finding, %s and %i wide', async (colorScheme, width) => {
    const page = await visit('', { colorScheme, viewport: { width, height: 800 } });
    const views = {
      Choose: 'The mode at power-up',
      'Try it': 'Receive',
      'Wire it': 'key_out',
      'Build it': 'first build',
      'Work it': 'Connect',
      Playground: 'Zoom in',
    };
    for (const [view, text] of Object.entries(views)) {
      await go(page, view);
      await sees(page, text);
      expect([view, await seriousAxeFindings(page)]).toEqual([view, []]);
      expect([view, await page.evaluate(() => document.documentElement.scrollWidth)]).toEqual([view, width]);
    }
  });
});

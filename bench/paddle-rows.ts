// How soon the workbench sounds a paddle, in Chromium.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { chromium, type Page } from 'playwright-core';
import { PACKAGE_ROOT } from '../src/support/files/package.js';
import { run } from './peers/run.js';
import { median, type Group, type Row } from './row.js';

const PRESSES = { usual: 21, quick: 3 };
/** 50 ms is a dot at 24 WPM. */
const LIMIT = { beside: 'The limit', theirs: 50, unit: 'ms' } as const;

type Tapped = typeof globalThis & { tap: AnalyserNode };

/** Runs in the page. It keeps the last 0.7 s of what the radio's worklet plays. */
function tapLoudspeaker(): void {
  globalThis.AudioWorkletNode = class extends AudioWorkletNode {
    constructor(context: BaseAudioContext, name: string, options?: AudioWorkletNodeOptions) {
      super(context, name, options);
      (globalThis as Tapped).tap = new AnalyserNode(context, { fftSize: 32_768 });
      this.connect((globalThis as Tapped).tap);
    }
  };
}

/** Runs in the page. Gives the milliseconds, on the audio clock, from a key to the first sample of its tone. */
async function delayOfOnePress(): Promise<number> {
  const { tap } = globalThis as Tapped;
  const { context } = tap;
  const samples = new Float32Array(tap.fftSize);
  const pause = (time: number): Promise<void> => new Promise((resume) => setTimeout(resume, time));
  await pause(800);
  const pressed = context.currentTime;
  dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowLeft' }));
  await pause(30);
  dispatchEvent(new KeyboardEvent('keyup', { key: 'ArrowLeft' }));
  await pause(300);
  tap.getFloatTimeDomainData(samples);
  const first = samples.findIndex((sample) => Math.abs(sample) > 0.02);
  return first < 0 ? Infinity : 1000 * (context.currentTime - (samples.length - first) / context.sampleRate - pressed);
}

async function delaysOf(page: Page, design: string, presses: number): Promise<number[]> {
  await page.getByRole('radio', { name: new RegExp(`^${design}`) }).check();
  await page.getByRole('navigation').getByRole('link', { name: 'Try it' }).click();
  await page.getByRole('button', { name: /^Dot/ }).waitFor();
  if (design === 'station') await page.getByRole('button', { name: 'Morse' }).click();
  await page.waitForTimeout(3000);
  const delays: number[] = [];
  while (delays.length < presses) delays.push(await page.evaluate(delayOfOnePress));
  return delays;
}

export const paddleRows: Group = {
  name: 'paddle',
  async *rows({ quick }): AsyncIterable<Row> {
    const browser = await chromium.launch({ executablePath: run(['which', 'chromium']).trim() });
    const server = spawn(process.execPath, [join(PACKAGE_ROOT, 'bin', 'markspace.js'), 'web', '--port', '0']);
    try {
      const address = String((await once(server.stdout, 'data'))[0]).trim();
      for (const design of ['keyer', 'station']) {
        const page = await browser.newPage();
        await page.addInitScript(tapLoudspeaker);
        await page.goto(address);
        const delays = await delaysOf(page, design, quick ? PRESSES.quick : PRESSES.usual);
        await page.close();
        const work = `From the paddle to its tone, ${design} in the workbench`;
        yield { ...LIMIT, work, ours: median(delays), target: { atMost: 1 } };
        yield { ...LIMIT, work: `${work}: the longest`, ours: Math.max(...delays) };
      }
    } finally {
      server.kill();
      await browser.close();
    }
  },
};

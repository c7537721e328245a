// Runs a design's netlist in step with the clock on the wall.
import type { AudioBlock } from '../../sim/audio/audio-block.js';
import { Resampler } from '../../sim/audio/resampler.js';
import { SAMPLE_RATE_HZ } from '../../src/parts/audio-sample.js';
import { bitsPerSecond } from '../../src/radio/bas2/dividers.js';
import { describeStandIns, foldText } from '../../src/radio/shared/fold-text.js';
import { Channel, messageOf, type Port } from '../channel.js';
import { Bench, onTheBench, type ScreenMemories } from './bench.js';
import { madeSignal, RUN_OUT_SAMPLES } from './made-signal.js';
import { prepared, type Dial } from './recording.js';
import type { Shack } from './shack.js';

const TURN_MS = 4;
const REPORT_MS = 50;
const SCREEN_MS = 200;
/** After a longer stall, the lost time is given up. */
const LONGEST_TURN_MS = 100;
/** Live audio that is further behind than this is dropped. */
const MOST_WAITING_BLOCKS = 20;
/** After the audio, so that its last character is printed and the squelch closes. */
const SILENCE = new Float32Array(RUN_OUT_SAMPLES);

export interface Panel {
  readonly lamps: readonly string[];
  readonly hasScreen: boolean;
  readonly hasPaddle: boolean;
  readonly hasReceiver: boolean;
}

export type RadioListener = {
  report(text: string, lit: readonly string[], isReceiving: boolean): void;
  screen(memories: ScreenMemories): void;
  failed(message: string): void;
};

let bench: Bench;
let tuning: Omit<Dial, 'mode'>;
let live: Resampler | undefined;
let text = '';

function keepTime(): void {
  let last = performance.now();
  const timers = [
    setInterval(() => {
      const now = performance.now();
      try {
        bench.advance(Math.min(now - last, LONGEST_TURN_MS) / 1000);
      } catch (error) {
        timers.forEach(clearInterval);
        page.tell('failed', messageOf(error));
      }
      last = now;
    }, TURN_MS),
    setInterval(() => {
      page.tell('report', text, bench.takeLit(), bench.incoming.length > 0);
      text = '';
    }, REPORT_MS),
    setInterval(() => bench.hasScreen && page.tell('screen', bench.screen), SCREEN_MS),
  ];
}

const handlers = {
  /** `speaker` takes the design's audio at `rateHz`. */
  async start(shack: Shack, speaker: MessagePort, rateHz: number): Promise<Panel> {
    const design = await onTheBench(shack);
    const { mark, space, baud, reverse, tone } = design.settings as Record<string, number>;
    tuning = { rtty: { mark: reverse ? space : mark, space: reverse ? mark : space, baud: bitsPerSecond(baud) }, tone };
    bench = new Bench(design, {
      print: (character) => (text += character),
      hear: (samples) => speaker.postMessage(samples),
      rateHz,
    });
    keepTime();
    const { lamps, hasScreen, sim } = bench;
    return { lamps, hasScreen, hasPaddle: 'dit_n' in sim.io, hasReceiver: 'sample' in sim.io };
  },

  /** Gives a sentence if something is sent in the place of a character. */
  type(typed: string): string {
    const standIns = new Set<string>();
    const plain = foldText(typed, standIns);
    bench.type(plain.replace(/\P{ASCII}/gu, ''));
    const skipped = plain.match(/\P{ASCII}/gu);
    return `${standIns.size > 0 ? `Sent ${describeStandIns(standIns)}. ` : ''}${skipped ? `Left out ${skipped.join(' ')}.` : ''}`;
  },

  contact: (name: 'dit' | 'dah', isClosed: boolean): void => bench.sim.io[`${name}_n`].set(!isClosed),

  /** Gives the audio, for the page to play. */
  async makeSignal(): Promise<Float32Array> {
    const samples = await madeSignal({ ...tuning, mode: bench.mode });
    bench.receive([samples]);
    return samples;
  },

  async playRecording(audio: AudioBlock) {
    const { blocks, ...findings } = await prepared(audio, { ...tuning, mode: bench.mode });
    bench.receive([...blocks, SILENCE]);
    return findings;
  },

  hearLive(samples: Float32Array, rateHz: number): void {
    live ??= new Resampler(rateHz, SAMPLE_RATE_HZ);
    if (bench.incoming.length < MOST_WAITING_BLOCKS) bench.incoming.push(live.push(samples));
  },

  /** With `isLast`, no other audio follows. */
  stopReceiving: (isLast: boolean): void => bench.receive(isLast ? [SILENCE] : []),
};

export type RadioWorker = typeof handlers;

const page = new Channel<RadioListener>(self as Port, handlers);

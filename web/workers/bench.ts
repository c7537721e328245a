// A built-in design on the bench, with somebody at its terminal and its paddle, and a receiver on its audio input.
import { AudioListener } from '../../sim/audio-listener.js';
import { SCREEN_MEMORY, screenState } from '../../sim/monitor.js';
import { PICTURE_MEMORY, unscrolledPicture } from '../../sim/station/picture.js';
import { SampleFeeder } from '../../sim/rtty/feed.js';
import { attachFlash, typistFor } from '../../sim/station/surroundings.js';
import { Teleprinter } from '../../sim/teleprinter.js';
import { rttyOnSamples } from '../../sim/rtty/copy.js';
import { stationOnSamples } from '../../sim/station/design.js';
import { builtInDesign } from '../../src/exports/built-in-designs.js';
import { configure, type Configured, type Design } from '../../src/fpga/design/index.js';
import { cycles, ms, seconds } from '../../src/language/hdl/index.js';
import { simulate, type Process, type Simulation } from '../../src/language/simulator/index.js';
import { SAMPLE_RATE_HZ } from '../../src/parts/audio-sample.js';
import { bitsPerSecond } from '../../src/radio/bas2/dividers.js';
import type { FigureSet } from '../../src/radio/bas2/baudot.js';
import { ESCAPE } from '../../src/radio/shared/ascii.js';
import { MODES, type Mode } from '../../src/radio/station/live-settings.js';
import { choicesIn, type Shack } from './shack.js';

const ON_SAMPLES: Readonly<Record<string, Design>> = { rtty: rttyOnSamples, station: stationOnSamples };
const STATION_MODE = 'core.controller.wanted_mode';
const GLANCE = ms(2);
/** Audio waits in pieces of this length, so that it can be stopped between them. */
const PIECE_SAMPLES = SAMPLE_RATE_HZ / 10;

/** The shack's design, with its audio input behind the converter. */
export async function onTheBench(shack: Shack): Promise<Configured> {
  const design = ON_SAMPLES[shack.design] ?? (await builtInDesign(shack.design));
  return configure(design, choicesIn(shack, design));
}

export type ScreenMemories = Readonly<Record<string, readonly bigint[]>>;

export interface Observers {
  print(character: string): void;
  /** Takes `audio_out`, at `rateHz`. */
  hear(samples: Float32Array): void;
  readonly rateHz: number;
}

export class Bench {
  readonly sim: Simulation;
  readonly lamps: readonly string[];
  readonly hasScreen: boolean;
  private readonly hasPicture: boolean;
  private readonly hasModes: boolean;
  /** Audio that waits for the receiver. */
  readonly incoming: Float32Array[] = [];
  private typed = '';
  private readonly listener?: AudioListener;
  /** The lamps that have been lit since they were last looked at. */
  private readonly flashed = new Set<string>();

  /** What the receiver listens for. */
  get mode(): Mode {
    return this.hasModes ? MODES[this.sim.signal(STATION_MODE).get()] : 'rtty';
  }

  /** The screen's memories, by their paths. */
  get screen(): ScreenMemories {
    const places = { [SCREEN_MEMORY]: this.sim.memory(SCREEN_MEMORY) };
    return this.hasPicture ? { ...places, [PICTURE_MEMORY]: unscrolledPicture(this.sim) } : places;
  }

  constructor({ design, netlist, settings }: Configured, { print, hear, rateHz }: Observers) {
    const outputs = netlist.top.nets.filter(({ kind }) => kind === 'output').map(({ name }) => name);
    this.lamps = outputs.filter((name) => name.endsWith('_led'));
    this.hasScreen = outputs.includes('vga_green');
    const shown = this.hasScreen ? screenState({ netlist }) : [];
    this.hasPicture = shown.includes(PICTURE_MEMORY);
    this.hasModes = design.name === 'station';
    const watch = [...this.lamps, 'uart_tx', ...shown, ...(this.hasModes ? [STATION_MODE] : [])];
    const sim = (this.sim = simulate({ netlist }, { watch, patience: seconds(Number.MAX_VALUE) }));
    const { io } = sim;
    this.listener = io.audio_out && new AudioListener(sim, io.audio_out, hear, rateHz);
    for (const lamp of this.lamps) io[lamp].onChange((level) => level && this.flashed.add(lamp));
    const terminal = typistFor(sim, settings, print);
    attachFlash(sim);
    const teleprinter =
      io.line_in &&
      new Teleprinter(io.line_in, {
        baud: bitsPerSecond(settings.baud as number),
        figures: settings.figures as FigureSet,
        invert: Boolean(settings.invert),
      });
    sim.start(
      this.typing((character) =>
        teleprinter ? teleprinter.type(character.replace('\r', '\n')) : terminal.send(character),
      ),
    );
    if (io.sample) sim.start(this.receiving());
    sim.run(cycles(1));
  }

  type(text: string): void {
    // Escape must not wait behind text that the design has no room for.
    const isEscape = text === String.fromCharCode(ESCAPE);
    this.typed = isEscape ? text : this.typed + text;
  }

  /** Takes the place of the audio that waits. When it has ended, the receiver's time stands still. */
  receive(blocks: readonly Float32Array[]): void {
    this.incoming.length = 0;
    for (const block of blocks) {
      for (let at = 0; at < block.length; at += PIECE_SAMPLES)
        this.incoming.push(block.subarray(at, at + PIECE_SAMPLES));
    }
  }

  advance(time: number): void {
    this.sim.run(seconds(time));
    this.listener?.flush();
  }

  takeLit(): string[] {
    const lit = this.lamps.filter((lamp) => this.flashed.has(lamp) || this.sim.io[lamp].get());
    this.flashed.clear();
    return lit;
  }

  private *typing(send: (character: string) => Process<void>): Process {
    for (;;) {
      const character = this.typed.charAt(0);
      this.typed = this.typed.slice(1);
      if (character) yield* send(character);
      else yield GLANCE;
    }
  }

  private *receiving(): Process {
    const feeder = new SampleFeeder(this.sim);
    for (;;) {
      const block = this.incoming.shift();
      if (block) yield* feeder.feed(block);
      else yield GLANCE;
    }
  }
}

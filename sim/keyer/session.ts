import { WHOLE_PROSIGN, withoutMorse } from '../../src/radio/keyer/morse.js';
import { ms } from '../../src/language/hdl/index.js';
import type { Simulation } from '../../src/language/simulator/index.js';
import { AudioListener } from '../audio-listener.js';
import { pasteText } from '../paste-text.js';
import type { Action } from '../script.js';
import type { Chart } from './chart.js';
import { MorseReader } from './morse-reader.js';
import { SerialTerminal } from '../serial-terminal.js';
import { Operator } from './operator.js';
import { KEYER_CONTACTS } from './verbs.js';

/** A contact that is closed from the start does not count, and a decoder needs some silence to settle on. */
const WARM_UP = ms(100);
/** Enough for the audio pin to come to rest, and for a decoder to see the last character end. */
const RUN_OUT = ms(500);

export interface Observers {
  /** Takes the Morse that is read off the key pin. */
  readonly print: (text: string) => void;
  /** Takes the filtered sidetone, at `LISTENER_RATE_HZ`. */
  readonly hear?: (samples: Float32Array) => void;
  readonly chart?: Chart;
}

/** One run of the `keyer` design, from power-up until it has nothing more to send. */
export class Session {
  private readonly operator: Operator;
  private readonly terminal: SerialTerminal;
  private readonly reader: MorseReader;
  private readonly listener?: AudioListener;

  constructor(
    private readonly sim: Simulation,
    active: 'high' | 'low',
    { print, hear, chart }: Observers,
  ) {
    const { io } = sim;
    this.terminal = new SerialTerminal(sim);
    this.operator = new Operator(sim, { terminal: this.terminal });
    this.listener = hear && new AudioListener(sim, io.audio_out, hear);
    const read = (text: string, at: number): void => {
      print(text);
      chart?.write(text, at);
    };
    this.reader = new MorseReader(sim, { pin: io.key_out, active, wpm: this.operator.wpm, print: read });
    chart?.follow(io.key_out, Number(active === 'high'));
    for (const contact of KEYER_CONTACTS.filter((each) => `${each}_n` in io)) chart?.follow(io[`${contact}_n`], 0);
    for (const lamp of [io.prog_led, io.point_led]) chart?.follow(lamp, 1);
    sim.run(WARM_UP);
  }

  /** Pastes text into the serial port. Gives the first characters that it skipped. */
  async send(text: AsyncIterable<string>): Promise<string[]> {
    const canSend = (sign: string): boolean => withoutMorse(sign).length === 0;
    const signs = new RegExp(`${WHOLE_PROSIGN.source}|.`, 'gsu');
    const skipped = await pasteText(this.sim, this.terminal, text, canSend, signs);
    await this.end();
    return skipped;
  }

  async play(script: Action<Operator>): Promise<void> {
    await this.sim.runAsync(script(this.operator));
    this.operator.open('dit', 'dah', 'straight');
    await this.end();
  }

  private async end(): Promise<void> {
    if (await this.sim.runAsync(this.operator.finish())) this.sim.run(RUN_OUT);
    this.reader.flush();
    this.listener?.flush();
  }
}

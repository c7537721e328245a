import { hasGlyph } from '../../src/radio/hell/text-filter.js';
import { hasCode } from '../../src/radio/rtty/sender/encoder.js';
import { withoutMacros } from '../../src/radio/station/macros.js';
import { EVENT, OUT } from '../../src/radio/station/ports.js';
import { CONTROL_C } from '../../src/radio/station/program/keys.js';
import type { Mode } from '../../src/radio/station/live-settings.js';
import { ms } from '../../src/language/hdl/index.js';
import type { Process, Signal, Simulation } from '../../src/language/simulator/index.js';
import { InputError } from '../../src/support/errors.js';
import { Operator, type Typist } from '../keyer/operator.js';
import { Ps2Keyboard } from '../ps2-keyboard.js';
import { SampleFeeder } from '../rtty/feed.js';
import { runOut } from './copy.js';

/** Out of step with the controller's own clock, which may wake it every millisecond. */
const GLANCE = ms(0.77);
const LAST_BYTE = ms(0.1);
/** What tells the operator that the station has nothing more to do. */
const SEEN = {
  writing: 'controller.sequencer.writing',
  port: 'controller.sequencer.port',
  mask: 'controller.sequencer.write_data',
  events: 'controller.events',
  mode: 'controller.wanted_mode',
} as const;

/** Somebody at the station's terminal, keyboard, paddle and receiver. */
export class StationOperator extends Operator {
  readonly keyboard: Ps2Keyboard;
  private readonly seen: Record<keyof typeof SEEN, Signal>;

  /** Make it before time passes. */
  constructor(sim: Simulation, terminal?: Typist) {
    super(sim, { corePath: 'core.transmitters.keyer', terminal });
    this.keyboard = new Ps2Keyboard({ clock: sim.io.ps2_clock, data: sim.io.ps2_data });
    const signals = Object.entries(SEEN).map(([name, path]) => [name, sim.signal(`core.${path}`)]);
    this.seen = Object.fromEntries(signals);
  }

  /** Gives a command at the terminal, and waits until it has been carried out. */
  *command(line: string): Process {
    yield* this.terminal.send(`${String.fromCharCode(CONTROL_C)}${line}\r`);
    yield* this.untilListening();
  }

  /** Plays audio at 8 kHz into the receiver, and then silence until all of it has been printed. */
  *receive(blocks: Iterable<Float32Array>): Process {
    const feeder = new SampleFeeder(this.sim);
    for (const block of blocks) yield* feeder.feed(block);
    yield* runOut(this.sim, this.seen.mode.state as Mode);
  }

  override unsendable(text: string): ReturnType<Operator['unsendable']> {
    const { state } = this.seen.mode;
    const plain = withoutMacros(text);
    if (state === 'cw') return super.unsendable(plain);
    const canSend =
      state === 'hell'
        ? hasGlyph
        : (character: string): boolean => hasCode(character, 'us') || hasCode(character, 'ita2');
    const skipped = [...plain].filter((character) => !canSend(character));
    return { code: state === 'hell' ? 'a Hell glyph' : 'a Baudot code', skipped };
  }

  override *paddle(text: string): Process {
    yield* this.untilListening();
    if (this.seen.mode.state !== 'cw') throw new InputError('The paddle keys only in CW. Put "command mode cw" first.');
    yield* super.paddle(text);
  }

  /** Waits until everything has been sent and shown, and PTT has dropped. */
  override *finish(): Process<boolean> {
    yield* super.finish();
    do yield* this.untilListening();
    while (this.seen.events.get() & EVENT.busy || this.sim.io.ptt_out.get());
    return true;
  }

  /** Waits until the station has taken every key so far, and waits for the next. */
  *untilListening(): Process {
    const { writing, port, mask, events } = this.seen;
    const isAsleep = (): boolean => writing.get() === 1 && port.get() === OUT.sleep && !(mask.get() & events.get());
    do yield GLANCE;
    while (!(isAsleep() && mask.get() & EVENT.typed));
    yield LAST_BYTE;
  }
}

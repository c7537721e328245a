import { dotSeconds, keyingOf, withoutMorse, WORD_SPACE } from '../../src/radio/keyer/morse.js';
import { ms, seconds, us, type Duration } from '../../src/language/hdl/index.js';
import {
  change,
  first,
  until,
  type Process,
  type Signal,
  type Simulation,
} from '../../src/language/simulator/index.js';
import { InputError } from '../../src/support/errors.js';
import { SerialTerminal } from '../serial-terminal.js';

/** How long a button is down for a tap, and then up. */
const TAP = ms(30);
/** Enough for a contact, or a byte's last bit, to have its effect. */
const REACTION = us(20);
/** A paddle closes this long before its element is due, so as to catch a running clock. */
const LEAD_SECONDS = 100e-6;
const TOUCH_DOTS = 0.5;
/** Beyond this, the touches come closer together than a contact may bounce. */
const FASTEST_HAND_WPM = 100;
/** More than a touch waits for its element, or an element lasts. */
const PATIENCE_DOTS = 8;

/** The signals of the keyer's core that an operator sees on the front panel, or hears. */
const SEEN = ['key', 'wpm', 'busy', 'swap', 'recirc', 'control.state'] as const;

/** A way to type at a design. */
export interface Typist {
  send(text: string): Process<void>;
  /** One code, ahead of any text that waits. */
  sendAtOnce(code: number): Process<void>;
}

/** Somebody at the keyer's paddle, buttons and terminal. A contact is named by its pin, less the `_n`. */
export class Operator {
  readonly terminal: Typist;
  private readonly core: Record<(typeof SEEN)[number], Signal>;

  /** Make it before time passes. `corePath` is the instance of `keyerCore`. */
  constructor(
    readonly sim: Simulation,
    { corePath = 'keyer', terminal = new SerialTerminal(sim) }: { corePath?: string; terminal?: Typist } = {},
  ) {
    this.terminal = terminal;
    this.core = Object.fromEntries(SEEN.map((name) => [name, sim.signal(`${corePath}.${name}`)])) as typeof this.core;
  }

  get wpm(): Signal {
    return this.core.wpm;
  }

  /** So many dot times at the present speed. */
  dots(count: number): Duration {
    return seconds(count * dotSeconds(this.wpm.get()));
  }

  /** The characters of a typed text that will not go out, and what they lack. */
  unsendable(text: string): { code: string; skipped: string[] } {
    return { code: 'a Morse code', skipped: withoutMorse(text) };
  }

  close(...contacts: string[]): void {
    if (contacts.includes('tune') && !('tune_n' in this.sim.io))
      throw new InputError('There is no tune button. Add --set tune_button=true.');
    for (const contact of contacts) this.sim.io[`${contact}_n`].set(0);
  }

  open(...contacts: string[]): void {
    for (const contact of contacts) this.sim.io[`${contact}_n`]?.set(1);
  }

  *hold(time: Duration, ...contacts: string[]): Process {
    this.close(...contacts);
    yield time;
    this.open(...contacts);
  }

  *tap(...contacts: string[]): Process {
    yield* this.hold(TAP, ...contacts);
    yield TAP;
  }

  /** Taps a speed button until the keyer is at `wpm`. */
  *setSpeed(wpm: number): Process {
    this.open('faster', 'slower');
    yield TAP;
    while (this.wpm.get() !== wpm) yield* this.tap(this.wpm.get() < wpm ? 'faster' : 'slower');
  }

  /** Sends text on the paddle by ear, with a touch for each element and a word space after the last. */
  *paddle(text: string): Process {
    if (this.wpm.get() > FASTEST_HAND_WPM) {
      throw new InputError(
        `No hand paddles at ${this.wpm.get()} WPM. Go down to ${FASTEST_HAND_WPM} or less first, or use type.`,
      );
    }
    const { key, swap } = this.core;
    const keying = keyingOf(text).map(Number).join('');
    for (const [, mark, space] of keying.matchAll(/(1+)(0*)/g)) {
      const contact = (mark.length === 1) === (swap.get() === 0) ? 'dit' : 'dah';
      this.close(contact);
      yield REACTION;
      yield first(until(key, 1), this.dots(PATIENCE_DOTS));
      yield this.dots(TOUCH_DOTS);
      this.open(contact);
      yield first(until(key, 0), this.dots(PATIENCE_DOTS));
      yield seconds((space.length || WORD_SPACE) * dotSeconds(this.wpm.get()) - LEAD_SECONDS);
    }
  }

  /**
   * Waits until the keyer has done all that it will do unasked. A message under RECIRC is never done, so there it waits
   * for the end of one round, and gives `false`.
   */
  *finish(): Process<boolean> {
    const { busy, key, recirc, 'control.state': control } = this.core;
    const isAtRest = (): boolean => !busy.get() || (control.state === 'armed' && !key.get());
    let hasPlayed = false;
    do {
      while (!isAtRest()) {
        if (hasPlayed && recirc.get() && control.state === 'cueing') return false;
        hasPlayed ||= control.state === 'playing';
        yield first(change(busy), change(control));
      }
      yield REACTION;
    } while (!isAtRest());
    return true;
  }
}

import { setTimeout as sleep } from 'node:timers/promises';
import { BELL, ESCAPE, XOFF, XON } from '../src/radio/shared/ascii.js';
import { withoutMacros } from '../src/radio/station/macros.js';
import { FailureError } from '../src/support/errors.js';
import type { SerialPort } from '../src/support/files/serial-port.js';

/** Slow enough for an XOFF to get through a USB bridge long before the board's queue is full. */
const PIECE = { characters: 16, ms: 10 };
/** How far the text may run ahead of its echo. With STOP pressed, the echo ends and so does the text. */
const MOST_AHEAD = 200;
/** Longer than the longest `ptt_lead`. */
const FIRST_ECHO_MS = 6000;
const SETTLING_MS = 1500;
/** Every mode has these, so only they are looked for in the echo. */
const ECHOED = /[A-Z\d]/g;

export interface Pacing {
  /** Takes what the board prints. */
  readonly print: (character: string) => void;
  /** The longest pause in the echo that still counts as sending. */
  readonly patienceMs: number;
}

/** Feeds text to a board no faster than it goes out. USB serial drivers ignore XOFF, so it is obeyed here. */
export class PacedSender {
  private awaited = '';
  private isPaused = false;
  private hasEcho = false;
  private lastHeard = performance.now();
  private problem: string | undefined;

  constructor(
    private readonly port: SerialPort,
    private readonly pacing: Pacing,
  ) {
    void this.listen();
  }

  async send(text: string): Promise<void> {
    // The station does not send a macro's name.
    const echoed = text.replace(/\{[^{}]*\}/g, (braced) => withoutMacros(braced).padEnd(braced.length));
    for (let at = 0; at < text.length; at += PIECE.characters) {
      await this.waitWhile(() => this.isPaused || (this.hasEcho && this.awaited.length > MOST_AHEAD));
      const piece = text.slice(at, at + PIECE.characters);
      if (this.awaited === '' || !this.hasEcho) this.lastHeard = performance.now();
      this.awaited +=
        echoed
          .slice(at, at + PIECE.characters)
          .toUpperCase()
          .match(ECHOED)
          ?.join('') ?? '';
      await this.port.write(Buffer.from(piece, 'latin1'));
      await sleep(PIECE.ms);
    }
  }

  /** Waits until the last character has gone out. Gives false if the board has no echo to tell that by. */
  async finish(): Promise<boolean> {
    await this.port.drain();
    await this.waitWhile(
      () => this.isPaused || (this.awaited !== '' && (this.hasEcho || this.quietMs() < FIRST_ECHO_MS)),
    );
    const latest = performance.now() + 4 * SETTLING_MS;
    while (this.quietMs() < SETTLING_MS && performance.now() < latest && !this.problem) await sleep(PIECE.ms);
    return this.awaited === '';
  }

  /** Empties the board's queue, which ends the transmission. */
  async abort(): Promise<void> {
    this.problem = 'Stopped.';
    await this.port.write(Uint8Array.of(ESCAPE)).catch(() => {});
    await this.port.drain();
  }

  private quietMs(): number {
    return performance.now() - this.lastHeard;
  }

  private async waitWhile(isWaiting: () => boolean): Promise<void> {
    for (;;) {
      if (this.problem) throw new FailureError(this.problem);
      if (!isWaiting()) return;
      if (this.hasEcho && this.awaited !== '' && this.quietMs() > this.pacing.patienceMs)
        throw new FailureError('The board stopped before the end of the text. Was STOP pressed? If not, raise --wait.');
      await sleep(PIECE.ms);
    }
  }

  private async listen(): Promise<void> {
    for await (const bytes of this.port.received()) for (const byte of bytes) this.hear(byte);
    this.problem ??= `${this.port.path} went away before the end of the text. Was it unplugged?`;
  }

  private hear(byte: number): void {
    if (byte === XOFF || byte === XON) {
      this.isPaused = byte === XOFF;
      return;
    }
    if (byte === BELL) return;
    const character = String.fromCharCode(byte);
    this.lastHeard = performance.now();
    if (character === '\n' || (character >= ' ' && character <= '~')) this.pacing.print(character);
    if (this.awaited[0] !== character.toUpperCase()) return;
    this.awaited = this.awaited.slice(1);
    this.hasEcho = true;
  }
}

// From the outgoing queue to the transmitter. Morse gets a character only when the one before is out, so that a change
// of speed falls between the two.
import { all, any, not, type Variable } from '../../../sequencer/expression.js';
import type { Routine } from '../../../sequencer/program.js';
import { SPEED_STEP_WPM } from '../../macros.js';
import { OUT } from '../../ports.js';
import type { Arithmetic } from './arithmetic.js';
import type { MorseLengths } from './morse-lengths.js';
import { FROM_HOST, HELD, MARKER, type State } from './state.js';

/** PTT that is held drops after so long without text. */
export const HOLD_SECONDS = 30;
/** For the sidetone to die away. */
export const FADE_MS = 7;

/** A logging program's part in it. Each may return from the routine that it is added to. */
export interface HostFeeding {
  /** Runs whenever the transmitter could take a character. */
  resume(): void;
  /** Takes the oldest byte of the queue, which is the program's. */
  take(byte: Variable): void;
}

export function feeding(state: State, lengths: MorseLengths, { fraction }: Arithmetic, host?: HostFeeding): Routine {
  const { p, outgoing, timers, settings, sees, held, boost } = state;
  const { next, hasWaited } = p.variables('next', 'hasWaited');

  const turnRound = (): void => {
    p.when(state.hush.eq(0), () => {
      p.set(hasWaited, 0);
      p.set([state.hush, state.hurried], 1);
      p.return();
    });
    p.when(not(sees('drained')), () => p.return());
    // RTTY counts as drained one bit into its last stop.
    p.when(all(hasWaited.eq(0), state.inMode('rtty')), () => {
      p.set([timers.gap, hasWaited], fraction(25_000, 1, settings.baud.halved()).add(1));
      if (host) p.when(state.rtty_switches.ne(0), () => p.set(timers.gap, timers.gap.add(timers.gap)));
      p.return();
    });
    p.set([held, state.hush], 0);
    p.write(OUT.release);
    p.set(timers.tail, FADE_MS);
    p.increment(outgoing.front);
    p.return();
  };

  return p.routine(() => {
    p.when(any(timers.gap.ne(0), lengths.arePending.ne(0)), () => p.return());
    p.when(any(not(sees('room')), all(state.inMode('cw'), not(sees('drained')))), () => p.return());
    host?.resume();
    p.when(not(outgoing.holdsAny), () => {
      p.set(state.hush, 0);
      p.return();
    });
    p.set(next, outgoing.peek());
    p.when(next.eq(MARKER.receive), turnRound);
    p.set([state.hurried, timers.hold], HOLD_SECONDS * 1000);
    if (host) p.when(next.has(FROM_HOST), () => host.take(next));
    p.increment(outgoing.front);
    const at = (marker: number, act: () => void): void =>
      p.when(next.eq(marker), () => {
        act();
        p.return();
      });
    at(MARKER.hold, () => p.set(held, HELD.typing));
    at(MARKER.faster, () => p.set(boost, boost.add(SPEED_STEP_WPM)));
    at(MARKER.slower, () => p.set(boost, boost.sub(SPEED_STEP_WPM)));
    at(MARKER.usual_speed, () => p.set(boost, 0));
    p.write(OUT.transmit, next);
  });
}

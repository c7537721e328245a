import { all, read, type Condition, type Expression } from '../../../sequencer/expression.js';
import type { Routine } from '../../../sequencer/program.js';
import { IN, OUT } from '../../ports.js';
import { hostInbox, winkeyer } from '../winkeyer/winkeyer.js';
import { arithmetic } from './arithmetic.js';
import { callWatch, type CallWatch } from './call-watch.js';
import { FADE_MS, feeding } from './feeding.js';
import { hearing } from './hearing.js';
import { keying } from './keying.js';
import { morseLengths } from './morse-lengths.js';
import { speedButtons } from './speed-buttons.js';
import type { State } from './state.js';
import { tuning, type Tuning } from './tuning.js';

export interface Background extends State {
  readonly signal: Tuning;
  readonly calls: CallWatch;
  /** Tells a logging program that the speed has been changed at the station. */
  readonly turned?: Routine;
  readonly hasKey: Condition;
  takeKey(): Expression;
  /**
   * Does what cannot wait. Everything that takes time calls it, so a long answer leaves no gap on the air. It never
   * waits and never prints.
   */
  readonly serve: Routine;
}

export function background(state: State, clockHz: number): Background {
  const { p, timers, sees } = state;
  const inbox = state.values.hasHost ? hostInbox(p) : undefined;
  const sums = arithmetic(p, inbox?.fill);
  const signal = tuning(state, sums);
  const lengths = morseLengths(state, sums, clockHz);
  const calls = callWatch(state);
  const { takeHeard, readHand } = hearing(state, lengths, calls);
  const host = inbox && winkeyer(state, { inbox, sums, signal, lengths });
  const feed = feeding(state, lengths, sums, host);
  const followButtons = speedButtons(state, host?.turned);
  const key = keying(state, lengths);

  const afterAbort = (): void => {
    p.write(OUT.acknowledge);
    state.outgoing.clear();
    p.set([state.held, state.live, state.tuning, state.repeating, state.boost, state.hush, timers.gap], 0);
    p.set(state.was_morse, 0);
    inbox?.keys.clear();
    host?.forget();
    p.set([state.stopped, timers.tail], FADE_MS);
  };
  const serve = p.routine(() => {
    p.write(OUT.notice);
    p.set(state.events, read(IN.events));
    timers.keepUp();
    p.when(sees('heard'), takeHeard);
    p.when(sees('aborted'), afterAbort);
    p.when(all(state.repeating.ne(0), sees('touched')), () => p.write(OUT.stop));
    calls.lookAtTime();
    readHand(host?.echoHand);
    host?.listen();
    followButtons();
    lengths.keepUp();
    feed();
    key();
    host?.answer();
  });
  const [hasKey, takeKey] = inbox
    ? [inbox.keys.holdsAny, () => inbox.keys.take()]
    : [sees('typed'), () => read(IN.typed)];
  return { ...state, signal, calls, turned: host?.turned, hasKey, takeKey, serve };
}

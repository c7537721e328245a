import { ms } from '../../src/language/hdl/index.js';
import type { Process } from '../../src/language/simulator/index.js';
import type { Action } from '../script.js';
import type { StationOperator } from './operator.js';

/** A contact that is closed from the start does not count, and a decoder needs some silence to settle on. */
const WARM_UP = ms(100);
/** Enough for the audio pin to come to rest, and for a decoder to see the last character end. */
const RUN_OUT = ms(500);

/** One run of the station, from power-up until the script is over and there is nothing more to send. */
export function* session(operator: StationOperator, script: Action<StationOperator>): Process {
  yield WARM_UP;
  yield* script(operator);
  operator.open('dit', 'dah', 'straight', 'stop');
  yield* operator.finish();
  yield RUN_OUT;
}

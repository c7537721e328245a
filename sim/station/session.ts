import { ms } from '../../src/language/hdl/index.js';
import type { Process, Simulation } from '../../src/language/simulator/index.js';
import { AudioListener } from '../audio-listener.js';
import type { Action } from '../script.js';
import { SerialTerminal } from '../serial-terminal.js';
import { StationOperator } from './operator.js';

/** A contact that is closed from the start does not count, and a decoder needs some silence to settle on. */
const WARM_UP = ms(100);
/** Enough for the audio pin to come to rest, and for a decoder to see the last character end. */
const RUN_OUT = ms(500);

interface Observers {
  /** Takes each character that leaves the serial port. */
  readonly print: (character: string) => void;
  /** Takes the filtered audio, at `LISTENER_RATE_HZ`. */
  readonly hear?: (samples: Float32Array) => void;
}

/** One run of the station, from power-up until the script is over and there is nothing more to send. */
export function* session(sim: Simulation, script: Action<StationOperator>, { print, hear }: Observers): Process {
  const operator = new StationOperator(sim, new SerialTerminal(sim, { print }));
  const listener = hear && new AudioListener(sim, sim.io.audio_out, hear);
  yield WARM_UP;
  yield* script(operator);
  operator.open('dit', 'dah', 'straight', 'stop');
  yield* operator.finish();
  yield RUN_OUT;
  listener?.flush();
}

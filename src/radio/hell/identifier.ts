import { bit, input, module, outputRegister, range, seconds } from 'markspace';
import { WORD_SPACE } from '../keyer/morse.js';
import { COLUMN_HZ } from './raster.js';

export interface Identification {
  /** The call sign as one entry for each dot time. `true` is key down. */
  readonly keying: readonly boolean[];
  readonly dotSeconds: number;
  readonly intervalSeconds: number;
}

/** A word space before and after sets the Morse apart from the Hell. */
const GAP = Array<boolean>(WORD_SPACE).fill(false);

export const identifier = ({ keying, dotSeconds, intervalSeconds }: Identification) =>
  module(
    'identifier',
    'The call sign in Morse. Its interval runs only once a character has gone out, and it never starts a ' +
      'transmission.',
    {
      column_end: input(bit),
      character_started: input(bit),
      start: input(bit),
      abort: input(bit).describe('A call sign that is broken off stays due.'),
      due: outputRegister(bit),
      sending: outputRegister(bit),
      key: outputRegister(bit),
    },
    (m, io) => {
      const columns = Math.round(intervalSeconds * COLUMN_HZ);
      const elapsed = m.register('elapsed', range(columns));
      const owed = m.register('owed', bit);
      const timing = m.wire('timing', owed.and(io.due.not().or(io.sending)));
      const over = m.delay('over', elapsed.eq(columns - 1));
      m.when(io.character_started, () => m.next(owed, 1));
      m.when(io.column_end.and(timing), () => {
        m.next(elapsed, elapsed.increment());
        m.when(over, () => {
          m.next(elapsed, 0);
          m.next(io.due, 1);
        });
      });

      const dotTimes = [...GAP, ...keying, ...GAP];
      const callSign = m.rom('call_sign', bit, dotTimes.map(Number));
      const place = m.register('place', callSign.address);
      const dotEnd = m.tick('dot_end', seconds(dotSeconds), { run: io.sending });
      m.next(io.key, callSign.read('key_down', place).and(io.sending));
      m.when(io.start, () => m.next(io.sending, 1));
      m.when(dotEnd, () => {
        m.when(place.eq(dotTimes.length - 1), () => {
          for (const flag of [io.sending, io.due, owed]) m.next(flag, 0);
        }).otherwise(() => m.next(place, place.increment()));
      });
      m.when(io.sending.not(), () => m.next(place, 0));
      m.when(io.abort, () => m.next(io.sending, 0));
    },
  );

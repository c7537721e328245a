import { anyOf, bit, input, module, named, outputRegister, range, seconds } from 'markspace';

const CONTACTS = ['dit', 'dah', 'straight'] as const;
/** The contacts share a tick, so one that closes while another is closed times out up to one of these parts early. */
const PARTS = 16;
/** More than a pin takes to get through its synchroniser and debouncer. */
const WAKING_CYCLES = 7;

export const contactGuard = (timeoutSeconds: number) =>
  module(
    'contact_guard',
    'Passes a contact on only if it was seen to close, and only for so long. After that it has to open first.',
    {
      closed: { dit: input(bit), dah: input(bit), straight: input(bit) },
      enable: input(bit).describe('A contact that closes while this is low does not count.'),
      down: { dit: outputRegister(bit), dah: outputRegister(bit), straight: outputRegister(bit) },
    },
    (m, io) => {
      const age = m.register('age', range(WAKING_CYCLES + 1));
      const awake = m.wire('awake', age.eq(named({ WAKING_CYCLES })));
      m.when(awake.not(), () => m.next(age, age.increment()));
      const tick = m.tick('timeout_tick', seconds(timeoutSeconds / PARTS), { run: anyOf(...Object.values(io.down)) });

      for (const name of CONTACTS) {
        const [closed, down] = [io.closed[name], io.down[name]];
        const parts = m.register(`${name}_parts`, range(PARTS));
        m.when(down.not(), () => m.next(parts, 0)).elseWhen(tick, () => m.next(parts, parts.increment()));
        const timesOut = m.wire(`${name}_times_out`, tick.and(parts.eq(PARTS - 1)));
        m.when(m.rose(`${name}_closes`, closed), () => m.next(down, awake.and(io.enable))).elseWhen(
          closed.not().or(timesOut),
          () => m.next(down, 0),
        );
      }
    },
  );

import {
  anyOf,
  bit,
  cycles,
  input,
  module,
  ms,
  named,
  output,
  outputRegister,
  percent,
  range,
  type Builder,
  type Duration,
  type Value,
} from '../language/hdl/index.js';
import { cyclesIn } from '../language/hdl/units.js';

/**
 * A shared tick may come just after the edge, so one period is not certain. With so many, the shortest tap is over
 * before a dot and its space at 400 WPM.
 */
const TICKS_TO_SETTLE = 7;
const USUAL_BOUNCE = ms(5);

export const debouncer = module(
  'debouncer',
  'Follows a contact at its first edge, then takes no notice of it until seven ticks have passed.',
  {
    contact_n: input(bit).describe('The pin itself: it is synchronised here.'),
    tick: input(bit),
    closed: outputRegister(bit).describe('Follows the pin after three cycles.'),
    settling: output(bit).describe('High while it needs ticks.'),
  },
  (m, io) => {
    const touching = m.synchronise('open', io.contact_n).not();
    const ticksLeft = m.register('ticks_left', range(TICKS_TO_SETTLE + 1));

    m.drive(io.settling, ticksLeft.any());
    m.when(io.settling, () => {
      m.when(io.tick, () => m.next(ticksLeft, ticksLeft.decrement()));
    }).elseWhen(touching.ne(io.closed), () => {
      m.next(io.closed, touching);
      m.next(ticksLeft, named({ TICKS_TO_SETTLE }));
    });
  },
);

/**
 * Debounces active-low pins on one tick, which stands still while they do. Each result is high while its contact is
 * closed. After an edge a contact is ignored for 1 to 1.17 times `bounce`. `group` tells two calls in one module apart.
 */
export function debounce<Name extends string>(
  m: Builder,
  pins: Readonly<Record<Name, Value>>,
  { bounce = USUAL_BOUNCE, group = 'debounce' }: { bounce?: Duration; group?: string } = {},
): Record<Name, Value> {
  const contacts = Object.entries<Value>(pins).map(
    ([name, pin]) => [name, m.instance(`${name}_debouncer`, debouncer, { contact_n: pin })] as const,
  );
  const period = cycles(cyclesIn(bounce, m.clockHz) / (TICKS_TO_SETTLE - 1));
  const run = anyOf(...contacts.map(([, { settling }]) => settling));
  const tick = m.tick(`${group}_tick`, period, { run, tolerance: percent(1) });
  for (const [, contact] of contacts) m.drive(contact.tick, tick);
  return Object.fromEntries(contacts.map(([name, { closed }]) => [name, closed])) as Record<Name, Value>;
}

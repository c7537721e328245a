import { bit, input, ms, type Builder, type Inside, type Value } from 'markspace';
import { debounce } from 'markspace/parts';
import { button } from '../shared/button.js';
import type { KeyerSettings } from './settings.js';

/** The paddle, the straight key and the buttons, for every design that has the keyer. */
export const contactPorts = {
  dit_n: input(bit),
  dah_n: input(bit),
  straight_n: input(bit),
  start_n: input(bit),
  prog_n: input(bit),
  stop_n: input(bit),
  faster_n: input(bit),
  slower_n: input(bit),
};

type KeyerInput = 'dit' | 'dah' | 'straight' | 'start' | 'prog' | 'faster' | 'slower';

/** Makes the keyer's inputs from every contact but STOP. `tick` is from `buttonTick`. */
export function keyerContacts(
  m: Builder,
  io: Inside<typeof contactPorts>,
  settings: Pick<KeyerSettings, 'debounce'>,
  tick: Value,
): Record<KeyerInput, Value> {
  const buttonOn = (name: 'start' | 'prog' | 'faster' | 'slower'): { pressed: Value; held: Value } =>
    m.instance(`${name}_button`, button, { contact_n: io[`${name}_n`], tick });
  return {
    ...debounce(m, { dit: io.dit_n, dah: io.dah_n, straight: io.straight_n }, { bounce: ms(settings.debounce) }),
    start: buttonOn('start').pressed,
    prog: buttonOn('prog').pressed,
    faster: buttonOn('faster').held,
    slower: buttonOn('slower').held,
  };
}

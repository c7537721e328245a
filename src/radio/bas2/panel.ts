import {
  bit,
  constant,
  input,
  output,
  type Builder,
  type Inside,
  type PinUse,
  type Value,
  type ValuesOf,
} from 'markspace';
import { bas2 } from './bas2.js';
import { baudTick } from './dividers.js';
import { ikunullius } from '../ikunullius/ikunullius.js';
import type { bas2Settings } from './settings.js';

/** The pins of BAS-2 and its screen, for every design that only has to give it a line. */
export const panelPorts = (video: boolean) => ({
  uart_tx: output(bit),
  ...(video && { vga: { hsync: output(bit), vsync: output(bit), green: output(bit) } }),
  reset_n: input(bit),
  letters_n: input(bit),
  figures_n: input(bit),
  uos_n: input(bit),
  figures_led: output(bit),
});

export const VGA_PINS: Readonly<Record<string, PinUse>> = {
  vga_hsync: { wire: 'Pin 13 of a VGA socket, through 100 Ω, or a Pmod VGA' },
  vga_vsync: { wire: 'Pin 14 of a VGA socket, through 100 Ω, or a Pmod VGA' },
  vga_green: { wire: 'Pin 2 of a VGA socket, through 270 Ω, or a Pmod VGA' },
};

export const PANEL_PINS: Readonly<Record<string, PinUse>> = {
  uart_tx: { wire: 'The received text, at 115200 8N1' },
  ...VGA_PINS,
  reset_n: { wire: 'A button to ground: erases line 1 and starts top left', optional: true, button: true },
  letters_n: { wire: 'A button to ground: selects letters', optional: true, button: true },
  figures_n: { wire: 'A button to ground: selects figures', optional: true, button: true },
  uos_n: { wire: 'A switch to ground: the opposite of uos', optional: true },
  figures_led: { wire: 'Lit in the figures shift', optional: true },
};

/** Puts BAS-2 between `line`, which is 1 for mark, and all the pins but `uart_tx`. Gives its text and its tick. */
export function addBas2(
  m: Builder,
  io: Inside<ReturnType<typeof panelPorts>>,
  { baud, uos, figures }: ValuesOf<typeof bas2Settings>,
  line: Value,
): { text: { valid: Value; data: Value }; tick: Value } {
  // No contact is debounced: each sets a level, and setting it twice does no harm.
  const closed = (name: string, pin: Value): Value => m.synchronise(`${name}_open`, pin).not();
  const tick = baudTick(m, baud);
  const { screen, text } = m.instance('converter', bas2({ figures }), {
    tick,
    // A synchroniser wakes at its pin's idle level, which would pass for the mark that a start bit has to follow.
    line: m.delay('line_at_tick', line, { enable: tick }),
    uos: closed('uos', io.uos_n).xor(constant(uos)),
    force_letters: closed('letters', io.letters_n),
    force_figures: closed('figures', io.figures_n),
    home: closed('reset', io.reset_n),
    figures: io.figures_led,
  });
  if (io.vga) m.instance('screen', ikunullius, { write: screen, ...io.vga });
  return { text, tick };
}

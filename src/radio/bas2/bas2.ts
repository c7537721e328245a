import { bit, input, module, output } from 'markspace';
import { BYTE } from 'markspace/parts';
import { screenOutputs } from '../ikunullius/screen-bus.js';
import type { FigureSet } from './baudot.js';
import { codeRom } from './code-rom.js';
import { dividers } from './dividers.js';
import { printGate } from './print-gate.js';
import { screenWriter } from './screen-writer.js';
import { shiftLatch } from './shift-latch.js';
import { shiftRegister } from './shift-register.js';
import { stopBitCheck } from './stop-bit-check.js';

export const bas2 = (options: { readonly figures: FigureSet; readonly tableInLogic?: boolean }) =>
  module(
    'bas2',
    'BAS-2: a Baudot line in, and characters out for the screen and as text.',
    {
      tick: input(bit).describe('700 times the baud rate. The rate may change at any time.'),
      line: input(bit).describe('1 is mark. A pin has to be synchronised first.'),
      uos: input(bit, { idle: 1 }).describe('Unshift on space.'),
      force_letters: input(bit, { idle: 0 }),
      force_figures: input(bit, { idle: 0 }),
      home: input(bit, { idle: 0 }).describe(
        'The reset button. When it falls, line 1 is erased and the next character lands top left.',
      ),
      screen: screenOutputs,
      text: {
        valid: output(bit).describe(
          'ASCII, with line ends as they were sent. valid is high for one cycle, and data holds for six bits.',
        ),
        data: output(BYTE),
      },
      figures: output(bit).describe('The shift that it is in.'),
    },
    (m, io) => {
      const { tick, line, uos, force_letters, force_figures, home, screen, text, figures } = io;

      const register = m.instance('shift_register', shiftRegister, { line });
      const { stop_sample } = m.instance('dividers', dividers, {
        tick,
        halt: register.waiting_for_mark,
        hold: register.idle,
        bit_clock: register.bit_clock,
      });
      const { baudot, complete } = register;
      const { data_valid } = m.instance('stop_bit_check', stopBitCheck, { line, complete, stop_sample });

      const rom = m.instance('code_rom', codeRom(options.figures, options.tableInLogic), {
        data_valid,
        baudot,
        figures,
        text,
      });
      const { decoded, code, printable, ltrs, figs, space } = rom;
      m.instance('shift_latch', shiftLatch, { decoded, ltrs, figs, space, uos, force_letters, force_figures, figures });

      const { characters } = m.instance('print_gate', printGate, { decoded, printable, code });
      m.instance('screen_writer', screenWriter, { tick, characters, home, screen });
    },
  );

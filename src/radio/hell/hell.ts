import { bit, constant, input, module, output, outputRegister, sink } from 'markspace';
import { BYTE } from 'markspace/parts';
import { cellCounter } from './cell-counter.js';
import { asciiOf, characterRom } from './character-rom.js';
import { columnCounter } from './column-counter.js';
import { control } from './control.js';
import { identifier, type Identification } from './identifier.js';
import { multiplexer } from './multiplexer.js';
import { pushToTalk } from './push-to-talk.js';
import { RASTERS, type Raster } from './raster.js';
import { textFilter } from './text-filter.js';

export const USUAL_TAIL_SECONDS = 1;

export interface HellOptions {
  readonly raster?: Raster;
  /** How long PTT stays on after the last character. */
  readonly tailSeconds?: number;
  readonly identification?: Identification;
  /** @internal Spends cells to save a block RAM. */
  readonly hasTightFont?: boolean;
}

export const hellSender = ({
  raster = RASTERS.feld,
  tailSeconds = USUAL_TAIL_SECONDS,
  identification,
  hasTightFont,
}: HellOptions = {}) =>
  module(
    'hell_sender',
    'From ASCII text to the key and PTT lines of a Hell transmitter.',
    {
      text: sink(BYTE),
      abort: input(bit, { idle: 0 }).describe('Stops within one shortest pulse, and drops the character that waits.'),
      repeat: input(bit, { idle: 0 }).describe('Sends the last character again and again.'),
      extra_column: input(bit, { idle: 0 }).describe('Adds a seventh column to a raster that has six.'),
      sent: {
        valid: output(bit).describe(
          'valid is high for one cycle as each character starts, and data holds until the next.',
        ),
        data: output(BYTE),
      },
      key: outputRegister(bit).describe('High for black.'),
      ptt: output(bit).describe('Rises at least one column before the key.'),
      drained: output(bit).describe('No character is going out, or waits to.'),
      busy: output(bit).describe('From the cycle after a character is taken in until PTT has dropped.'),
    },
    (m, io) => {
      const { abort } = io;
      const { cell, cell_end, column_end } = m.instance('cell_counter', cellCounter(raster));
      const filter = m.instance('text_filter', textFilter, { text: io.text, abort });
      const steering = m.instance('control', control, { repeat: io.repeat, abort, column_end });
      const { code, sending, started, wanted } = steering;
      m.connect(filter.codes, steering.next);

      const wide = io.extra_column.or(constant(raster.alwaysWide));
      const { column, last } = m.instance('column_counter', columnCounter, { column_end, sending, wide });
      m.drive(steering.last_column, last);
      const { cells } = m.instance('character_rom', characterRom(raster, hasTightFont), { code, column });
      const { black } = m.instance('multiplexer', multiplexer(raster), { cells, cell, cell_end });

      const morse =
        identification &&
        m.instance('identifier', identifier(identification), {
          column_end,
          character_started: started,
          start: steering.identify,
          abort,
          due: steering.call_sign_due,
          sending: steering.identifying,
        });
      m.next(io.key, morse ? black.or(morse.key) : black);

      m.instance('push_to_talk', pushToTalk(raster, tailSeconds), { wanted, abort, cell_end, ptt: io.ptt });
      m.drive(io.drained, wanted.not());
      m.drive(io.busy, io.ptt.or(wanted));
      m.drive(io.sent.valid, started);
      m.drive(io.sent.data, asciiOf(code));
    },
  );

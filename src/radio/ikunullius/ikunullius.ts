import { bit, concat, module, named, output, type Builder, type Inside } from 'markspace';
import { divider, VGA_FRAME, VGA_ROW, vgaTiming } from 'markspace/parts';
import { characterGenerator } from './character-generator.js';
import { LINES, PLACES_PER_LINE, SCREEN_CODE, SCREEN_SPACE, screenInputs } from './screen-bus.js';

const PLACE_WIDTH = VGA_ROW.visible / PLACES_PER_LINE;
/** One cycle to read the code and one to read its glyph. Loading the dots takes a third: that is the left margin. */
const LOOK_UP_CYCLES = 2;

const BLANK_SCREEN = Array.from({ length: LINES * PLACES_PER_LINE }, () => SCREEN_SPACE);

const PORTS = { write: screenInputs, hsync: output(bit), vsync: output(bit) };

/** Adds the beam, and the text in the top `height` rows. `dot` comes `spareCycles` before it is due at the pin. */
export function addText(
  m: Builder,
  io: Inside<typeof PORTS>,
  { height = VGA_FRAME.visible, spareCycles = 0, isTight = false } = {},
) {
  const places = m.ram('places', SCREEN_CODE, BLANK_SCREEN.length, { contents: BLANK_SCREEN });
  m.when(io.write.request, () => places.write(io.write.address, io.write.code));

  const beam = m.instance('beam', vgaTiming(LOOK_UP_CYCLES + spareCycles), { hsync: io.hsync, vsync: io.vsync });
  const [betweenRows, betweenFrames] = [beam.visible.not(), beam.visible_row.not()];
  const pixel = m.instance('pixel', divider(PLACE_WIDTH), { clear: betweenRows });
  const place = m.instance('place', divider(PLACES_PER_LINE), { enable: pixel.carry, clear: betweenRows });
  const row = m.instance('row', divider(height / LINES), { enable: beam.row_end, clear: betweenFrames });
  const line = m.instance('line', divider(LINES), { enable: row.carry, clear: betweenFrames });

  const { dot } = m.instance('character_generator', characterGenerator(isTight), {
    code: places.read('code', concat(line.count, place.count)),
    // On the whole screen, each row of a glyph is drawn twice.
    row: height === VGA_FRAME.visible ? row.count.shiftRight(1) : row.count,
    load: pixel.count.eq(named({ LOOK_UP_CYCLES })),
  });
  return { beam, dot, ends: line.carry };
}

const screenOf = (isTight: boolean) =>
  module(
    'ikunullius',
    'The screen: 16 lines of 64 places on a VGA monitor. The clock has to be the pixel clock.',
    { ...PORTS, green: output(bit) },
    (m, io) => m.drive(io.green, addText(m, io, { isTight }).dot),
  );

export const ikunullius = screenOf(false);
/** The same, with more cells and one block RAM less. */
export const tightIkunullius = screenOf(true);

import { bit, input, module, output, outputRegister, type Value } from '../language/hdl/index.js';
import { divider } from './divider.js';

/** The pixel clock of 640 × 480 at 60 Hz. Monitors take the 25 to 25.125 MHz that the boards can make. */
export const VGA_PIXEL_HZ = 25_175_000;

/** The parts of a row in pixels, or of a frame in rows, in the order in which they come. */
interface Sweep {
  readonly frontPorch: number;
  readonly sync: number;
  readonly backPorch: number;
  readonly visible: number;
}

export const VGA_ROW: Sweep = { frontPorch: 16, sync: 96, backPorch: 48, visible: 640 };
export const VGA_FRAME: Sweep = { frontPorch: 10, sync: 2, backPorch: 33, visible: 480 };

const sweep = (name: string, { frontPorch, sync, backPorch, visible }: Sweep) =>
  module(
    name,
    {
      advance: input(bit, { idle: 1 }),
      visible: outputRegister(bit),
      sync: outputRegister(bit, 1),
      flyback: output(bit).describe('High in the cycle before sync falls.'),
    },
    (m, io) => {
      const position = m.instance('position', divider(frontPorch + sync + backPorch + visible), { enable: io.advance });
      const after = (steps: number): Value => io.advance.and(position.count.eq(steps - 1));

      m.drive(io.flyback, after(frontPorch));
      m.when(io.flyback, () => m.next(io.sync, 0));
      m.when(after(frontPorch + sync), () => m.next(io.sync, 1));
      m.when(after(frontPorch + sync + backPorch), () => m.next(io.visible, 1));
      m.when(position.carry, () => m.next(io.visible, 0));
    },
  );

/** 640 × 480 at 60 Hz, one pixel a cycle. `visible` comes `latency` cycles before its pixel is due at the pin. */
export const vgaTiming = (latency: number = 0) =>
  module(
    'vga_timing',
    '640 × 480 at 60 Hz, one pixel a cycle.',
    {
      hsync: output(bit).describe('Both are active low, and come straight from registers.'),
      vsync: output(bit),
      visible: output(bit),
      visible_row: output(bit).describe('High throughout each of the 480 rows of the picture.'),
      row_end: output(bit).describe('High for one cycle at the end of every row.'),
    },
    (m, io) => {
      const early = { ...VGA_ROW, frontPorch: VGA_ROW.frontPorch + latency, backPorch: VGA_ROW.backPorch - latency };
      const row = m.instance('row', sweep('row_sweep', early), { sync: io.hsync, flyback: io.row_end });
      m.instance('frame', sweep('frame_sweep', VGA_FRAME), {
        advance: row.flyback,
        sync: io.vsync,
        visible: io.visible_row,
      });
      m.drive(io.visible, row.visible.and(io.visible_row));
    },
  );

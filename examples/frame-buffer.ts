// A picture of 320 × 240 in 16 shades of green, kept in SPRAM and shown on a VGA monitor.
import { bit, cycles, design, module, output, outputRegister, range, select, unsigned } from 'markspace';
import { divider, VGA_PIXEL_HZ, vgaTiming } from 'markspace/parts';
import { rising, until } from 'markspace/simulator';

const [WIDTH, HEIGHT] = [320, 240];
const SHADE = unsigned(4);
/** One cycle for the RAM, and one for the pins' register. */
const LATENCY = 2;

const ports = { vga: { hsync: output(bit), vsync: output(bit), green: outputRegister(SHADE) } };

const display = module('display', ports, (m, { vga }) => {
  // With no contents and one address, a large RAM goes into SPRAM.
  const pixels = m.ram('pixels', SHADE, WIDTH * HEIGHT, { contents: 'unspecified' });
  const beam = m.instance('beam', vgaTiming(LATENCY), { hsync: vga.hsync, vsync: vga.vsync });

  // A pixel is two cycles wide and two rows high. The screen reads in the first cycle, and all others are free.
  const secondHalf = m.register('second_half', bit);
  const secondRow = m.register('second_row', bit);
  const shown = m.register('shown', range(WIDTH * HEIGHT + 1));
  m.next(secondHalf, beam.visible.and(secondHalf.not()));
  m.when(secondHalf, () => m.next(shown, shown.increment()));
  m.when(beam.row_end.and(beam.visible_row), () => {
    m.next(secondRow, secondRow.not());
    m.when(secondRow.not(), () => m.next(shown, shown.sub(WIDTH).wrap(unsigned(shown.width))));
  });
  m.when(beam.visible_row.not(), () => m.next(shown, 0));

  const painted = m.register('painted', range(WIDTH * HEIGHT + 1));
  const isWhole = m.delay('is_whole', painted.eq(WIDTH * HEIGHT));
  const reading = m.wire('reading', isWhole.and(beam.visible).and(secondHalf.not()));
  const painting = m.wire('painting', painted.ne(WIDTH * HEIGHT));
  const x = m.instance('x', divider(WIDTH), { enable: painting });
  const y = m.instance('y', divider(HEIGHT), { enable: x.carry });
  const address = m.wire('address', select(reading, shown, painted));
  m.when(painting, () => {
    pixels.write(address, x.count.bits(5, 2).xor(y.count.bits(5, 2)));
    m.next(painted, painted.increment());
  });

  const shade = pixels.read('shade', address, { enable: reading });
  m.next(vga.green, select(m.delay('lit', beam.visible), shade, 0));
});

export default design({
  name: 'frame_buffer',
  clockHz: VGA_PIXEL_HZ,
  top: display,
  *testbench(sim) {
    yield until(sim.signal('is_whole'), 1);
    yield rising(sim.io.vga_vsync);
    let right = 0;
    for (let row = 0; row < 2 * HEIGHT; row++) {
      yield rising(sim.signal('lit'));
      for (let column = 0; column < 2 * WIDTH; column++) {
        yield cycles(1);
        right += Number(sim.io.vga_green.get() === (((column >> 3) ^ (row >> 3)) & 15));
      }
    }
    console.log(`${right} of ${4 * WIDTH * HEIGHT} dots on the screen are right.`);
  },
});

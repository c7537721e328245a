import { ms } from '../src/language/hdl/index.js';
import { falling, first, type Process, type Signal, type Simulation } from '../src/language/simulator/index.js';
import { FailureError } from '../src/support/errors.js';
import type { Netlist } from '../src/language/netlist/netlist.js';
import { Picture } from './picture.js';
import { PICTURE_STATE } from './station/picture.js';

// The standard's 640 × 480 mode, counted from the falling edge of each sync. It shares no figure with the circuit.
const ROW = { total: 800, firstVisible: 144, visible: 640 };
const FRAME = { total: 525, firstVisible: 35, visible: 480 };
const ROWS_PER_SECOND = 31_469;
const RATE_TOLERANCE = 0.01;
const TWO_FRAMES = ms(34);

const VGA_PINS = ['vga_hsync', 'vga_vsync', 'vga_green'];

/** Watch this from the start, so that the screen keeps its text while the beam is pruned. */
export const SCREEN_MEMORY = 'screen.places';

/** All that a design's screen shows: its text, and the picture of the band if it has one. */
export function screenState({ netlist }: { readonly netlist: Netlist }): string[] {
  const hasPicture = netlist.top.instances.some(({ module }) => module.name === 'band_screen');
  return [SCREEN_MEMORY, ...(hasPicture ? PICTURE_STATE : [])];
}

/** The cycles in which the pins changed, during one frame. */
interface Frame {
  readonly rowStarts: readonly number[];
  /** Green goes on at the first, off at the second, and so on. */
  readonly greenEdges: readonly number[];
}

function* frameStart(vsync: Signal): Process<void> {
  const timedOut = yield first(falling(vsync), TWO_FRAMES);
  if (timedOut) throw new FailureError('The monitor has no signal: vga_vsync does not pulse.');
}

function* nextFrame(sim: Simulation): Process<Frame> {
  const [hsync, vsync, green] = VGA_PINS.map((name) => sim.signal(name));
  const syncs: number[] = [];
  const stopSync = hsync.onChange((level, cycle) => level || syncs.push(cycle));
  yield* frameStart(vsync);
  const start = sim.cycle;
  const greenEdges = green.get() ? [start] : [];
  const stopGreen = green.onChange((_, cycle) => greenEdges.push(cycle));
  yield* frameStart(vsync);
  stopSync();
  stopGreen();
  return { rowStarts: syncs.filter((cycle) => cycle >= start && cycle < sim.cycle), greenEdges };
}

function draw({ rowStarts, greenEdges }: Frame, clockHz: number): Picture {
  const rowCycles = (rowStarts.at(-1)! - rowStarts[0]) / (rowStarts.length - 1);
  const rate = clockHz / rowCycles;
  if (rowStarts.length !== FRAME.total || Math.abs(rate / ROWS_PER_SECOND - 1) > RATE_TOLERANCE) {
    throw new FailureError(
      `The monitor cannot lock to ${rowStarts.length} rows at ${Math.round(rate || 0)} Hz. ` +
        `It needs ${FRAME.total} at ${ROWS_PER_SECOND} Hz.`,
    );
  }
  const picture = new Picture(ROW.visible, FRAME.visible);
  let edgesPassed = 0;
  for (let y = 0; y < FRAME.visible; y++) {
    for (let x = 0; x < ROW.visible; x++) {
      const middle = rowStarts[FRAME.firstVisible + y] + ((ROW.firstVisible + x + 0.5) * rowCycles) / ROW.total;
      while (greenEdges[edgesPassed] <= middle) edgesPassed++;
      picture.set(x, y, edgesPassed % 2);
    }
  }
  return picture;
}

/** Plugs a monitor into the VGA pins, and gives the next whole frame. Until then the beam can stay pruned. */
export function* photograph(sim: Simulation): Process<Picture> {
  sim.watch(VGA_PINS);
  return draw(yield* nextFrame(sim), sim.clockHz);
}

// A frame is 420,000 busy cycles, which would hold the sound up. So a second copy of the netlist draws the picture, from
// the first one's screen memory.
import { photograph, SCREEN_MEMORY } from '../../sim/monitor.js';
import { ms } from '../../src/language/hdl/index.js';
import { simulate, type Simulation } from '../../src/language/simulator/index.js';
import { Channel, type Port } from '../channel.js';
import { onTheBench } from './bench.js';
import type { Shack } from './shack.js';

/** Until the design has written what it shows at power-up. */
const SETTLING = ms(500);

let sim: Simulation;

const handlers = {
  async start(shack: Shack): Promise<void> {
    sim = simulate(await onTheBench(shack), { watch: [SCREEN_MEMORY] });
    sim.run(SETTLING);
  },

  draw(places: readonly bigint[]): ImageData {
    sim.setMemory(SCREEN_MEMORY, 0, places);
    const picture = sim.run(photograph(sim));
    return new ImageData(picture.toRgba(), picture.width);
  },
};

export type ScreenWorker = typeof handlers;

void new Channel(self as Port, handlers);

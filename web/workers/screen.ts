// A frame is 420,000 busy cycles, which would hold the sound up. So a second copy of the netlist draws the picture, from
// the first one's screen memory.
import { photograph, screenState } from '../../sim/monitor.js';
import { ms } from '../../src/language/hdl/index.js';
import { simulate, type Simulation } from '../../src/language/simulator/index.js';
import { Channel, type Port } from '../channel.js';
import { onTheBench, type ScreenMemories } from './bench.js';
import type { Shack } from './shack.js';

/** Until the design has written what it shows at power-up. */
const SETTLING = ms(500);

let sim: Simulation;

const handlers = {
  async start(shack: Shack): Promise<void> {
    const configured = await onTheBench(shack);
    sim = simulate(configured, { watch: screenState(configured) });
    sim.run(SETTLING);
  },

  draw(memories: ScreenMemories): ImageData {
    for (const [path, words] of Object.entries(memories)) sim.setMemory(path, 0, words);
    const picture = sim.run(photograph(sim));
    return new ImageData(picture.toRgba(), picture.width);
  },
};

export type ScreenWorker = typeof handlers;

void new Channel(self as Port, handlers);

import type { Design } from '../../src/fpga/design/index.js';
import { station, stationTop } from '../../src/radio/station/design.js';
import type { stationSettings } from '../../src/radio/station/settings.js';

/** The design with ports for samples in place of its converter, which never rests and so cannot be simulated fast. */
export const stationOnSamples: Design<typeof stationSettings> = {
  ...station,
  top: (settings, board) => stationTop(settings, 'samples', board),
};

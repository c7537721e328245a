export { bas2 } from '../circuits/bas2/bas2.js';
export { hellSender } from '../circuits/hell/hell.js';
export { RASTERS as HELL_RASTERS } from '../circuits/hell/raster.js';
export { ikunullius } from '../circuits/ikunullius/ikunullius.js';
export { keyerCore as memoryKeyer } from '../circuits/keyer/keyer.js';
export { matchedDemodulator } from '../circuits/superline/matched/matched.js';
export { rttySender } from '../circuits/superline/sender/sender.js';
export { superline } from '../circuits/superline/superline.js';
export { builtInDesign } from '../designs/index.js';

export { bas2 } from '../radio/bas2/bas2.js';
export { hellSender } from '../radio/hell/hell.js';
export { RASTERS as HELL_RASTERS } from '../radio/hell/raster.js';
export { ikunullius } from '../radio/ikunullius/ikunullius.js';
export { keyerCore as memoryKeyer } from '../radio/keyer/keyer.js';
export { matchedDemodulator } from '../radio/rtty/matched/matched.js';
export { rttySender } from '../radio/rtty/sender/sender.js';
export { superline } from '../radio/rtty/superline/superline.js';
export { builtInDesign } from './built-in-designs.js';

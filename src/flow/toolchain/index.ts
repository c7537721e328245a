export { BuildError, chipNetlist, LOG_FILES, makeBitstream, measure } from './bitstream.js';
export type { Bitstream, BitstreamInput, BitstreamReport, Shortfall, Size } from './bitstream.js';
export { Cache } from './cache.js';
export { DEVICES, type Device } from '../devices.js';
export { PARALLEL_JOBS, ToolError, type ToolResult } from './run-tool.js';
export { runYosys, scriptWord, synthesise, type Synthesis } from './yosys.js';

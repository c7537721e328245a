export { BuildError } from '../toolchain/index.js';
export { build, type BuildOptions, type BuildReport, type BuildResult } from './build.js';

export { checkSignals } from '../flow/check/node/vitest-plugin.js';

// The workbench's bundler puts the browser's host in the place of this file.
export { nodeHost as host } from './node/host.js';

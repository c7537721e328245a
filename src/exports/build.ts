export * from '../flow/build/index.js';
